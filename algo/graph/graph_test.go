package graph_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func TestGraphHoldsEachPairOnceWithItsClosestWeight(t *testing.T) {
	testgraph.Check(t, 200, func(t *rapid.T) {
		edges := testgraph.Random(30).Draw(t, "edges")
		want := map[[2]string]float64{}
		for _, e := range edges {
			if known, seen := want[[2]string{e.U, e.V}]; e.U != e.V && (!seen || e.Weight < known) {
				want[[2]string{e.U, e.V}], want[[2]string{e.V, e.U}] = e.Weight, e.Weight
			}
		}
		g := testgraph.Build(t, edges)
		got := map[[2]string]float64{}
		for _, v := range testgraph.AllNodes(g) {
			if !slices.IsSorted(g.Neighbours(v)) {
				t.Fatalf("the neighbours of %d are not sorted", v)
			}
			for i, u := range g.Neighbours(v) {
				got[[2]string{g.Name(v), g.Name(u)}] = g.Weight(g.FirstArc(v) + int32(i))
			}
		}
		if !reflect.DeepEqual(got, want) || 2*g.EdgeCount() != len(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		if shuffled := testgraph.Build(t, rapid.Permutation(edges).Draw(t, "order")); !reflect.DeepEqual(g, shuffled) {
			t.Fatal("the order of the rows changed the graph")
		}
	})
}

func TestNodesAreNumberedInCanonicalOrder(t *testing.T) {
	parts := []string{"0", "00", "7", "10", "a", "B", "é", "\x00", " ", "author_", strings.Repeat("x", 95), strings.Repeat("9", 254)}
	name := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(parts), 0, 5), func(p []string) string { return strings.Join(p, "") })
	testgraph.Check(t, 40, func(t *rapid.T) {
		names := rapid.SliceOfN(name, 300, 900).Draw(t, "names")
		edges := make([]testgraph.Edge, len(names))
		for i, name := range names {
			edges[i] = testgraph.Edge{U: name, V: name}
		}
		g := testgraph.Build(t, edges)
		slices.SortFunc(names, graph.CompareNames)
		names = slices.Compact(names)
		if g.NodeCount() != len(names) {
			t.Fatalf("%d nodes for %d names", g.NodeCount(), len(names))
		}
		for i, name := range names {
			if v, found := g.Node(name); !found || int(v) != i || g.Name(v) != name {
				t.Fatalf("%q is node %d (%v), want %d", name, v, found, i)
			}
		}
	})
}

func TestCanonicalOrderReadsNumbers(t *testing.T) {
	want := []string{"7", "10", "007", "9007199254740992", "9007199254740993", "NA", "v", "v8", "v8a", "v10"}
	for i, a := range want {
		for j, b := range want {
			if got := graph.CompareNames(a, b); (got < 0) != (i < j) || (got == 0) != (i == j) {
				t.Errorf("CompareNames(%q, %q) = %d", a, b, got)
			}
		}
	}
}

func buildPair(t *testing.T, weighting graph.Weighting, values ...float64) (*graph.Graph, graph.Tally) {
	t.Helper()
	builder := graph.NewBuilder(weighting)
	a, b := builder.Node([]byte("a")), builder.Node([]byte("b"))
	for i, value := range values {
		builder.SetLine(i + 1)
		builder.AddWeightedEdge(a, b, value)
		a, b = b, a
	}
	g, tally, err := builder.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return g, tally
}

func TestMeaningsAndMergeRules(t *testing.T) {
	for weighting, want := range map[graph.Weighting]float64{
		{}:                        2,
		{Merge: graph.Sum}:        8,
		{Merge: graph.Mean}:       4,
		{Meaning: graph.Strength}: 1.0 / 6,
		{Meaning: graph.Strength, Merge: graph.Sum}:  1.0 / 8,
		{Meaning: graph.Strength, Merge: graph.Mean}: 1.0 / 4,
		{Meaning: graph.Ignore, Merge: graph.Sum}:    1,
	} {
		if g, tally := buildPair(t, weighting, 6, 2); g.Weight(0) != want || g.Weight(1) != want || tally.Repeats != 1 || !slices.Equal(tally.RepeatLines, []int{2}) {
			t.Errorf("%+v: weight %g, want %g; %+v", weighting, g.Weight(0), want, tally)
		}
	}
}

