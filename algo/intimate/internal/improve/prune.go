package improve

import (
	"cmp"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/scratch"
)

// pruning is the scratch space of prune. Its lists go by place among the members.
type pruning struct {
	degree         []int32
	gone, anchored []bool
	reached        []bool
	order, falling []int32
	queue          []int32
}

// prune removes members, the most loaded first, until none can go. It works on counts
// of its own, so that a trial costs only ties inside the group.
func (s *search) prune() {
	p, n := &s.pruning, len(s.members)
	p.degree = p.degree[:0]
	scratch.Fill(&p.gone, n, false)
	scratch.Fill(&p.anchored, n, false)
	for _, v := range s.members {
		p.degree = append(p.degree, s.standings[v].ties)
	}
	for q := range s.queryCount {
		s.anchor(q)
	}
	p.order = p.order[:0]
	for place, v := range s.members {
		if !p.anchored[place] {
			p.order = append(p.order, v)
		}
	}
	heaviness := func(v int32) float64 { return float64(s.standings[v].load * s.jitter(v)) }
	slices.SortFunc(p.order, func(u, v int32) int {
		return cmp.Or(cmp.Compare(heaviness(v), heaviness(u)), cmp.Compare(u, v))
	})
	s.visits += 4*n + 24*len(p.order)
	for _, v := range p.order {
		if place := s.standings[v].place; !p.gone[place] && !p.anchored[place] && s.working() && !s.tryWithout(v) {
			s.anchor(v)
		}
	}
	s.reach(0, p.gone)
	s.dropUnreached()
}

// anchor marks a member as indispensable, and with it all those of one that has just k ties.
func (s *search) anchor(v int32) {
	p := &s.pruning
	p.anchored[s.standings[v].place] = true
	for p.queue = append(p.queue[:0], v); len(p.queue) > 0; {
		v = scratch.Pop(&p.queue)
		if p.degree[s.standings[v].place] > s.k {
			continue
		}
		for _, l := range s.inside[v] {
			if place := s.standings[l.node].place; !p.gone[place] && !p.anchored[place] {
				p.anchored[place] = true
				p.queue = append(p.queue, l.node)
			}
		}
		s.visits += 2 * len(s.inside[v])
	}
}

// tryWithout marks v and all who fall with it as gone, unless that breaks the group.
func (s *search) tryWithout(v int32) bool {
	p := &s.pruning
	p.falling = append(p.falling[:0], v)
	p.gone[s.standings[v].place] = true
	holds, applied := true, 0
	for ; holds && applied < len(p.falling); applied++ {
		for _, l := range s.inside[p.falling[applied]] {
			place := s.standings[l.node].place
			p.degree[place]--
			if p.degree[place] < s.k && !p.gone[place] {
				p.gone[place] = true
				p.falling = append(p.falling, l.node)
				holds = holds && !p.anchored[place]
			}
		}
		s.visits += 3 * len(s.inside[p.falling[applied]])
	}
	if holds && (s.queryCount == 1 || s.reach(0, p.gone) == s.queryCount) {
		return true
	}
	for _, u := range p.falling {
		p.gone[s.standings[u].place] = false
	}
	for _, u := range p.falling[:applied] {
		for _, l := range s.inside[u] {
			p.degree[s.standings[l.node].place]++
		}
	}
	return false
}

// reach marks the members that v is connected to without those that are gone, which may
// be nil. It leaves them in the queue, and counts the query nodes among them.
func (s *search) reach(v int32, gone []bool) (queryNodes int32) {
	scratch.Fill(&s.pruning.reached, len(s.members), false)
	return s.reachAlso(v, gone)
}

func (s *search) reachAlso(v int32, gone []bool) (queryNodes int32) {
	p := &s.pruning
	p.queue = append(p.queue[:0], v)
	p.reached[s.standings[v].place] = true
	for at := 0; at < len(p.queue); at++ {
		v = p.queue[at]
		if v < s.queryCount {
			queryNodes++
		}
		for _, l := range s.inside[v] {
			if place := s.standings[l.node].place; !p.reached[place] && (gone == nil || !gone[place]) {
				p.reached[place] = true
				p.queue = append(p.queue, l.node)
			}
		}
		s.visits += 2 * len(s.inside[v])
	}
	return queryNodes
}

func (s *search) dropUnreached() {
	// A member that leaves hands its place to the last, which has been dealt with.
	for place, v := range slices.Backward(s.members) {
		if !s.pruning.reached[place] {
			s.toggle(v)
		}
	}
}

// dropStrays removes the members that no query node is connected to.
func (s *search) dropStrays() {
	s.reach(0, nil)
	for q := range s.queryCount {
		if !s.pruning.reached[s.standings[q].place] {
			s.reachAlso(q, nil)
		}
	}
	s.dropUnreached()
}
