package graph_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func builderOfNumbers(weighting graph.Weighting, nodeCount int) *graph.Builder {
	b := graph.NewBuilder(weighting)
	for v := range nodeCount {
		b.Node([]byte(strconv.Itoa(v)))
	}
	return b
}

func TestAddEdgesIsAddingEachOnItsLine(t *testing.T) {
	const nodeCount = 12
	ends := rapid.Custom(func(t *rapid.T) [2]int32 {
		end := rapid.Int32Range(0, nodeCount-1)
		return [2]int32{end.Draw(t, "u"), end.Draw(t, "v")}
	})
	values := [][]float64{{1}, {1, 0.5, 3}, {2, 0, -1, 1e-320, 1e300, math.Inf(1)}}
	meanings := []graph.Meaning{"", graph.Strength, graph.Ignore, graph.Auto}
	testgraph.Check(t, 1000, func(t *rapid.T) {
		weighting := graph.Weighting{
			Meaning:  rapid.SampledFrom(meanings).Draw(t, "meaning"),
			Merge:    rapid.SampledFrom([]graph.Merge{"", graph.Sum, graph.Mean}).Draw(t, "merge"),
			Negative: rapid.SampledFrom([]graph.Negative{"", graph.DropNegative}).Draw(t, "negative"),
		}
		each, all, line := builderOfNumbers(weighting, nodeCount), builderOfNumbers(weighting, nodeCount), 1
		all.SetLine(line)
		for _, edges := range rapid.SliceOfN(rapid.SliceOfN(ends, 0, 5), 1, 6).Draw(t, "batches") {
			value := rapid.SampledFrom(rapid.SampledFrom(values).Draw(t, "kind"))
			given := rapid.SliceOfN(value, 0, len(edges)).Draw(t, "values")
			all.AddEdges(edges, given)
			for i, e := range edges {
				each.SetLine(line)
				line++
				if i < len(given) {
					each.AddWeightedEdge(e[0], e[1], given[i])
				} else {
					each.AddEdge(e[0], e[1])
				}
			}
		}
		want, wantTally, _ := each.Build(t.Context())
		got, gotTally, err := all.Build(t.Context())
		if err != nil || !reflect.DeepEqual(got, want) || !reflect.DeepEqual(gotTally, wantTally) {
			t.Fatalf("got %+v, %+v, %v\nwant %+v, %+v", got, gotTally, err, want, wantTally)
		}
	})
}

func TestAddEdgesReportsAnUnknownHandle(t *testing.T) {
	b := builderOfNumbers(graph.Weighting{}, 2)
	b.AddEdges([][2]int32{{0, 1}, {1, -1}}, nil)
	if _, _, err := b.Build(t.Context()); err == nil {
		t.Error("an edge to -1 was accepted")
	}
}

// Codes last for 65,535 different values. They can run out among the listings, or only among their sums.
func TestWeightsAreExactHoweverManyDiffer(t *testing.T) {
	const nodeCount, listings = 700, 200_000
	for _, different := range []int{3, 60_000, 150_000} {
		random := rand.New(rand.NewPCG(1, 0))
		edges, values := make([][2]int32, listings), make([]float64, listings)
		want := map[[2]int32]float64{}
		for i := range edges {
			u := random.Int32N(nodeCount)
			v := (u + 1 + random.Int32N(nodeCount-1)) % nodeCount
			edges[i], values[i] = [2]int32{u, v}, float64(2+i%different*(i%different))
			want[[2]int32{min(u, v), max(u, v)}] += values[i]
		}
		b := builderOfNumbers(graph.Weighting{Merge: graph.Sum}, nodeCount)
		b.AddEdges(edges[:7], values[:7])
		b.AddEdges(edges[7:], values[7:])
		g, tally, err := b.Build(t.Context())
		if err != nil || g.EdgeCount() != len(want) || tally.Repeats != listings-len(want) {
			t.Fatalf("%d edges, %+v, %v; want %d edges", g.EdgeCount(), tally, err, len(want))
		}
		for _, v := range testgraph.AllNodes(g) {
			for i, u := range g.Neighbours(v) {
				if got, sum := g.Weight(g.FirstArc(v)+int32(i)), want[[2]int32{min(u, v), max(u, v)}]; got != sum {
					t.Fatalf("with %d values, %d–%d weighs %g, want %g", different, u, v, got, sum)
				}
			}
		}
	}
}

// So many names make tags match by chance, and the longest are on both sides of what a chunk holds.
func TestLookUpFindsJustTheNamesThatWereAdded(t *testing.T) {
	var names [][]byte
	for i := range 300_000 {
		names = append(names, fmt.Appendf(nil, []string{"%d", "v%d", "0%d", "%08d", "a longer name %d"}[i%5], i))
	}
	for _, length := range []int{0, 65_520, 65_526, 65_527, 65_534, 65_535, 65_536, 200_000} {
		names = append(names, []byte(strings.Repeat("x", length)), []byte(strings.Repeat("x", length)+"y"))
	}
	b, want := graph.NewBuilder(graph.Weighting{}), make([]int32, len(names))
	for i, name := range names {
		want[i] = -1
		if i%2 == 0 {
			want[i] = b.Node(slices.Clip(name))
		}
	}
	got := make([]int32, len(names))
	b.LookUp(names, got)
	for i, name := range names {
		if got[i] != want[i] || want[i] >= 0 && (int(want[i]) != i/2 || !slices.Equal(b.Name(want[i]), name)) {
			t.Fatalf("name %d, %.20q, has the handle %d, and was given %d", i, name, got[i], want[i])
		}
	}
	g, _, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for i, name := range names {
		if _, found := g.Node(string(name)); found != (want[i] >= 0) {
			t.Fatalf("name %d, %.20q, is in the graph: %v", i, name, found)
		}
	}
}
