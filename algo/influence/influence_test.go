package influence_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// methods has what all of them need on one graph.
type methods struct {
	*influence.Searcher
	cores *kcore.Decomposition
}

func searcher(t rapid.TB, g *graph.Graph) methods {
	cores := testgraph.Cores(t, g)
	s, err := influence.NewSearcher(context.Background(), cores)
	if err != nil {
		t.Fatal(err)
	}
	return methods{s, cores}
}

// search fails unless all methods agree.
func search(t rapid.TB, s methods, scores *influence.Scores, nodes []int32, k int) influence.Community {
	baseline, err1 := s.Baseline(context.Background(), scores, nodes, k)
	dichotomy, err2 := s.Dichotomy(context.Background(), scores, nodes, k)
	descent, err3 := s.Descent(context.Background(), scores, nodes, k)
	index, err4 := s.NewIndex(context.Background(), scores, k)
	fromCores, err5 := influence.Descend(context.Background(), s.cores, scores, nodes, k)
	if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
		t.Fatal(err)
	}
	answers := []influence.Community{baseline, dichotomy, descent, fromCores, index.Search(context.Background(), nodes)}
	for i := range answers {
		if answers[i].Nodes = slices.Sorted(slices.Values(answers[i].Nodes)); fmt.Sprint(answers[i]) != fmt.Sprint(answers[0]) {
			t.Fatalf("the methods give %v", answers)
		}
	}
	return answers[0]
}

// connectivities tries every cut of every set of nodes, given as bits.
func connectivities(g *graph.Graph) []int {
	adjacent, least := make([]uint, g.NodeCount()), make([]int, 1<<g.NodeCount())
	for v := range adjacent {
		for _, u := range g.Neighbours(int32(v)) {
			adjacent[v] |= 1 << u
		}
	}
	for set := range uint(len(least)) {
		if bits.OnesCount(set) < 2 {
			continue
		}
		least[set] = math.MaxInt
		for side := (set - 1) & set; side > 0; side = (side - 1) & set {
			cut := 0
			for rest := side; rest > 0; rest &= rest - 1 {
				cut += bits.OnesCount(adjacent[bits.TrailingZeros(rest)] & set &^ side)
			}
			least[set] = min(least[set], cut)
		}
	}
	return least
}

func drawScores(t *rapid.T, g *graph.Graph) *influence.Scores {
	most := rapid.SampledFrom([]int{0, 3, 100}).Draw(t, "most") // a small range makes ties
	values := make([]float64, g.NodeCount())
	for v := range values {
		values[v] = float64(rapid.IntRange(-most, most).Draw(t, "influence"))
	}
	return influence.NewScores(values)
}

func TestMethodsAgreeWithEnumeration(t *testing.T) {
	testgraph.Check(t, 300, func(t *rapid.T) {
		g := testgraph.Build(t, testgraph.Random(10).Draw(t, "edges"))
		s, scores, nodes, connectivity := searcher(t, g), drawScores(t, g), testgraph.Query(t, g), connectivities(g)
		for k := 1; ; k++ {
			var want influence.Community
			for set, least := range connectivity {
				if least < k || slices.ContainsFunc(nodes, func(v int32) bool { return set>>v&1 == 0 }) {
					continue
				}
				c := influence.Community{Nodes: slices.DeleteFunc(testgraph.AllNodes(g), func(v int32) bool { return set>>v&1 == 0 }), Influence: math.Inf(1)}
				for _, v := range c.Nodes {
					c.Influence = min(c.Influence, scores.Of(v))
				}
				if want.Nodes == nil || c.Influence > want.Influence || c.Influence == want.Influence && len(c.Nodes) > len(want.Nodes) {
					want = c
				}
			}
			if want.Nodes != nil {
				want.EdgeCount, _, _ = testgraph.Induced(g, want.Nodes)
			}
			if got := search(t, s, scores, nodes, k); fmt.Sprint(got) != fmt.Sprint(want) || (s.LargestK(nodes) >= k) != (want.Nodes != nil) {
				t.Fatalf("k = %d gives %v, want %v; the largest k is %d", k, got, want, s.LargestK(nodes))
			}
			if want.Nodes == nil {
				return
			}
		}
	})
}

func TestMethodsAgreeOnLargerGraphs(t *testing.T) {
	testgraph.Check(t, 300, func(t *rapid.T) {
		g := testgraph.Build(t, slices.Concat(testgraph.Random(60).Draw(t, "edges"), testgraph.Random(30).Draw(t, "more")))
		s, nodes := searcher(t, g), testgraph.Query(t, g)
		k := rapid.IntRange(1, max(1, s.LargestK(nodes))).Draw(t, "k")
		if c := search(t, s, drawScores(t, g), nodes, k); c.Nodes != nil {
			if edges, minDegree, _ := testgraph.Induced(g, c.Nodes); edges != c.EdgeCount || minDegree < k {
				t.Fatalf("%v has %d edges and the minimum degree %d", c, edges, minDegree)
			}
		}
	})
}

func equalScores(g *graph.Graph) *influence.Scores {
	return influence.NewScores(make([]float64, g.NodeCount()))
}

func TestTwoK4sJoinedByAnEdgeAreOneCoreButTwoComponents(t *testing.T) {
	g := testgraph.Build(t, testgraph.Parse("a-b a-c a-d b-c b-d c-d d-e e-f e-g e-h f-g f-h g-h"))
	s := searcher(t, g)
	if core := testgraph.ConnectedCore(g, testgraph.AllNodes(g), []int32{0, 7}, 3); len(core) != 8 {
		t.Errorf("the 3-core is %v", core)
	}
	for v, want := range map[int32]string{0: "[0 1 2 3]", 7: "[4 5 6 7]"} {
		if got := search(t, s, equalScores(g), []int32{v}, 3); fmt.Sprint(got.Nodes) != want || s.LargestK([]int32{0, 7}) != 1 {
			t.Errorf("%d is in %v", v, got)
		}
	}
}

