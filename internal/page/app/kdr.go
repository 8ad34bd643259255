package app

import "github.com/coterie-graph/coterie/algo/query"

// SetReal sets a real parameter to the value, or the nearest in its range.
func (a *App) SetReal(parameter query.Real, value float64) {
	parameter.Set(&a.Settings.Request, min(max(value, parameter.Min), parameter.Max))
	a.Search()
}

// SetSteiner says how to connect the query nodes.
func (a *App) SetSteiner(strategy query.Steiner) {
	a.Settings.Request.Steiner = strategy
	a.Search()
}

// ToggleTree lays the Steiner tree over the picture, or takes it off.
func (a *App) ToggleTree() {
	a.Settings.ShowsTree = !a.Settings.ShowsTree
	a.Search()
}

// ShowCircle shows the community at a position among those around a lone query node.
func (a *App) ShowCircle(position int) {
	a.Settings.Focus = position
	a.Search()
}

// ShowsRelevance reports whether the answer on show is a query-centralized community.
func (a *App) ShowsRelevance() bool {
	return a.Community() != nil && a.Answer.Result.Model == query.KDR
}
