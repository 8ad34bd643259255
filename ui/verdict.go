package ui

import (
	"fmt"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// verdict says why there is no group to show, and what to do about it.
type verdict struct{ App *app.App }

func (c verdict) sentence() string { return c.headline() + ". " + c.explanation() }

// glossary explains the term that the explanation uses, if any.
func (c verdict) glossary() string {
	switch text := c.explanation(); {
	case strings.Contains(text, "-edge-connected"):
		return "A group is k-edge-connected if it stays connected whenever fewer than k of its edges are cut."
	case strings.Contains(text, "-truss communit"):
		return "In a k-truss community, every edge is in at least k − 2 triangles, and triangles that share an edge link them all."
	case strings.Contains(text, "-truss"):
		return "A k-truss is a part of the graph in which every edge is in at least k − 2 triangles."
	case strings.Contains(text, "-core"):
		return "A k-core is a part of the graph in which every node has at least k neighbours."
	}
	return ""
}

// headline is empty when there is an answer to show.
func (c verdict) headline() string {
	switch answer := c.App.Answer; {
	case c.App.Community() != nil, answer == nil && c.App.State() == app.Busy:
		return ""
	case answer == nil:
		return "Stopped"
	case c.App.LacksAttributes():
		return "No attributes yet"
	case answer.Result.Error != "":
		return "Cannot search"
	case answer.Result.Reason == "":
		return "Pick a node"
	case answer.Result.Model == query.Truss:
		return "No such community"
	}
	return "No such group"
}

func (c verdict) explanation() string {
	switch answer := c.App.Answer; {
	case c.headline() == "":
		return ""
	case answer == nil:
		return c.App.Interruption
	case c.App.LacksAttributes():
		return "This model looks for what nodes have in common, such as a place or a topic. Open your graph together with a second file that has " +
			"a node and an attribute in each row, or a table with a row a node and columns of categories or keywords."
	case answer.Result.Error != "":
		return capitalized(answer.Result.Error) + "."
	case answer.Result.Reason == "":
		return "Type a name, click a node in the picture, or raise the query size for a suggestion."
	default:
		return answer.Result.Reason
	}
}

func (c verdict) asksForAttributes() bool {
	return c.App.LacksAttributes() && len(c.App.Graph.Open.Files) > 0
}

// remedy is a button that leads from no answer to one.
type remedy struct {
	title string
	apply func()
}

func (c verdict) remedies() (remedies []remedy) {
	switch answer := c.App.Answer; {
	case c.headline() == "":
	case answer == nil:
		return []remedy{{"Try again", c.App.Retry}}
	case c.App.LacksAttributes():
		return []remedy{{"Try the flights sample", func() { c.App.OpenSample(app.AttributedSample()) }}}
	case answer.Result.Error != "" && c.App.Notice(reading.AboutUnusable) != "":
		ignore := remedy{"Ignore weights", func() { c.App.SetMeaning(graph.Ignore) }}
		return []remedy{ignore, {"Drop the " + prose.Plural(c.App.Graph.Report.Unusable, "such edge"), c.App.DropUnusable}}
	default:
		if k := answer.Result.LargestK; k > 0 {
			remedies = append(remedies, remedy{fmt.Sprintf("Use k = %d, the largest that works", k), func() { c.App.SetParameter(query.K(), k) }})
		}
		if len(c.App.Suggested()) > 0 {
			remedies = append(remedies, remedy{"Leave out the suggestions", func() { c.App.SetSize(len(c.App.Settings.Chosen)) }})
		}
	}
	return remedies
}
