package testgraph

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
)

// AllNodes lists the nodes of g.
func AllNodes(g *graph.Graph) []int32 {
	nodes := make([]int32, g.NodeCount())
	for v := range nodes {
		nodes[v] = int32(v)
	}
	return nodes
}

// DegreeWithin counts v's neighbours among nodes.
func DegreeWithin(g *graph.Graph, nodes []int32, v int32) int {
	count := 0
	for _, u := range g.Neighbours(v) {
		if slices.Contains(nodes, u) {
			count++
		}
	}
	return count
}

// ConnectedCore returns the maximal connected k-core that holds the query in the
// subgraph induced by nodes, in the order of nodes, or nil.
func ConnectedCore(g *graph.Graph, nodes, query []int32, k int) []int32 {
	nodes = slices.Clone(nodes)
	for {
		weak := slices.IndexFunc(nodes, func(v int32) bool { return DegreeWithin(g, nodes, v) < k })
		if weak < 0 {
			break
		}
		nodes = slices.Delete(nodes, weak, weak+1)
	}
	reached := []int32{query[0]}
	for i := 0; i < len(reached); i++ {
		for _, u := range g.Neighbours(reached[i]) {
			if slices.Contains(nodes, u) && !slices.Contains(reached, u) {
				reached = append(reached, u)
			}
		}
	}
	nodes = slices.DeleteFunc(nodes, func(v int32) bool { return !slices.Contains(reached, v) })
	if slices.ContainsFunc(query, func(q int32) bool { return !slices.Contains(nodes, q) }) {
		return nil
	}
	return nodes
}

// Induced measures the subgraph induced by nodes.
func Induced(g *graph.Graph, nodes []int32) (edges, minDegree int, weight float64) {
	minDegree = len(nodes)
	for _, v := range nodes {
		minDegree = min(minDegree, DegreeWithin(g, nodes, v))
		for _, u := range nodes {
			if arc, found := g.Arc(v, u); found && v < u {
				edges++
				weight += g.Weight(arc)
			}
		}
	}
	return edges, minDegree, weight
}

// LightestGroup tries every set of nodes and returns the least weight of a
// connected one that holds the query and has minimum degree k or more.
func LightestGroup(g *graph.Graph, query []int32, k int) (weight float64, exists bool) {
	for set := range 1 << g.NodeCount() {
		if slices.ContainsFunc(query, func(q int32) bool { return set>>q&1 == 0 }) {
			continue
		}
		nodes := slices.DeleteFunc(AllNodes(g), func(v int32) bool { return set>>v&1 == 0 })
		if len(ConnectedCore(g, nodes, query, k)) < len(nodes) {
			continue
		}
		if _, _, w := Induced(g, nodes); !exists || w < weight {
			weight, exists = w, true
		}
	}
	return weight, exists
}
