package app

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Answer is the worker's reply to a search.
type Answer struct {
	protocol.Explored
	id protocol.ID
	// lighter is the weight of a lighter group that the worker has found since, or nil.
	lighter *float64
}

// screen is the part of a Host that a Search uses.
type screen interface {
	// Draw shows a scene. A fresh one has nothing in common with the last.
	Draw(scene figure.Scene, fresh bool)
	// After changes the state later.
	After(time.Duration, func())
}

// Search answers the Form, in the view that it asks for.
type Search struct {
	Form *Form
	// Answer is the last one, and stays on show while the next is sought.
	Answer *Answer
	// Outline is that of the answer or, once it has come ahead, of the next.
	Outline *figure.Outline
	// Alternatives are those of the answer or, while those are on their way, of the one before.
	Alternatives protocol.Alternatives
	// Note tells of a setting that was changed for the user, to get this answer.
	Note string
	// Interruption says why there is no answer and none is being sought.
	Interruption string
	// Player and Comparison are nil unless their view has something to show.
	Player     *Player
	Comparison *protocol.Compared

	task, paging task
	// comparedSoFar holds the rows of a comparison under way, or is nil.
	comparedSoFar *protocol.Compared
	// drawn is false until the first scene, and rearrange true until the next.
	drawn, rearrange bool
	// drewCommunities says that the last scene had a layout of its own.
	drewCommunities bool
	screen          screen
	answered        func(final bool)
	stepped         func()
}

func newSearch(w *wire, screen screen, form *Form, answered func(final bool), stepped func()) *Search {
	return &Search{
		Form: form, task: task{wire: w}, paging: task{wire: w}, screen: screen, answered: answered, stepped: stepped,
	}
}

// run asks for the answer to the current settings, in place of any earlier.
func (s *Search) run() {
	f := s.Form
	explore := protocol.Explore{
		Request: f.Request, Size: f.Size, Seed: f.seed, Order: f.Order,
		Picked: f.Picked, ShowTree: f.ShowsTree, Rearrange: s.rearrange,
		Alone: f.Alone, Look: f.Look, WantsAlternatives: f.View == Explore,
	}
	explore.Request.Query = slices.Clone(f.Active())
	if !f.View.ShowsAnswer() { // only the suggested nodes are needed, and that soon
		explore.Request.Model, explore.Request.Method, explore.Alone = query.Core, "", false
	}
	s.task.start("Searching", protocol.Request{Explore: &explore}, s.receive)
	s.Interruption, s.Note, s.comparedSoFar = "", "", nil
	if s.Player != nil {
		s.Player.halt()
	}
}

// Rearrange lays the picture out afresh.
func (s *Search) Rearrange() {
	s.rearrange = true
	s.Form.changed()
}

func (s *Search) receive(reply protocol.Reply) {
	switch {
	case reply.Outline != nil:
		s.Outline = reply.Outline
	case reply.Explored != nil:
		if !s.makeRoom(reply.Explored.Result) {
			s.takeAnswer(&Answer{Explored: *reply.Explored, id: reply.ID})
			s.finishAnswer(reply)
		}
	case reply.Alternatives != nil:
		s.finishAnswer(reply)
	case reply.Replayed != nil:
		s.task.end()
		wait := func(step func()) { s.screen.After(Paces()[s.Form.Pace], step) }
		s.Player = newPlayer(s.task.wire, reply, s.showStep, wait)
		s.Player.Seek(s.Form.step)
	case reply.Compared != nil:
		s.takeComparison(reply.Compared)
	default:
		s.interrupt("The search failed: " + reply.Error + ".")
	}
}

// makeRoom searches again with a smaller k, if a node that is being brought in needs that.
func (s *Search) makeRoom(result query.Result) bool {
	newcomer := s.Form.newcomer
	s.Form.newcomer = ""
	if newcomer == "" || len(result.Communities) > 0 || result.LargestK == 0 || !s.Form.Request.Uses(query.K()) {
		return false
	}
	s.Form.SetParameter(query.K(), result.LargestK)
	s.Note = fmt.Sprintf("k came down to %d, to make room for %s.", result.LargestK, prose.Quote(s.Label(newcomer)))
	return true
}

