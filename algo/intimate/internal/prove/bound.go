package prove

import (
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/heap"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
)

// verdict is what the bound says of the groups that agree with the decisions so far.
type verdict struct {
	bound float64
	// next is the node to decide on, or none if the chosen nodes are a group.
	next int32
}

// judge bounds the weight of any group that holds the chosen nodes and none that is
// ruled out. It may stop early once that reaches the cutoff.
//
// Such a group pays for the edges among the chosen nodes, and a price for each further
// node. Each demand that the group must meet then claims a part of those prices, and
// leaves the rest to the next. No part is claimed twice, so the claims add up.
func (s *search) judge(cutoff float64) verdict {
	s.epoch++
	s.priced = s.priced[:0]
	v := verdict{bound: s.survey(), next: none}
	urgency := math.Inf(-1)
	for _, demand := range s.demands {
		claim, cheapest, regret := s.claimTies(demand)
		v.bound += claim
		if v.bound >= cutoff {
			return v
		}
		if regret > urgency {
			v.next, urgency = cheapest, regret
		}
	}
	s.pathLimit = s.visits + pathVisits
	for part := int32(1); part < s.parts && v.bound < cutoff && s.visits < s.pathLimit; part++ {
		claim, first := s.claimPath(part, cutoff-v.bound)
		v.bound += claim
		if v.next == none {
			v.next = first
		}
	}
	if v.next == none && s.parts > 1 && len(s.offers) > 0 {
		v.next = s.offers[len(s.offers)-1].node // any neighbour will do
	}
	return v
}

// demand says that a chosen node needs so many of the offers from..to.
type demand struct{ missing, from, to int }

func (d demand) spare() int { return d.to - d.from - d.missing }

// offer is an undecided neighbour, and the weight of the edge to it.
type offer struct {
	node   int32
	weight float64
}

// survey weighs the chosen nodes, finds their connected parts and lists their demands.
func (s *search) survey() (weight float64) {
	s.demands, s.offers, s.parts = s.demands[:0], s.offers[:0], 0
	for _, start := range s.chosen {
		if s.nodes[start].epoch == s.epoch {
			continue
		}
		s.touch(start).part = s.parts
		s.parts++
		for s.stack = append(s.stack[:0], start); len(s.stack) > 0; {
			weight += s.surveyNode(scratch.Pop(&s.stack))
		}
	}
	// Those with the fewest offers go first, or others would claim what they depend on.
	slices.SortStableFunc(s.demands, func(a, b demand) int { return a.spare() - b.spare() })
	return weight / 2
}

func (s *search) surveyNode(v int32) (inside float64) {
	d := demand{missing: s.K, from: len(s.offers)}
	for _, l := range s.linksOf(v) {
		switch u := &s.nodes[l.node]; u.state {
		case chosen:
			d.missing--
			inside += l.weight
			if u.epoch != s.epoch {
				s.touch(l.node).part = s.nodes[v].part
				s.stack = append(s.stack, l.node)
			}
		case undecided:
			s.touch(l.node).ties++
			s.offers = append(s.offers, l)
		case ruledOut:
		}
	}
	d.to = len(s.offers)
	if d.missing > 0 {
		s.demands = append(s.demands, d) // which adds the edges' weights in its turn
		return inside
	}
	for _, o := range s.offers[d.from:] {
		s.nodes[o.node].rest += o.weight
	}
	return inside
}

func (s *search) touch(v int32) *node {
	n := &s.nodes[v]
	if n.epoch != s.epoch {
		n.epoch, n.ties, n.rest, n.isPriced = s.epoch, 0, 0, false
	}
	return n
}

// price completes an undecided node's price. Beyond its edges to chosen nodes, it needs
// enough others to have k, and pays half of the lightest such; the other end pays the rest.
func (s *search) price(v int32) *node {
	n := s.touch(v)
	if n.isPriced {
		return n
	}
	n.isPriced = true
	s.priced = append(s.priced, v)
	g, missing := s.Index.Graph(), s.K-int(n.ties)
	first, order := s.Index.ClosestFirst(s.Number.Nodes[v])
	for i := 0; i < len(order) && missing > 0; i++ {
		if arc := first + order[i]; s.isUndecided(g.Head(arc)) {
			n.rest += float64(g.Weight(arc) / 2)
			missing--
		}
		s.visits += 2
	}
	if missing > 0 {
		n.rest = math.Inf(1)
	}
	return n
}

// isUndecided takes a node of the graph, which the search need not have met.
func (s *search) isUndecided(v int32) bool {
	if s.Number.Has(v) {
		return s.nodes[s.Number.Get(v)].state == undecided
	}
	return s.Index.Coreness(v) >= s.K
}

// claimTies claims what the cheapest offers that meet a demand cost. If the dearest of
// those costs t, that takes up to t from every offer. Regret is what ruling out the
// cheapest would add.
func (s *search) claimTies(d demand) (claim float64, cheapest int32, regret float64) {
	s.queue = s.queue[:0]
	for _, o := range s.offers[d.from:d.to] {
		n := s.price(o.node)
		n.rest += o.weight
		s.queue.Push(n.rest, o.node)
	}
	s.visits += 4 * len(s.queue)
	if len(s.queue) < d.missing {
		return math.Inf(1), none, 0
	}
	first, dearest := s.queue[0], 0.0
	for range d.missing {
		dearest = s.queue.Pop().Key
		claim += dearest
	}
	if math.IsInf(claim, 1) {
		return claim, none, 0
	}
	for _, o := range s.offers[d.from:d.to] {
		s.nodes[o.node].rest = max(s.nodes[o.node].rest-dearest, 0)
	}
	if len(s.queue) == 0 {
		return claim, first.Node, math.Inf(1)
	}
	return claim, first.Node, s.queue[0].Key - first.Key
}

// claimPath claims what the cheapest path from a part to the first part costs, or the
// radius that the search for it has covered when it is cut short. From each node it takes
// what lies within that radius. It also returns the nearest undecided node.
func (s *search) claimPath(part int32, enough float64) (radius float64, first int32) {
	s.stamp++
	s.queue, s.entered, first = s.queue[:0], s.entered[:0], none
	s.visits += len(s.chosen)
	for _, v := range s.chosen {
		if s.nodes[v].part == part {
			s.enter(v, 0)
		}
	}
	for radius = math.Inf(1); len(s.queue) > 0; {
		from := s.queue.Pop()
		n := &s.nodes[from.Node]
		if first == none && n.state == undecided {
			first = from.Node
		}
		if n.state == chosen && n.part == 0 || from.Key >= enough || s.visits >= s.pathLimit {
			radius = from.Key
			break
		}
		for _, l := range s.linksOf(from.Node) {
			if u := &s.nodes[l.node]; u.stamp != s.stamp && u.state != ruledOut {
				s.enter(l.node, from.Key)
			}
		}
	}
	if radius < enough { // else the branch is closed
		for _, e := range s.entered {
			n := &s.nodes[e.Node]
			n.rest = max(n.rest-(radius-e.Key), 0)
		}
	}
	return radius, first
}

// enter needs no second thought, because a path pays at nodes and not on edges.
func (s *search) enter(v int32, distance float64) {
	s.nodes[v].stamp = s.stamp
	s.visits += 8
	if s.nodes[v].state == undecided {
		s.entered = append(s.entered, heap.Entry{Key: distance, Node: v})
		distance += s.price(v).rest
	}
	s.queue.Push(distance, v)
}
