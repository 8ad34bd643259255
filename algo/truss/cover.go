package truss

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"sort"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Cover is the edges of some communities together. It is safe for concurrent use.
type Cover struct {
	index *Index
	// Nodes are the ends of the edges, in ascending order.
	Nodes     []int32
	EdgeCount int
	// outermost holds the branches that no other of them contains, in pre-order.
	outermost []int32
}

// Cover gathers the communities with these ids, in time linear in their edges.
func (s *Searcher) Cover(ctx context.Context, ids ...int) (*Cover, error) {
	if s.index == nil {
		return nil, check.ErrNoGraph
	}
	x, branches := s.index, s.index.forest.Branches
	c := &Cover{index: x}
	for _, id := range ids {
		if id < 1 || id > len(branches) {
			return nil, fmt.Errorf("there is no truss community %d", id)
		}
		c.outermost = append(c.outermost, int32(id-1))
	}
	slices.SortFunc(c.outermost, func(a, b int32) int { return cmp.Compare(branches[a].Start, branches[b].Start) })
	covered := int32(0)
	c.outermost = slices.DeleteFunc(c.outermost, func(at int32) bool {
		inner := branches[at].Start < covered
		covered = max(covered, branches[at].End())
		return inner
	})

	meter := progress.Start(ctx, "Gathering edges", 0)
	s.listed.Reset()
	for _, at := range c.outermost {
		c.EdgeCount += int(branches[at].Size)
		for i := branches[at].Start; i < branches[at].End(); i++ {
			for _, v := range [2]int32{x.tails[i], x.graph.Head(x.forest.Order[i])} {
				if !s.listed.Has(v) {
					s.listed.Set(v, 0)
					c.Nodes = append(c.Nodes, v)
				}
			}
			if err := meter.Add(2); err != nil {
				return nil, err
			}
		}
	}
	radix.Sort(c.Nodes)
	return c, nil
}

// Edges yields the ends and the trussness of each edge, in ascending order of the ends.
func (c *Cover) Edges() iter.Seq2[[2]int32, int] {
	return func(yield func([2]int32, int) bool) {
		g, arcs := c.index.graph, make([]int32, 0, c.EdgeCount)
		for _, at := range c.outermost {
			arcs = append(arcs, c.index.forest.Elements(c.index.forest.Branches[at])...)
		}
		radix.Sort(arcs)
		for _, v := range c.Nodes {
			for end := g.FirstArc(v) + int32(g.Degree(v)); len(arcs) > 0 && arcs[0] < end; arcs = arcs[1:] {
				if !yield([2]int32{v, g.Head(arcs[0])}, c.Trussness(arcs[0])) {
					return
				}
			}
		}
	}
}

// Holder returns the id of the outermost of the communities that holds an arc's edge,
// or 0 if none does.
func (c *Cover) Holder(arc int32) int {
	forest := &c.index.forest
	home := forest.Home[arc]
	if home == hierarchy.None {
		return 0
	}
	place := forest.Branches[home].Start
	after := sort.Search(len(c.outermost), func(i int) bool { return forest.Branches[c.outermost[i]].Start > place })
	if after == 0 || place >= forest.Branches[c.outermost[after-1]].End() {
		return 0
	}
	return int(c.outermost[after-1]) + 1
}

// Trussness returns the trussness of any arc's edge.
func (c *Cover) Trussness(arc int32) int { return c.index.Trussness(arc) }
