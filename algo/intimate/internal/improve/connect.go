package improve

import (
	"math"

	"github.com/coterie-graph/coterie/algo/internal/heap"
)

// label is the best path so far to a node, in the search with the number stamp.
type label struct {
	distance      float64
	parent, stamp int32
}

// side is one half of a search for a path.
type side struct {
	labels []label
	queue  heap.Min
	visits int
}

// connect links the parts of the group by paths. It gives up after so many visits.
func (s *search) connect(patience int) bool {
	for limit := s.visits + patience; s.reach(s.random.Int32N(s.queryCount), nil) < s.queryCount; {
		meeting, found := s.findPath(limit)
		if !found {
			return false
		}
		for i := range s.sides {
			for v := meeting; v != outside; v = s.sides[i].labels[v].parent {
				if !s.has(v) {
					s.toggle(v)
				}
			}
		}
	}
	return true
}

// findPath runs Dijkstra's algorithm from the members that were just reached and from the
// others, at once. A path costs its edges, and an estimate for the ties that its nodes miss.
func (s *search) findPath(limit int) (meeting int32, found bool) {
	s.stamp++
	for i := range s.sides {
		s.sides[i].queue, s.sides[i].visits = s.sides[i].queue[:0], 0
	}
	for place, v := range s.members {
		start := &s.sides[0]
		if s.pruning.reached[place] {
			start = &s.sides[1]
		}
		s.label(start, v, outside, 0)
	}
	shortest := math.Inf(1)
	for s.visits < limit && s.working() {
		near, far := &s.sides[0], &s.sides[1]
		if len(near.queue) == 0 || len(far.queue) == 0 || near.queue[0].Key+far.queue[0].Key >= shortest {
			break
		}
		if far.visits < near.visits {
			near, far = far, near
		}
		from := near.queue.Pop()
		s.visits += 16
		if from.Key > near.labels[from.Node].distance {
			continue
		}
		links := s.linksOf(from.Node)
		near.visits += len(links)
		s.visits += 3 * len(links)
		leaving := from.Key + s.toll(from.Node)
		for _, l := range links {
			if leaving+l.weight >= shortest {
				break
			}
			distance := leaving + l.weight + s.toll(l.node)
			if s.standings[l.node].barredIn == s.round || distance >= s.distance(near, l.node) {
				continue
			}
			s.label(near, l.node, from.Node, distance)
			if through := distance + s.distance(far, l.node); through < shortest {
				meeting, shortest, found = l.node, through, true
			}
		}
	}
	return meeting, found
}

// toll is paid on entering a node and again on leaving it.
func (s *search) toll(v int32) float64 {
	if s.has(v) {
		return 0
	}
	return float64(s.cost(&s.standings[v], 1) * s.jitter(v) / 2)
}

func (s *search) distance(from *side, v int32) float64 {
	if int(v) < len(from.labels) && from.labels[v].stamp == s.stamp {
		return from.labels[v].distance
	}
	return math.Inf(1)
}

func (s *search) label(from *side, v, parent int32, distance float64) {
	if missing := len(s.standings) - len(from.labels); missing > 0 {
		from.labels = append(from.labels, make([]label, missing)...)
	}
	from.labels[v] = label{distance, parent, s.stamp}
	from.queue.Push(distance, v)
	s.visits += 6
}
