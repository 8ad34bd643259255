package ui

import (
	"fmt"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
)

const mostChips = 64

// QueryBox finds nodes by name and shows the query.
type QueryBox struct{ App *app.App }

func (c *QueryBox) chosen() (chips []chip) {
	chosen := c.App.Settings.Chosen
	for i, name := range chosen[:min(len(chosen), mostChips)] {
		if chips = append(chips, chip{name, c.App.Label(name), chosenChip}); i >= c.App.Settings.Size {
			chips[i].kind = restingChip
		}
	}
	return chips
}

func (c *QueryBox) suggested() (chips []chip) {
	for _, name := range c.App.Suggested() {
		chips = append(chips, chip{name, c.App.Label(name), suggestedChip})
	}
	return chips
}

func (c *QueryBox) note() string {
	if c.App.Settings.Automatic {
		return "Picked as a start. Your first name takes its place."
	}
	if hidden := len(c.App.Settings.Chosen) - mostChips; hidden > 0 {
		return "and " + prose.Count(hidden) + " more"
	}
	return ""
}

func (c *QueryBox) sizeRange() valueRange {
	size, most := c.App.Settings.Size, c.App.MostSize()
	r := valueRange{
		ID: "q-size", Label: "Query size", Symbol: "|Q|", Help: "Your nodes first, then suggestions near them.",
		Min: min(size, 1), Max: most, Limit: most, Value: size, Reach: most, Disabled: c.App.Graph == nil,
	}
	if suggested := len(c.App.Suggested()); suggested > 0 {
		r.Effect = fmt.Sprintf("%d suggested", suggested)
	}
	return r
}
