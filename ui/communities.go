package ui

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Communities holds the tree of truss communities and the list of those on offer. The
// list is below, so that it never moves the tree under the pointer.
type Communities struct{ App *app.App }

func (c *Communities) outline() *protocol.Outline {
	if c.App.Outline == nil {
		return &protocol.Outline{}
	}
	return c.App.Outline
}

// listed is empty where there is nothing to choose from.
func (c *Communities) listed() []protocol.Branch {
	if c.outline().Returned < 2 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.outline().Branches), func(b protocol.Branch) bool { return !b.Outermost })
}

func (c *Communities) help() string {
	text := "Each is a community that holds the query, with its values of k. Lines lead to those inside it."
	if omitted := c.outline().Omitted; omitted > 0 {
		text += fmt.Sprintf(" %s smaller %s left out.", prose.Count(omitted), prose.Pick(omitted, "one is", "ones are"))
	}
	return text
}

func isFocus(a *app.App, b protocol.Branch) bool { return b.ID != 0 && b.ID == a.Settings.Focus }

func toggleFocus(a *app.App, b protocol.Branch) {
	if isFocus(a, b) {
		a.ShowAll()
	} else {
		a.ShowOnly(b)
	}
}

func colourClass(colour protocol.Colour) string { return "colour-" + strconv.Itoa(int(colour)) }

func membersOf(b protocol.Branch) string { return prose.Plural(b.NodeCount, "member") }