func TestSumDoesNotDependOnRowOrder(t *testing.T) {
	forward, _ := buildPair(t, graph.Weighting{Merge: graph.Sum}, 0.1, 0.2, 0.3)
	backward, _ := buildPair(t, graph.Weighting{Merge: graph.Sum}, 0.3, 0.2, 0.1)
	if forward.Weight(0) != backward.Weight(0) {
		t.Errorf("%v and %v", forward.Weight(0), backward.Weight(0))
	}
}

func TestUnusableWeights(t *testing.T) {
	for _, value := range []float64{-1, 0, math.NaN(), math.Inf(1), 1e308, 1e-320} {
		g, tally := buildPair(t, graph.Weighting{Meaning: graph.Strength}, 4, value, value)
		if fault := g.WeightFault(); fault == nil || fault.Line != 2 || tally.Unusable != 2 {
			t.Errorf("strength %g: fault %v, %+v", value, fault, tally)
		}
		g, _ = buildPair(t, graph.Weighting{Meaning: graph.Strength, DropUnusable: true}, value)
		if g.WeightFault() != nil || g.EdgeCount() != 0 || g.NodeCount() != 2 {
			t.Errorf("strength %g was not dropped", value)
		}
	}
	if g, _ := buildPair(t, graph.Weighting{}, 0); g.WeightFault() != nil {
		t.Error("a distance of 0 is usable")
	}
}

func TestValuesStayWithTheirEdgesAcrossBlocks(t *testing.T) {
	const edges = 140_000
	builder := graph.NewBuilder(graph.Weighting{})
	weightOf := func(i int) float64 {
		if i < 70_000 || i%3 == 0 {
			return 1
		}
		return float64(i)
	}
	for i := range edges {
		u, v := builder.Node(fmt.Append(nil, i)), builder.Node(fmt.Append(nil, i+1))
		if weightOf(i) == 1 {
			builder.AddEdge(u, v)
		} else {
			builder.AddWeightedEdge(u, v, weightOf(i))
		}
	}
	g, _, err := builder.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for i := range edges {
		if arc, found := g.Arc(int32(i), int32(i+1)); !found || g.Weight(arc) != weightOf(i) {
			t.Fatalf("edge %d weighs %g", i, g.Weight(arc))
		}
	}
}

func TestAttributes(t *testing.T) {
	plain := testgraph.Build(t, testgraph.Parse("a-b b-c"))
	g := plain.WithAttributes([]graph.Attribute{{Node: 2, Value: "y"}, {Node: 0, Value: "z"}, {Node: 2, Value: "x"}, {Node: 2, Value: "y"}})
	if got := fmt.Sprint(g.Attributes(0), g.Attributes(1), g.Attributes(2), plain.Attributes(2)); got != "[z] [] [x y] []" {
		t.Errorf("got %s", got)
	}
}

// A name with bytes after it in memory is read a word at a time.
func TestANameIsTheSameNodeWhateverFollowsIt(t *testing.T) {
	testgraph.Check(t, 300, func(t *rapid.T) {
		b, handles := graph.NewBuilder(graph.Weighting{}), map[string]int32{}
		for _, name := range rapid.SliceOfN(rapid.StringMatching(`[019]{0,8}[/:ÿ ]?[019]?`), 30, 30).Draw(t, "names") {
			if _, known := handles[name]; !known {
				handles[name] = int32(len(handles))
			}
			followed := []byte(name + "1234567x")[:len(name)]
			if exact := b.Node(slices.Clip(followed)); exact != handles[name] || b.Node(followed) != exact {
				t.Fatalf("%q is %d and %d, want %d", name, exact, b.Node(followed), handles[name])
			}
		}
	})
}