func TestK23HasNo3ConnectedSubgraphThoughThreePathsJoinTwoNodes(t *testing.T) {
	g := testgraph.Build(t, testgraph.Parse("a-x a-y a-z b-x b-y b-z"))
	s := searcher(t, g)
	if got := search(t, s, equalScores(g), []int32{0, 1}, 3); got.Nodes != nil || s.LargestK([]int32{0, 1}) != 2 {
		t.Errorf("got %v", got)
	}
}

func TestPageRankSolvesItsEquationAndSymmetricNodesTie(t *testing.T) {
	testgraph.Check(t, 100, func(t *rapid.T) {
		edges := testgraph.Random(30).Draw(t, "edges")
		for _, e := range edges {
			e.U, e.V = "twin"+e.U, "twin"+e.V
			edges = append(edges, e)
		}
		g := testgraph.Build(t, edges)
		scores, err := influence.Score(t.Context(), g, query.PageRank)
		if err != nil {
			t.Fatal(err)
		}
		jump := 0.15
		for _, v := range testgraph.AllNodes(g) {
			if g.Degree(v) == 0 {
				jump += 0.85 * scores.Of(v)
			}
		}
		for _, v := range testgraph.AllNodes(g) {
			want := jump / float64(g.NodeCount())
			for _, u := range g.Neighbours(v) {
				want += 0.85 * scores.Of(u) / float64(g.Degree(u))
			}
			if twin, found := g.Node("twin" + g.Name(v)); math.Abs(scores.Of(v)/want-1) > 2e-8 || found && scores.Of(twin) != scores.Of(v) {
				t.Fatalf("%s has %g, want %g", g.Name(v), scores.Of(v), want)
			}
		}
	})
}

// ring joins each of n nodes to those at some offsets from it.
func ring(t *testing.T, n int, offsets ...int) *graph.Graph {
	var edges strings.Builder
	for i := range n {
		for _, offset := range offsets {
			fmt.Fprintf(&edges, "%d-%d ", i, (i+offset)%n)
		}
	}
	return testgraph.Build(t, testgraph.Parse(edges.String()))
}

func TestRegularGraphsTakeNoQuadraticWork(t *testing.T) {
	const n = 10_000
	for _, offsets := range [][]int{{1}, {1, n / 2}, {1, 100}, {1, 2, 3, 4}} {
		g, reports := ring(t, n, offsets...), 0
		s, err := influence.NewSearcher(progress.WithObserver(t.Context(), func(progress.Update) { reports++ }), testgraph.Cores(t, g))
		if err != nil || s.LargestK(testgraph.AllNodes(g)) != g.Degree(0) || reports > 600 { // n² steps would be 3,000
			t.Errorf("the offsets %v took %d reports, %v", offsets, reports, err)
		}
	}
}

func TestSearchesCanBeCancelled(t *testing.T) {
	const n = 50
	s := searcher(t, ring(t, n, 1))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	scores := influence.NewScores(append(make([]float64, n-1), 1))
	_, err1 := s.NewIndex(cancelled, scores, 2)
	_, err2 := s.Dichotomy(cancelled, scores, []int32{n - 1}, 2)
	_, err3 := influence.Descend(cancelled, s.cores, scores, []int32{n - 1}, 2)
	for i, err := range []error{err1, err2, err3} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("search %d ended with %v", i+1, err)
		}
	}
	if c := search(t, s, scores, []int32{n - 1}, 2); c.EdgeCount != n {
		t.Errorf("the next search gives %v", c)
	}
}

func risingScores(n int) *influence.Scores {
	values := make([]float64, n)
	for v := range values {
		values[v] = float64(v)
	}
	return influence.NewScores(values)
}

// Half of a ring's values lie below the query's, and it holds together without them.
func TestDescentTriesOnceWhereTheQueryIsItsWeakestMember(t *testing.T) {
	const n = 64
	s, tries := searcher(t, ring(t, n, 1, 2)), 0
	ctx := trace.With(t.Context(), func(event trace.Event) {
		if event.Kind == trace.ProbeHolds || event.Kind == trace.ProbeFails {
			tries++
		}
	})
	c, err := s.Descent(ctx, risingScores(n), []int32{n / 2}, 2)
	if err != nil || len(c.Nodes) != n/2 || tries != 1 {
		t.Errorf("got %d nodes in %d tries, %v", len(c.Nodes), tries, err)
	}
}

// Each try decomposes what is left of two rings, and the edge between them is never enough.
func TestDescendSoonFindsThatThereIsNoAnswer(t *testing.T) {
	const n = 1 << 15
	var edges strings.Builder
	for i := range n {
		fmt.Fprintf(&edges, "%d-%d %d-%d ", i, (i+1)%n, n+i, n+(i+1)%n)
	}
	fmt.Fprintf(&edges, "0-%d", n)
	g, reports := testgraph.Build(t, testgraph.Parse(edges.String())), 0
	ctx := progress.WithObserver(t.Context(), func(progress.Update) { reports++ })
	c, err := influence.Descend(ctx, testgraph.Cores(t, g), risingScores(2*n), []int32{n - 1, 2*n - 1}, 2)
	if err != nil || c.Nodes != nil || reports > 80 {
		t.Errorf("got %d nodes after %d reports, %v", len(c.Nodes), reports, err)
	}
}
