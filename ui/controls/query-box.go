package controls

import (
	"fmt"

	"github.com/coterie-graph/coterie/ui/widget"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
)

const mostChips = 64

// QueryBox finds nodes by name and shows the query.
type QueryBox struct{ App *app.App }

func (c *QueryBox) chosen() (chips []chip) {
	chosen := c.App.Form.Chosen
	for i, name := range chosen[:min(len(chosen), mostChips)] {
		chips = append(chips, chip{name, c.App.Search.Label(name), chosenChip})
		if i >= c.App.Form.Size {
			chips[i].kind = restingChip
		}
	}
	return chips
}

func (c *QueryBox) suggested() (chips []chip) {
	for _, name := range c.App.Form.Suggested() {
		chips = append(chips, chip{name, c.App.Search.Label(name), suggestedChip})
	}
	return chips
}

func (c *QueryBox) clear() {
	c.App.Names.Clear()
	c.App.Form.ClearQuery()
}

func (c *QueryBox) note() string {
	if c.App.Form.Automatic {
		return "Picked as a start. Your first name takes its place."
	}
	if hidden := len(c.App.Form.Chosen) - mostChips; hidden > 0 {
		return "and " + prose.Count(hidden) + " more"
	}
	return ""
}

func (c *QueryBox) sizeRange() widget.Range {
	size, most := c.App.Form.Size, c.App.Form.MostSize()
	r := widget.Range{
		ID: "q-size", Label: "Query size", Symbol: "|Q|", Help: "Your nodes first, then suggestions near them.",
		Min: min(size, 1), Max: most, Limit: most, Value: size, Reach: most, Disabled: c.App.Graph() == nil,
	}
	if suggested := len(c.App.Form.Suggested()); suggested > 0 {
		r.Effect = fmt.Sprintf("%d suggested", suggested)
	}
	return r
}
