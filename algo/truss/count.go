package truss

import (
	"context"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/team"
	"github.com/coterie-graph/coterie/algo/progress"
)

// upward has each edge once, at its end of lower degree. Few nodes have a higher degree than any one,
// which bounds the lists that are scanned for triangles. An edge goes by its position.
type upward struct {
	first []int32 // by node
	// heads ascend within a node's list. support counts an edge's triangles.
	heads, support []int32
}

func (e *upward) of(v int32) []int32 { return e.heads[e.first[v]:e.first[v+1]] }

func (e *upward) nodeCount() int32 { return int32(len(e.first) - 1) }

// countTriangles returns the edges that are in a triangle.
func countTriangles(ctx context.Context, g *graph.Graph, t team.Team) (*upward, error) {
	meter := progress.Start(ctx, "Counting triangles", 2*int64(g.NodeCount()))
	edges, err := orient(g, meter)
	if err != nil {
		return nil, err
	}
	counters := make([]*counter, t)
	t.Run(func(member int) {
		counters[member] = &counter{upward: edges, counts: make([]int32, g.EdgeCount()), slot: make([]int32, g.NodeCount())}
	})
	err = t.Share(g.NodeCount(), meter, func(member int, from, to int32) int { return counters[member].count(from, to) })
	if err != nil {
		return nil, err
	}
	edges.support = counters[0].counts
	for _, c := range counters[1:] {
		for edge, count := range c.counts {
			edges.support[edge] += count
		}
	}
	edges.dropUnsupported()
	return edges, nil
}

func orient(g *graph.Graph, meter *progress.Meter) (*upward, error) {
	heads, first := make([]int32, g.EdgeCount()+1), make([]int32, g.NodeCount()+1)
	count := int64(0)
	for v := range int32(g.NodeCount()) {
		own := int64(g.Degree(v))<<32 | int64(v)
		for _, u := range g.Neighbours(v) {
			// Without a branch, which would be mispredicted, the cache misses overlap.
			heads[count] = u
			count -= (own - (int64(g.Degree(u))<<32 | int64(u))) >> 63
		}
		first[v+1] = int32(count)
		if err := meter.AddWork(1, 1+g.Degree(v)); err != nil {
			return nil, err
		}
	}
	return &upward{first: first, heads: heads}, nil
}

// counter is a member of the team, with counts of its own.
type counter struct {
	*upward
	counts []int32
	// slot is one more than the latest edge to a node.
	slot []int32
	// fetched keeps the compiler from dropping reads that only fill the cache.
	fetched int32
}

// count meets each triangle once, at its lowest node, and returns how many steps that took.
func (c *counter) count(from, to int32) (work int) {
	first, heads, counts, slot := c.first, c.heads, c.counts, c.slot
	// The lists are fetched ahead, in a loop so tight that the cache misses overlap.
	fetched := int32(0)
	for _, u := range heads[first[from]:first[to]] {
		fetched += heads[first[u]]
	}
	c.fetched = fetched
	for v := from; v < to; v++ {
		start := first[v]
		own := heads[start:first[v+1]]
		if len(own) < 2 {
			continue
		}
		for i, u := range own {
			slot[u] = start + int32(i) + 1
		}
		for i, u := range own {
			theirs, found := heads[first[u]:first[u+1]], int32(0)
			for j, w := range theirs {
				if third := slot[w]; third > start {
					found++
					counts[int(first[u])+j]++
					counts[third-1]++
				}
			}
			counts[int(start)+i] += found
			work += len(theirs)
		}
	}
	return work + int(to-from)
}

func (e *upward) dropUnsupported() {
	heads, support := e.heads, e.support
	kept, edge := int32(0), int32(0)
	for v, end := range e.first {
		for ; edge < end; edge++ {
			count := support[edge]
			heads[kept], support[kept] = heads[edge], count
			kept -= -count >> 31
		}
		e.first[v] = kept
	}
	e.heads, e.support = heads[:kept], support[:kept]
}
