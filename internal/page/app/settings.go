package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const (
	// startSize adds a suggestion to a first query, to show what they are.
	startSize = 2
	// usualMostSize is the largest |Q| in the intimate-core paper.
	usualMostSize = 64
)

// Settings are what the user has asked for.
type Settings struct {
	// Request holds the model, the method and the parameters, but no query.
	Request query.Request
	Chosen  []string
	// Size is |Q|: that many of the chosen nodes, and suggestions past them.
	Size int
	seed uint64
	// Focus chooses among several communities, as in protocol.Explore.
	Focus     int
	ShowsTree bool
	View      View
	// Contenders are those to compare, or nil for the usual ones.
	Contenders []query.Contender
	// plan is the user's for Experiments, or nil.
	plan *query.Experiment
	// Automatic says that the query is Coterie's choice, which yields to the user's first.
	Automatic bool
	// wantsStart says that a link names no query, and leaves it to the graph.
	wantsStart bool
	// suggested came with the last answer.
	suggested []string
}

// settingsFor asks for a valid request.
func settingsFor(request query.Request) Settings {
	s := Settings{Request: request, Chosen: request.Query, Size: len(request.Query)}
	s.Request.Query = nil
	s.choose(request.Model, request.Method)
	return s
}

// choose ignores an unknown model or method.
func (s *Settings) choose(name query.Model, methodName query.Method) {
	model, modelErr := name.Info()
	if method, err := model.Method(methodName); modelErr == nil && err == nil {
		s.Request.Model, s.Request.Method, s.Focus = model.Name, method.Name, 0
		s.setK(query.K().Value(s.Request))
	}
}

func (s *Settings) start(chosen []string, size, k int) {
	s.Chosen, s.Size, s.seed, s.suggested = chosen, size, 0, nil
	s.Automatic = true
	s.setK(k)
}

// setK keeps to the range of the chosen method.
func (s *Settings) setK(k int) {
	_, method := s.Model()
	parameter := method.Declares(query.K())
	parameter.Set(&s.Request, max(k, parameter.Min))
}

// Active returns the chosen nodes that are in the query.
func (s *Settings) Active() []string { return s.Chosen[:min(s.Size, len(s.Chosen))] }

// Model describes the chosen model and method.
func (s *Settings) Model() (query.ModelInfo, query.MethodInfo) {
	// The setters let in no unknown name.
	model, _ := s.Request.Model.Info()
	method, _ := model.Method(s.Request.Method)
	return model, method
}

// SetModel switches to a model's default method.
func (a *App) SetModel(name query.Model) {
	a.Settings.choose(name, "")
	if !slices.Contains([]protocol.MemberColumn{protocol.ByName, protocol.ByTies, protocol.ByCoreness}, a.Order.Column) {
		a.Order = protocol.MemberOrder{} // the table may lose that column
	}
	a.Search()
}

// SetMethod switches to another method of the model.
func (a *App) SetMethod(name query.Method) {
	model, _ := a.Settings.Model()
	if method, err := model.Method(name); err == nil {
		a.Settings.Request.Method = method.Name
		a.Search()
	}
}

// SetParameter sets a parameter to the value, or the nearest in its range.
func (a *App) SetParameter(parameter query.Parameter, value int) {
	parameter.Set(&a.Settings.Request, min(max(value, parameter.Min), parameter.Max))
	a.Search()
}

// MostSize is the largest |Q| on offer.
func (a *App) MostSize() int {
	if a.Graph == nil {
		return usualMostSize
	}
	return max(min(usualMostSize, a.Graph.Nodes), len(a.Settings.Chosen))
}

// SetSize sets |Q|. An empty query starts from the graph's most prominent node.
func (a *App) SetSize(size int) {
	if len(a.Settings.Chosen) == 0 && a.Graph != nil {
		a.Settings.Chosen, a.Settings.Automatic = []string{a.Graph.Start}, true
	}
	a.Settings.Size = min(max(size, 1), a.MostSize())
	a.Search()
}

// Resuggest draws other suggestions.
func (a *App) Resuggest() {
	a.Settings.seed++
	a.Search()
}

func withoutRepeats(names []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		repeat := seen[name]
		seen[name] = true
		return repeat
	})
}

// Keep makes a suggested node a chosen one, and so approves of those that led to it.
func (a *App) Keep(name string) {
	a.Settings.Automatic = false
	a.Choose(name)
}

// Choose puts nodes into the query, in place of an automatic one, and of suggestions while
// there are any.
func (a *App) Choose(names ...string) {
	s := &a.Settings
	if s.Automatic {
		s.Chosen, s.Automatic = nil, false
		if s.Size == startSize { // the user has not asked for suggestions either
			s.Size = 0
		}
	}
	active := len(s.Active())
	inQuery := withoutRepeats(slices.Concat(s.Active(), names))
	s.Chosen = withoutRepeats(slices.Concat(inQuery, s.Chosen[active:]))
	s.Size, s.Focus = max(s.Size, len(inQuery)), 0
	a.Search()
}

// Remove takes a chosen node out, without a suggestion taking its place.
func (a *App) Remove(name string) {
	s := &a.Settings
	if slices.Contains(s.Active(), name) {
		s.Size--
	}
	s.Chosen = slices.DeleteFunc(slices.Clone(s.Chosen), func(chosen string) bool { return chosen == name })
	if s.Focus = 0; len(s.Chosen) == 0 {
		s.Size, s.Automatic = 0, false
	} else {
		s.Size = max(s.Size, 1)
	}
	a.Search()
}

// Toggle removes a node that was chosen for the query, and chooses any other.
func (a *App) Toggle(name string) {
	if slices.Contains(a.Settings.Active(), name) {
		a.Remove(name)
	} else {
		a.Choose(name)
	}
}

// ClearQuery empties the query.
func (a *App) ClearQuery() {
	a.Settings.Chosen, a.Settings.Size, a.Settings.Automatic = nil, 0, false
	a.Names.reset()
	a.Search()
}

// Suggested returns the suggestions of the last answer that are still wanted.
func (a *App) Suggested() []string {
	names := slices.DeleteFunc(slices.Clone(a.Settings.suggested), func(name string) bool { return slices.Contains(a.Settings.Chosen, name) })
	return names[:min(len(names), a.Settings.Size-len(a.Settings.Active()))]
}
