package kcore

import (
	"github.com/coterie-graph/coterie/algo/internal/codec"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
)

// These are the layouts in a snapshot. A WCIndex brings its Decomposition, and that its graph.
// Its short lists are left out, and sorted again as they are asked for.
func init() {
	codec.Declare(func(c *codec.Codec, index *WCIndex) {
		codec.Pointer(c, &index.Decomposition, decompositionFields)
		codec.Integers(c, &index.order)
	})
	codec.Declare(func(c *codec.Codec, forest *Forest) {
		hierarchy.Fields(c, &forest.cores)
		codec.Integers(c, &forest.edgeCounts)
	})
}

func decompositionFields(c *codec.Codec, d *Decomposition) {
	codec.Pointer(c, &d.graph, codec.Declared)
	codec.Integers(c, &d.coreness)
	codec.Int(c, &d.maxCore)
}
