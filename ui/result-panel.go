package ui

import (
	"fmt"
	"strconv"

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

func (c *ResultPanel) data() dataAttributes {
	data := dataAttributes{}.with("state", string(c.App.State()))
	community := c.App.Community()
	if community == nil {
		return data
	}
	if c.App.Improving() {
		data = data.with("improving", "true")
	}
	data = data.with("k", strconv.Itoa(community.K)).with("nodes", strconv.Itoa(community.NodeCount))
	if community.Weight != nil {
		data = data.with("weight", strconv.FormatFloat(*community.Weight, 'g', -1, 64))
	}
	return data
}

func (c *ResultPanel) announcement() string {
	switch community := c.App.Community(); c.App.State() {
	case app.Busy:
	case app.Done:
		c.announced = c.summary().sentence() + "."
		if c.App.ShowsInfluence() {
			c.announced += " Influence " + prose.Number(*community.Influence) + "."
		}
		if community.Score != nil {
			c.announced += " Score " + prose.Number(*community.Score) + "."
		}
		if c.App.ShowsRelevance() {
			c.announced += fmt.Sprintf(" k is %d, and d is %d.", community.K, community.QueryDistance)
		}
		if circles := c.App.Answer.Circles; circles != nil {
			c.announced += " One of " + prose.Count(circles.Total) + " groups."
		}
		if community.Weight != nil {
			c.announced += " Weight " + prose.Number(*community.Weight) + ". " + c.summary().guarantee()
		}
	default:
		c.announced = message(verdict{c.App}.sentence())
	}
	return c.announced
}

func (c *ResultPanel) summary() summary { return summary{c.App} }
func (c *ResultPanel) verdict() verdict { return verdict{c.App} }

type phaseRow struct {
	name, size, effort, help string
	share                    float64 // of the largest phase's size
}

func (r phaseRow) barStyle() string { return fmt.Sprintf("--share:%.3f", r.share) }

func (r phaseRow) centralized(phase query.Phase) phaseRow {
	switch phase.Name {
	case query.TreePhase:
		r.name, r.effort, r.help = "Tree", prose.Count(phase.Visited)+" visited", "A Steiner tree links the query through well-connected nodes"
	case query.CandidatePhase:
		r.name, r.effort, r.help = "Candidate", prose.Count(phase.Visited)+" tried", "The tree’s neighbours join if they are as near the query"
	case query.AnswerPhase:
		r.name, r.effort, r.help = "Answer", prose.Plural(phase.Steps, "round"), "It is trimmed and grown in turn, while k/d or ρw rises"
	}
	r.help += ": " + prose.Plural(phase.Nodes, "node") + ", " + prose.Duration(phase.ElapsedMs)
	return r
}

func (c *ResultPanel) phases() []phaseRow {
	if c.App.Answer == nil {
		return nil
	}
	largest := 1
	for _, phase := range c.App.Answer.Result.Phases {
		largest = max(largest, phase.Nodes)
	}
	var rows []phaseRow
	for _, phase := range c.App.Answer.Result.Phases {
		row := phaseRow{size: prose.Count(phase.Nodes), share: float64(phase.Nodes) / float64(largest)}
		if c.App.ShowsRelevance() {
			rows = append(rows, row.centralized(phase))
			continue
		}
		switch phase.Name {
		case query.TreePhase:
			row.name, row.effort, row.help = "Tree", prose.Plural(phase.Steps, "path"), "Shortest paths link the query nodes"
		case query.CandidatePhase:
			row.name, row.effort, row.help = "Candidate", prose.Plural(phase.Steps, "round"), "A k-core grows around them"
			if phase.Steps == 0 {
				row.effort, row.help = "whole core", "The whole connected k-core"
			}
		case query.AnswerPhase:
			row.name, row.effort, row.help = "Answer", prose.Plural(phase.Steps, "step"), "Nodes are trimmed until none can go"
			if c.App.Answer.Result.Method.Improves() {
				row.name = "Trimmed"
			}
		case query.LighterPhase:
			row.name, row.effort, row.help = "Lighter", prose.Plural(phase.Steps, "round"), "Parts are taken out and rebuilt"
		case query.ProofPhase:
			row.name, row.effort, row.help = "Proof", prose.Count(phase.Steps)+prose.Pick(phase.Steps, " branch", " branches"), "Branch and bound rules out lighter groups"
		}
		row.help += fmt.Sprintf(": %s, weight %s, %s", prose.Plural(phase.Nodes, "node"), prose.Number(phase.Weight), prose.Duration(phase.ElapsedMs))
		rows = append(rows, row)
	}
	return rows
}
