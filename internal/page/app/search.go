package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Answer is the worker's reply to a search.
type Answer struct {
	protocol.Explored
	id protocol.ID
	// lighter is the weight of a lighter group that the worker has found since, or nil.
	lighter *float64
}

// Search asks for the answer to the current settings, in place of any earlier.
func (a *App) Search() {
	switch {
	case a.Graph == nil:
		return
	case a.Graph.lost:
		if a.Opening == nil {
			a.deaths = 0
			a.reopen()
		}
		return
	}
	request := a.Settings.Request
	request.Query = slices.Clone(a.Settings.Active())
	if !a.Settings.View.ShowsAnswer() {
		request.Model, request.Method = query.Core, "" // only the suggested nodes are needed, and that soon
	}
	explore := protocol.Explore{
		Request: request, Size: a.Settings.Size, Seed: a.Settings.seed, Order: a.Order,
		Focus: a.Settings.Focus, ShowTree: a.Settings.ShowsTree, Rearrange: a.rearrange,
	}
	a.search = task{a.send(protocol.Request{Explore: &explore}), progress.Update{Phase: "Searching"}}
	if a.Interruption, a.comparedSoFar = "", nil; a.Player != nil {
		a.Player.Playing, a.Player.framing = false, 0
	}
}

// Rearrange lays the picture out afresh.
func (a *App) Rearrange() {
	a.rearrange = true
	a.Search()
}

func (a *App) finishSearch(reply protocol.Reply) {
	switch {
	case reply.Explored != nil:
		a.takeAnswer(reply)
	case reply.Replayed != nil:
		a.startPlayer(reply)
	case reply.Compared != nil:
		a.receiveComparison(reply.Compared)
	default:
		a.interrupt("The search failed: " + reply.Error + ".")
	}
}

func (a *App) takeAnswer(reply protocol.Reply) {
	a.Answer, a.Settings.suggested = &Answer{Explored: *reply.Explored, id: reply.ID}, reply.Explored.Suggested
	switch a.Outline = a.Answer.Outline; {
	case a.Outline != nil:
		a.Settings.Focus = a.Outline.Focus
	case a.Answer.Circles != nil:
		a.Settings.Focus = a.Answer.Circles.Shown
	case !a.ShowsAttributes() || a.Settings.Focus > a.Answer.Result.LargestK:
		a.Settings.Focus = 0
	}
	a.Graph.learnLabels(a.Answer.Labelled)
	a.writeAddress()
	if a.Settings.View != Steps || a.Community() == nil {
		a.draw(a.Answer.Scene)
	}
	if a.paging = 0; !a.Answer.Interim {
		a.search, a.deaths = task{}, 0
		a.fillView()
	}
}

func (a *App) draw(scene protocol.Scene) {
	a.host.Draw(scene, !a.Graph.drawn || a.rearrange)
	a.Graph.drawn, a.rearrange = true, false
}

// interrupt takes down the answer, which no longer fits the settings.
func (a *App) interrupt(why string) {
	if a.Answer != nil {
		a.host.Draw(withoutAnswer(a.Answer.Scene), false)
	}
	a.search, a.Answer, a.Outline, a.Interruption = task{}, nil, nil, why
	a.Player, a.Comparison, a.comparedSoFar = nil, nil, nil
}

func withoutAnswer(scene protocol.Scene) protocol.Scene {
	scene.Roles, scene.Ties = slices.Clone(scene.Roles), make([]uint8, len(scene.Ties))
	scene.Trussness, scene.Tree, scene.Influence, scene.Palettes = nil, nil, nil, nil
	for i, role := range scene.Roles {
		if role == protocol.InGroup {
			scene.Roles[i] = protocol.Outsider
		}
	}
	return scene
}

// Community returns the community on show, or nil.
func (a *App) Community() *query.Community {
	if a.Answer == nil || len(a.Answer.Result.Communities) == 0 {
		return nil
	}
	return &a.Answer.Result.Communities[0]
}

// Phase returns a phase of the search on show.
func (a *App) Phase(name query.PhaseName) (query.Phase, bool) {
	if a.Answer != nil {
		for _, phase := range a.Answer.Result.Phases {
			if phase.Name == name {
				return phase, true
			}
		}
	}
	return query.Phase{}, false
}

// SortMembers sorts by a column, or reverses the order if it is sorted by that.
func (a *App) SortMembers(column protocol.MemberColumn) {
	if a.Order.Column == column {
		a.Order.Descending = !a.Order.Descending
	} else {
		a.Order.Column, a.Order.Descending = column, column != protocol.ByName && column != protocol.ByWeight
	}
	a.reorderMembers()
}

// FilterMembers narrows the member table to the names that contain a text.
func (a *App) FilterMembers(text string) {
	a.Order.Filter = text
	a.reorderMembers()
}

func (a *App) reorderMembers() {
	if a.search.id != 0 {
		a.Search() // the answer on its way has the old order
		return
	}
	a.ShowMembers(0)
}

// ShowMembers turns the member table to the page that starts at offset, if there is one.
func (a *App) ShowMembers(offset int) {
	if a.Answer != nil && offset >= 0 && offset < max(a.Answer.Members.Matching, 1) {
		a.paging = a.send(protocol.Request{Members: &protocol.Members{Answer: a.Answer.id, Order: a.Order, Offset: offset}})
	}
}
