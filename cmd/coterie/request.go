package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
)

// requestFlags are the flags of every command that searches.
type requestFlags struct {
	request query.Request
	names   []string
}

const attributeFlag = "attribute"

func (f *requestFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.StringArrayVarP(&f.request.Query, "query", "q", nil, "a query node's `name`; repeat for several")
	flags.StringVar((*string)(&f.request.Model), "model", "", "one of the models above (default: the first)")
	flags.StringVar((*string)(&f.request.Method), "method", "", "one of the model's methods (default: the first)")
	flags.StringVar(&f.request.Influence, "influence", query.PageRank, "the `source` of influence: pagerank, degree, or the heading of a node column of numbers")
	flags.StringArrayVarP(&f.request.Attributes, attributeFlag, "a", nil,
		"an attribute's `name`, which implies that model; repeat for several. --attributes is the file that holds them")
	f.names = []string{"query", "model", "method", "influence", attributeFlag}
	for _, parameter := range query.Parameters() {
		shorthand, help := "", parameter.Help
		if parameter.Name == query.K().Name { // -h is help
			shorthand, help = parameter.Name, help+" For truss: "+query.TrussK().Help+" For influence: "+query.ConnectivityK().Help
		}
		flags.IntP(query.FlagName(parameter.Name), shorthand, parameter.Default, help)
		f.names = append(f.names, query.FlagName(parameter.Name))
	}
	for _, parameter := range query.Reals() {
		flags.Float64(parameter.Name, parameter.Default, parameter.Help)
		f.names = append(f.names, parameter.Name)
	}
	for _, choice := range query.Choices() {
		names := make([]string, len(choice.Options))
		for i, option := range choice.Options {
			names[i] = option.Name
		}
		flags.String(choice.Name, names[0], choice.Help+" One of "+strings.Join(names, ", ")+".")
		f.names = append(f.names, choice.Name)
	}
}

func (f *requestFlags) resolve(command *cobra.Command) (query.Request, error) {
	for _, parameter := range query.Parameters() {
		value, err := command.Flags().GetInt(query.FlagName(parameter.Name))
		if err != nil {
			return query.Request{}, err
		}
		parameter.Set(&f.request, value)
	}
	for _, parameter := range query.Reals() {
		value, err := command.Flags().GetFloat64(parameter.Name)
		if err != nil {
			return query.Request{}, err
		}
		parameter.Set(&f.request, value)
	}
	for _, choice := range query.Choices() {
		choice.Set(&f.request, command.Flags().Lookup(choice.Name).Value.String())
	}
	if f.request.Model == "" && len(f.request.Attributes) > 0 {
		f.request.Model = query.Attribute
	}
	if len(f.request.Query) == 0 {
		return query.Request{}, errors.New("name a query node with -q")
	}
	return f.request.Resolve()
}

// advise adds the flags that get round an error of a search.
func advise(err error) error {
	if _, isWeight := errors.AsType[*graph.WeightError](err); isWeight {
		return fmt.Errorf("%w. %s", err, unusableAdvice)
	}
	if errors.Is(err, engine.ErrNoAttributes) {
		return fmt.Errorf("%w. Add them with --attributes or --nodes", err)
	}
	return err
}
