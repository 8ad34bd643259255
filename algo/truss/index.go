package truss

import (
	"context"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/progress"
)

// LeastK is the smallest k for which there are communities.
const LeastK = 3

// Index is the top level: the forest of all communities by containment. Edges are
// laid out in its pre-order, so a community's edges are one range of them.
type Index struct {
	*Decomposition
	// The forest's elements are arcs. Its Order has each edge's arc from the lower end, and tails has that end.
	forest     hierarchy.Forest
	tails      []int32
	nodeCounts []int32 // by branch
}

// Community is a node of the top level. It is the k-truss community for every k from
// LeastK to K.
type Community struct {
	// ID counts from 1, and depends only on the graph. Parent is 0 for a root.
	ID, Parent           int
	LeastK, K            int
	NodeCount, EdgeCount int
}

// NewIndex builds the bottom level and from it the top level. Where Algorithm 1
// searches the spanning forest and rearranges ancestors, it joins that forest's
// links by falling weight, which gives the same tree in near-linear time.
func NewIndex(ctx context.Context, d *Decomposition) (*Index, error) {
	if err := check.Nodes(d.graph); err != nil {
		return nil, err
	}
	garbage.Collect(len(d.trussness))
	ranks, err := d.rankEdges(ctx)
	if err != nil {
		return nil, err
	}
	builder, err := d.nest(ctx, ranks)
	if err != nil {
		return nil, err
	}
	garbage.Collect(len(ranks.edges))
	meter := progress.Start(ctx, "Nesting communities", int64(len(ranks.ofArc)))
	x := &Index{Decomposition: d, forest: builder.Finish(), tails: make([]int32, len(ranks.edges))}
	for at, rank := range x.forest.Order {
		x.forest.Order[at], x.tails[at] = ranks.edges[rank].arc, ranks.edges[rank].tail
	}
	for arc, rank := range ranks.ofArc {
		if rank != hierarchy.None {
			ranks.ofArc[arc] = x.forest.Home[rank]
		}
	}
	x.forest.Home = ranks.ofArc
	x.nodeCounts = make([]int32, len(x.forest.Branches))
	lastCounted := make([]int32, len(x.forest.Branches)) // the node, plus one
	for v := range int32(d.graph.NodeCount()) {
		x.climbFrom(v, func(branch int32) bool {
			if lastCounted[branch] == v+1 {
				return false
			}
			lastCounted[branch] = v + 1
			x.nodeCounts[branch]++
			return true
		})
		if err := meter.Add(d.graph.Degree(v)); err != nil {
			return nil, err
		}
	}
	return x, nil
}

// climbFrom visits the communities of each of v's edges from the innermost out, for as
// long as visit says that they are new.
func (x *Index) climbFrom(v int32, visit func(branch int32) (isNew bool)) {
	for _, branch := range x.forest.Home[x.graph.FirstArc(v):][:x.graph.Degree(v)] {
		for branch != hierarchy.None && visit(branch) {
			branch = x.forest.Branches[branch].Parent
		}
	}
}

func (x *Index) community(branch int32) Community {
	b := x.forest.Branches[branch]
	return Community{
		ID: int(branch) + 1, Parent: int(b.Parent) + 1,
		LeastK: max(LeastK, x.forest.ParentLevel(b)+1), K: int(b.Level),
		NodeCount: int(x.nodeCounts[branch]), EdgeCount: int(b.Size),
	}
}
