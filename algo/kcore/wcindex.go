package kcore

import (
	"cmp"
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
)

// WCIndex is the weighted-core index of section 5.1 of the intimate-core paper:
// each node's coreness, and its neighbours in order of rising weight. That order
// takes 8 bytes an edge, or next to nothing in a graph without weights.
type WCIndex struct {
	*Decomposition
	// order has each node's positions among its neighbours. Without weights, all share one ascending list.
	order []int32
}

// NewWCIndex builds the index in O(m log d) time for a largest degree d.
func NewWCIndex(ctx context.Context, cores *Decomposition) (*WCIndex, error) {
	g, index := cores.Graph(), &WCIndex{Decomposition: cores}
	if !g.Weighted() {
		for v := range int32(g.NodeCount()) {
			for len(index.order) < g.Degree(v) {
				index.order = append(index.order, int32(len(index.order)))
			}
		}
		return index, nil
	}
	index.order = make([]int32, 2*g.EdgeCount())
	meter := progress.Start(ctx, "Sorting neighbours", int64(len(index.order)))
	for v := range int32(g.NodeCount()) {
		first, order := index.ClosestFirst(v)
		for i := range order {
			order[i] = int32(i)
		}
		sortByWeight(g, first, order)
		if err := meter.Add(len(order)); err != nil {
			return nil, err
		}
	}
	return index, nil
}

// ClosestFirst orders v's arcs by rising weight, and by neighbour among equal
// weights: the i-th is first+order[i]. The caller must not change the slice.
func (x *WCIndex) ClosestFirst(v int32) (first int32, order []int32) {
	first, order = x.graph.FirstArc(v), x.order
	if x.graph.Weighted() {
		order = order[first:]
	}
	return first, order[:x.graph.Degree(v)]
}

// shortList is up to where insertion beats a sort that calls a function for each comparison.
const shortList = 48

// sortByWeight takes positions in ascending order.
func sortByWeight(g *graph.Graph, first int32, order []int32) {
	if len(order) > shortList {
		slices.SortFunc(order, func(a, b int32) int {
			switch wa, wb := g.Weight(first+a), g.Weight(first+b); {
			case wa < wb:
				return -1
			case wa > wb:
				return 1
			}
			return cmp.Compare(a, b)
		})
		return
	}
	for i, at := range order {
		for weight := g.Weight(first + at); i > 0 && g.Weight(first+order[i-1]) > weight; i-- {
			order[i] = order[i-1]
		}
		order[i] = at
	}
}
