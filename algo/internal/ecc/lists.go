package ecc

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/radix"
)

// stretch is how many links are handled between two looks at the meter.
const stretch = 1 << 14

// list makes the lists of neighbours, and the first piece. It leaves out the nodes with fewer
// than k edges, which is cheaper than listing them only to peel them off.
func (s *Splitter) list(links []Link, level int32) error {
	s.queue, s.pending = s.queue[:0], s.pending[:0]
	defer func() { s.setStates(s.queue, outside) }()
	for some := range slices.Chunk(links, stretch) {
		s.count(some, level)
		if err := s.meter.AddWork(0, len(some)); err != nil {
			return err
		}
	}
	for _, v := range s.queue {
		if s.state[v] >= s.k {
			s.pending = append(s.pending, v)
		}
	}
	if len(s.pending) < 2 {
		s.pending = s.pending[:0]
		return nil
	}
	if len(s.pending) > stretch {
		radix.Sort(s.pending) // for the cache, since neighbours tend to have close numbers
	}
	end := int32(0)
	for _, v := range s.pending {
		s.spans[v] = span{end, end}
		end += s.state[v]
	}
	s.heads = slices.Grow(s.heads[:0], int(end))[:end]
	for some := range slices.Chunk(links, stretch) {
		s.fill(some, level)
		if err := s.meter.AddWork(0, 2*len(some)); err != nil {
			return err
		}
	}
	return nil
}

// count keeps degrees as states, and the nodes that have one in the queue.
func (s *Splitter) count(links []Link, level int32) {
	state, met := s.state, s.queue
	for i := range links {
		if links[i].Level < level {
			continue
		}
		for _, v := range &links[i].Ends {
			degree := state[v]
			if degree == outside {
				degree, met = 0, append(met, v)
			}
			state[v] = degree + 1
		}
	}
	s.queue = met
}

func (s *Splitter) fill(links []Link, level int32) {
	state, spans, heads := s.state, s.spans, s.heads
	for i := range links {
		u, v := links[i].Ends[0], links[i].Ends[1]
		if links[i].Level >= level && min(state[u], state[v]) >= s.k {
			heads[spans[u].end] = v
			heads[spans[v].end] = u
			spans[u].end++
			spans[v].end++
		}
	}
}
