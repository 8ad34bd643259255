package ecc

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/scratch"
)

// firstRound is pass.order and pass.contract on a piece's own lists. The state of a node is its
// ties to those already ordered, up to k, and then inSet of its set.
type firstRound struct {
	// stacks holds the nodes by their ties. Those with k are ready, and know their set.
	stacks [][]int32
	ready  []member
	// sizes has each set's, and crossing counts the edges between sets.
	sizes    []int32
	crossing int
}

type member struct{ node, set int32 }

// inSet turns a set into a state below outside, and back.
func inSet(set int32) int32 { return outside - 1 - set }

// order sorts the piece's nodes into sets that no cut of fewer than k edges parts.
func (s *Splitter) order() error {
	r := &s.first
	r.sizes, r.crossing, r.ready = r.sizes[:0], 0, r.ready[:0]
	for len(r.stacks) <= int(s.k) {
		r.stacks = append(r.stacks, nil)
	}
	s.setStates(s.piece, 0)
	for _, start := range s.piece {
		if s.state[start] != 0 {
			continue
		}
		if err := s.orderFrom(start); err != nil {
			clear(r.stacks)
			return err
		}
	}
	return nil
}

// orderFrom orders a connected component. A node that is not ready starts a set.
func (s *Splitter) orderFrom(start int32) error {
	r := &s.first
	r.stacks[0] = append(r.stacks[0], start)
	for top := int32(0); top >= 0; {
		if len(r.stacks[top]) == 0 {
			top--
			continue
		}
		v := scratch.Pop(&r.stacks[top])
		if s.state[v] != top {
			continue
		}
		r.ready = append(r.ready, member{v, int32(len(r.sizes))})
		scratch.Push(&r.sizes, 0)
		for len(r.ready) > 0 {
			next := scratch.Pop(&r.ready)
			top = max(top, s.visit(next))
			if err := s.meter.AddWork(0, 2*len(s.neighbours(next.node))); err != nil {
				return err
			}
		}
	}
	return nil
}

// visit returns the highest stack that it has added to.
func (s *Splitter) visit(m member) (top int32) {
	r, state, k, own := &s.first, s.state, s.k, inSet(m.set)
	state[m.node] = own
	r.sizes[m.set]++
	for _, u := range s.neighbours(m.node) {
		switch ties := state[u]; {
		case ties == own || ties == outside || ties == k:
		case ties < outside:
			r.crossing++
		case ties == k-1:
			state[u] = k
			scratch.Push(&r.ready, member{u, m.set})
		default:
			state[u] = ties + 1
			scratch.Push(&r.stacks[ties+1], u)
			top = max(top, ties+1)
		}
	}
	return top
}

// contract gives the pass the graph of the sets. The largest often has most of the edges, and need not be read.
func (s *Splitter) contract() error {
	s.putLargestSetLast()
	ends, g := s.first.sizes, &s.pass.graph
	start := int32(0)
	for set, size := range ends {
		ends[set] = start
		start += size
	}
	scratch.Fill(&s.queue, len(s.piece), 0)
	for _, v := range s.piece {
		set := inSet(s.state[v])
		s.queue[ends[set]] = v
		ends[set]++
	}
	g.restart(len(ends), 2*s.first.crossing)
	state, start := s.state, 0
	for set, end := range ends[:len(ends)-1] {
		own := inSet(int32(set))
		for _, v := range s.queue[start:end] {
			for _, u := range s.neighbours(v) {
				if other := state[u]; other != own && other != outside {
					g.addArc(inSet(other), 1)
				}
			}
			if err := s.meter.AddWork(0, len(s.neighbours(v))); err != nil {
				return err
			}
		}
		g.endNode(int32(set))
		start = end
	}
	g.addLastNode()
	return nil
}

func (s *Splitter) putLargestSetLast() {
	sizes := s.first.sizes
	largest, last := int32(slices.Index(sizes, slices.Max(sizes))), int32(len(sizes)-1)
	sizes[largest], sizes[last] = sizes[last], sizes[largest]
	for _, v := range s.piece {
		switch inSet(s.state[v]) {
		case largest:
			s.state[v] = inSet(last)
		case last:
			s.state[v] = inSet(largest)
		}
	}
}
