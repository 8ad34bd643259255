package ui

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const membersPerPage = protocol.MembersPerPage

// MemberTable is the picture's twin in text.
type MemberTable struct{ App *app.App }

func (c *MemberTable) page() protocol.MemberPage {
	if c.App.Answer == nil {
		return protocol.MemberPage{}
	}
	return c.App.Answer.Members
}

type column struct {
	key         protocol.MemberColumn
	title, help string
}

func (c *MemberTable) columns() []column {
	columns := []column{{protocol.ByName, "Member", "Sort by name, the query first"}, {protocol.ByTies, "Ties", "Sort by neighbours in the group"}}
	switch {
	case c.App.ShowsTrusses():
		columns = append(columns, column{protocol.ByTrussness, "Truss", "Sort by the highest trussness of those ties"})
	case c.App.ShowsRelevance():
		columns = append(columns, column{protocol.ByRelevance, "Relevance", "Sort by relevance, which is 1 at the query and fades with each hop"})
	case c.App.ShowsAttributes():
		columns = append(columns, column{protocol.ByHeld, "Holds", "Sort by how many of the attributes it holds"})
	case c.App.ShowsInfluence():
		columns = append(columns, column{protocol.ByInfluence, "Influence", "Sort by influence"})
	case c.App.Weighted():
		columns = append(columns, column{protocol.ByWeight, weightTitle(c.App), "Sort by the summed distance of those ties"})
	}
	return append(columns, column{protocol.ByCoreness, "Core", "Sort by the highest k-core that holds the node"})
}

func (c *MemberTable) cells(member protocol.Member) []string {
	cells := []string{prose.Count(member.Ties)}
	switch {
	case c.App.ShowsTrusses():
		cells = append(cells, prose.Count(member.Trussness))
	case c.App.ShowsRelevance():
		cells = append(cells, prose.Share(member.Relevance))
	case c.App.ShowsAttributes():
		cells = append(cells, prose.Count(member.Held))
	case c.App.ShowsInfluence():
		cells = append(cells, prose.Number(member.Influence))
	case c.App.Weighted():
		cells = append(cells, prose.Number(member.Weight))
	}
	return append(cells, prose.Count(member.Coreness))
}

func (c *MemberTable) sortOf(column column) string {
	switch {
	case c.App.Order.Column != column.key:
		return "none"
	case c.App.Order.Descending:
		return "descending"
	}
	return "ascending"
}

func roleClass(member protocol.Member) string {
	switch member.Role {
	case protocol.Chosen:
		return "chosen"
	case protocol.Suggested:
		return "suggested"
	}
	return "member " + colourClass(member.Colour)
}

// dotStyle cuts a member's dot into the colours of its attributes, as the picture does.
func (c *MemberTable) dotStyle(member protocol.Member) string {
	if !c.App.ShowsAttributes() {
		return ""
	}
	if member.Palette == 0 {
		return "--own:var(--hollow)"
	}
	var wedges []string
	for left := member.Palette; left != 0; left &= left - 1 {
		wedges = append(wedges, fmt.Sprintf("var(--colour-%d) 0 %d%%", bits.TrailingZeros8(left), 100*(len(wedges)+1)/bits.OnesCount8(member.Palette)))
	}
	return "--own:conic-gradient(" + strings.Join(wedges, ",") + ")"
}

func (*MemberTable) detail(member protocol.Member) string {
	parts := slices.Clone(member.Attributes)
	if member.SetsInfluence {
		parts = slices.Insert(parts, 0, "least influential")
	}
	if len(member.Within) > 0 {
		parts = slices.Insert(parts, 0, "in "+strings.Join(member.Within, ", "))
	}
	if member.Closest != "" {
		parts = append(parts, "closest: "+member.Closest)
	}
	return shortName(strings.Join(parts, " · "))
}

func (*MemberTable) action(member protocol.Member) string {
	if member.Role == protocol.Chosen {
		return "Remove " + shortName(member.Label) + " from the query"
	}
	return "Add " + shortName(member.Label) + " to the query"
}

func (c *MemberTable) toggle(event vugu.DOMEvent, member protocol.Member) {
	if !isRepeatClick(event) {
		c.App.Toggle(member.Name)
	}
}

func (c *MemberTable) position() string {
	page := c.page()
	return prose.Count(page.Offset+1) + "–" + prose.Count(page.Offset+len(page.Rows)) + " of " + prose.Count(page.Matching)
}

func (c *MemberTable) onLastPage() bool { return c.page().Offset+membersPerPage >= c.page().Matching }

func (c *MemberTable) offersFilter() bool {
	return c.page().Total > membersPerPage || c.App.Order.Filter != ""
}

func (c *MemberTable) turn(pages int) { c.App.ShowMembers(c.page().Offset + pages*membersPerPage) }
