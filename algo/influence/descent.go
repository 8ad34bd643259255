package influence

import (
	"context"
	"slices"
)

// Descent is Dichotomy after a first try of the highest value in question. That either is the answer, or contracts
// all above it. Dichotomy decomposes a large answer again for each try that holds.
func (s *Searcher) Descent(ctx context.Context, scores *Scores, nodes []int32, k int) (Community, error) {
	return s.narrow(ctx, scores, nodes, k, (*narrowing).descend)
}

// descend makes its first try on the graph's own lists, since nothing is contracted yet.
func (n *narrowing) descend() (Community, error) {
	rank, first := n.high, n.query[0]
	above := slices.DeleteFunc(slices.Clone(n.members), func(v int32) bool { return n.scores.rank[v] < rank })
	if err := n.splitter.SplitInduced(n.graph, above, n.k, n.meter); err != nil {
		return Community{}, err
	}
	isApart := func(v int32) bool { return !n.splitter.Together(first, v) }
	if slices.ContainsFunc(n.query, isApart) {
		n.high--
		n.traceTry(rank, func() []int32 { return slices.Clone(n.members) })
		n.link()
		n.contractWhere(func(a, b int32) bool { return n.splitter.Together(n.members[a], n.members[b]) })
		return n.raise(middle)
	}
	n.low = rank
	c := Community{Nodes: slices.Clone(slices.DeleteFunc(above, isApart)), Influence: n.scores.distinct[rank]}
	n.traceTry(rank, func() []int32 { return c.Nodes })
	for _, v := range c.Nodes {
		for _, u := range n.graph.Neighbours(v) {
			if u > v {
				break
			}
			if n.splitter.Together(v, u) {
				c.EdgeCount++
			}
		}
		if err := n.meter.AddWork(0, n.graph.Degree(v)); err != nil {
			return Community{}, err
		}
	}
	return c, nil
}
