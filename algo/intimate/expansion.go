package intimate

import (
	"github.com/coterie-graph/coterie/algo/internal/peel"
	"github.com/coterie-graph/coterie/algo/trace"
)

// traceGathered reports the nodes that were gathered around v since the last report.
func (s *search) traceGathered(kind trace.Kind, v int32) {
	if s.hook != nil && s.traced < len(s.gathered.Nodes) {
		s.hook(trace.Event{Kind: kind, About: v, Join: s.gathered.Nodes[s.traced:]})
		s.traced = len(s.gathered.Nodes)
	}
}

// round gathers more nodes, and reports whether a further round could.
type round func() (more bool, err error)

// expand is the outer loop of Algorithms 5 and 6: it runs rounds up to the
// first one whose nodes contain a connected k-core around the query.
//
// The paper tests after every round, which is quadratic when rounds are small,
// as on a long ring. Nodes are only ever added, so testing whenever they have
// grown by a quarter, and then bisecting, finds the same round. For m′ edges at the
// gathered nodes, that takes O(m′ log n) time.
func (s *search) expand(next round) (candidate, error) {
	sizeAfter := []int{len(s.gathered.Nodes)}
	var best candidate
	test := func(rounds int) (bool, error) {
		if err := s.subgraph.InduceShape(s.index.Graph(), s.gathered.Nodes[:sizeAfter[rounds]], s.meter); err != nil {
			return false, err
		}
		core, err := peel.New(&s.subgraph, len(s.query), s.K, s.meter)
		if core != nil {
			best = candidate{core.InGraph(core.Members()), rounds, sizeAfter[rounds]}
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
		sizeAfter = append(sizeAfter, len(s.gathered.Nodes))
		if more && rounds > 1 && 4*sizeAfter[rounds] < 5*sizeAfter[lastFailure] {
			continue
		}
		switch found, err := test(rounds); {
		case err != nil:
			return candidate{}, err
		case !found && !more:
			return candidate{}, ErrNoGroup
		case !found:
			lastFailure = rounds
			s.emit(trace.Event{Kind: trace.NoCore, Count: rounds})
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
	s.emit(trace.Event{Kind: trace.Candidate, Become: best.nodes, Count: best.rounds})
	return best, nil
}

// treeToGraphExpansion is Algorithm 5: a round adds every k-core
// neighbour of the nodes that the previous round added.
func (s *search) treeToGraphExpansion() round {
	g := s.index.Graph()
	levelStart := 0
	return func() (bool, error) {
		level := s.gathered.Nodes[levelStart:]
		levelStart = len(s.gathered.Nodes)
		for _, v := range level {
			first, order := s.index.ClosestFirst(v)
			for _, at := range order {
				if u := g.Head(first + at); s.index.Coreness(u) >= s.K {
					s.gathered.Add(u)
				}
			}
			s.traceGathered(trace.Level, v)
			if err := s.meter.Add(g.Degree(v)); err != nil {
				return false, err
			}
		}
		return len(s.gathered.Nodes) > levelStart, nil
	}
}
