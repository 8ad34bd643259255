package scene

import (
	"cmp"
	"slices"
	"sort"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/layout"
	"github.com/coterie-graph/coterie/algo/progress"
)

// What can be laid out and painted while a slider moves.
const (
	mostWholeNodes = 1000
	mostWholeEdges = 6000
	mostMembers    = 2000
	mostEdges      = 12_000

	leastOutsiders = 40
	mostOutsiders  = 200
	// outsiderReach keeps a hub from nominating all its neighbours.
	outsiderReach = 200
	// featuredReach is the room kept for a featured member and its neighbours.
	featuredReach = 20
)

type edge struct {
	layout.Edge
	arc int32
	// weight is least for the edges that matter most: the distance, or the negated trussness.
	weight           float64
	inAnswer, inTree bool
}

// selection is the nodes and edges to draw.
type selection struct {
	graph  *graph.Graph
	answer Answer
	meter  *progress.Meter

	whole    bool
	nodes    []int32
	isMember []bool
	// via is the node through which each was reached, so that thinning out the
	// edges leaves none adrift.
	via      []int32
	position *positions
	edges    []edge
	inTree   map[int32]bool // by arc
}

func (s *selection) add(v, via int32) {
	_, isNew := s.position.add(v)
	if isNew {
		s.nodes, s.via, s.isMember = append(s.nodes, v), append(s.via, via), append(s.isMember, s.answer.Has(v))
	}
}

func (s *selection) choose() error {
	s.inTree = map[int32]bool{}
	for _, ends := range s.answer.Tree {
		arc, _ := s.graph.Arc(min(ends[0], ends[1]), max(ends[0], ends[1]))
		s.inTree[arc] = true
	}
	s.whole = s.graph.NodeCount() <= mostWholeNodes && s.graph.EdgeCount() <= mostWholeEdges
	if s.whole {
		for v := range int32(s.graph.NodeCount()) {
			s.add(v, v)
		}
		return s.collectEdges()
	}
	if err := s.addNearestMembers(); err != nil {
		return err
	}
	if err := s.addOutsiders(); err != nil {
		return err
	}
	if err := s.collectEdges(); err != nil {
		return err
	}
	s.thinEdges(mostEdges)
	return nil
}

func (s *selection) mostMembers() int { return cmp.Or(s.answer.Most, mostMembers) }

func (s *selection) addNearestMembers() error {
	query := slices.Concat(s.answer.Chosen, s.answer.Suggested)
	for _, q := range query[:min(len(query), mostMembers)] {
		s.add(q, q)
	}
	for _, ends := range s.answer.Tree[:min(len(s.answer.Tree), mostOutsiders)] {
		s.add(ends[0], ends[1])
		s.add(ends[1], ends[0])
	}
	for _, v := range s.answer.First {
		if len(s.nodes) < mostMembers {
			s.add(v, v)
		}
	}
	limit := s.mostMembers() - featuredReach*len(s.answer.Featured)
	for at := 0; at < len(s.nodes) && len(s.nodes) < limit; at++ {
		s.addMembersAround(s.nodes[at], limit)
		if err := s.meter.Add(8 * s.graph.Degree(s.nodes[at])); err != nil {
			return err
		}
	}
	for _, v := range s.answer.Featured {
		limit += featuredReach
		s.add(v, v)
		s.addMembersAround(v, limit)
	}
	return nil
}

// addMembersAround stops once so many nodes are shown.
func (s *selection) addMembersAround(v int32, limit int) {
	for i, u := range s.graph.Neighbours(v) {
		if len(s.nodes) < limit && s.answer.HasArc(s.graph, s.graph.FirstArc(v)+int32(i)) {
			s.add(u, v)
		}
	}
}

