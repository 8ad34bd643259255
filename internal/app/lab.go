package app

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/internal/report"
)

// MostValues keeps an experiment's charts readable.
const MostValues = 12

// Lab is the view of experiments.
type Lab struct {
	// Plan is what the form says. Its values are in ValuesText.
	Plan       query.Experiment
	ValuesText string
	// Ran is the experiment on show, and Points what it has given so far.
	Ran     *query.Experiment
	Points  []query.Point
	Problem string

	running protocol.ID
}

// Running reports whether more points are to come.
func (l *Lab) Running() bool { return l.running != 0 }

// newLab plans an experiment that suits the graph.
func newLab(g *Graph) Lab {
	l := Lab{Plan: query.Experiment{
		K: min(6, max(g.MaxCore/2, 1)), Size: min(5, max(g.Nodes/20, 1)), Gamma: query.Gamma().Default, H: query.H().Default,
		Queries: 20, Draw: query.Nearby, Seed: 1, Limit: 2 * time.Second,
	}}
	for _, method := range []query.Method{query.WC, query.LEKSPath, query.LEKSTree, query.ICGM} {
		l.Plan.Contenders = append(l.Plan.Contenders, query.Contender{Model: query.Intimate, Method: method})
	}
	if g.Report.Communities > 0 {
		l.Plan.Draw = query.FromTruth
	}
	l.sweep(query.SweepK, g)
	return l
}

func (l *Lab) sweep(name query.Sweep, g *Graph) {
	sweep, err := name.Info()
	if err != nil {
		return
	}
	if name == query.SweepK && g.MaxCore < slices.Max(sweep.Values) {
		sweep.Values = []int{1, 2, 3, 4, 5, 6, 7}[:max(g.MaxCore, 1)]
	}
	l.Plan.Sweep, l.ValuesText = name, strings.ReplaceAll(strings.Trim(fmt.Sprint(sweep.Values), "[]"), " ", ", ")
}

// SetSweep says what to vary, and proposes values for it.
func (a *App) SetSweep(name query.Sweep) { a.Lab.sweep(name, a.Graph) }

// ToggleInLab adds a contender to the next experiment, or takes it out.
func (a *App) ToggleInLab(c query.Contender) {
	a.Lab.Plan.Contenders = toggled(a.Lab.Plan.Contenders, c)
}

func parseValues(text string) (values []int, err error) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }) {
		value, err := strconv.Atoi(word)
		if err != nil {
			return nil, fmt.Errorf("%s is not a whole number", prose.Quote(word))
		}
		values = append(values, value)
	}
	slices.Sort(values)
	if values = slices.Compact(values); len(values) == 0 || len(values) > MostValues {
		return nil, fmt.Errorf("list from 1 to %d values", MostValues)
	}
	return values, nil
}

// RunExperiment starts the plan, in place of any experiment that runs.
func (a *App) RunExperiment() {
	l, plan := &a.Lab, a.Lab.Plan
	var err error
	if plan.Values, err = parseValues(l.ValuesText); err == nil {
		err = plan.Check()
	}
	if err != nil {
		l.Problem = "The experiment cannot run: " + err.Error() + "."
		return
	}
	l.Ran, l.Points, l.Problem, l.running = &plan, nil, "", a.send(protocol.Request{Experiment: &plan})
}

// StopExperiment keeps the points so far.
func (a *App) StopExperiment() {
	a.send(protocol.Request{Cancel: a.Lab.running})
	a.Lab.running = 0
}

func (l *Lab) receive(reply protocol.Reply) {
	switch {
	case reply.Progress != nil:
	case reply.Point != nil:
		l.Points = append(l.Points, *reply.Point)
	case reply.Error != "":
		l.running, l.Problem = 0, "The experiment stopped: "+reply.Error+"."
	default:
		l.running = 0
	}
}

// SaveExperiment downloads the points so far, as a table or as charts.
func (a *App) SaveExperiment(asCharts bool) {
	write, extension := report.CSV, ".csv"
	if asCharts {
		write, extension = report.SVG, ".svg"
	}
	if a.Lab.Ran != nil {
		file := a.host.NewDownload()
		file.Add([]byte(write(*a.Lab.Ran, a.Lab.Points)))
		file.Save(a.fileName("experiment", extension))
	}
}
