// Package fetch reads memory ahead of its use, in loops so tight that the cache misses overlap.
package fetch

import "github.com/coterie-graph/coterie/algo/graph"

// Batch is how many nodes are best fetched together.
const Batch = 64

// Neighbours brings both ends of the nodes' lists into the cache. Its result only keeps the compiler from
// dropping the reads.
//
//go:noinline
func Neighbours(g *graph.Graph, nodes []int32) (sum int32) {
	for _, v := range nodes {
		if neighbours := g.Neighbours(v); len(neighbours) > 0 {
			sum += neighbours[0] + neighbours[len(neighbours)-1]
		}
	}
	return sum
}

// Around brings the entries of the nodes and their neighbours in a table into the cache.
//
//go:noinline
func Around(g *graph.Graph, nodes, table []int32) int32 {
	sum := Neighbours(g, nodes)
	for _, v := range nodes {
		sum += table[v]
		for _, u := range g.Neighbours(v) {
			sum += table[u]
		}
	}
	return sum
}
