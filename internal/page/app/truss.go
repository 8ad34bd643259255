package app

import (
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// SetCriterion says which truss communities to show.
func (a *App) SetCriterion(criterion query.Criterion) {
	a.Settings.Request.Criterion, a.Settings.Focus = criterion, 0
	a.Search()
}

// ShowAll shows all the communities that meet the criterion.
func (a *App) ShowAll() {
	a.Settings.Focus = 0
	a.Search()
}

// ShowOnly shows one community of the outline, and moves k to it unless the settings
// return it as they are.
func (a *App) ShowOnly(branch protocol.Branch) {
	request := &a.Settings.Request
	// The outline may be older than the settings, so its Returned will not do.
	k := query.TrussK().Value(*request)
	switch {
	case request.Criterion == query.AnyK:
	case request.Criterion == query.MaxK && a.Answer != nil && branch.K == a.Answer.Result.LargestK:
	case request.Criterion == query.MaxK || k < branch.LeastK || k > branch.K:
		request.Criterion = query.WithK
		query.TrussK().Set(request, branch.K)
	}
	a.Settings.Focus = branch.ID
	a.Search()
}

// ShowsTrusses reports whether the answer on show is made of truss communities.
func (a *App) ShowsTrusses() bool {
	return a.Community() != nil && a.Answer.Result.Model == query.Truss
}
