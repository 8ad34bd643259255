package app

import "github.com/coterie-graph/coterie/algo/query"

// SetInfluence chooses one of the graph's sources of influence by its position.
func (a *App) SetInfluence(position int) {
	if a.Graph != nil && position >= 0 && position < len(a.Graph.Influences) {
		a.Settings.Request.Influence = a.Graph.Influences[position]
		a.Search()
	}
}

// ShowsInfluence reports whether the answer on show is an influential group.
func (a *App) ShowsInfluence() bool {
	return a.Community() != nil && a.Answer.Result.Model == query.Influence
}
