package ui

import (
	"fmt"
	"strings"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// summary puts the answer on show into words and figures.
type summary struct{ App *app.App }

// isSeveral reports whether the answer is several communities together.
func (s summary) isSeveral() bool {
	return s.App.ShowsTrusses() && s.App.Answer.Outline.Returned > 1 && s.App.Answer.Outline.Focus == 0
}

// title is empty when there is no answer.
func (s summary) title() string {
	switch community := s.App.Community(); {
	case community == nil:
		return ""
	case s.isSeveral() && s.App.Answer.Outline.Outermost < s.App.Answer.Outline.Returned:
		return prose.Count(s.App.Answer.Outline.Returned) + " communities, nested in " + prose.Count(s.App.Answer.Outline.Outermost)
	case s.isSeveral():
		return prose.Count(s.App.Answer.Outline.Returned) + " communities"
	case s.App.ShowsTrusses():
		return "A community of " + prose.Count(community.NodeCount)
	case s.App.ShowsAttributes():
		return fmt.Sprintf("The %d-core of %s", community.K, prose.Count(community.NodeCount))
	default:
		return "A group of " + prose.Count(community.NodeCount)
	}
}

func (s summary) sentence() string {
	edges := prose.Plural(s.App.Answer.EdgeCount, "edge")
	if s.isSeveral() {
		return fmt.Sprintf("%s, with %s and %s", s.title(), prose.Plural(s.App.Answer.Members.Total, "member"), edges)
	}
	return s.title() + ", with " + edges
}

// influenceNote says who sets the influence, and how the answer was found.
func (s summary) influenceNote() string {
	if !s.App.ShowsInfluence() {
		return ""
	}
	answer := s.App.Answer
	names := make([]string, len(answer.Weakest))
	for i, label := range answer.Weakest {
		names[i] = shortName(label)
	}
	note := fmt.Sprintf("%s %s the least influence.", prose.List(names, answer.WeakestCount), prose.Pick(answer.WeakestCount, "has", "have"))
	if k := s.App.Community().K; k > 1 {
		note += " Cutting fewer than " + prose.Plural(k, "edge") + " leaves the group connected."
	}
	if answer.Result.Method == query.Dichotomy && s.App.Settings.Request.Method == query.Index {
		note += " Found by dichotomy, before its index was built."
	}
	return note
}

// weightTitle heads sums of distances. Beside "larger is closer", Weight would mislead.
func weightTitle(a *app.App) string {
	if a.Meaning() == graph.Strength {
		return "Distance"
	}
	return "Weight"
}

// figure is a tile. In its name, an underscore starts a subscript.
type figure struct{ name, value, help string }

func (f figure) stem() string {
	stem, _, _ := strings.Cut(f.name, "_")
	return stem
}

func (f figure) subscript() string {
	_, subscript, _ := strings.Cut(f.name, "_")
	return subscript
}

func (s summary) figures() []figure {
	community := s.App.Community()
	if community == nil {
		return nil
	}
	first := figure{"Edges", prose.Count(s.App.Answer.EdgeCount), "The edges of the answer"}
	second := figure{"Fewest ties", prose.Count(community.K), "The fewest neighbours that a member has in the group"}
	time := figure{"Time", prose.Duration(s.App.Answer.Result.ElapsedMs), "The search alone, without drawing"}
	switch {
	case s.App.ShowsInfluence():
		second = figure{"Influence", prose.Number(*community.Influence), "The influence of the least influential member"}
	case community.Score != nil:
		second = figure{"Score", prose.Number(*community.Score), "How well this core fits the attributes"}
	case s.App.ShowsRelevance():
		return []figure{
			{"Fewest ties k", second.value, second.help},
			{"Most hops d", prose.Count(community.QueryDistance), "The most hops inside the group from a member to a query node"},
			{"k/d", prose.Number(float64(community.K) / float64(community.QueryDistance)), "The first aim: many ties and few hops"},
			{"Density ρ_w", prose.Share(community.Density), "The second aim: the share of all possible ties that exist, each weighted by its ends’ relevance"},
			first, time,
		}
	case s.isSeveral():
		first, second = figure{"Members", prose.Count(s.App.Answer.Members.Total), "The nodes in any of the communities"}, first
	case s.App.ShowsTrusses():
		second = figure{"Trussness", prose.Count(community.K), fmt.Sprintf("Every edge is in at least %s of the community", prose.Plural(community.K-2, "triangle"))}
	case community.Weight != nil && s.App.Weighted():
		second = figure{weightTitle(s.App), prose.Number(*community.Weight), "The sum of the distances of the group’s edges: smaller is closer"}
	}
	return []figure{first, second, time}
}
