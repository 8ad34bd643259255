package answer

import (
	"fmt"
	"strings"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/ui/widget"
)

// summary puts the answer on show into words and figures.
type summary struct {
	App *app.App
	*app.Search
}

func summaryOf(a *app.App) summary { return summary{a, a.Search} }

// isSeveral reports whether the answer is several communities together.
func (s summary) isSeveral() bool {
	outline := s.Answer.Outline
	return outline != nil && outline.Returned > 1 && outline.Alone == 0
}

// title is empty when there is no answer.
func (s summary) title() string {
	switch model := s.Model(); {
	case model.Name == "":
		return ""
	case s.isSeveral():
		return describeSeveral(s.Answer.Outline)
	case model.Headline != nil:
		return model.Headline(*s.Community())
	default:
		return "A " + model.Noun + " of " + prose.Count(s.Community().NodeCount)
	}
}

func (s summary) sentence() string {
	edges := prose.Plural(s.Answer.EdgeCount, "edge")
	if s.isSeveral() {
		return fmt.Sprintf("%s, with %s and %s", s.title(), prose.Plural(s.Answer.Members.Total, "member"), edges)
	}
	return s.title() + ", with " + edges
}

func (s summary) announcement() string {
	sentences := []string{s.sentence()}
	for _, f := range s.ownFigures() {
		sentences = append(sentences, stem(f)+" "+f.Value)
	}
	if circles := s.Answer.Circles; circles != nil {
		sentences = append(sentences, "One of "+prose.Count(circles.Total)+" groups")
	}
	return strings.Join(sentences, ". ") + ". " + s.guarantee()
}

// influenceNote says who sets the influence, and how the answer was found.
func (s summary) influenceNote() string {
	if s.Model().Name != query.Influence {
		return ""
	}
	var names []string
	for _, label := range s.Answer.Least {
		names = append(names, widget.Name(label))
	}
	count := s.Answer.LeastCount
	note := fmt.Sprintf("%s %s the least influence.", prose.List(names, count), prose.Pick(count, "has", "have"))
	if k := s.Community().K; k > 1 {
		note += " Cutting fewer than " + prose.Plural(k, "edge") + " leaves the group connected."
	}
	if s.Answer.Result.Method == query.Dichotomy && s.Form.Request.Method == query.Index {
		note += " Found by dichotomy, before its index was built."
	}
	return note
}

func stem(f query.Figure) string {
	before, _, _ := strings.Cut(f.Name, "_")
	return before
}

func subscript(f query.Figure) string {
	_, after, _ := strings.Cut(f.Name, "_")
	return after
}

func (s summary) ownFigures() []query.Figure {
	switch {
	case s.isSeveral():
		members := prose.Count(s.Answer.Members.Total)
		return []query.Figure{{Name: "Members", Value: members, Help: "The nodes in any of the communities"}}
	case s.App.Graph().Weighted():
		return s.Model().Figures(*s.Community(), widget.WeightTitle(s.App))
	}
	return s.Model().Figures(*s.Community(), "")
}

func (s summary) figures() []query.Figure {
	if s.Community() == nil {
		return nil
	}
	edges := query.Figure{Name: "Edges", Value: prose.Count(s.Answer.EdgeCount), Help: "The edges of the answer"}
	elapsed := prose.Duration(s.Answer.Result.ElapsedMs)
	time := query.Figure{Name: "Time", Value: elapsed, Help: "The search alone, without drawing"}
	own := s.ownFigures()
	if len(own) == 1 && !s.isSeveral() {
		return []query.Figure{edges, own[0], time}
	}
	return append(own, edges, time)
}
