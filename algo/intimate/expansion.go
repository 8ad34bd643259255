package intimate

import (
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/peel"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/trace"
)

// growth is the paper's L′: the nodes gathered so far, in the order they came.
type growth struct {
	nodes    []int32
	position *nodemap.Map
	meter    *progress.Meter
	// traced counts the nodes that have been reported.
	traced int
}

func (s *search) newGrowth(tree []int32, meter *progress.Meter) *growth {
	s.gathered.Reset()
	grown := &growth{position: s.gathered, meter: meter, traced: len(tree)}
	for _, v := range tree {
		grown.gather(v)
	}
	return grown
}

// gather adds v if it is new, and returns its position.
func (g *growth) gather(v int32) int32 {
	at := g.position.Get(v)
	if at == nodemap.Absent {
		at = int32(len(g.nodes))
		g.position.Set(v, at)
		g.nodes = append(g.nodes, v)
	}
	return at
}

// traceGathered reports the nodes that were gathered around v since the last report.
func (s *search) traceGathered(grown *growth, kind trace.Kind, v int32) {
	if s.hook != nil && grown.traced < len(grown.nodes) {
		s.hook(trace.Event{Kind: kind, About: v, Join: grown.nodes[grown.traced:]})
		grown.traced = len(grown.nodes)
	}
}

// round gathers more nodes, and reports whether a further round could.
type round func() (more bool, err error)

// expand is the outer loop of Algorithms 5 and 6: it runs rounds up to the
// first one whose nodes contain a connected k-core around the query.
//
// The paper tests after every round, which is quadratic when rounds are small,
// as on a long ring. Nodes are only ever added, so testing whenever they have
// grown by a quarter, and then bisecting, finds the same round.
func (s *search) expand(grown *growth, next round) (candidate, error) {
	sizeAfter := []int{len(grown.nodes)}
	var best candidate
	test := func(rounds int) (bool, error) {
		if err := s.subgraph.InduceShape(s.index.Graph(), grown.nodes[:sizeAfter[rounds]], s.number, grown.meter); err != nil {
			return false, err
		}
		core, err := peel.New(&s.subgraph, len(s.query), s.K, grown.meter)
		if core != nil {
			best = candidate{memberNodes(core), rounds, sizeAfter[rounds]}
		}
		return core != nil, err
	}

	lastFailure := 0
	for best.nodes == nil {
		more, err := next()
		if err != nil {
			return candidate{}, err
		}
		rounds := len(sizeAfter)
		sizeAfter = append(sizeAfter, len(grown.nodes))
		if more && rounds > 1 && 4*sizeAfter[rounds] < 5*sizeAfter[lastFailure] {
			continue
		}
		switch found, err := test(rounds); {
		case err != nil:
			return candidate{}, err
		case !found && !more:
			return candidate{}, ErrNoGroup
		case !found:
			if lastFailure = rounds; s.hook != nil {
				s.hook(trace.Event{Kind: trace.NoCore, Count: rounds})
			}
		}
	}
	for best.rounds-lastFailure > 1 {
		middle := (lastFailure + best.rounds) / 2
		if found, err := test(middle); err != nil {
			return candidate{}, err
		} else if !found {
			lastFailure = middle
		}
	}
	if s.hook != nil {
		s.hook(trace.Event{Kind: trace.Candidate, Become: best.nodes, Count: best.rounds})
	}
	return best, nil
}

// levelExpansion is Algorithm 5, tree-to-graph expansion: a round adds every
// k-core neighbour of the nodes that the previous round added.
func (s *search) levelExpansion(grown *growth) round {
	g := s.index.Graph()
	levelStart := 0
	return func() (bool, error) {
		level := grown.nodes[levelStart:]
		levelStart = len(grown.nodes)
		for _, v := range level {
			first, order := s.index.ClosestFirst(v)
			for _, at := range order {
				if u := g.Head(first + at); s.index.Coreness(u) >= s.K {
					grown.gather(u)
				}
			}
			s.traceGathered(grown, trace.Level, v)
			if err := grown.meter.Add(g.Degree(v)); err != nil {
				return false, err
			}
		}
		return len(grown.nodes) > levelStart, nil
	}
}
