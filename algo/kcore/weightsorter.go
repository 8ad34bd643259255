package kcore

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
)

// weightSorter sorts keys that have an arc's position in place of the last bits of its weight.
type weightSorter struct {
	radix.KeySorter
	graph *graph.Graph
	keys  []uint64
}

func newWeightSorter(g *graph.Graph, meter *progress.Meter) weightSorter {
	return weightSorter{KeySorter: radix.KeySorter{Meter: meter}, graph: g}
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
