package ui

import (
	"fmt"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
)

func (s summary) hasBound() bool { return s.App.Community() != nil && s.App.Community().Optimal != nil }

func (s summary) isOptimal() bool { return s.hasBound() && *s.App.Community().Optimal }

// guarantee says how good an intimate group is known to be. The paper's methods come with
// so loose a bound that only a proof is worth telling.
func (s summary) guarantee() string {
	switch community := s.App.Community(); {
	case s.isOptimal():
		return "Optimal: no lighter group exists."
	case !s.hasBound() || !s.App.Answer.Result.Method.Improves():
		return ""
	case s.App.Answer.Interim && !s.App.Improving():
		return "Stopped early: " + prose.Excess(*community.Weight, *community.LowerBound) + "."
	default:
		return capitalized(prose.Excess(*community.Weight, *community.LowerBound)) + "."
	}
}

func (s summary) boundHelp() string {
	if !s.hasBound() {
		return ""
	}
	return "No group for this query weighs less than " + prose.Number(*s.App.Community().LowerBound)
}

func (s summary) canProve() bool {
	return !s.isOptimal() && s.App.State() == app.Done && query.Budget().Value(s.App.Settings.Request) < query.Budget().Max
}

func (s summary) proveTitle() string {
	if s.App.Settings.Request.Method == query.Exact {
		return "Try longer"
	}
	return "Try to prove it"
}

func (s summary) prove() {
	if s.App.Settings.Request.Method == query.Exact {
		s.App.SetParameter(query.Budget(), max(4*query.Budget().Value(s.App.Settings.Request), query.Budget().Default))
	} else {
		s.App.SetMethod(query.Exact)
	}
}

// lighterOffer rounds down, so that it stays true.
func (s summary) lighterOffer() string {
	switch percent := int(100 * s.App.Saving()); {
	case s.App.Saving() < 1e-6:
		return ""
	case percent == 0:
		return "A slightly lighter group exists: show it"
	default:
		return fmt.Sprintf("A group %d%% lighter exists: show it", percent)
	}
}
