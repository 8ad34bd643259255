package steiner_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/steiner"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func degreeDistance(g *graph.Graph, u, v int32) float64 {
	average := 2 * float64(g.EdgeCount()) / float64(g.NodeCount())
	return 2*average/float64(min(g.Degree(u), g.Degree(v))) + 1
}

// closureWeight is that of a minimum spanning tree of all the nodes' shortest distances.
func closureWeight(g *graph.Graph, nodes []int32) (weight float64) {
	distance := slices.Repeat([]float64{math.Inf(1)}, g.NodeCount()) // from the nodes joined so far
	left := slices.Clone(nodes)
	for distance[left[0]] = 0; len(left) > 0; {
		for range g.NodeCount() {
			for _, v := range testgraph.AllNodes(g) {
				for _, u := range g.Neighbours(v) {
					distance[u] = min(distance[u], distance[v]+degreeDistance(g, u, v))
				}
			}
		}
		next := left[0]
		for _, v := range left {
			if distance[v] < distance[next] {
				next = v
			}
		}
		weight, distance[next] = weight+distance[next], 0
		left = slices.DeleteFunc(left, func(v int32) bool { return v == next })
	}
	return weight
}

// treeWeight fails unless the edges are a tree whose leaves are all query nodes.
func treeWeight(t *rapid.T, g *graph.Graph, tree steiner.Tree, nodes []int32) (weight float64) {
	sets, degree := unionfind.New(g.NodeCount()), map[int32]int{}
	for _, e := range tree.Edges {
		if _, exists := g.Arc(e[0], e[1]); !exists || sets.Find(e[0]) == sets.Find(e[1]) {
			t.Fatalf("%v in %+v is no edge, or closes a cycle", e, tree)
		}
		sets.Join(sets.Find(e[0]), sets.Find(e[1]))
		degree[e[0]]++
		degree[e[1]]++
		weight += degreeDistance(g, e[0], e[1])
	}
	for _, v := range slices.Concat(tree.Nodes, nodes) {
		if sets.Find(v) != sets.Find(nodes[0]) || degree[v] < 2 && !slices.Contains(nodes, v) || len(tree.Edges) != len(tree.Nodes)-1 {
			t.Fatalf("%+v is unsound at %d", tree, v)
		}
	}
	return weight
}

func TestEveryStrategyGivesATreeAndPruningWithoutGrowthMatchesMehlhorn(t *testing.T) {
	testgraph.Check(t, 500, func(t *rapid.T) {
		g := testgraph.Build(t, testgraph.Random(30).Draw(t, "edges"))
		connector, nodes := steiner.NewConnector(g), testgraph.Query(t, g)
		want, c := closureWeight(g, nodes), rapid.Float64Range(1.1, 10).Draw(t, "c")
		for _, options := range []steiner.Options{
			{Strategy: query.Mehlhorn, C: c},
			{Strategy: query.Pruning, C: 1},
			{Strategy: query.Pruning, C: c},
			{Strategy: query.Heuristic, C: c, Alpha: 0.9, RankLimit: rapid.IntRange(1, 9).Draw(t, "rank limit")},
		} {
			tree, spanning, err := connector.Connect(t.Context(), nodes, options)
			if math.IsInf(want, 1) && errors.Is(err, steiner.ErrDisconnected) {
				continue
			}
			exact := options.Strategy == query.Mehlhorn || options.C == 1
			if err != nil || exact && math.Abs(spanning-want) > 1e-9 || treeWeight(t, g, tree, nodes) > spanning+1e-9 {
				t.Fatalf("%+v gave %+v of %g, %v; the closure weighs %g", options, tree, spanning, err, want)
			}
		}
	})
}
