package ecc

import "slices"

// stretch is how many links are handled between two looks at the meter.
const stretch = 1 << 14

// list makes the lists of neighbours, and the first piece. It leaves out the nodes with fewer
// than k edges, which is cheaper than listing them only to peel them off.
func (s *Splitter) list(links []Link, level int32) error {
	s.queue = slices.Grow(s.queue[:0], min(len(s.state), 2*len(links)))
	defer func() { s.setStates(s.queue, outside) }()
	for some := range slices.Chunk(links, stretch) {
		s.count(some, level)
		if err := s.meter.AddWork(0, len(some)); err != nil {
			return err
		}
	}
	s.pending = slices.Grow(s.pending[:0], len(s.queue))
	if len(s.queue) > len(s.state)/16 {
		// Neighbours tend to have close numbers, so ascending order is best for the cache.
		for v, degree := range s.state {
			if degree >= s.k {
				s.pending = append(s.pending, int32(v))
			}
		}
	} else {
		for _, v := range s.queue {
			if s.state[v] >= s.k {
				s.pending = append(s.pending, v)
			}
		}
	}
	if len(s.pending) < 2 {
		s.pending = s.pending[:0]
		return nil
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
