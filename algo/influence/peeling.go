package influence

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/branchless"
	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/fetch"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
)

// peeling takes a k-core apart from its least influential node up, and so finds the highest level at which each edge
// is in the k-core. It is in no k-edge-connected subgraph above that level, and most edges are in one at it.
type peeling struct {
	graph *graph.Graph
	k     int32
	meter *progress.Meter
	// state is a node's degree while it is in the core, and the complement of its place once it is dropped.
	state []int32

	// dropped has the nodes by their places.
	dropped []int32
	// links has the edges by ascending level, between places. So a range of levels is one of memory too.
	links []ecc.Link
}

// peel takes apart the nodes that are in a k-edge-connected subgraph.
func (s *Searcher) peel(ctx context.Context, scores *Scores, k int) (dropped []int32, links []ecc.Link, err error) {
	garbage.Collect(s.graph.NodeCount())
	byRank, _ := radix.Group(scores.rank)
	p := peeling{graph: s.graph, k: int32(k), state: make([]int32, len(byRank))}
	for v, home := range s.byK.forest.Home {
		if home != hierarchy.None && int(s.byK.forest.Branches[home].Level) >= k {
			p.state[v] = 1
		}
	}
	byRank = slices.DeleteFunc(byRank, func(v int32) bool { return p.state[v] == 0 })
	p.meter = progress.Start(ctx, "Ordering by influence", int64(len(byRank)))
	edges, err := p.countDegrees()
	if err != nil {
		return nil, nil, err
	}
	p.links = make([]ecc.Link, 0, edges+1) // drop writes one ahead
	p.dropped = make([]int32, 0, len(byRank))
	for batch := range slices.Chunk(byRank, fetch.Batch) {
		fetch.Around(p.graph, batch, p.state)
		for _, v := range batch {
			if err := p.drop(v, scores.rank[v]); err != nil {
				return nil, nil, err
			}
		}
	}
	return p.dropped, p.links, p.placeSecondEnds()
}

// countDegrees takes the nodes with a positive state for the core.
func (p *peeling) countDegrees() (edges int, err error) {
	state, arcs := p.state, 0
	for v := range int32(len(state)) {
		if state[v] == 0 {
			continue
		}
		degree, neighbours := int32(0), p.graph.Neighbours(v)
		for _, u := range neighbours {
			degree += branchless.IsLess(0, state[u])
		}
		state[v] = degree
		arcs += int(degree)
		if err := p.meter.AddWork(0, len(neighbours)); err != nil {
			return 0, err
		}
	}
	return arcs / 2, nil
}

// drop removes a node if it is left, and those that cannot stay without it. A link's second end has no place yet.
func (p *peeling) drop(first, level int32) error {
	if p.state[first] < 0 {
		return nil
	}
	state, links, count := p.state, p.links[:cap(p.links)], len(p.links)
	place := int32(len(p.dropped))
	for p.dropped = append(p.dropped, first); int(place) < len(p.dropped); place++ {
		v := p.dropped[place]
		state[v] = ^place
		neighbours := p.graph.Neighbours(v)
		for _, u := range neighbours {
			was := state[u]
			isLeft := branchless.IsLess(0, was)
			state[u] = was - isLeft
			links[count] = ecc.Link{Ends: ecc.Edge{place, u}, Level: level}
			count += int(isLeft)
			if was == p.k {
				p.dropped = append(p.dropped, u)
			}
		}
		if err := p.meter.AddWork(1, len(neighbours)); err != nil {
			return err
		}
	}
	p.links = links[:count]
	return nil
}

func (p *peeling) placeSecondEnds() error {
	const stretch = 1 << 14
	for links := range slices.Chunk(p.links, stretch) {
		for i := range links {
			end := &links[i].Ends[1]
			*end = ^p.state[*end]
		}
		if err := p.meter.AddWork(0, len(links)); err != nil {
			return err
		}
	}
	return nil
}
