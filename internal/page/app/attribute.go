package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// MostAttributes keeps the attributes of a search few enough to list.
const MostAttributes = 64

// ChooseAttributes adds to the attributes that are sought.
func (a *App) ChooseAttributes(matches ...protocol.Match) {
	chosen := slices.Clone(a.Settings.Request.Attributes)
	for _, name := range namesOf(matches) {
		switch {
		case slices.Contains(chosen, name):
		case len(chosen) == MostAttributes:
			a.AttributeNames.Problem = "The page takes no more attributes. The command line takes any number."
		default:
			chosen = append(chosen, name)
		}
	}
	a.setAttributes(chosen)
}

// RemoveAttribute stops seeking an attribute.
func (a *App) RemoveAttribute(name string) {
	a.setAttributes(slices.DeleteFunc(slices.Clone(a.Settings.Request.Attributes), func(chosen string) bool { return chosen == name }))
}

func (a *App) setAttributes(names []string) {
	a.Settings.Request.Attributes, a.Settings.Focus = names, 0
	a.Search()
}

// SetScore says how the attributes rate a core.
func (a *App) SetScore(score query.Score) {
	a.Settings.Request.Score, a.Settings.Focus = score, 0
	a.Search()
}

// ShowCore shows the core for a k, or for 0 the one that the attributes choose.
func (a *App) ShowCore(k int) {
	a.Settings.Focus = k
	a.Search()
}

// ShowsAttributes reports whether the answer on show is a core that attributes have scored.
func (a *App) ShowsAttributes() bool {
	return a.Community() != nil && a.Answer.Result.Model == query.Attribute
}

// LacksAttributes reports whether the chosen model needs attributes and the graph has none.
func (a *App) LacksAttributes() bool {
	return a.Settings.Request.Model == query.Attribute && a.Graph != nil && a.Graph.Attributes == 0
}

// ShownCore returns the core on show, among those that attributes have scored.
func (a *App) ShownCore() query.ScoredCore {
	for i := 0; a.ShowsAttributes() && i < len(a.Answer.Result.Cores); i++ {
		if core := a.Answer.Result.Cores[i]; core.K == a.Community().K {
			return core
		}
	}
	return query.ScoredCore{}
}
