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
	return s.raise(ctx, scores, nodes, k, func(low, _ int32) int32 { return low + 1 })
}

// Dichotomy is Algorithm 2. It removes half of the values in question, and so decomposes O(log n) times.
func (s *Searcher) Dichotomy(ctx context.Context, scores *Scores, nodes []int32, k int) (Community, error) {
	return s.raise(ctx, scores, nodes, k, middle)
}

// Descent is Dichotomy after a first try of the highest value in question. That either is the answer, or contracts
// all above it. Dichotomy decomposes a large answer again for each try that holds.
func (s *Searcher) Descent(ctx context.Context, scores *Scores, nodes []int32, k int) (Community, error) {
	tries := 0
	return s.raise(ctx, scores, nodes, k, func(low, high int32) int32 {
		tries++
		if tries == 1 {
			return high
		}
		return middle(low, high)
	})
}

// middle rounds up, so that it is above low.
func middle(low, high int32) int32 { return low + (high-low+1)/2 }

// narrowing is a search without an index. Its nodes are numbered by their position in
// the query's component.
type narrowing struct {
	*Searcher
	query []int32
	// links are those in question. The components at a rank that was too high stay whole
	// at every lower one, so each is contracted to the root of a set.
	links []ecc.Link
	sets  unionfind.Sets
	// contracted counts the edges inside the sets, each at one of its set's nodes.
	contracted []int32
}

// raise narrows down the answer's rank, which lies from low to high, by trying the next.
func (s *Searcher) raise(
	ctx context.Context, scores *Scores, nodes []int32, k int, next func(low, high int32) int32,
) (Community, error) {
	if err := errors.Join(s.checkScores(scores), query.ConnectivityK().Check(k)); err != nil {
		return Community{}, err
	}
	at := s.byK.forest.Holding(nodes, k)
	if at == hierarchy.None {
		return Community{}, nil
	}
	members := s.number(s.byK.forest.Branches[at])
	defer s.splitter.Release()
	garbage.Collect(len(members) / 8) // a small search is not worth it
	n := narrowing{Searcher: s, sets: unionfind.New(len(members)), contracted: make([]int32, len(members))}
	n.links = s.addLinks(make([]ecc.Link, 0, s.byK.edgeCounts[at]), members, scores)
	low, high := n.lowest(), scores.rank[nodes[0]]
	for _, v := range nodes {
		high = min(high, scores.rank[v])
		n.query = append(n.query, s.position.Get(v))
	}
	meter := progress.Start(ctx, "Raising the influence", int64(high-low))
	hook := trace.From(ctx)
	if hook != nil {
		hook(trace.Event{Kind: trace.Component, Become: members, Value: scores.distinct[low]})
	}
	for low < high {
		rank, left := next(low, high), high-low
		switch holds, err := n.try(rank, k, meter); {
		case err != nil:
			return Community{}, err
		case holds:
			low = n.lowest()
		default:
			high = rank - 1
		}
		if hook != nil {
			event := trace.Event{Kind: trace.ProbeFails, Threshold: scores.distinct[rank], Value: scores.distinct[low]}
			if current := n.community(members).Nodes; low >= rank {
				event.Kind, event.Become = trace.ProbeHolds, current
			} else {
				event.Others = slices.DeleteFunc(current, func(v int32) bool { return scores.rank[v] >= rank })
			}
			hook(event)
		}
		if err := meter.AddWork(int(left-(high-low)), len(n.links)); err != nil {
			return Community{}, err
		}
	}
	c := n.community(members)
	c.Influence = scores.distinct[low]
	return c, nil
}

// try reports whether the query has a component at a rank, and drops the links that this settles.
func (n *narrowing) try(rank int32, k int, meter *progress.Meter) (holds bool, err error) {
	if err := n.splitter.Split(n.links, rank, k, meter); err != nil {
		return false, err
	}
	first := n.sets.Find(n.query[0])
	isApart := func(v int32) bool { return !n.splitter.Together(first, n.sets.Find(v)) }
	if !slices.ContainsFunc(n.query, isApart) {
		n.keepAround(first, rank)
		return true, nil
	}
	n.links = slices.DeleteFunc(n.links, func(l ecc.Link) bool {
		inside := n.splitter.Together(l.Ends[0], l.Ends[1])
		if inside {
			n.sets.Union(l.Ends[0], l.Ends[1])
			n.contracted[l.Ends[0]]++
		}
		return inside
	})
	contract(n.links, n.sets)
	return false, nil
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
func (n *narrowing) community(members []int32) (c Community) {
	isEnd := make([]bool, len(members))
	for _, l := range n.links {
		isEnd[l.Ends[0]], isEnd[l.Ends[1]] = true, true
	}
	c.Nodes, c.EdgeCount = make([]int32, 0, len(members)), len(n.links)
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
