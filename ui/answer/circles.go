package answer

import (
	"fmt"

	"github.com/coterie-graph/coterie/ui/widget"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// Circles lists the query-centralized communities around a lone query node.
type Circles struct{ Search *app.Search }

func (c *Circles) listed() []figure.Circle {
	if c.Search.Answer == nil || c.Search.Answer.Circles == nil {
		return nil
	}
	return c.Search.Answer.Circles.Listed
}

func (c *Circles) help() string {
	if c.listed() == nil {
		return ""
	}
	total := c.Search.Answer.Circles.Total
	text := fmt.Sprintf("Its neighbours form %s separate circles, each with a group. The highest k/d comes first.",
		prose.Count(total))
	if total > len(c.listed()) {
		text += fmt.Sprintf(" Only %d are listed.", len(c.listed()))
	}
	return text
}

// revealed keeps the chosen circle in view.
func (c *Circles) revealed(position int) widget.Attributes {
	if position != c.Search.Form.Picked {
		return nil
	}
	return widget.Attributes{}.With("reveal", fmt.Sprint(position, widget.Name(c.listed()[position].Lead)))
}

func describeCircle(c figure.Circle) string {
	return "With " + prose.Printable(prose.Clip(c.Lead, 20)) + ": " + prose.Plural(c.NodeCount, "member") +
		", k/d " + prose.Number(float64(c.K)/float64(c.QueryDistance))
}
