package steiner_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/steiner"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

type fixture struct {
	*steiner.Finder
	graph *graph.Graph
	cores *kcore.Decomposition
	query []int32
	k     int
}

func draw(t *rapid.T) fixture {
	g := testgraph.Build(t, testgraph.Random(40).Draw(t, "edges"))
	cores, err := kcore.Decompose(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	index, err := kcore.NewWCIndex(context.Background(), cores)
	if err != nil {
		t.Fatal(err)
	}
	query := testgraph.Query(t, g)
	k := cores.MaxCore()
	for _, q := range query {
		k = min(k, cores.Coreness(q))
	}
	return fixture{steiner.NewFinder(index), g, cores, query, k}
}

// distances runs Bellman–Ford from source over the edges that keep accepts.
func (f fixture) distances(source int32, keep func(u, v int32) bool) []float64 {
	distance := slices.Repeat([]float64{math.Inf(1)}, f.graph.NodeCount())
	distance[source] = 0
	for range distance {
		for _, v := range testgraph.AllNodes(f.graph) {
			for i, u := range f.graph.Neighbours(v) {
				if keep(u, v) {
					distance[u] = min(distance[u], distance[v]+f.graph.Weight(f.graph.FirstArc(v)+int32(i)))
				}
			}
		}
	}
	return distance
}

func (f fixture) inCore(u, v int32) bool { return min(f.cores.Coreness(u), f.cores.Coreness(v)) >= f.k }

// check holds that the tree joins the query inside the k-core exactly when that is
// possible, and that it has a shortest path to the nearest query node if asked.
func (f fixture) check(t *rapid.T, tree steiner.Tree, err error, nearest bool) bool {
	inCore := f.distances(f.query[0], f.inCore)
	if slices.ContainsFunc(f.query, func(q int32) bool { return math.IsInf(inCore[q], 1) }) {
		if !errors.Is(err, steiner.ErrDisconnected) {
			t.Fatalf("got %v for a disconnected query", err)
		}
		return false
	}
	if err != nil || !slices.Equal(tree.Nodes[:len(f.query)], f.query) {
		t.Fatalf("got %v, %v", tree, err)
	}
	inTree := f.distances(f.query[0], func(u, v int32) bool {
		return f.inCore(u, v) && slices.Contains(tree.Edges, [2]int32{min(u, v), max(u, v)})
	})
	if slices.ContainsFunc(tree.Nodes, func(v int32) bool { return math.IsInf(inTree[v], 1) }) {
		t.Fatalf("%v is not connected in the core", tree)
	}
	least := func(distance []float64) float64 {
		found := math.Inf(1)
		for _, q := range f.query[1:] {
			found = min(found, distance[q])
		}
		return found
	}
	if nearest && least(inTree) != least(inCore) {
		t.Fatalf("the nearest query node is %g away in the tree and %g in the core", least(inTree), least(inCore))
	}
	return true
}

func TestPathBased(t *testing.T) {
	testgraph.Check(t, 600, func(t *rapid.T) {
		f := draw(t)
		tree, err := f.PathBased(context.Background(), f.query, f.k)
		f.check(t, tree, err, true)
	})
}

func TestTreeBased(t *testing.T) {
	testgraph.Check(t, 400, func(t *rapid.T) {
		f := draw(t)
		tree, err := f.TreeBased(context.Background(), f.query, f.k)
		if !f.check(t, tree, err, len(f.query) == 2) {
			return
		}
		if len(tree.Edges) != len(tree.Nodes)-1 {
			t.Fatalf("%v is not a tree", tree)
		}
		degree := map[int32]int{}
		for _, edge := range tree.Edges {
			degree[edge[0]]++
			degree[edge[1]]++
		}
		if slices.ContainsFunc(tree.Nodes[len(f.query):], func(v int32) bool { return degree[v] < 2 }) {
			t.Fatalf("%v has a leaf outside the query", tree)
		}
	})
}
