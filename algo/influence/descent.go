package influence

import (
	"context"
	"errors"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/query"
)

// Descent is Dichotomy after a first try of the highest value in question. That either is the answer, or contracts
// all above it. Dichotomy decomposes a large answer again for each try that holds.
func (s *Searcher) Descent(ctx context.Context, scores *Scores, nodes []int32, k int) (Community, error) {
	return s.narrow(ctx, scores, nodes, k, (*narrowing).descend)
}

// Descend is Searcher.Descent for a caller who has too few queries to make a Searcher worth its time. It
// starts from the k-core, which holds every k-edge-connected subgraph. It is not traced.
func Descend(ctx context.Context, cores *kcore.Decomposition, scores *Scores, nodes []int32, k int) (Community, error) {
	g := cores.Graph()
	if err := errors.Join(check.Query(g, nodes), checkScores(g, scores), query.ConnectivityK().Check(k)); err != nil {
		return Community{}, err
	}
	isOutside := func(v int32) bool { return cores.Coreness(v) < k }
	if slices.ContainsFunc(nodes, isOutside) {
		return Community{}, nil
	}
	garbage.Collect(g.NodeCount() / 8)
	n := &narrowing{
		workspace: newWorkspace(g), scores: scores, query: nodes, k: k,
		members: make([]int32, 0, g.NodeCount()), low: noRank, high: scores.leastRank(nodes),
	}
	for v := range int32(g.NodeCount()) {
		if !isOutside(v) {
			n.members, n.edges = append(n.members, v), n.edges+g.Degree(v)
		}
	}
	n.edges /= 2
	n.startMeter(ctx)
	return n.descend()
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
		return n.raise(func(low, high int32) int32 {
			if low == noRank && high < rank/8 {
				return 0 // to learn at once whether there is any answer
			}
			return middle(low, high)
		})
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
