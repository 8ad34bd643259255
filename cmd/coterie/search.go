package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/prose"
)

type searchFlags struct {
	loadFlags
	request  query.Request
	requests string
	asJSON   bool
}

func searchCommand() *cobra.Command {
	var f searchFlags
	command := &cobra.Command{
		Use:   "search FILE... (-q NAME... | --requests FILE)",
		Short: "Find the community around some nodes",
		Long:  "Find the community around some nodes.\n\n" + describeModels(),
		Example: "  coterie search edges.csv -q Ann -q Bo -k 3 --weights strength\n" +
			"  coterie search edges.csv --requests requests.jsonl",
		Args:    cobra.MinimumNArgs(1),
		PreRunE: func(_ *cobra.Command, args []string) error { return f.checkStandardInput(append(args, f.requests)...) },
		RunE: func(command *cobra.Command, args []string) error {
			if f.requests != "" {
				return f.runBatch(command, args)
			}
			return f.runOne(command, args)
		},
	}
	f.register(command)
	flags := command.Flags()
	flags.StringArrayVarP(&f.request.Query, "query", "q", nil, "a query node's `name`; repeat for several")
	flags.StringVar((*string)(&f.request.Model), "model", "", "one of the models above (default: the first)")
	flags.StringVar((*string)(&f.request.Method), "method", "", "one of the model's methods (default: the first)")
	flags.StringVar(&f.requests, "requests", "", "a `file` with one JSON request a line, or - for standard input")
	flags.BoolVar(&f.asJSON, "json", false, "write JSON")
	flags.StringVar(&f.request.Influence, "influence", query.PageRank, "the `source` of influence: pagerank, degree, or the heading of a node column of numbers")
	flags.StringArrayVarP(&f.request.Attributes, "attribute", "a", nil, "an attribute's `name`, for that model; repeat for several. --attributes is the file that holds them")
	perRequest := []string{"query", "model", "method", "influence", "attribute"}
	for _, parameter := range query.Parameters() {
		shorthand, help := "", parameter.Help
		if parameter.Name == query.K().Name { // -h is help
			shorthand, help = parameter.Name, help+" For truss: "+query.TrussK().Help+" For influence: "+query.ConnectivityK().Help
		}
		flags.IntP(flagName(parameter.Name), shorthand, parameter.Default, help)
		perRequest = append(perRequest, flagName(parameter.Name))
	}
	for _, parameter := range query.Reals() {
		flags.Float64(parameter.Name, parameter.Default, parameter.Help)
		perRequest = append(perRequest, parameter.Name)
	}
	for _, choice := range query.Choices() {
		names := make([]string, len(choice.Options))
		for i, option := range choice.Options {
			names[i] = option.Name
		}
		flags.String(choice.Name, names[0], choice.Help+" One of "+strings.Join(names, ", ")+".")
		perRequest = append(perRequest, choice.Name)
	}
	for _, name := range perRequest {
		command.MarkFlagsMutuallyExclusive("requests", name)
	}
	return command
}

// flagName spells a field such as rankLimit as rank-limit.
func flagName(field string) string {
	return strings.ToLower(regexp.MustCompile(`[A-Z]`).ReplaceAllString(field, "-$0"))
}

func describeModels() string {
	var text strings.Builder
	text.WriteString("Models and their methods:")
	for _, model := range query.Models() {
		fmt.Fprintf(&text, "\n  %-14s%s", model.Name, model.Help)
		for _, method := range model.Methods {
			fmt.Fprintf(&text, "\n    %-12s%s", method.Name, method.Help)
		}
	}
	return text.String()
}

func (f *searchFlags) runOne(command *cobra.Command, paths []string) error {
	for _, parameter := range query.Parameters() {
		value, err := command.Flags().GetInt(flagName(parameter.Name))
		if err != nil {
			return err
		}
		parameter.Set(&f.request, value)
	}
	for _, parameter := range query.Reals() {
		value, err := command.Flags().GetFloat64(parameter.Name)
		if err != nil {
			return err
		}
		parameter.Set(&f.request, value)
	}
	for _, choice := range query.Choices() {
		choice.Set(&f.request, command.Flags().Lookup(choice.Name).Value.String())
	}
	if len(f.request.Query) == 0 {
		return errors.New("name a query node with -q, or pass --requests")
	}
	request, err := f.request.Resolve()
	if err != nil {
		return err
	}
	opened, _, err := f.load(command, paths)
	if err != nil {
		return err
	}
	result, err := search(command, opened, request)
	for _, sought := range result.Attributes {
		if sought.Holders == 0 {
			tell(command.ErrOrStderr(), "notice: No node has the attribute %s.", prose.Quote(sought.Name))
		}
	}
	switch {
	case err != nil:
		return inputError{err}
	case f.asJSON:
		return writeJSON(command.OutOrStdout(), result)
	}
	return writeText(command.OutOrStdout(), describeResult(request, result))
}

func search(command *cobra.Command, opened *engine.Engine, request query.Request) (query.Result, error) {
	ctx, clearProgress := showProgress(command.Context(), command.ErrOrStderr())
	defer clearProgress()
	result, err := opened.Search(ctx, request)
	if _, isWeight := errors.AsType[*graph.WeightError](err); isWeight {
		err = fmt.Errorf("%w. %s", err, unusableAdvice)
	} else if errors.Is(err, engine.ErrNoAttributes) {
		err = fmt.Errorf("%w. Add them with --attributes or --nodes", err)
	}
	return result, err
}

const longestRequest = 64 << 20

// runBatch answers each line as it arrives, so a script can hold a dialogue.
func (f *searchFlags) runBatch(command *cobra.Command, paths []string) error {
	var files openFiles
	defer files.close()
	requests, err := files.open(command, f.requests)
	if err != nil {
		return inputError{err}
	}
	opened, _, err := f.load(command, paths)
	if err != nil {
		return err
	}
	// Windows PowerShell writes UTF-16, with a byte-order mark.
	lines := bufio.NewScanner(transform.NewReader(requests.Content, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(nil, longestRequest)
	for lines.Scan() {
		if line := bytes.TrimSpace(lines.Bytes()); len(line) > 0 {
			if err := writeJSON(command.OutOrStdout(), answerLine(command, opened, line)); err != nil {
				return err
			}
		}
	}
	if err := lines.Err(); err != nil {
		return inputError{fmt.Errorf("%s: %w", f.requests, err)}
	}
	return nil
}

func answerLine(command *cobra.Command, opened *engine.Engine, line []byte) query.Result {
	var result query.Result
	request, err := query.ParseRequest(line)
	if err == nil {
		result, err = search(command, opened, request)
	}
	if err != nil {
		return query.Result{Communities: []query.Community{}, Error: err.Error()}
	}
	return result
}
