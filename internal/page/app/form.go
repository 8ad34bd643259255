package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Form changes the Settings for the user.
type Form struct {
	Settings
	// Graph is nil until the first one is open.
	Graph *Graph
	// Pace is a position in Paces.
	Pace int

	changed func()
}

func newForm(changed func()) *Form {
	return &Form{Settings: *settingsFor(query.Request{}, Explore), changed: changed}
}

// takeGraph fits the settings to a graph that has been opened, and counts the nodes of a link that it lacks.
func (f *Form) takeGraph(g *Graph, opening Opening) (missing int) {
	// The names that the user chose while the same file was being read stay too.
	chosen := without(f.Chosen, without(opening.Open.Query, g.Known...)...)
	switch wanted := opening.settings; {
	case opening.keepsQuery && (len(chosen) > 0 || len(f.Chosen) == 0):
		f.Chosen, f.Picked = chosen, 0
	case wanted != nil:
		missing = len(wanted.Chosen) - len(g.Known)
		f.Settings = *wanted
		f.Chosen, f.Size = g.Known, max(wanted.Size-missing, min(len(g.Known), 1))
		if len(g.Known) == 0 && (missing > 0 || wanted.wantsStart) {
			f.start(g.Start, min(query.K().Value(f.Request), g.StartK))
		}
	default:
		f.Request.Attributes, f.plan, f.Picked = nil, nil, 0
		f.start(g.Start, g.StartK)
		f.leaveToModel()
	}
	f.dropUnknownColumn(g)
	return missing
}

func (f *Form) dropUnknownColumn(g *Graph) {
	if !slices.Contains(g.Influences, f.Request.Influence) {
		f.Request.Influence = ""
	}
}

// SetModel switches to a model's default method.
func (f *Form) SetModel(name query.Model) {
	f.choose(query.Contender{Model: name})
	f.changed()
}

// SetMethod switches to another method of the model.
func (f *Form) SetMethod(name query.Method) {
	picked := f.Picked
	f.choose(query.Contender{Model: f.Request.Model, Method: name})
	f.Pick(picked)
}

// Set gives a setting a value, unless it cannot take that.
func (f *Form) Set(setting query.Setting, value string) {
	request := f.Request
	if setting.Set(&request, value) != nil || setting.Check(request) != nil {
		return
	}
	f.Request = request
	if setting.Options != nil {
		f.Picked = 0
	}
	f.changed()
}

// SetParameter sets a parameter to the value, or the nearest in its range.
func (f *Form) SetParameter(parameter query.Parameter, value int) {
	parameter.Set(&f.Request, min(max(value, parameter.Min), parameter.Max))
	f.changed()
}

// Pick shows another of the answer's communities, or for 0 those that the search gives.
func (f *Form) Pick(picked int) {
	f.Picked = picked
	f.changed()
}

// ToggleTree lays the Steiner tree over the picture, or takes it off.
func (f *Form) ToggleTree() {
	f.ShowsTree = !f.ShowsTree
	f.changed()
}

// ChooseAttributes adds to the attributes that are sought, and reports whether all had room.
func (f *Form) ChooseAttributes(names []string) bool {
	all := withoutRepeats(slices.Concat(f.Request.Attributes, names))
	f.Request.Attributes = all[:min(len(all), mostAttributes)]
	f.Pick(0)
	return len(all) <= mostAttributes
}

// RemoveAttribute stops seeking an attribute.
func (f *Form) RemoveAttribute(name string) {
	f.Request.Attributes = without(f.Request.Attributes, name)
	f.Pick(0)
}

// LacksAttributes reports whether the chosen model needs attributes and the graph has none.
func (f *Form) LacksAttributes() bool {
	model, _ := f.Model()
	return model.NeedsAttributes() && f.Graph != nil && f.Graph.Attributes == 0
}

// SetView switches to a view of the same search.
func (f *Form) SetView(view View) {
	if f.View != view {
		f.View = view
		f.changed()
	}
}

// Contenders returns those to compare: the user's choice, or else a few of every model that
// the graph allows.
func (f *Form) Contenders() []query.Contender {
	if f.compared != nil {
		return f.compared
	}
	return slices.DeleteFunc(query.Contenders(), func(c query.Contender) bool {
		model, _ := c.Model.Info()
		lacking := model.NeedsAttributes() && (f.Graph == nil || f.Graph.Attributes == 0)
		return lacking || c.Method != model.Methods[0].Name && c.Method != query.Best
	})
}

// toggled adds or removes a contender, and keeps the usual order. It is never nil.
func toggled(chosen []query.Contender, c query.Contender) []query.Contender {
	return slices.DeleteFunc(query.Contenders(), func(other query.Contender) bool {
		return slices.Contains(chosen, other) == (other == c)
	})
}

// ToggleContender adds one to the comparison, or takes it out.
func (f *Form) ToggleContender(c query.Contender) {
	f.compared = toggled(f.Contenders(), c)
	f.changed()
}

// ExploreAs opens a contender's answer in the main view.
func (f *Form) ExploreAs(c query.Contender) {
	f.View, f.Order = Explore, protocol.MemberOrder{}
	f.choose(c)
	f.changed()
}
