package ecc

import "slices"

// peel reduces the piece to its k-core. A state is a degree.
func (s *Splitter) peel() error {
	countDegrees := s.countFromInside
	if s.graph != nil && len(s.piece) > len(s.state)/2 {
		countDegrees = s.countFromOutside
	}
	if err := countDegrees(); err != nil {
		return err
	}
	state, weak := s.state, s.queue[:0]
	for _, v := range s.piece {
		if state[v] < s.k {
			state[v] = outside
			weak = append(weak, v)
		}
	}
	for at := 0; at < len(weak) && len(weak) < len(s.piece); at++ {
		neighbours := s.neighbours(weak[at])
		for _, u := range neighbours {
			if degree := state[u]; degree == s.k {
				state[u] = outside
				weak = append(weak, u)
			} else if degree != outside {
				state[u] = degree - 1
			}
		}
		if err := s.meter.AddWork(0, 2*len(neighbours)); err != nil {
			return err
		}
	}
	s.queue = weak
	s.piece = slices.DeleteFunc(s.piece, func(v int32) bool { return state[v] == outside })
	return nil
}

func (s *Splitter) countFromInside() error {
	s.setStates(s.piece, 0)
	state := s.state
	for _, v := range s.piece {
		neighbours := s.neighbours(v)
		degree := int32(len(neighbours))
		for _, u := range neighbours {
			degree += state[u] >> 31 // without a branch, so that the cache misses overlap
		}
		state[v] = degree
		if err := s.meter.AddWork(0, len(neighbours)); err != nil {
			return err
		}
	}
	return nil
}

// countFromOutside takes the edges of the graph's other nodes off the whole degrees.
func (s *Splitter) countFromOutside() error {
	state := s.state
	for _, v := range s.piece {
		state[v] = int32(s.graph.Degree(v))
	}
	for v := range int32(len(state)) {
		if state[v] != outside {
			continue
		}
		neighbours := s.graph.Neighbours(v)
		for _, u := range neighbours {
			state[u] = max(state[u]-1, outside)
		}
		if err := s.meter.AddWork(0, len(neighbours)); err != nil {
			return err
		}
	}
	return nil
}
