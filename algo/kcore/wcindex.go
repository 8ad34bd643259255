package kcore

import (
	"cmp"
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
)

// WCIndex is the weighted-core index of section 5.1 of the intimate-core paper:
// each node's coreness, and its neighbours in order of rising weight. It stores
// that order as arcs of the graph, which takes 8 bytes an edge.
type WCIndex struct {
	*Decomposition
	arcs []int32
}

// NewWCIndex builds the index in O(m log d) time for a largest degree d.
func NewWCIndex(ctx context.Context, cores *Decomposition) (*WCIndex, error) {
	g := cores.graph
	index := &WCIndex{cores, make([]int32, 2*g.EdgeCount())}
	meter := progress.Start(ctx, "Sorting neighbours", int64(len(index.arcs)))
	for v := range int32(g.NodeCount()) {
		arcs := index.ClosestFirst(v)
		for i := range arcs {
			arcs[i] = g.FirstArc(v) + int32(i)
		}
		if g.Weighted() {
			sortByWeight(g, arcs)
		}
		if err := meter.Add(len(arcs)); err != nil {
			return nil, err
		}
	}
	return index, nil
}

// ClosestFirst returns v's arcs by rising weight, and by neighbour among equal
// weights. The caller must not change the slice.
func (x *WCIndex) ClosestFirst(v int32) []int32 {
	first := int(x.graph.FirstArc(v))
	return x.arcs[first : first+x.graph.Degree(v)]
}

// shortList is up to where insertion beats a sort that calls a function for each comparison.
const shortList = 48

// sortByWeight takes arcs in ascending order.
func sortByWeight(g *graph.Graph, arcs []int32) {
	if len(arcs) > shortList {
		slices.SortFunc(arcs, func(a, b int32) int {
			switch wa, wb := g.Weight(a), g.Weight(b); {
			case wa < wb:
				return -1
			case wa > wb:
				return 1
			}
			return cmp.Compare(a, b)
		})
		return
	}
	for i, arc := range arcs {
		for weight := g.Weight(arc); i > 0 && g.Weight(arcs[i-1]) > weight; i-- {
			arcs[i] = arcs[i-1]
		}
		arcs[i] = arc
	}
}
