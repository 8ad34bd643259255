// Package answer shows the answer: as a picture, in words and as a table.
package answer

import (
	"fmt"
	"strconv"

	"github.com/coterie-graph/coterie/ui/widget"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// ResultPanel describes the answer, or explains why there is none.
type ResultPanel struct {
	App *app.App
	// announced outlasts a search, so that a screen reader hears only results.
	announced string
}

func (c *ResultPanel) data() widget.Attributes {
	data := widget.Attributes{}.With("state", string(c.App.State()))
	community := c.App.Search.Community()
	if community == nil {
		return data
	}
	if c.App.Search.Improving() {
		data = data.With("improving", "true")
	}
	data = data.With("k", strconv.Itoa(community.K)).With("nodes", strconv.Itoa(community.NodeCount))
	if community.Weight != nil {
		data = data.With("weight", strconv.FormatFloat(*community.Weight, 'g', -1, 64))
	}
	return data
}

func (c *ResultPanel) announcement() string {
	switch c.App.State() {
	case app.Busy:
	case app.Done:
		c.announced = c.summary().announcement()
	default:
		c.announced = widget.Message(c.verdict().sentence())
	}
	return c.announced
}

func (c *ResultPanel) summary() summary { return summaryOf(c.App) }
func (c *ResultPanel) verdict() verdict { return verdict{c.App} }

type phaseRow struct {
	query.PhaseWords
	size  string
	share float64 // of the largest phase's size
}

func (r phaseRow) barStyle() string { return fmt.Sprintf("--share:%.3f", r.share) }

func (c *ResultPanel) phases() (rows []phaseRow) {
	model := c.App.Search.Model()
	if model.Phase == nil {
		return nil
	}
	result, largest := c.App.Search.Answer.Result, 1
	for _, phase := range result.Phases {
		largest = max(largest, phase.Nodes)
	}
	for _, phase := range result.Phases {
		words := model.Phase(phase, result.Method)
		words.Help += ": " + prose.Plural(phase.Nodes, "node")
		if model.Weights == query.SumsWeights {
			words.Help += ", weight " + prose.Number(phase.Weight)
		}
		words.Help += ", " + prose.Duration(phase.ElapsedMs)
		rows = append(rows, phaseRow{words, prose.Count(phase.Nodes), float64(phase.Nodes) / float64(largest)})
	}
	return rows
}
