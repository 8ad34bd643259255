// Package truss finds k-truss communities: maximal sets of edges in which each edge
// is in at least k−2 triangles, and all are reachable through those triangles.
//
// It follows Lu, Feng and Cao, "Two-level Index for Truss Community Query in
// Large-Scale Graphs":
//
//	Trussness (Definition 1)         Decompose
//	Bottom level (section III.A.1)   spanning
//	Top level (Algorithm 1)          NewIndex
//	Union–intersection (Algorithm 2) Searcher.Common
//	Edge-level query                 Searcher.Cover
//
// No triangle is ever stored, so memory is linear in the edges.
package truss

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/team"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Decomposition holds the trussness of every edge: the largest k for which it is in
// a k-truss, and 2 for an edge in no triangle.
type Decomposition struct {
	graph *graph.Graph
	// trussness is by arc. A k-truss has k(k−1)/2 edges, so no Graph has one beyond 16 bits.
	trussness    []uint16
	maxTrussness int
}

// noTriangle is the trussness of an edge that is in none.
const noTriangle = 2

// Trussness returns the trussness of an arc's edge.
func (d *Decomposition) Trussness(arc int32) int { return int(d.trussness[arc]) }

// MaxTrussness returns the highest trussness, or 0 for a graph without edges.
func (d *Decomposition) MaxTrussness() int {
	if d == nil {
		return 0
	}
	return d.maxTrussness
}

// Decompose counts each edge's triangles and then peels the edges that have the
// fewest. It takes O(Σ min(d(u), d(v)) · log d) time over the edges (u, v). Natively, it
// shares a large graph among up to 8 cores.
func Decompose(ctx context.Context, g *graph.Graph) (*Decomposition, error) {
	return decompose(ctx, g, team.For(g.EdgeCount()))
}

func decompose(ctx context.Context, g *graph.Graph, t team.Team) (*Decomposition, error) {
	edges, err := countTriangles(ctx, g, t)
	if err != nil {
		return nil, err
	}
	if err := peel(ctx, edges, t); err != nil {
		return nil, err
	}
	garbage.Collect(g.EdgeCount())
	return noteTrussness(ctx, g, edges)
}

func noteTrussness(ctx context.Context, g *graph.Graph, edges *upward) (*Decomposition, error) {
	d := &Decomposition{graph: g, trussness: slices.Repeat([]uint16{noTriangle}, 2*g.EdgeCount())}
	if g.EdgeCount() > 0 {
		d.maxTrussness = noTriangle
	}
	meter, back := progress.Start(ctx, "Noting trussness", int64(len(edges.heads))), newArcFinder(g)
	for v := range int32(g.NodeCount()) {
		arc := g.FirstArc(v)
		for edge := edges.first[v]; edge < edges.first[v+1]; edge++ {
			u, trussness := edges.heads[edge], -edges.support[edge]
			arc = advance(g, arc, u)
			d.trussness[arc], d.trussness[back.find(u, v)] = uint16(trussness), uint16(trussness)
			d.maxTrussness = max(d.maxTrussness, int(trussness))
		}
		if err := meter.AddWork(len(edges.of(v)), g.Degree(v)); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// arcFinder has an arc of each node, which only moves forward. So all its finds take linear time together.
type arcFinder struct {
	graph *graph.Graph
	arcs  []int32
}

func newArcFinder(g *graph.Graph) arcFinder {
	f := arcFinder{g, make([]int32, g.NodeCount())}
	for v := range f.arcs {
		f.arcs[v] = g.FirstArc(int32(v))
	}
	return f
}

// find must be asked for a node's neighbours in ascending order.
func (f arcFinder) find(from, to int32) (arc int32) {
	arc = advance(f.graph, f.arcs[from], to)
	f.arcs[from] = arc + 1
	return arc
}

// advance returns the next arc that has a head.
func advance(g *graph.Graph, arc, head int32) int32 {
	for g.Head(arc) != head {
		arc++
	}
	return arc
}
