// Package kcore indexes the k-cores of a graph.
//
// The k-core is the largest subgraph in which every node has at least k
// neighbours, and a node's coreness is the largest k whose k-core holds it.
// Decompose finds corenesses, a Forest arranges the connected k-cores by
// containment, and a WCIndex adds each node's neighbours, closest first.
package kcore

import (
	"context"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/branchless"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/fetch"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Decomposition holds the coreness of every node of a graph.
type Decomposition struct {
	graph    *graph.Graph
	coreness []int32
	maxCore  int
}

// Graph returns the graph that was decomposed, or an empty one for a zero Decomposition or WCIndex.
func (d *Decomposition) Graph() *graph.Graph {
	if d == nil || d.graph == nil {
		return new(graph.Graph)
	}
	return d.graph
}

// Coreness returns the coreness of v, which is 0 for an isolated node.
func (d *Decomposition) Coreness(v int32) int { return int(d.coreness[v]) }

// MaxCore returns the largest coreness.
func (d *Decomposition) MaxCore() int {
	if d == nil {
		return 0
	}
	return d.maxCore
}

// Decompose computes every coreness in O(n + m) time. It is Algorithm 1 of the
// intimate-core paper, but peels a whole level at a time in place of its repeated
// sorting. A node is scanned once for each level that it outlasts, which its degree
// pays for. Buckets would take three more cache misses an edge, and twice the time.
func Decompose(ctx context.Context, g *graph.Graph) (*Decomposition, error) {
	if err := check.Nodes(g); err != nil {
		return nil, err
	}
	degree, remaining := make([]int32, g.NodeCount()), make([]int32, g.NodeCount())
	for v := range degree {
		degree[v], remaining[v] = int32(g.Degree(int32(v))), int32(v)
	}
	meter := progress.Start(ctx, "Finding cores", int64(g.NodeCount()+2*g.EdgeCount()))
	queue, maxCore := make([]int32, g.NodeCount()+1), 0
	for level := int32(0); len(remaining) > 0; level++ {
		queued, kept := 0, 0
		for _, v := range remaining {
			if degree[v] == level {
				queue[queued], queued = v, queued+1
				maxCore = int(level)
			} else if degree[v] > level {
				remaining[kept], kept = v, kept+1
			}
		}
		remaining = remaining[:kept]
		for at, fetched := 0, 0; at < queued; at++ {
			if at == fetched {
				fetched = min(at+fetch.Batch, queued)
				fetch.Neighbours(g, queue[at:fetched])
			}
			neighbours := g.Neighbours(queue[at])
			for _, u := range neighbours {
				// Without branches, which would be mispredicted, the cache misses overlap.
				was := degree[u]
				degree[u], queue[queued] = was-branchless.IsLess(level, was), u
				queued += int(branchless.IsLess(level, was) & branchless.IsLess(was, level+2))
			}
			if err := meter.Add(len(neighbours) + 1); err != nil {
				return nil, err
			}
		}
	}
	garbage.Collect(len(degree))
	return &Decomposition{graph: g, coreness: degree, maxCore: maxCore}, nil
}
