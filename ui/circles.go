package ui

import (
	"fmt"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Circles lists the query-centralized communities around a lone query node.
type Circles struct{ App *app.App }

func (c *Circles) listed() []protocol.Circle {
	if c.App.Answer == nil || c.App.Answer.Circles == nil {
		return nil
	}
	return c.App.Answer.Circles.Listed
}

func (c *Circles) help() string {
	if c.listed() == nil {
		return ""
	}
	total := c.App.Answer.Circles.Total
	text := fmt.Sprintf("Its neighbours form %s separate circles, each with a group. The highest k/d comes first.", prose.Count(total))
	if total > len(c.listed()) {
		text += fmt.Sprintf(" Only %d are listed.", len(c.listed()))
	}
	return text
}

// revealed keeps the chosen circle in view.
func (c *Circles) revealed(position int) dataAttributes {
	if position != c.App.Settings.Focus {
		return nil
	}
	return dataAttributes{}.with("reveal", fmt.Sprint(position, shortName(c.listed()[position].Lead)))
}

func describeCircle(c protocol.Circle) string {
	return "With " + prose.Printable(prose.Clip(c.Lead, 20)) + ": " + prose.Plural(c.NodeCount, "member") + ", k/d " + prose.Number(float64(c.K)/float64(c.QueryDistance))
}
