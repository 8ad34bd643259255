package improve

import (
	"math"
	"slices"
)

// repair adds nodes until every member has k ties. It gives up once the group weighs
// more than limit, or has run out of nodes that may join.
func (s *search) repair(limit float64) bool {
	for _, v := range s.members {
		s.markIfShort(v)
	}
	s.visits += len(s.members)
	for len(s.short) > 0 && s.weight <= limit && s.working() {
		u, found := s.bestHelper(s.neediest())
		if !found {
			break
		}
		s.toggle(u)
		s.short = slices.DeleteFunc(s.short, func(v int32) bool {
			mended := s.standings[v].ties >= s.k
			if mended {
				s.tellNeighbours(v, -1)
			}
			return mended
		})
		s.markIfShort(u)
		s.visits += 2 * len(s.short)
	}
	mended := len(s.short) == 0
	for _, v := range s.short {
		s.tellNeighbours(v, -1)
	}
	s.short = s.short[:0]
	return mended
}

func (s *search) markIfShort(v int32) {
	if s.standings[v].ties < s.k {
		s.short = append(s.short, v)
		s.tellNeighbours(v, 1)
	}
}

func (s *search) tellNeighbours(v, helps int32) {
	for _, l := range s.linksOf(v) {
		s.standings[l.node].helps += helps
	}
}

// neediest returns the member short of ties that has the fewest to choose from.
func (s *search) neediest() int32 {
	return slices.MinFunc(s.short, func(u, v int32) int { return len(s.links[u]) - len(s.links[v]) })
}

// bestHelper returns the neighbour of v that adds the least weight for each missing tie
// that it supplies, counting an estimate for the ties that it would miss itself.
func (s *search) bestHelper(v int32) (best int32, found bool) {
	least := math.Inf(1)
	for _, l := range s.linksOf(v) {
		u := &s.standings[l.node]
		if u.place != outside || u.barredIn == s.round {
			continue
		}
		if u.closeness == unknown {
			s.learnCloseness(l.node)
		}
		cost := s.cost(u, 0)
		if cost >= float64(least*float64(u.helps)) {
			continue
		}
		cost = float64(cost*s.jitter(l.node)) / float64(u.helps)
		if cost < least {
			best, least, found = l.node, cost, true
		}
	}
	s.visits += 2 * len(s.links[v])
	return best, found
}

// cost estimates what a node adds to the weight, if it is sure of some further ties. It is
// never 0, or free nodes would join without end.
func (s *search) cost(u *standing, further int32) float64 {
	closeness := u.closeness
	if closeness == unknown {
		closeness = s.unit
	}
	return u.load + float64(float64(max(s.k-u.ties-further, 0))*(closeness+s.caution)) + float64(s.unit/64)
}

// jitter is a factor from 1 up that depends on the node and the round.
func (s *search) jitter(v int32) float64 {
	hash := (uint64(v) + s.salt) * 0x9E3779B97F4A7C15
	hash = (hash ^ hash>>32) * 0xD6E8FEB86659FD93
	return 1 + float64(s.noise*(float64(int64(hash>>40))/(1<<24)))
}
