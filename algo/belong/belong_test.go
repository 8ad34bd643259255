package belong_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/belong"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func searcher(t rapid.TB, g *graph.Graph) *belong.Searcher {
	s, err := belong.NewSearcher(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func rank(t rapid.TB, s *belong.Searcher, query ...int32) belong.Ranking {
	r, err := s.Rank(context.Background(), query)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func split(t rapid.TB, s *belong.Searcher, list []int32) (groups []belong.Ranking, unplaced []int32) {
	groups, unplaced, err := s.Split(context.Background(), list)
	if err != nil {
		t.Fatal(err)
	}
	return groups, unplaced
}

func community(t rapid.TB, s *belong.Searcher, r belong.Ranking, size int) belong.Community {
	c, err := s.Community(context.Background(), r, size)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func sorted(nodes []int32) []int32 { return slices.Sorted(slices.Values(nodes)) }

// reachable lists the nodes that a path joins to the query, in ascending order.
func reachable(g *graph.Graph, query []int32) []int32 {
	nodes := slices.Clone(query)
	for i := 0; i < len(nodes); i++ {
		for _, u := range g.Neighbours(nodes[i]) {
			if !slices.Contains(nodes, u) {
				nodes = append(nodes, u)
			}
		}
	}
	return sorted(nodes)
}

func checkRanking(t rapid.TB, g *graph.Graph, query []int32, r belong.Ranking) {
	if !slices.Equal(r.Nodes[:len(query)], query) || !slices.Equal(sorted(r.Nodes), reachable(g, query)) {
		t.Fatalf("the ranking of %v is %v", query, r.Nodes)
	}
	for i, fit := range r.Fit {
		isInRange := fit >= 0 && fit <= r.Fit[max(i-1, 0)] // false for NaN
		if !isInRange || (fit == 1) != (i < len(query)) {
			t.Fatalf("the fits are %v", r.Fit)
		}
	}
	areRising := slices.IsSorted(r.Sizes) && len(slices.Compact(slices.Clone(r.Sizes))) == len(r.Sizes)
	if !areRising || len(r.Sizes) > 3 || !slices.Contains(r.Sizes, r.Size) || slices.Max(r.Sizes) > len(r.Nodes) {
		t.Fatalf("size %d of %v, for %d nodes", r.Size, r.Sizes, len(r.Nodes))
	}
	if r.Sizes[0] < min(len(query)+1, len(r.Nodes)) {
		t.Fatalf("a size of %v adds nobody to %v", r.Sizes, query)
	}
}

func TestARankingHoldsTheQueryAndAllThatItReaches(t *testing.T) {
	testgraph.Check(t, 300, func(t *rapid.T) {
		g := testgraph.Build(t, testgraph.Random(40).Draw(t, "edges"))
		query := testgraph.Query(t, g)
		checkRanking(t, g, query, rank(t, searcher(t, g), query...))
	})
	for _, edges := range testgraph.Awkward() {
		g := testgraph.Build(t, edges)
		for _, v := range testgraph.AllNodes(g) {
			checkRanking(t, g, []int32{v}, rank(t, searcher(t, g), v))
		}
	}
}

func TestExtremeWeightsStillGiveARanking(t *testing.T) {
	testgraph.Check(t, 200, func(t *rapid.T) {
		edges := testgraph.Random(20).Draw(t, "edges")
		for i := range edges {
			edges[i].Weight = rapid.SampledFrom([]float64{0, 5e-324, 1e-300, 1, 1e290}).Draw(t, "weight")
		}
		g := testgraph.Build(t, edges)
		query := testgraph.Query(t, g)
		checkRanking(t, g, query, rank(t, searcher(t, g), query...))
	})
}

func TestSizesNestAlsoPastTheRankedNodes(t *testing.T) {
	g, _ := planted(t, 1, 40, 20)
	s := searcher(t, g)
	r := rank(t, s, 3, 5)
	whole := community(t, s, r, 10*g.NodeCount()).Nodes
	if len(r.Nodes) >= len(whole) || !slices.Equal(sorted(whole), reachable(g, r.Query)) {
		t.Fatalf("%d nodes are ranked, and the whole has %d of %d", len(r.Nodes), len(whole), g.NodeCount())
	}
	for size := 0; size < len(whole); size += 7 {
		c, end := community(t, s, r, size), max(size, 2)
		if !slices.Equal(c.Nodes, whole[:end]) || !slices.Equal(c.Next, whole[end:min(end+10, len(whole))]) {
			t.Fatalf("size %d is %v, with %v next", size, c.Nodes, c.Next)
		}
		if edges, minDegree, _ := testgraph.Induced(g, c.Nodes); c.EdgeCount != edges || c.MinDegree != minDegree {
			t.Fatalf("size %d has %d edges and degree %d, want %d and %d", size, c.EdgeCount, c.MinDegree, edges, minDegree)
		}
	}
}

func TestEarlierSearchesAndTheQuerysOrderChangeNothing(t *testing.T) {
	testgraph.Check(t, 150, func(t *rapid.T) {
		g := testgraph.Build(t, testgraph.Random(40).Draw(t, "edges"))
		query, used := testgraph.Query(t, g), searcher(t, g)
		split(t, used, testgraph.Query(t, g))
		jumbled := rapid.Permutation(query).Draw(t, "order")
		if got, want := rank(t, used, jumbled...), rank(t, searcher(t, g), query...); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
		got, _ := split(t, used, jumbled)
		if want, _ := split(t, searcher(t, g), query); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

func TestScalingAllWeightsChangesNothing(t *testing.T) {
	testgraph.Check(t, 200, func(t *rapid.T) {
		edges := testgraph.Random(40).Draw(t, "edges")
		g, factor := testgraph.Build(t, edges), rapid.SampledFrom([]float64{1e-200, 0.1, 3, 7e150}).Draw(t, "factor")
		query := testgraph.Query(t, g)
		for i := range edges {
			edges[i].Weight *= factor
		}
		got, want := rank(t, searcher(t, testgraph.Build(t, edges)), query...), rank(t, searcher(t, g), query...)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

// planted makes communities in which half of all pairs are tied. Each node adds one tie to anywhere.
func planted(t rapid.TB, seed uint64, count, size int) (*graph.Graph, [][]int32) {
	random := rand.New(rand.NewPCG(seed, 0))
	var edges []testgraph.Edge
	tie := func(u, v int) {
		edges = append(edges, testgraph.Edge{U: testgraph.Name(u), V: testgraph.Name(v), Weight: 1})
	}
	for v := range count * size {
		tie(v, random.IntN(count*size))
		for u := v - v%size; u < v; u++ {
			if random.IntN(2) == 0 {
				tie(u, v)
			}
		}
	}
	g, communities := testgraph.Build(t, edges), make([][]int32, count)
	for v := range count * size {
		node, _ := g.Node(testgraph.Name(v))
		communities[v/size] = append(communities[v/size], node)
	}
	return g, communities
}

func f1(found, truth []int32) float64 {
	shared := 0
	for _, v := range found {
		if slices.Contains(truth, v) {
			shared++
		}
	}
	return 2 * float64(shared) / float64(len(found)+len(truth))
}

func TestPlantedCommunitiesAreRecovered(t *testing.T) {
	for seed, shape := range [][2]int{{40, 16}, {20, 40}, {6, 120}, {3, 400}} {
		g, communities := planted(t, uint64(seed), shape[0], shape[1])
		s := searcher(t, g)
		for _, truth := range communities[:min(len(communities), 10)] {
			for _, query := range [][]int32{truth[:1], truth[1:4]} {
				if r := rank(t, s, query...); f1(r.Nodes[:r.Size], truth) < 0.9 {
					t.Errorf("%v: %d nodes for %v, with F1 %.2f", shape, r.Size, query, f1(r.Nodes[:r.Size], truth))
				}
			}
		}
	}
}

func TestWeightsAloneCanMakeACommunity(t *testing.T) {
	var edges []testgraph.Edge
	for v := range 30 {
		for u := range v {
			edges = append(edges, testgraph.Edge{U: testgraph.Name(u), V: testgraph.Name(v), Weight: 50})
			if u%3 == v%3 {
				edges[len(edges)-1].Weight = 1
			}
		}
	}
	r := rank(t, searcher(t, testgraph.Build(t, edges)), 0)
	if got := sorted(r.Nodes[:r.Size]); !slices.Equal(got, []int32{0, 3, 6, 9, 12, 15, 18, 21, 24, 27}) {
		t.Errorf("got %v", got)
	}
}

func TestAListFallsIntoItsPlantedGroups(t *testing.T) {
	for seed := range uint64(5) {
		g, c := planted(t, seed, 30, 24)
		s := searcher(t, g)
		groups, unplaced := split(t, s, slices.Concat(c[0][:6], c[1][:4], c[2][:3], c[3][:1]))
		if len(groups) != 3 || !slices.Equal(unplaced, c[3][:1]) {
			t.Fatalf("seed %d: %d groups, and %v unplaced", seed, len(groups), unplaced)
		}
		for i, group := range groups {
			if score := f1(group.Nodes[:group.Size], c[i]); score < 0.9 {
				t.Errorf("seed %d: group %d has F1 %.2f", seed, i, score)
			}
		}
		if groups, unplaced := split(t, s, c[4][:12]); len(groups) != 1 || unplaced != nil {
			t.Errorf("seed %d: one community is split into %d, and %v", seed, len(groups), unplaced)
		}
		if groups, unplaced := split(t, s, []int32{c[5][0], c[6][0], c[7][0]}); len(groups) != 3 || unplaced != nil {
			t.Errorf("seed %d: three strangers have %d groups, and %v", seed, len(groups), unplaced)
		}
	}
}

func TestEachNameOfAListIsInAGroupOrUnplaced(t *testing.T) {
	testgraph.Check(t, 200, func(t *rapid.T) {
		g := testgraph.Build(t, testgraph.Random(40).Draw(t, "edges"))
		list := rapid.SliceOfNDistinct(rapid.SampledFrom(testgraph.AllNodes(g)), 1, 12, rapid.ID).Draw(t, "list")
		groups, unplaced := split(t, searcher(t, g), list)
		var members []int32
		for _, group := range groups {
			checkRanking(t, g, group.Query, group)
			members = append(members, group.Nodes[:group.Size]...)
		}
		for _, v := range list {
			if slices.Contains(members, v) == slices.Contains(unplaced, v) {
				t.Fatalf("%d: members %v, unplaced %v", v, members, unplaced)
			}
		}
	})
}

func TestACancelledSearchLeavesTheSearcherSound(t *testing.T) {
	var edges []testgraph.Edge
	for i := range 30_000 {
		edges = append(edges, testgraph.Edge{U: "hub", V: fmt.Sprint(i), Weight: 1})
	}
	g := testgraph.Build(t, edges)
	s := searcher(t, g)
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := s.Rank(progress.WithObserver(ctx, func(progress.Update) { cancel() }), []int32{0}); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(rank(t, s, 0), rank(t, searcher(t, g), 0)) {
		t.Error("the ranking differs from a fresh one")
	}
}
