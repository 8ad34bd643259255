package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure/report"
	"github.com/coterie-graph/coterie/internal/page/link"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Lab is the view of experiments.
type Lab struct {
	// Plan is what the form says. Its values are the last that ValuesText spelled.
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

// usualPlan suits the graph.
func usualPlan(g *Graph) query.Experiment {
	plan := link.UsualExperiment()
	plan.K = min(plan.K, max(g.MaxCore/2, 1))
	plan.Size = min(plan.Size, max(g.Nodes/20, 1))
	plan.Values = usualValues(plan.Sweep, g)
	if g.Report.Communities > 0 {
		plan.Draw = query.FromTruth
	}
	return plan
}

func usualValues(name query.Sweep, g *Graph) []int {
	sweep, _ := name.Info()
	if name == query.SweepK && g.MaxCore < slices.Max(sweep.Values) {
		return []int{1, 2, 3, 4, 5, 6, 7}[:max(g.MaxCore, 1)]
	}
	return sweep.Values
}

// newLab takes on a plan as far as the graph allows, or for nil the usual one.
func newLab(g *Graph, wanted *query.Experiment) Lab {
	plan := usualPlan(g)
	if wanted != nil {
		plan = *wanted
	}
	if g.Report.Communities == 0 {
		plan.PaperWeights = false
		if plan.Draw == query.FromTruth {
			plan.Draw = query.Nearby
		}
	}
	return Lab{Plan: plan, ValuesText: link.Join(plan.Values, ", ")}
}

// ChangePlan changes the next experiment.
func (a *App) ChangePlan(change func(*query.Experiment)) {
	change(&a.Lab.Plan)
	a.Settings.plan = new(a.Lab.Plan)
	a.writeAddress()
}

// SetSweep says what to vary, and proposes values for it.
func (a *App) SetSweep(name query.Sweep) {
	if _, err := name.Info(); err == nil {
		a.Lab.Plan.Sweep = name
		a.TypeValues(link.Join(usualValues(name, a.Graph), ", "))
	}
}

// TypeValues takes the text of the values, which may be on its way to a list.
func (a *App) TypeValues(text string) {
	a.Lab.ValuesText = text
	if values, err := link.ParseValues(text); err == nil {
		a.ChangePlan(func(plan *query.Experiment) { plan.Values = values })
	}
}

// ToggleInLab adds a contender to the next experiment, or takes it out.
func (a *App) ToggleInLab(c query.Contender) {
	a.ChangePlan(func(plan *query.Experiment) { plan.Contenders = toggled(plan.Contenders, c) })
}

// RunExperiment starts the plan, in place of any experiment that runs.
func (a *App) RunExperiment() {
	l, plan := &a.Lab, a.Lab.Plan
	_, err := link.ParseValues(l.ValuesText)
	if err == nil {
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
	if a.Lab.Running() {
		a.send(protocol.Request{Cancel: a.Lab.running})
		a.Lab.running = 0
	}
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
