// Package peel shrinks a connected k-core around some query nodes, one removal
// at a time, and undoes a removal that would break it.
//
// It is the removal of Algorithm 7 in the intimate-core paper. An undo log stands in for
// a copy of the graph, and a backbone for a search of all of it, so that a removal costs
// what it touches.
package peel

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Subgraph is an induced subgraph with its own numbering, so that work on it
// needs only arrays of its own size. Its node i is Nodes[i] of the whole graph.
type Subgraph struct {
	*nodemap.List
	firstArc []int32
	heads    []int32
	weights  []float64 // empty if each is 1
}

// Induce makes s the subgraph on nodes, reusing its memory.
func (s *Subgraph) Induce(index *kcore.WCIndex, nodes []int32, meter *progress.Meter) error {
	g := index.Graph()
	if !g.Weighted() {
		return s.InduceShape(g, nodes, meter)
	}
	s.restart(nodes)
	for _, v := range nodes {
		first, order := index.ClosestFirst(v)
		for _, at := range order {
			if u := s.Get(g.Head(first + at)); u != nodemap.Absent {
				s.heads = append(s.heads, u)
				s.weights = append(s.weights, g.Weight(first+at))
			}
		}
		s.firstArc = append(s.firstArc, int32(len(s.heads)))
		if err := meter.Add(len(order) + 1); err != nil {
			return err
		}
	}
	return nil
}

// InduceShape is Induce without the weights and their order, which a test for a
// k-core does not need and which double its cache misses.
func (s *Subgraph) InduceShape(g *graph.Graph, nodes []int32, meter *progress.Meter) error {
	s.restart(nodes)
	for _, v := range nodes {
		neighbours, number := g.Neighbours(v), s.List
		// Writing every neighbour and counting only some needs no branch, so the cache misses overlap.
		end := len(s.heads)
		heads := slices.Grow(s.heads, len(neighbours))[:end+len(neighbours)]
		for _, neighbour := range neighbours {
			u := number.Get(neighbour)
			heads[end] = u
			end += int(uint32(^u) >> 31)
		}
		s.heads = heads[:end]
		s.firstArc = append(s.firstArc, int32(len(s.heads)))
		if err := meter.Add(len(neighbours) + 1); err != nil {
			return err
		}
	}
	return nil
}

func (s *Subgraph) restart(nodes []int32) {
	s.Restart(nodes)
	s.firstArc = append(s.firstArc[:0], 0)
	s.heads, s.weights = s.heads[:0], s.weights[:0]
}

// Neighbours returns v's neighbours, closest first after Induce.
func (s *Subgraph) Neighbours(v int32) []int32 { return s.heads[s.firstArc[v]:s.firstArc[v+1]] }

// Weight returns the weight of the edge to Neighbours(v)[i].
func (s *Subgraph) Weight(v int32, i int) float64 {
	if len(s.weights) == 0 {
		return 1
	}
	return s.weights[int(s.firstArc[v])+i]
}
