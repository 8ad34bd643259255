package ecc

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
)

// firstRound is pass.order and pass.contract on a piece's own lists. The state of a node is its
// ties to those already ordered, up to k, and then inSet of its set.
type firstRound struct {
	// stacks holds the nodes by their ties. Those with k are ready to join the newest set, a wave at a time.
	stacks      [][]int32
	ready, wave []int32
	// sizes has each set's, and crossing counts the edges between sets.
	sizes    []int32
	crossing int
}

// inSet turns a set into a state below outside, and back.
func inSet(set int32) int32 { return outside - 1 - set }

// order sorts the piece's nodes into sets that no cut of fewer than k edges parts.
func (s *Splitter) order() error {
	r := &s.first
	r.sizes, r.crossing = r.sizes[:0], 0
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
		highest, err := s.growSet(v)
		if err != nil {
			return err
		}
		top = max(top, highest)
	}
	return nil
}

// growSet starts a set, and returns the highest stack that it has added to.
func (s *Splitter) growSet(first int32) (top int32, err error) {
	const worthSorting = 1 << 10
	r := &s.first
	own, size := inSet(int32(len(r.sizes))), 0
	for r.ready = append(r.ready[:0], first); len(r.ready) > 0; size += len(r.wave) {
		r.wave, r.ready = r.ready, r.wave[:0]
		if len(r.wave) > worthSorting {
			radix.Sort(r.wave) // so that memory is read in order
		}
		for _, v := range r.wave {
			top = max(top, s.visit(v, own))
			if err := s.meter.AddWork(0, 2*len(s.neighbours(v))); err != nil {
				return 0, err
			}
		}
	}
	scratch.Push(&r.sizes, int32(size))
	return top, nil
}

// visit gives a node the state of its set, and returns the highest stack that it has added to.
func (s *Splitter) visit(v, own int32) (top int32) {
	r, state, k := &s.first, s.state, s.k
	state[v] = own
	for _, u := range s.neighbours(v) {
		switch ties := state[u]; {
		case ties == own || ties == outside || ties == k:
		case ties < outside:
			r.crossing++
		case ties == k-1:
			state[u] = k
			scratch.Push(&r.ready, u)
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
	// A set's nodes lie in the queue up to its end. Placing them from there leaves its start.
	starts, g := s.first.sizes, &s.pass.graph
	radix.RunningSum(starts)
	scratch.Fill(&s.queue, len(s.piece), 0)
	for _, v := range slices.Backward(s.piece) {
		set := inSet(s.state[v])
		starts[set]--
		s.queue[starts[set]] = v
	}
	g.restart(len(starts), 2*s.first.crossing)
	state := s.state
	for set, end := range starts[1:] {
		own := inSet(int32(set))
		for _, v := range s.queue[starts[set]:end] {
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
