package answer

import (
	"fmt"
	"strconv"

	"github.com/coterie-graph/coterie/ui/widget"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// Circles lists several communities to pick from: those around a lone query node, or those of a list.
type Circles struct{ Search *app.Search }

func (c *Circles) listed() []figure.Circle {
	if c.Search.Answer == nil || c.Search.Answer.Circles == nil {
		return nil
	}
	return c.Search.Answer.Circles.Listed
}

// areOfList tells the groups of a list, which each have a part of the query.
func (c *Circles) areOfList() bool { return c.listed() != nil && c.listed()[0].Query != nil }

func (c *Circles) heading() string {
	if c.areOfList() {
		return "Groups in this list"
	}
	return "Groups around this node"
}

func (c *Circles) help() string {
	if c.listed() == nil {
		return ""
	}
	total := c.Search.Answer.Circles.Total
	text := fmt.Sprintf("Its neighbours form %s separate circles, each with a group. The highest k/d comes first.",
		prose.Count(total))
	if c.areOfList() {
		text = "The names fall into " + prose.Plural(total, "group") + ". The one with the most of them comes first."
	}
	if total > len(c.listed()) {
		text += fmt.Sprintf(" Only %d are listed.", len(c.listed()))
	}
	return text
}

// attributes hold the hooks, and keep the chosen one in view.
func (c *Circles) attributes(position int) widget.Attributes {
	circle := c.listed()[position]
	hook := "circle"
	if c.areOfList() {
		hook = "group"
	}
	attributes := widget.Attributes{}.With("testid", hook).With("nodes", strconv.Itoa(circle.NodeCount))
	if position == c.Search.Form.Picked {
		return attributes.With("reveal", fmt.Sprint(position, widget.Name(circle.Lead)))
	}
	return attributes
}

func (c *Circles) describe(circle figure.Circle) string {
	members := prose.Plural(circle.NodeCount, "member")
	if c.areOfList() {
		return c.labels(circle.Query, 2) + ": " + members
	}
	ratio := prose.Number(float64(circle.K) / float64(max(circle.QueryDistance, 1)))
	return "With " + prose.Printable(prose.Clip(circle.Lead, 20)) + ": " + members + ", k/d " + ratio
}

// labels lists the first few of some query nodes.
func (c *Circles) labels(names []string, most int) string {
	var labels []string
	for _, name := range names[:min(len(names), most)] {
		labels = append(labels, prose.Printable(prose.Clip(c.Search.Label(name), 20)))
	}
	return prose.List(labels, len(names))
}

func (c *Circles) unplaced() string {
	if c.Search.Answer == nil || c.Search.Answer.Result.Unplaced == nil {
		return ""
	}
	names := c.Search.Answer.Result.Unplaced
	return c.labels(names, 5) + prose.Pick(len(names), " goes", " go") + " with no other name."
}
