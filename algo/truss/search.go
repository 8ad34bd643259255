package truss

import (
	"cmp"
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Searcher answers queries on an Index. It keeps scratch space between them, so it is
// not safe for concurrent use.
type Searcher struct {
	index *Index
	// reachedBy is the last query node to reach a branch, and shared counts the query
	// nodes that did.
	reachedBy, shared *nodemap.Map
	listed            *nodemap.Map // nodes of the graph
}

// NewSearcher returns a Searcher on the index.
func NewSearcher(index *Index) *Searcher {
	if index.Decomposition == nil {
		return &Searcher{}
	}
	branches := len(index.forest.Branches)
	return &Searcher{index, nodemap.New(branches), nodemap.New(branches), nodemap.New(index.graph.NodeCount())}
}

// Common is Algorithm 2: the union of each node's communities, intersected over the
// nodes. It returns them by falling trussness and then size. Its time depends on the
// nodes' degrees and how many communities they are in, not on the communities' sizes.
func (s *Searcher) Common(ctx context.Context, nodes []int32) ([]Community, error) {
	if s.index == nil {
		return nil, check.ErrNoGraph
	}
	if err := check.Nodes(s.index.graph, nodes); err != nil {
		return nil, err
	}
	meter := progress.Start(ctx, "Finding common communities", 0)
	s.reachedBy.Reset()
	s.shared.Reset()
	var common []Community
	hook := trace.From(ctx)
	for i, v := range nodes {
		var own, shared []int // for the trace
		s.index.climbFrom(v, func(branch int32) bool {
			if s.reachedBy.Get(branch) == int32(i) {
				return false
			}
			count := max(s.shared.Get(branch), 0) + 1
			s.reachedBy.Set(branch, int32(i))
			s.shared.Set(branch, count)
			if hook != nil {
				own = append(own, int(branch)+1)
				if int(count) == i+1 {
					shared = append(shared, int(branch)+1)
				}
			}
			if int(count) == len(nodes) {
				common = append(common, s.index.community(branch))
			}
			return true
		})
		err := cmp.Or(meter.Add(s.index.graph.Degree(v)), s.Trace(ctx, trace.Event{Kind: trace.Union, About: v}, own))
		if err == nil && i > 0 {
			err = s.Trace(ctx, trace.Event{Kind: trace.Intersect, About: v}, shared)
		}
		if err != nil {
			return nil, err
		}
	}
	slices.SortFunc(common, func(a, b Community) int { return cmp.Or(b.K-a.K, b.EdgeCount-a.EdgeCount, a.ID-b.ID) })
	return common, nil
}

// Trace completes an event with the communities that have these ids, and reports it if the
// context has a hook.
func (s *Searcher) Trace(ctx context.Context, event trace.Event, ids []int) error {
	hook := trace.From(ctx)
	if hook == nil {
		return nil
	}
	cover, err := s.Cover(ctx, ids...)
	if err == nil {
		event.Become, event.Count = append([]int32{}, cover.Nodes...), len(ids)
		event.Holds = func(arc int32) bool { return cover.Holder(arc) != 0 }
		hook(event)
	}
	return err
}

// Select keeps those of the common communities that meet a criterion. k matters only
// for query.WithK.
func Select(common []Community, criterion query.Criterion, k int) []Community {
	return slices.DeleteFunc(slices.Clone(common), func(c Community) bool {
		switch criterion {
		case query.AnyK:
			return false
		case query.MaxK:
			return c.K < common[0].K
		}
		return k < c.LeastK || k > c.K
	})
}
