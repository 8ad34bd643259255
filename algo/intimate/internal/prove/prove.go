// Package prove bounds the weight of the lightest intimate group from below, by branch
// and bound. It is Coterie's own, and docs/best.md says why the bound holds. The branching
// takes exponential time at worst, so it has a budget of edges to look at.
package prove

import (
	"math"

	"github.com/coterie-graph/coterie/algo/internal/heap"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/kcore"
)

const (
	// Tolerance is the share by which weights must differ to count as different, since
	// their sums are rounded.
	Tolerance = 1e-9

	// VisitsPerStep is the work in one step of an effort or a budget, in edges looked at.
	VisitsPerStep = 10_000

	// pathVisits is what one bound may spend on paths.
	pathVisits = 20_000
	none       = -1
)

// Problem is a query whose nodes are distinct and lie in one connected k-core.
type Problem struct {
	Index *kcore.WCIndex
	// Number is scratch space.
	Number *nodemap.List
	Query  []int32
	K      int
	// Weight is that of the lightest group known.
	Weight float64
}

type state uint8

const (
	undecided state = iota
	chosen
	ruledOut
)

type node struct {
	state state

	// These hold in the call of judge with the number epoch. rest is the part of an
	// undecided node's price that no demand has claimed, and part the connected part of a chosen one.
	isPriced          bool
	epoch, ties, part int32
	rest              float64
	// stamp is the number of the last search for a path that entered it.
	stamp int32
}

// search numbers the nodes of the k-core as it meets them.
type search struct {
	Problem
	nodes []node
	links [][]offer

	chosen []int32
	// decided is the undo log.
	decided []int32

	epoch, stamp      int32
	visits, pathLimit int
	demands           []demand
	offers            []offer
	parts             int32 // the connected parts of the chosen nodes
	priced, stack     []int32
	queue             heap.Min
	entered           []heap.Entry
}

func newSearch(p Problem) *search {
	s := &search{Problem: p}
	s.Number.Restart()
	for _, q := range p.Query {
		s.decide(s.meet(q), chosen)
	}
	return s
}

func (s *search) meet(v int32) int32 {
	if !s.Number.Has(v) {
		s.Number.Add(v)
		s.nodes = append(s.nodes, node{})
		s.links = append(s.links, nil)
	}
	return s.Number.Get(v)
}

func (s *search) linksOf(v int32) []offer {
	if s.links[v] == nil {
		g, at := s.Index.Graph(), s.Number.Nodes[v]
		links := make([]offer, 0, g.Degree(at))
		for i, u := range g.Neighbours(at) {
			if s.Index.Coreness(u) >= s.K {
				links = append(links, offer{s.meet(u), g.Weight(g.FirstArc(at) + int32(i))})
			}
		}
		s.links[v] = links
		s.visits += 8 * g.Degree(at)
	}
	s.visits += 2 * len(s.links[v])
	return s.links[v]
}

func (s *search) decide(v int32, to state) {
	s.nodes[v].state = to
	s.decided = append(s.decided, v)
	if to == chosen {
		s.chosen = append(s.chosen, v)
	}
}

// backTo takes back all decisions but the first so many.
func (s *search) backTo(count int) {
	for _, v := range s.decided[count:] {
		if s.nodes[v].state == chosen {
			scratch.Pop(&s.chosen)
		}
		s.nodes[v].state = undecided
	}
	s.decided = s.decided[:count]
}

// Settle turns a bound into the one to report: the weight itself if it comes that
// close, and a whole number where edges are only counted.
func (p Problem) Settle(bound float64) float64 {
	if !p.Index.Graph().Weighted() {
		bound = math.Ceil(bound * (1 - Tolerance))
	}
	if bound >= p.Weight*(1-Tolerance) {
		return p.Weight
	}
	return bound
}

// Cheap bounds the weight without branching. It reads the query nodes' neighbours, about
// k edges of each, and a fixed amount beyond.
func Cheap(p Problem) float64 {
	return p.Settle(newSearch(p).judge(p.Weight).bound)
}
