package answer

import (
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// Communities holds the tree of truss communities and the list of those on offer. The
// list is below, so that it never moves the tree under the pointer.
type Communities struct{ Search *app.Search }

func (c *Communities) outline() *figure.Outline {
	if c.Search.Outline == nil {
		return &figure.Outline{}
	}
	return c.Search.Outline
}

// listed is empty where there is nothing to choose from.
func (c *Communities) listed() []figure.Branch {
	if c.outline().Returned < 2 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.outline().Branches), func(b figure.Branch) bool { return !b.Outermost })
}

func (c *Communities) help() string {
	text := "Each is a community that holds the query, with its values of k. Lines lead to those inside it."
	if omitted := c.outline().Omitted; omitted > 0 {
		text += fmt.Sprintf(" %s smaller %s left out.", prose.Count(omitted), prose.Pick(omitted, "one is", "ones are"))
	}
	return text
}

func isPicked(s *app.Search, b figure.Branch) bool { return b.ID != 0 && b.ID == s.Form.Picked }

func togglePicked(s *app.Search, b figure.Branch) {
	if isPicked(s, b) {
		s.Form.Pick(0)
	} else {
		s.ShowOnly(b)
	}
}

func membersOf(b figure.Branch) string { return prose.Plural(b.NodeCount, "member") }

func describeSeveral(outline *figure.Outline) string {
	text := prose.Count(outline.Returned) + " communities"
	if outline.Outermost < outline.Returned {
		text += ", nested in " + prose.Count(outline.Outermost)
	}
	return text
}
