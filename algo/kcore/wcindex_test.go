package kcore_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// The graph has lists of every length up to 150, and the short ones fill several blocks.
func TestEachReaderFindsNeighboursClosestFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var edges []testgraph.Edge
	for v := range 1000 {
		for range v % 150 * random.IntN(2) {
			edges = append(edges, testgraph.Edge{U: strconv.Itoa(v), V: strconv.Itoa(random.IntN(5000))})
		}
	}
	weights := []float64{0, math.Copysign(0, -1), 0.3, math.Nextafter(0.3, 1), 1, 2, 1e200}
	g := testgraph.Build(t, edges).WithWeights(func(_, _ int32) float64 { return weights[random.IntN(len(weights))] })
	index, err := kcore.NewWCIndex(t.Context(), testgraph.Cores(t, g))
	if err != nil {
		t.Fatal(err)
	}
	var readers sync.WaitGroup
	for range 3 {
		nodes := random.Perm(g.NodeCount())
		readers.Go(func() {
			for _, v := range slices.Concat(nodes, nodes) {
				first, order := index.ClosestFirst(int32(v))
				want := make([]int32, g.Degree(int32(v)))
				for i := range want {
					want[i] = int32(i)
				}
				byWeight := func(a, b int32) int { return cmp.Compare(g.Weight(first+a), g.Weight(first+b)) }
				slices.SortStableFunc(want, byWeight)
				if first != g.FirstArc(int32(v)) || !slices.Equal(order, want) {
					t.Errorf("node %d has the order %v, want %v", v, order, want)
					return
				}
			}
		})
	}
	readers.Wait()
}
