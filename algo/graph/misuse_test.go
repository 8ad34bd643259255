package graph_test

import (
	"math"
	"testing"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func TestTheZeroBuilderBuildsOnce(t *testing.T) {
	var b graph.Builder
	b.AddEdge(b.Node([]byte("a")), b.Node([]byte("7")))
	if g, _, err := b.Build(t.Context()); err != nil || g.NodeCount() != 2 || g.EdgeCount() != 1 {
		t.Fatalf("got %v, %v", g, err)
	}
	b.AddEdge(b.Node([]byte("b")), b.Node([]byte("c")))
	if _, _, err := b.Build(t.Context()); err == nil {
		t.Error("it built a second graph")
	}
}

func TestBuildReportsABadHandle(t *testing.T) {
	for _, ends := range [][2]int32{{0, 1}, {-1, 0}, {-1, -1}, {0, math.MaxInt32}} {
		b := graph.NewBuilder(graph.Weighting{})
		b.Node([]byte("a"))
		b.AddWeightedEdge(ends[0], ends[1], 2)
		if _, _, err := b.Build(t.Context()); err == nil {
			t.Errorf("%v was accepted", ends)
		}
	}
}

func TestWithWeightsTreatsUnusableWeightsAsTheBuilderDoes(t *testing.T) {
	g := testgraph.Build(t, testgraph.Parse("a-b b-c"))
	for _, weight := range []float64{-1, math.NaN(), math.Inf(1), math.MaxFloat64} {
		with := g.WithWeights(func(u, _ int32) float64 { return []float64{5, weight}[u] })
		fault, standIn := with.WeightFault(), with.Weight(with.FirstArc(2))
		if fault == nil || with.Weight(0) != 5 || standIn != 1 {
			t.Errorf("%g gives the fault %v and the weight %g", weight, fault, standIn)
		}
		if mended := with.WithWeights(func(_, _ int32) float64 { return 0 }); mended.WeightFault() != nil {
			t.Errorf("the fault of %g outlasts its weights", weight)
		}
	}
}
