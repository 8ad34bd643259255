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
	return s.ShowsAllGroups() || outline != nil && outline.Returned > 1 && outline.Alone == 0
}

// title is empty when there is no answer.
func (s summary) title() string {
	switch model := s.Model(); {
	case model.Name == "":
		return ""
	case s.ShowsAllGroups():
		return prose.Plural(s.Answer.Circles.Total, "group")
	case s.Answer.Circles != nil && s.IsOfList():
		return fmt.Sprintf("Group %d, of %s", s.Answer.Circles.Shown+1, prose.Plural(s.Community().NodeCount, "member"))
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

// withNames is the title and the first few members.
func (s summary) withNames() string {
	const most = 6
	var labels []string
	for _, leader := range s.Answer.Leading[:min(len(s.Answer.Leading), most)] {
		labels = append(labels, leader.Label)
	}
	return s.title() + ": " + listLabels(labels, s.Answer.Members.Total)
}

func (s summary) announcement() string {
	sentences := []string{s.sentence()}
	for _, f := range s.ownFigures() {
		sentences = append(sentences, stem(f)+" "+f.Value)
	}
	if circles := s.Answer.Circles; circles != nil && !circles.Together {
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
	if s.Answer.Result.Method == query.Descent && s.Form.Request.Method == query.Index {
		note += " Found by descent, before its index was built."
	}
	return note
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