func (s *Search) takeAnswer(answer *Answer) {
	f := s.Form
	s.Answer, s.Outline, f.suggested = answer, answer.Outline, answer.Suggested
	switch {
	case answer.Outline != nil:
		f.Picked = answer.Outline.Alone
	case answer.Circles != nil:
		f.Picked = answer.Circles.Shown
	case answer.BestK == 0 || f.Picked > answer.Result.LargestK:
		f.Picked = 0
	}
	f.Graph.learnLabels(answer.Labelled)
	s.paging.end()
	s.answered(!answer.Interim)
	if f.View != Steps || s.Community() == nil {
		s.draw(answer.Scene)
	}
}

// finishAnswer ends the search, unless more of it is to come.
func (s *Search) finishAnswer(reply protocol.Reply) {
	switch {
	case reply.AlternativesFollow:
		s.Player, s.Comparison = nil, nil
	case !s.Answer.Interim:
		s.task.end()
		s.Alternatives = *cmp.Or(reply.Alternatives, &protocol.Alternatives{})
		s.fillView()
	}
}

// fillView goes on from an answer to what the view shows of it.
func (s *Search) fillView() {
	request := s.FullRequest()
	switch view := s.Form.View; {
	case view == Steps && s.Community() != nil:
		s.task.start("Recording the search", protocol.Request{Replay: &request}, s.receive)
	case view == Compare && len(request.Query) > 0:
		s.comparedSoFar = &protocol.Compared{}
		compare := protocol.Compare{Request: request, Contenders: s.Form.Contenders()}
		s.task.start("Comparing", protocol.Request{Compare: &compare}, s.receive)
	default:
		s.Player, s.Comparison = nil, nil
	}
}

func (s *Search) takeComparison(compared *protocol.Compared) {
	// While a slider moves, the last whole comparison is calmer than a table that keeps refilling.
	isSlow := func(row protocol.Row) bool { return row.ElapsedMs > 300 || row.Nodes > 20_000 }
	hasWhole := s.Comparison != nil && s.Comparison.Gallery != nil
	s.comparedSoFar = compared
	if compared.Gallery != nil || !hasWhole || slices.ContainsFunc(compared.Rows, isSlow) {
		s.Comparison = compared
	}
	if compared.Gallery != nil {
		s.task.end()
		s.comparedSoFar = nil
	}
}

// amend adds to the answer what the worker has found since.
func (s *Search) amend(reply protocol.Reply) {
	if s.Answer != nil && reply.ID == s.Answer.id {
		s.Answer.lighter = cmp.Or(reply.Lighter, s.Answer.lighter)
		s.Answer.Result.LargestK = cmp.Or(reply.LargestK, s.Answer.Result.LargestK)
	}
}

func (s *Search) showStep(step int, scene figure.Scene) {
	s.draw(scene)
	s.Form.step = step
	s.stepped()
}

func (s *Search) draw(scene figure.Scene) {
	s.screen.Draw(scene, !s.drawn || s.rearrange || scene.OfCommunities != s.drewCommunities)
	s.drawn, s.rearrange, s.drewCommunities = true, false, scene.OfCommunities
}

// cancel leaves an answer that has come, and the rows of a comparison so far.
func (s *Search) cancel() {
	hasAnswered, running := s.hasAnswered(), s.task.running()
	s.task.cancel()
	switch {
	case hasAnswered:
		s.Player, s.Alternatives = nil, protocol.Alternatives{}
		s.draw(s.Answer.Scene)
	case s.comparedSoFar != nil:
		s.Comparison, s.comparedSoFar = s.comparedSoFar, nil
	case running:
		s.interrupt("The search was cancelled.")
	}
}

// interrupt takes down the answer, which no longer fits the settings.
func (s *Search) interrupt(why string) {
	s.task.end()
	if s.Answer != nil {
		s.screen.Draw(s.Answer.Scene.WithoutAnswer(), false)
	}
	s.Answer, s.Outline, s.Interruption, s.Alternatives = nil, nil, why, protocol.Alternatives{}
	s.Player, s.Comparison, s.comparedSoFar = nil, nil, nil
}
