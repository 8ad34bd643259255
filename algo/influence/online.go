package influence

import (
	"context"
	"errors"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Baseline is Algorithm 1. It removes the least influential nodes, and decomposes once for each value.
func (s *Searcher) Baseline(ctx context.Context, scores *Scores, nodes []int32, k int) (Community, error) {
	return s.narrow(ctx, scores, nodes, k, func(n *narrowing) (Community, error) {
		n.link()
		return n.raise(func(low, _ int32) int32 { return low + 1 })
	})
}

// Dichotomy is Algorithm 2. It removes half of the values in question, and so decomposes O(log n) times.
func (s *Searcher) Dichotomy(ctx context.Context, scores *Scores, nodes []int32, k int) (Community, error) {
	return s.narrow(ctx, scores, nodes, k, func(n *narrowing) (Community, error) {
		n.link()
		return n.raise(middle)
	})
}

// middle rounds up, so that it is above low.
func middle(low, high int32) int32 { return low + (high-low+1)/2 }

// noRank is the rank of no answer. It lies below all others.
const noRank = -1

// narrowing is a search without an index.
type narrowing struct {
	workspace
	scores *Scores
	query  []int32
	k      int
	meter  *progress.Meter
	hook   trace.Hook

	// members hold the query's component, in ascending order, and have at most so many edges.
	members []int32
	edges   int
	// The answer's rank lies from low to high.
	low, high int32

	// links are those in question, between positions in members. The components at a rank that
	// was too high stay whole at every lower one, so each is contracted to the root of a set.
	links []ecc.Link
	sets  unionfind.Sets
	// contracted counts the edges inside the sets, each at one of its set's nodes.
	contracted []int32
}

// narrow has a method search the query's component, unless that is the answer or there is none.
func (s *Searcher) narrow(
	ctx context.Context, scores *Scores, nodes []int32, k int, method func(*narrowing) (Community, error),
) (Community, error) {
	if err := errors.Join(checkScores(s.graph, scores), query.ConnectivityK().Check(k)); err != nil {
		return Community{}, err
	}
	at := s.byK.forest.Holding(nodes, k)
	if at == hierarchy.None {
		return Community{}, nil
	}
	n := &narrowing{
		workspace: s.workspace, scores: scores, query: nodes, k: k, hook: trace.From(ctx),
		members: s.nodesOf(s.byK.forest.Branches[at]), edges: int(s.byK.edgeCounts[at]),
	}
	n.low, n.high = scores.leastRank(n.members), scores.leastRank(nodes)
	n.startMeter(ctx)
	if n.hook != nil {
		n.hook(trace.Event{Kind: trace.Component, Become: n.members, Value: scores.distinct[n.low]})
	}
	if n.low == n.high {
		return Community{n.members, n.edges, scores.distinct[n.low]}, nil
	}
	defer s.splitter.Release()
	return method(n)
}

func (n *narrowing) startMeter(ctx context.Context) {
	n.meter = progress.Start(ctx, "Raising the influence", int64(n.high-n.low))
}

// link puts all the members' edges in question, each at the lesser rank of its ends, and notes the members' positions.
func (n *narrowing) link() {
	garbage.Collect(len(n.members) / 8) // a small search is not worth it
	n.sets, n.contracted = unionfind.New(len(n.members)), make([]int32, len(n.members))
	n.position.Reset()
	for i, v := range n.members {
		n.position.Set(v, int32(i))
	}
	links, rank := make([]ecc.Link, 0, n.edges), n.scores.rank
	for i, v := range n.members {
		for _, u := range n.graph.Neighbours(v) {
			if other := n.position.Get(u); other > int32(i) {
				links = append(links, ecc.Link{Ends: ecc.Edge{int32(i), other}, Level: min(rank[v], rank[u])})
			}
		}
	}
	n.links = links
}

// raise narrows down the answer's rank, by trying the next until one is left.
func (n *narrowing) raise(next func(low, high int32) int32) (Community, error) {
	for n.low < n.high {
		rank, left := next(n.low, n.high), n.high-n.low
		if err := n.try(rank); err != nil {
			return Community{}, err
		}
		n.traceTry(rank, func() []int32 { return n.community().Nodes })
		if err := n.meter.AddWork(int(left-(n.high-n.low)), len(n.links)); err != nil {
			return Community{}, err
		}
	}
	return n.community(), nil
}

// traceTry tells of a try, given the nodes that it has left.
func (n *narrowing) traceTry(rank int32, left func() []int32) {
	if n.hook == nil {
		return
	}
	event := trace.Event{Kind: trace.ProbeFails, Threshold: n.scores.distinct[rank], Value: n.scores.distinct[n.low]}
	if n.low >= rank {
		event.Kind, event.Become = trace.ProbeHolds, left()
	} else {
		event.Others = slices.DeleteFunc(left(), func(v int32) bool { return n.scores.rank[v] >= rank })
	}
	n.hook(event)
}

// try finds out whether the query has a component at a rank, and drops the ranks and links that this settles.
func (n *narrowing) try(rank int32) error {
	if err := n.splitter.Split(n.links, rank, n.k, n.meter); err != nil {
		return err
	}
	setOf := func(v int32) int32 { return n.sets.Find(n.position.Get(v)) }
	first := setOf(n.query[0])
	if slices.ContainsFunc(n.query, func(v int32) bool { return !n.splitter.Together(first, setOf(v)) }) {
		n.high = rank - 1
		n.contractWhere(n.splitter.Together)
	} else {
		n.keepAround(first, rank)
		n.low = n.lowest()
	}
	return nil
}

func (n *narrowing) contractWhere(together func(a, b int32) bool) {
	n.links = slices.DeleteFunc(n.links, func(l ecc.Link) bool {
		inside := together(l.Ends[0], l.Ends[1])
		if inside {
			n.sets.Union(l.Ends[0], l.Ends[1])
			n.contracted[l.Ends[0]]++
		}
		return inside
	})
	contract(n.links, n.sets)
}

// keepAround keeps the links of a node's component at a rank.
func (n *narrowing) keepAround(v, rank int32) {
	kept := n.links[:0]
	for _, l := range n.links {
		if l.Level >= rank && n.splitter.Together(v, l.Ends[0]) && n.splitter.Together(v, l.Ends[1]) {
			kept = append(kept, l)
		}
	}
	n.links = kept
}

func (n *narrowing) lowest() int32 {
	low := n.links[0].Level
	for _, l := range n.links {
		low = min(low, l.Level)
	}
	return low
}

// community undoes the contractions at the ends of the links that are left.
func (n *narrowing) community() (c Community) {
	if n.low == noRank {
		return Community{}
	}
	members := n.members
	isEnd := make([]bool, len(members))
	for _, l := range n.links {
		isEnd[l.Ends[0]], isEnd[l.Ends[1]] = true, true
	}
	c = Community{make([]int32, 0, len(members)), len(n.links), n.scores.distinct[n.low]}
	for i, v := range members {
		if isEnd[n.sets.Find(int32(i))] {
			c.Nodes = append(c.Nodes, v)
			c.EdgeCount += int(n.contracted[i])
		}
	}
	if len(c.Nodes) < len(members)/2 {
		c.Nodes = slices.Clone(c.Nodes)
	}
	return c
}
