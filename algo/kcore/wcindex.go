package kcore

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/radix"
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
	sorter := weightSorter{KeySorter: radix.KeySorter{Meter: meter}, graph: g}
	for v := range int32(g.NodeCount()) {
		first, order := index.ClosestFirst(v)
		if err := sorter.sort(first, order); err != nil {
			return nil, err
		}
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

// weightSorter sorts keys that have an arc's position in place of the last bits of its weight.
type weightSorter struct {
	radix.KeySorter
	graph *graph.Graph
	keys  []uint64
}

// sort fills in the order of the arcs from first on.
func (s *weightSorter) sort(first int32, order []int32) error {
	if len(order) < 2 {
		return nil
	}
	s.keys = slices.Grow(s.keys[:0], len(order))
	g, keys := s.graph, s.keys[:len(order)]
	positionMask := uint64(1)<<bits.Len(uint(len(order))) - 1
	for i := range keys {
		keys[i] = math.Float64bits(g.Weight(first+int32(i)))&math.MaxInt64&^positionMask | uint64(i)
	}
	if err := s.Sort(keys); err != nil {
		return err
	}
	isExact, last := true, 0.0
	for i, key := range keys {
		order[i] = int32(key & positionMask)
		weight := g.Weight(first + order[i])
		if weight < last { // they differ only in those last bits
			isExact = false
		}
		last = weight
	}
	if !isExact {
		slices.SortFunc(order, func(a, b int32) int {
			return cmp.Or(cmp.Compare(g.Weight(first+a), g.Weight(first+b)), cmp.Compare(a, b))
		})
	}
	return nil
}
