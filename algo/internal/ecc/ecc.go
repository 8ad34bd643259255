// Package ecc splits a multigraph into its maximal k-edge-connected subgraphs, by
// maximum-adjacency ordering with contraction (Chang et al., SIGMOD 2013).
//
// A pass merges the nodes that no cut of fewer than k edges can part, and cuts off those
// left with fewer than k edges, in rounds that each take time linear in the edges. The
// parts that a cut touched get a pass of their own.
package ecc

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Edge joins two different nodes. Several may join the same two.
type Edge = [2]int32

// Splitter keeps its memory between calls, so it is not safe for concurrent use.
type Splitter struct {
	local *nodemap.List // the nodes of the current piece
	// component is set for the nodes that are in one.
	component  *nodemap.Map
	components int32

	pending []Edge // the pieces to do, one after the other
	starts  []int  // of each in pending

	edges []Edge // the current piece, in its own numbering
	pass  pass
	// Of the parts that a pass found:
	touched []bool
	place   []int32
}

// NewSplitter returns a Splitter for edges among the nodes 0 to n-1.
func NewSplitter(n int) *Splitter {
	return &Splitter{local: nodemap.NewList(n), component: nodemap.New(n)}
}

// Split finds the components. Its time depends on the edges alone, and its meter counts
// work but no units.
func (s *Splitter) Split(edges []Edge, k int, meter *progress.Meter) error {
	s.component.Reset()
	s.components = 0
	s.pending = append(s.pending[:0], edges...)
	s.starts = append(s.starts[:0], 0)
	for len(s.starts) > 0 {
		s.takePiece()
		s.thin(k)
		if err := s.pass.run(len(s.local.Nodes), s.edges, int32(min(k, len(edges)+1)), meter); err != nil {
			return err
		}
		s.sortOutParts()
	}
	return nil
}

// Together reports whether the last Split put two nodes, or one, in a component.
func (s *Splitter) Together(u, v int32) bool {
	c := s.component.Get(u)
	return c != nodemap.Absent && c == s.component.Get(v)
}

func (s *Splitter) takePiece() {
	start := scratch.Pop(&s.starts)
	s.local.Restart()
	s.edges = slices.Grow(s.edges[:0], len(s.pending)-start)
	for _, e := range s.pending[start:] {
		s.local.Add(e[0])
		s.local.Add(e[1])
		s.edges = append(s.edges, Edge{s.local.Get(e[0]), s.local.Get(e[1])})
	}
	s.pending = s.pending[:start]
}

func countDegrees(degree []int32, edges []Edge) {
	for _, e := range edges {
		degree[e[0]]++
		degree[e[1]]++
	}
}

// thin drops edges at nodes that have fewer than k, for as long as a sweep drops many.
// That is cheaper than building their lists only to cut them off.
func (s *Splitter) thin(k int) {
	for {
		scratch.Fill(&s.place, len(s.local.Nodes), 0)
		degree, before := s.place, len(s.edges)
		countDegrees(degree, s.edges)
		kept := s.edges[:0]
		for _, e := range s.edges {
			if int(min(degree[e[0]], degree[e[1]])) >= k {
				kept = append(kept, e)
			}
		}
		s.edges = kept
		if 8*(before-len(kept)) <= before {
			return
		}
	}
}

// sortOutParts accepts the parts that no cut touched. The others may have been contracted
// by way of nodes that are now outside them, so they become pieces again.
func (s *Splitter) sortOutParts() {
	part := s.pass.part
	scratch.Fill(&s.touched, len(part), false)
	scratch.Fill(&s.place, len(part), 0)
	for _, e := range s.edges {
		switch a, b := part[e[0]], part[e[1]]; {
		case a == weak || b == weak:
		case a == b:
			s.place[a]++
		default:
			s.touched[a], s.touched[b] = true, true
		}
	}
	for v, p := range part {
		if p != weak && !s.touched[p] && s.place[p] > 0 {
			s.component.Set(s.local.Nodes[v], s.components+p)
		}
	}
	s.components += s.pass.parts
	end := len(s.pending)
	for p, size := range s.place {
		if s.touched[p] && size > 0 {
			s.starts = append(s.starts, end)
			s.place[p] = int32(end)
			end += int(size)
		}
	}
	if end == len(s.pending) {
		return
	}
	s.pending = slices.Grow(s.pending, end-len(s.pending))[:end]
	for _, e := range s.edges {
		if p := part[e[0]]; p != weak && p == part[e[1]] && s.touched[p] {
			s.pending[s.place[p]] = Edge{s.local.Nodes[e[0]], s.local.Nodes[e[1]]}
			s.place[p]++
		}
	}
}
