// Package truss finds k-truss communities: maximal sets of edges in which each edge
// is in at least k−2 triangles, and all are reachable through those triangles.
//
// It follows Lu, Feng and Cao, "Two-level Index for Truss Community Query in
// Large-Scale Graphs":
//
//	Trussness (Definition 1)         Decompose
//	Bottom level (section III.A.1)   Decomposition.spanningForest
//	Top level (Algorithm 1)          NewIndex
//	Union–intersection (Algorithm 2) Searcher.Common
//	Edge-level query                 Searcher.Cover
//
// No triangle is ever stored, so memory is linear in the edges.
package truss

import (
	"context"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Decomposition holds the trussness of every edge: the largest k for which it is in
// a k-truss, and 2 for an edge in no triangle.
type Decomposition struct {
	graph *graph.Graph
	// Edges are numbered in ascending order of their ends.
	edgeOfArc []int32
	ends      [][2]int32
	trussness []int32
	// peeled lists the edges by rising trussness. Each is in at most trussness−2
	// triangles with later ones.
	peeled []int32
}

// Trussness returns the trussness of an arc's edge.
func (d *Decomposition) Trussness(arc int32) int { return int(d.trussness[d.edgeOfArc[arc]]) }

// MaxTrussness returns the highest trussness, or 0 for a graph without edges.
func (d *Decomposition) MaxTrussness() int {
	if d == nil || len(d.peeled) == 0 {
		return 0
	}
	return int(d.trussness[d.peeled[len(d.peeled)-1]])
}

// Decompose counts each edge's triangles and then peels the edges that have the
// fewest. It takes O(Σ min(d(u), d(v)) · log d) time over the edges (u, v).
func Decompose(ctx context.Context, g *graph.Graph) (*Decomposition, error) {
	d := &Decomposition{graph: g}
	if err := d.numberEdges(progress.Start(ctx, "Numbering edges", 2*int64(g.EdgeCount()))); err != nil {
		return nil, err
	}
	support, err := d.countTriangles(ctx)
	if err != nil {
		return nil, err
	}
	if err := d.peel(ctx, support); err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Decomposition) numberEdges(meter *progress.Meter) error {
	g := d.graph
	d.edgeOfArc, d.ends = make([]int32, 2*g.EdgeCount()), make([][2]int32, 0, g.EdgeCount())
	// A node's lower neighbours come first in its list, in the order they get here.
	nextArc := make([]int32, g.NodeCount())
	for v := range nextArc {
		nextArc[v] = g.FirstArc(int32(v))
	}
	for v := range int32(g.NodeCount()) {
		for arc, end := nextArc[v], g.FirstArc(v)+int32(g.Degree(v)); arc < end; arc++ {
			u, edge := g.Head(arc), int32(len(d.ends))
			d.ends = append(d.ends, [2]int32{v, u})
			d.edgeOfArc[arc], d.edgeOfArc[nextArc[u]] = edge, edge
			nextArc[u]++
		}
		if err := meter.Add(g.Degree(v)); err != nil {
			return err
		}
	}
	return nil
}

// incidence is an edge as one of its ends sees it.
type incidence struct{ neighbour, edge int32 }

// outranks orders nodes by degree. Few nodes outrank any one, which bounds the lists
// that are scanned for triangles.
func outranks(g *graph.Graph, u, v int32) bool {
	return g.Degree(u) > g.Degree(v) || g.Degree(u) == g.Degree(v) && u > v
}

// countTriangles returns each edge's support. It meets a triangle once, at its
// lowest-ranked node.
func (d *Decomposition) countTriangles(ctx context.Context) ([]int32, error) {
	g := d.graph
	meter := progress.Start(ctx, "Counting triangles", 3*int64(g.EdgeCount()))
	first, upward := make([]int32, g.NodeCount()+1), make([]incidence, 0, g.EdgeCount())
	for v := range int32(g.NodeCount()) {
		for i, u := range g.Neighbours(v) {
			if outranks(g, u, v) {
				upward = append(upward, incidence{u, d.edgeOfArc[g.FirstArc(v)+int32(i)]})
			}
		}
		first[v+1] = int32(len(upward))
		if err := meter.Add(g.Degree(v)); err != nil {
			return nil, err
		}
	}

	// Counts are kept beside the lists, where the loop is reading anyway.
	counts := make([]int32, len(upward))
	// slot is one more than the position in upward of the latest edge to a node.
	slot := make([]int32, g.NodeCount())
	for v := range g.NodeCount() {
		start, end := first[v], first[v+1]
		for at := start; at < end; at++ {
			slot[upward[at].neighbour] = at + 1
		}
		for at := start; at < end; at++ {
			u := upward[at].neighbour
			for second := first[u]; second < first[u+1]; second++ {
				if third := slot[upward[second].neighbour] - 1; third >= start {
					counts[at]++
					counts[second]++
					counts[third]++
				}
			}
			if err := meter.AddWork(1, int(first[u+1]-first[u])); err != nil {
				return nil, err
			}
		}
	}
	support := make([]int32, len(upward))
	for at, count := range counts {
		support[upward[at].edge] = count
	}
	return support, nil
}
