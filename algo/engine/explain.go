package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

const (
	mostClosest = 3
	// mostCompared bounds the ties of a hub whose common neighbours are counted.
	mostCompared = 200
)

// explainer is a solver that can give its model's own reason for a node, as a sentence or "".
// The Explanation has its ties already.
type explainer interface {
	why(q question, v int32, answer Answer, about *query.Explanation) string
}

// explainAll says why each of some nodes is in an answer or not.
func (c *common) explainAll(ctx context.Context, s solver, q question, nodes []int32, answer *Answer) error {
	if len(nodes) == 0 {
		return nil
	}
	groups, err := c.groupsOf(ctx, s, *answer)
	if err != nil {
		return err
	}
	meter := progress.Start(ctx, "Explaining", 0)
	for _, v := range nodes {
		about := query.Explanation{Node: c.graph.Name(v), Degree: c.graph.Degree(v)}
		about.Sentence = c.display(v) + " is in no community, since there is none."
		if len(groups) > 0 {
			c.tellTies(groups, v, q, &about)
		}
		if e, hasReasons := s.(explainer); hasReasons && len(groups) > 0 {
			about.Sentence = strings.TrimSpace(about.Sentence + " " + e.why(q, v, *answer, &about))
		}
		answer.Explanations = append(answer.Explanations, about)
		if err := meter.Add((len(groups) + mostCompared) * (about.Degree + 1)); err != nil {
			return err
		}
	}
	return nil
}

// groupsOf needs the engine's turn.
func (c *common) groupsOf(ctx context.Context, s solver, answer Answer) (groups []Group, err error) {
	for i, community := range answer.Communities {
		if trusses, isOfEdges := s.(*trussSolver); isOfEdges {
			cover, err := trusses.searcher.Cover(ctx, community.ID)
			if err != nil {
				return nil, err
			}
			groups = append(groups, Group{Graph: c.graph, Nodes: cover.Nodes})
			continue
		}
		groups = append(groups, Group{Graph: c.graph, Nodes: slices.Clone(answer.Members[i])})
		radix.Sort(groups[i].Nodes)
	}
	return groups, nil
}

// arcsInto returns v's arcs to the group's members.
func (c Group) arcsInto(v int32) (arcs []int32) {
	if c.Graph.Degree(v) > len(c.Nodes) {
		for _, u := range c.Nodes {
			if arc, found := c.Graph.Arc(v, u); found {
				arcs = append(arcs, arc)
			}
		}
		return arcs
	}
	for i := range int32(c.Graph.Degree(v)) {
		if _, inGroup := c.Across(c.Graph.FirstArc(v) + i); inGroup {
			arcs = append(arcs, c.Graph.FirstArc(v)+i)
		}
	}
	return arcs
}

// tellTies fills in what all models share.
func (c *common) tellTies(groups []Group, v int32, q question, about *query.Explanation) {
	var arcs []int32
	for i := 0; i < len(groups) && !about.Member; i++ {
		_, about.Member = slices.BinarySearch(groups[i].Nodes, v)
		if into := groups[i].arcsInto(v); about.Member || len(into) > len(arcs) {
			about.Community, arcs = i, into
		}
	}
	closest := c.closest(arcs)
	about.Ties, about.Closest = len(arcs), c.namesOf(closest)
	about.Share = float64(about.Ties) / float64(max(about.Degree, 1))

	model, _ := q.Model.Info()
	group := "the " + model.Noun
	if len(groups) > 1 {
		group = fmt.Sprintf("%s %d of %d", model.Noun, about.Community+1, len(groups))
	}
	_, isAsked := slices.BinarySearch(q.nodes, v)
	switch {
	case !about.Member:
		about.Sentence = c.display(v) + " is not in " + group
	case isAsked:
		about.Sentence = c.display(v) + " is in the query, and so in " + group
	default:
		about.Sentence = c.display(v) + " is in " + group
	}
	if about.Ties == 0 {
		about.Sentence += ", and has no tie into it."
		return
	}
	ties := prose.Count(about.Ties) + " of its " + prose.Plural(about.Degree, "tie")
	if about.Degree == 1 {
		ties = "its only tie"
	}
	about.Sentence += fmt.Sprintf(", and has %s there, %s %s.",
		ties, prose.Pick(about.Ties, "to", "most closely to"), c.displayAll(closest))
}

// closest returns the heads of the lightest arcs, and of equals those that share the most members.
func (c *common) closest(arcs []int32) (members []int32) {
	byWeight := func(a, b int32) int { return cmp.Compare(c.graph.Weight(a), c.graph.Weight(b)) }
	tied := Group{Graph: c.graph}
	for _, arc := range arcs {
		tied.Nodes = append(tied.Nodes, c.graph.Head(arc))
	}
	ranked := slices.SortedStableFunc(slices.Values(arcs), byWeight)
	ranked = ranked[:min(len(ranked), mostCompared)]
	shared := map[int32]int{}
	for _, arc := range ranked {
		shared[arc] = len(tied.arcsInto(c.graph.Head(arc)))
	}
	slices.SortStableFunc(ranked, func(a, b int32) int { return cmp.Or(byWeight(a, b), shared[b]-shared[a]) })
	for _, arc := range ranked[:min(len(ranked), mostClosest)] {
		members = append(members, c.graph.Head(arc))
	}
	return members
}

// whyNotInCore gives the reason that no connected k-core holds v with the query, or "".
func (c *common) whyNotInCore(q question, v int32, k int) string {
	switch coreness := c.cores.Coreness(v); {
	case coreness < k:
		return fmt.Sprintf("It is only in %s-core, and this takes %s-core.",
			prose.WithArticle(coreness), prose.WithArticle(k))
	case c.forest.LargestK([]int32{q.nodes[0], v}) < k:
		return fmt.Sprintf("It is in another %d-core than the query.", k)
	}
	return ""
}

func tooFewTies(about *query.Explanation, k int) string {
	if about.Ties >= k {
		return ""
	}
	return fmt.Sprintf("A member needs %s.", prose.Plural(k, "tie"))
}
