package influence_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func edge(u, v int) testgraph.Edge {
	return testgraph.Edge{U: testgraph.Name(u), V: testgraph.Name(v), Weight: 1}
}

// cliques numbers its nodes one clique after the other.
func cliques(count, size int) (edges []testgraph.Edge) {
	for v := range count * size {
		for u := v - v%size; u < v; u++ {
			edges = append(edges, edge(u, v))
		}
	}
	return edges
}

// tiedCliques is a k-core long before it is k-edge-connected, so that many edges wait for a lower level.
// Three of the cliques make a larger one, to outgrow a hub that it is not part of.
func tiedCliques(t rapid.TB, random *rand.Rand, count, size, ties int) *graph.Graph {
	edges := slices.Concat(cliques(count, size), cliques(1, 3*size))
	for range ties {
		edges = append(edges, edge(random.IntN(count*size), random.IntN(count*size)))
	}
	return testgraph.Build(t, edges)
}

// randomScores gives the nodes of a clique close values, and with few levels many the same.
func randomScores(random *rand.Rand, n, size, levels int) *influence.Scores {
	values := make([]float64, n)
	for clique := range slices.Chunk(values, size) {
		least := random.IntN(levels)
		for i := range clique {
			clique[i] = float64(least + random.IntN(1+levels/8))
		}
	}
	return influence.NewScores(values)
}

// Descend has no part in either sweep.
func TestBothTreesAgreeWithDescendAtEveryEdge(t *testing.T) {
	testgraph.Check(t, 400, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		count, size := 4+random.IntN(20), 1+random.IntN(6)
		g, k := tiedCliques(t, random, count, size, 1+random.IntN(5*count)), 1+random.IntN(size+1)
		s, scores := searcher(t, g), randomScores(random, g.NodeCount(), size, []int{4, 1000}[random.IntN(2)])
		index, err := s.NewIndex(t.Context(), scores, k)
		if err != nil {
			t.Fatal(err)
		}
		for _, v := range testgraph.AllNodes(g) {
			for _, u := range g.Neighbours(v) {
				if u < v {
					continue
				}
				nodes := []int32{v, u}
				want, err := influence.Descend(t.Context(), s.cores, scores, nodes, k)
				got, largestK := index.Search(t.Context(), nodes), s.LargestK(nodes)
				got.Nodes = slices.Sorted(slices.Values(got.Nodes))
				if err != nil || fmt.Sprint(got) != fmt.Sprint(want) || (largestK >= k) != (want.Nodes != nil) {
					t.Fatalf("k = %d of %d gives %v for %v, want %v, %v", k, largestK, got, nodes, want, err)
				}
			}
		}
	})
}

// indexWork counts the reports of progress, each of which stands for the same number of steps.
func indexWork(t *testing.T, g *graph.Graph, scores *influence.Scores, k int) (reports int) {
	t.Helper()
	ctx := progress.WithObserver(t.Context(), func(progress.Update) { reports++ })
	if _, err := searcher(t, g).NewIndex(ctx, scores, k); err != nil {
		t.Fatal(err)
	}
	return reports
}

// One block of all levels would take 1,900 reports, and a sweep without a hub 950.
func TestASweepLeavesFewEdgesToDivideAndConquer(t *testing.T) {
	const count, size = 20_000, 5
	random := rand.New(rand.NewPCG(1, 0))
	g := tiedCliques(t, random, count, size, 6*count)
	if reports := indexWork(t, g, randomScores(random, g.NodeCount(), size, 1<<20), 3); reports > 600 {
		t.Errorf("it took %d reports", reports)
	}
}

// A ring needs its least influential node, so the levels of the links' own ends are all too high.
func TestLevelsThatMisleadTakeNoQuadraticWork(t *testing.T) {
	const n = 20_000
	s, reports := searcher(t, ring(t, n, 1)), 0
	ctx := progress.WithObserver(t.Context(), func(progress.Update) { reports++ })
	index, err := s.NewIndex(ctx, risingScores(n), 2)
	if err != nil || len(index.Search(t.Context(), []int32{n - 1}).Nodes) != n || reports > 150 {
		t.Errorf("it took %d reports, %v", reports, err)
	}
}

// The ties of a ring of triangles all wait for the lowest level, and each new triangle reaches them all.
func TestEdgesThatWaitTakeNoQuadraticWork(t *testing.T) {
	const n = 3 * 10_000
	edges := cliques(n/3, 3)
	for v := 2; v < n; v += 3 {
		edges = append(edges, edge(v, (v+1)%n))
	}
	if reports := indexWork(t, testgraph.Build(t, edges), risingScores(n), 2); reports > 300 {
		t.Errorf("it took %d reports", reports)
	}
}
