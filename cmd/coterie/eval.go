package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/coterie-graph/coterie/algo/eval"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure/report"
)

type evalFlags struct {
	loadFlags
	experiment query.Experiment
	methods    []string
	svg        string
	asJSON     bool
}

func evalCommand() *cobra.Command {
	var f evalFlags
	command := &cobra.Command{
		Use:   "eval FILE...",
		Short: "Sweep a parameter over seeded queries, and measure weight, time and F1",
		Long:  "Sweep a parameter over seeded queries, and write a row of CSV for each value and method as it is finished.",
		Example: "  coterie eval edges.csv --sweep k --values 2,4,6 --methods wc,best,icg-m --svg chart.svg\n" +
			"  coterie eval edges.txt --communities truth.txt --paper-weights --sweep q-size -k 0",
		Args: cobra.MinimumNArgs(1),
		PreRunE: func(command *cobra.Command, args []string) error {
			return errors.Join(f.checkStandardInput(args...), f.complete(command))
		},
		RunE: f.run,
	}
	f.register(command)
	x, flags := &f.experiment, command.Flags()
	flags.StringSliceVar(&f.methods, "methods", []string{"wc", "leks-path", "leks-tree", "icg-m"},
		"intimate methods, other models, or model/method")
	flags.StringVar((*string)(&x.Sweep), "sweep", string(query.SweepK), "what to vary: k, q-size, gamma or h")
	flags.IntSliceVar(&x.Values, "values", nil, "its values (default: about those of the intimate-core paper)")
	flags.IntVarP(&x.K, "k", "k", 6, "k, or 0 for the least coreness in each query")
	flags.IntVar(&x.Size, "q-size", 5, "the number of nodes in a query")
	flags.IntVar(&x.Gamma, "gamma", query.Gamma().Default, query.Gamma().Help)
	flags.IntVar(&x.H, "h", query.H().Default, query.H().Help)
	flags.IntVar(&x.Queries, "queries", 100, "the number of queries at each value")
	flags.StringVar((*string)(&x.Draw), "draw", "",
		"where queries come from: truth, nearby or anywhere (default: truth if there is one, else nearby)")
	flags.Uint64Var(&x.Seed, "seed", 1, "the same seed gives the same queries")
	flags.BoolVar(&x.PaperWeights, "paper-weights", false,
		"weigh edges by the ground truth: (0, 0.2] inside communities and [0.3, 0.9] outside")
	flags.DurationVar(&x.Limit, "limit", time.Minute, "cut a method off at a value once a search takes this long")
	flags.StringVar(&f.svg, "svg", "", "a `file` to draw the charts in")
	flags.BoolVar(&f.asJSON, "json", false, "write a JSON object a line, not CSV")
	return command
}

// complete fills in the defaults that need no graph, and checks the flags before it is read.
func (f *evalFlags) complete(command *cobra.Command) error {
	x := &f.experiment
	if command.Flags().Changed(string(x.Sweep)) {
		return fmt.Errorf("%s is what is swept; give its --values, or choose another --sweep", x.Sweep)
	}
	if _, err := os.Stat(filepath.Dir(f.svg)); err != nil {
		return inputError{err}
	}
	for _, name := range f.methods {
		contender, err := query.ParseContender(name)
		if err != nil {
			return err
		}
		x.Contenders = append(x.Contenders, contender)
	}
	if sweep, _ := x.Sweep.Info(); len(x.Values) == 0 {
		x.Values = sweep.Values
	}
	checked := *x
	checked.Draw = cmp.Or(x.Draw, query.Nearby)
	return checked.Check()
}

func (f *evalFlags) run(command *cobra.Command, paths []string) error {
	noteIgnoredInExperiment(command, f.experiment)
	noteRaisedK(command, f.experiment)
	opened, err := f.load(command, paths)
	if err != nil {
		return err
	}
	x, out := f.experiment, command.OutOrStdout()
	if x.Draw == "" && len(opened.Truth) > 0 {
		x.Draw = query.FromTruth
	}
	x.Draw = cmp.Or(x.Draw, query.Nearby)
	var points []query.Point
	err = eval.Run(command.Context(), opened.Engine, opened.Truth, x, func(point query.Point) error {
		points = append(points, point)
		switch {
		case f.asJSON:
			return writeJSON(out, point)
		case len(points) == 1:
			return writeText(out, []string{report.Header(x), report.Row(point)})
		}
		return writeText(out, []string{report.Row(point)})
	})
	switch {
	case errors.Is(err, eval.ErrNoTruth):
		return inputError{fmt.Errorf("%w. Add them with --communities", err)}
	case err != nil:
		return inputError{err}
	case f.svg == "":
		return nil
	}
	return writeFile(out, f.svg, func(w io.Writer) error {
		_, err := io.WriteString(w, report.SVG(x, points))
		return err
	})
}
