package kcore_test

import (
	"context"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func checkForest(t rapid.TB, g *graph.Graph, query []int32) {
	cores := testgraph.Cores(t, g)
	forest, err := kcore.NewForest(context.Background(), cores)
	if err != nil {
		t.Fatal(err)
	}
	largest := 0
	for k := 1; k <= cores.MaxCore()+1; k++ {
		want := testgraph.ConnectedCore(g, testgraph.AllNodes(g), query, k)
		core, found := forest.Core(query, k)
		if got := slices.Sorted(slices.Values(core.Nodes)); found != (want != nil) || !slices.Equal(got, want) {
			t.Fatalf("k=%d: got %v, want %v", k, got, want)
		}
		if !found {
			continue
		}
		largest = k
		if edges, minDegree, _ := testgraph.Induced(g, want); core.EdgeCount != edges || core.K != minDegree {
			t.Fatalf("k=%d: got %+v, want %d edges and K %d", k, core, edges, minDegree)
		}
	}
	if got := forest.LargestK(query); got != largest {
		t.Fatalf("LargestK = %d, want %d", got, largest)
	}
	if len(query) == 1 && cores.Coreness(query[0]) != largest {
		t.Fatalf("Coreness = %d, want %d", cores.Coreness(query[0]), largest)
	}
}

func TestForestMatchesTheDefinition(t *testing.T) {
	testgraph.Check(t, 500, func(t *rapid.T) {
		g := testgraph.Build(t, testgraph.Random(30).Draw(t, "edges"))
		checkForest(t, g, testgraph.Query(t, g))
	})
}

func TestAwkwardGraphs(t *testing.T) {
	for name, edges := range testgraph.Awkward() {
		t.Run(name, func(t *testing.T) {
			g := testgraph.Build(t, edges)
			forest, err := kcore.NewForest(t.Context(), testgraph.Cores(t, g))
			if err != nil || forest.LargestK(nil) != 0 {
				t.Fatalf("an empty query has a core, or: %v", err)
			}
			for _, u := range testgraph.AllNodes(g) {
				for _, v := range testgraph.AllNodes(g) {
					checkForest(t, g, slices.Compact([]int32{u, v}))
				}
			}
		})
	}
}

func TestCorenessAgreesWithGonum(t *testing.T) {
	testgraph.Check(t, 50, func(t *rapid.T) {
		g := testgraph.Build(t, testgraph.Random(300).Draw(t, "edges"))
		peer := simple.NewUndirectedGraph()
		for _, v := range testgraph.AllNodes(g) {
			for _, u := range g.Neighbours(v) {
				peer.SetEdge(simple.Edge{F: simple.Node(v), T: simple.Node(u)})
			}
		}
		cores := testgraph.Cores(t, g)
		_, shells := topo.DegeneracyOrdering(peer)
		for k, shell := range shells {
			for _, v := range shell {
				if got := cores.Coreness(int32(v.ID())); got != k {
					t.Fatalf("node %d has coreness %d, gonum says %d", v.ID(), got, k)
				}
			}
		}
	})
}

func TestWCIndexIsTable3(t *testing.T) {
	g := testgraph.Build(t, testgraph.Paper())
	index, err := kcore.NewWCIndex(t.Context(), testgraph.Cores(t, g))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]struct {
		coreness   int
		neighbours []string
	}{
		"v4": {3, []string{"v2", "v1", "v3", "v5"}},
		"v5": {2, []string{"v4", "v6"}},
		"v6": {3, []string{"v8", "v9", "v5", "v7"}},
		"v8": {3, []string{"v6", "v7", "v10", "v12", "v11", "v9"}},
	} {
		v, _ := g.Node(name)
		var got []string
		first, order := index.ClosestFirst(v)
		for _, at := range order {
			got = append(got, g.Name(g.Head(first+at)))
		}
		if index.Coreness(v) != want.coreness || !slices.Equal(got, want.neighbours) {
			t.Errorf("%s: coreness %d, neighbours %v; want %v", name, index.Coreness(v), got, want)
		}
	}
}