// addOutsiders adds the nodes with the most ties to those shown. An answer that
// is itself cut short gets none.
func (s *selection) addOutsiders() error {
	if len(s.nodes) >= s.mostMembers() || s.answer.EdgeCount > mostEdges {
		return nil
	}
	var outsiders []outsider
	listed := newPositions()
	for _, v := range s.nodes {
		neighbours := s.graph.Neighbours(v)
		neighbours = neighbours[:min(len(neighbours), outsiderReach)]
		for _, u := range neighbours {
			if _, shown := s.position.of(u); shown {
				continue
			}
			at, isNew := listed.add(u)
			if isNew {
				outsiders = append(outsiders, outsider{})
			}
			// A member with few neighbours gets to show them before a hub does.
			outsiders[at] = outsider{u, v, outsiders[at].pull + 1 + 1/float64(len(neighbours))}
		}
		if err := s.meter.Add(8 * len(neighbours)); err != nil {
			return err
		}
	}
	for _, o := range strongest(outsiders, min(max(leastOutsiders, 2*len(s.nodes)), mostOutsiders)) {
		s.add(o.node, o.via)
	}
	return nil
}

type outsider struct {
	node, via int32
	pull      float64
}

// strongest returns a few of many in order, without sorting them all.
func strongest(outsiders []outsider, count int) (ranked []outsider) {
	before := func(a, b outsider) bool { return a.pull > b.pull || a.pull == b.pull && a.node < b.node }
	for _, o := range outsiders {
		if len(ranked) == count && !before(o, ranked[count-1]) {
			continue
		}
		at := sort.Search(len(ranked), func(i int) bool { return before(o, ranked[i]) })
		ranked = slices.Insert(ranked[:min(len(ranked), count-1)], at, o)
	}
	return ranked
}

func (s *selection) collectEdges() error {
	s.edges = make([]edge, 0, min(s.answer.EdgeCount, mostEdges)+4*len(s.nodes))
	for i, v := range s.nodes {
		for offset, u := range s.graph.Neighbours(v) {
			if u < v {
				continue
			}
			if j, shown := s.position.of(u); shown {
				s.edges = append(s.edges, s.edge(int32(i), j, s.graph.FirstArc(v)+int32(offset)))
			}
		}
		if err := s.meter.Add(8 * s.graph.Degree(v)); err != nil {
			return err
		}
	}
	return nil
}

func (s *selection) edge(i, j, arc int32) edge {
	e := edge{layout.Edge{U: i, V: j}, arc, s.graph.Weight(arc), s.isMember[i] && s.isMember[j], s.inTree[arc]}
	if trusses := s.answer.Trusses; trusses != nil {
		e.weight, e.inAnswer = -float64(trusses.Trussness(arc)), trusses.Holder(arc) != 0
	} else if s.answer.Unweighted {
		e.weight = 1
	}
	if s.answer.Groups != nil {
		_, e.inAnswer = s.answer.Groups.Shared(s.nodes[i], s.nodes[j])
	}
	return e
}

// thinEdges keeps the edges by which nodes were reached, then the answer's, the
// closest first. Equal ones are taken in a scrambled order, to thin evenly.
func (s *selection) thinEdges(most int) {
	if len(s.edges) <= most {
		return
	}
	priority := func(e edge) int {
		switch {
		case e.inTree || s.via[e.U] == s.nodes[e.V] || s.via[e.V] == s.nodes[e.U]:
			return 0
		case e.inAnswer:
			return 1
		}
		return 2
	}
	scrambled := func(e edge) uint32 {
		return (uint32(s.nodes[e.U])*0x9E3779B1 ^ uint32(s.nodes[e.V])) * 0x85EBCA6B
	}
	slices.SortFunc(s.edges, func(a, b edge) int {
		return cmp.Or(priority(a)-priority(b), cmp.Compare(a.weight, b.weight), cmp.Compare(scrambled(a), scrambled(b)))
	})
	s.edges = s.edges[:most]
}

func (s *selection) layoutEdges() []layout.Edge {
	edges := make([]layout.Edge, len(s.edges))
	for i, e := range s.edges {
		edges[i] = e.Edge
	}
	return edges
}
