package main

import (
	"bufio"
	"bytes"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

type searchFlags struct {
	loadFlags
	requestFlags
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
	f.loadFlags.register(command)
	flags := command.Flags()
	flags.StringVar(&f.requests, "requests", "", "a `file` with one JSON request a line, or - for standard input")
	flags.BoolVar(&f.asJSON, "json", false, "write JSON")
	f.requestFlags.register(command)
	for _, name := range f.names {
		command.MarkFlagsMutuallyExclusive("requests", name)
	}
	return command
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
	request, err := f.resolve()
	if err != nil {
		return err
	}
	noteIgnored(command, ignoredFlags(request)...)
	model, _ := request.Model.Info()
	f.weightless = model.Weights != query.SumsWeights
	opened, err := f.load(command, paths)
	if err != nil {
		return err
	}
	result, err := search(command, opened, request)
	for _, sought := range result.Attributes {
		if sought.Holders == 0 {
			hint := ""
			if similar, _ := opened.MatchAttributes(command.Context(), sought.Name, 1); len(similar) > 0 {
				hint = " Similar: " + prose.Quote(opened.Graph().AttributeName(similar[0])) + "."
			}
			tell(command.ErrOrStderr(), "notice: No node has the attribute %s.%s", prose.Quote(sought.Name), hint)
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

func search(command *cobra.Command, opened algo.Graph, request query.Request) (query.Result, error) {
	ctx, clearProgress := showProgress(command.Context(), command.ErrOrStderr())
	defer clearProgress()
	result, err := opened.Search(ctx, request)
	return result, advise(err)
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
	opened, err := f.load(command, paths)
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

func answerLine(command *cobra.Command, opened algo.Graph, line []byte) query.Result {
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
