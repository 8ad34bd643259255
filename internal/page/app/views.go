package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// View is one of the ways to look at a search.
type View string

// The views. The zero value is Explore.
const (
	Explore     View = ""
	Steps       View = "steps"
	Compare     View = "compare"
	Experiments View = "experiments"
)

// Views lists the views in the order of their tabs.
func Views() []View { return []View{Explore, Steps, Compare, Experiments} }

// ShowsAnswer reports whether the view is about the chosen model's answer.
func (v View) ShowsAnswer() bool { return v == Explore || v == Steps }

// SetView switches to a view of the same search.
func (a *App) SetView(view View) {
	if a.Settings.View != view {
		a.Settings.View = view
		a.Search()
	}
}

// FullRequest is the search on show, with the suggested nodes and attributes that it used.
func (a *App) FullRequest() query.Request {
	request := a.Settings.Request
	request.Query = slices.Concat(a.Settings.Active(), a.Suggested())
	if len(request.Attributes) == 0 && a.Answer != nil {
		for _, sought := range a.Answer.Result.Attributes {
			request.Attributes = append(request.Attributes, sought.Name)
		}
	}
	return request
}

// fillView goes on from an answer to what the view shows of it.
func (a *App) fillView() {
	request := a.FullRequest()
	switch view := a.Settings.View; {
	case view == Steps && a.Community() != nil:
		a.search = task{a.send(protocol.Request{Replay: &request}), progress.Update{Phase: "Recording the search"}}
	case view == Compare && len(request.Query) > 0:
		a.comparedSoFar = &protocol.Compared{}
		a.search = task{a.send(protocol.Request{Compare: &protocol.Compare{Request: request, Contenders: a.Contenders()}}), progress.Update{Phase: "Comparing"}}
	default:
		a.Player, a.Comparison = nil, nil
		if view == Experiments && a.Lab.Ran == nil {
			a.RunExperiment()
		}
	}
}

// Contenders returns those to compare: the user's choice, or else a few of every model that
// the graph allows.
func (a *App) Contenders() (contenders []query.Contender) {
	if a.Settings.Contenders != nil {
		return a.Settings.Contenders
	}
	return slices.DeleteFunc(AllContenders(), func(c query.Contender) bool {
		model, _ := c.Model.Info()
		lacking := c.Model == query.Attribute && (a.Graph == nil || a.Graph.Attributes == 0)
		return lacking || c.Method != model.Methods[0].Name && c.Method != query.Best
	})
}

// AllContenders lists every method of every model.
func AllContenders() (all []query.Contender) {
	for _, model := range query.Models() {
		for _, method := range model.Methods {
			all = append(all, query.Contender{Model: model.Name, Method: method.Name})
		}
	}
	return all
}

// toggled adds or removes a contender, and keeps the usual order. It is never nil.
func toggled(chosen []query.Contender, c query.Contender) []query.Contender {
	return slices.DeleteFunc(AllContenders(), func(other query.Contender) bool { return slices.Contains(chosen, other) == (other == c) })
}

// ToggleContender adds one to the comparison, or takes it out.
func (a *App) ToggleContender(c query.Contender) {
	a.Settings.Contenders = toggled(a.Contenders(), c)
	a.Search()
}

func (a *App) receiveComparison(compared *protocol.Compared) {
	// While a slider moves, the last whole comparison is calmer than a table that keeps refilling.
	slow := slices.ContainsFunc(compared.Rows, func(row protocol.Row) bool { return row.ElapsedMs > 300 || row.Nodes > 20_000 })
	if a.comparedSoFar = compared; compared.Gallery != nil || a.Comparison == nil || a.Comparison.Gallery == nil || slow {
		a.Comparison = compared
	}
	if compared.Gallery != nil {
		a.search, a.comparedSoFar = task{}, nil
	}
}

// ExploreAs opens a contender's answer in the main view.
func (a *App) ExploreAs(c query.Contender) {
	a.Settings.View = Explore
	a.Settings.choose(c.Model, c.Method)
	a.Order = protocol.MemberOrder{}
	a.Search()
}
