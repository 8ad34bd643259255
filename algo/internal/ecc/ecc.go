// Package ecc splits a multigraph into its maximal k-edge-connected subgraphs, by
// maximum-adjacency ordering with contraction (Chang et al., SIGMOD 2013).
//
// A pass merges the nodes that no cut of fewer than k edges can part, and cuts off those
// left with fewer than k edges, in rounds that each take time linear in the edges. The
// parts that a cut touched get a pass of their own.
//
// The first round does most of the merging. So it works in place, on lists of 8 bytes an
// edge that all passes share, and only what it leaves is copied for the later rounds.
package ecc

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Edge joins two different nodes. Several may join the same two.
type Edge = [2]int32

// Link is an edge that exists up to a level.
type Link struct {
	Ends  Edge
	Level int32
}

// Splitter keeps its memory between calls, so it is not safe for concurrent use.
type Splitter struct {
	// component is set for the nodes that are in one.
	component  *nodemap.Map
	components int32

	// A node's neighbours are heads[start:end] of its span.
	spans []span
	// state is outside, except for the nodes of the current piece. Each step says what it keeps there.
	state []int32
	work
}

// work is the memory that grows with the edges.
type work struct {
	k     int32
	meter *progress.Meter
	heads []int32
	// graph is nil unless its own lists stand in for the spans.
	graph *graph.Graph

	pending []int32 // the nodes of the pieces to do, one piece after the other
	starts  []int   // of each in pending
	piece   []int32
	queue   []int32

	first firstRound
	pass  pass
	// Of the parts that a pass found:
	touched []bool
	place   []int32
}

type span struct{ start, end int32 }

const outside = -1

// NewSplitter returns a Splitter for edges among the nodes 0 to n-1.
func NewSplitter(n int) *Splitter {
	return &Splitter{component: nodemap.New(n), spans: make([]span, n), state: slices.Repeat([]int32{outside}, n)}
}

// Release gives up the memory that large calls have taken.
func (s *Splitter) Release() {
	const small = 1 << 20
	if max(cap(s.heads), cap(s.piece)) > small {
		s.work = work{}
	}
}

// Split finds the components among the links that exist at a level. Its time depends on the
// links alone, and its meter counts work but no units.
func (s *Splitter) Split(links []Link, level int32, k int, meter *progress.Meter) error {
	s.restart(nil, min(k, len(links)+1), meter)
	if err := s.list(links, level); err != nil {
		return err
	}
	return s.splitPending()
}

// SplitInduced finds the components among some of a graph's nodes. It makes no lists, and so needs neither the time
// nor the memory for them.
func (s *Splitter) SplitInduced(g *graph.Graph, nodes []int32, k int, meter *progress.Meter) error {
	s.restart(g, min(k, len(nodes)), meter)
	s.pending = append(s.pending[:0], nodes...)
	return s.splitPending()
}

func (s *Splitter) restart(g *graph.Graph, k int, meter *progress.Meter) {
	s.component.Reset()
	s.components, s.graph, s.k, s.meter = 0, g, int32(k), meter
}

func (s *Splitter) splitPending() (err error) {
	s.starts = append(s.starts[:0], 0)
	for err == nil && len(s.starts) > 0 {
		start := scratch.Pop(&s.starts)
		s.piece = append(s.piece[:0], s.pending[start:]...)
		s.pending = s.pending[:start]
		err = s.splitPiece()
		s.setStates(s.piece, outside)
	}
	return err
}

// Together reports whether the last Split put two nodes, or one, in a component.
func (s *Splitter) Together(u, v int32) bool {
	c := s.component.Get(u)
	return c != nodemap.Absent && c == s.component.Get(v)
}

func (s *Splitter) neighbours(v int32) []int32 {
	if s.graph != nil {
		return s.graph.Neighbours(v)
	}
	return s.heads[s.spans[v].start:s.spans[v].end]
}

func (s *Splitter) setStates(nodes []int32, state int32) {
	for _, v := range nodes {
		s.state[v] = state
	}
}

func (s *Splitter) splitPiece() error {
	if err := s.peel(); err != nil || len(s.piece) == 0 {
		return err
	}
	if err := s.order(); err != nil {
		return err
	}
	if err := s.contract(); err != nil {
		return err
	}
	s.pass.stacks = s.first.stacks // both leave them empty
	if err := s.pass.run(s.k, s.meter); err != nil {
		return err
	}
	for _, v := range s.piece {
		s.state[v] = s.pass.part[inSet(s.state[v])]
	}
	if err := s.findTouched(); err != nil {
		return err
	}
	s.sortOutParts()
	return nil
}

// findTouched marks the parts that have an edge to another. From here on a state is a part.
func (s *Splitter) findTouched() error {
	scratch.Fill(&s.touched, int(s.pass.parts), false)
	if s.pass.parts == 1 {
		return nil
	}
	state := s.state
	for _, v := range s.piece {
		own := state[v]
		if s.touched[own] {
			continue
		}
		for _, u := range s.neighbours(v) {
			if other := state[u]; other != own && other != outside {
				s.touched[own], s.touched[other] = true, true
			}
		}
		if err := s.meter.AddWork(0, len(s.neighbours(v))); err != nil {
			return err
		}
	}
	return nil
}

// sortOutParts accepts the parts that no cut touched. The others may have been contracted
// by way of nodes that are now outside them, so they become pieces again.
func (s *Splitter) sortOutParts() {
	scratch.Fill(&s.place, int(s.pass.parts), 0)
	for _, v := range s.piece {
		if p := s.state[v]; s.touched[p] {
			s.place[p]++
		} else {
			s.component.Set(v, s.components+p)
		}
	}
	s.components += s.pass.parts
	end := len(s.pending)
	for p, size := range s.place {
		s.touched[p] = size > 1
		if size > 1 {
			s.starts = append(s.starts, end)
			s.place[p] = int32(end)
			end += int(size)
		}
	}
	if end == len(s.pending) {
		return
	}
	s.pending = slices.Grow(s.pending, end-len(s.pending))[:end]
	for _, v := range s.piece {
		if p := s.state[v]; s.touched[p] {
			s.pending[s.place[p]] = v
			s.place[p]++
		}
	}
}
