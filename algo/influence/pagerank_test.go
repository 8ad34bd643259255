package influence

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/coterie-graph/coterie/algo/graph"
)

func throughText(value float64) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', 8, 64), 64)
	return value
}

func TestRoundingIsThatOfADecimal(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 20_000 {
		scale := math.Pow10(8 + random.IntN(18))
		half := (float64(1e8+random.IntN(9e8)) + 0.5) / scale
		for _, value := range []float64{random.Float64() * 1e8 / scale, half, 1e8 / scale} {
			for _, near := range []float64{value, math.Nextafter(value, 0), math.Nextafter(value, 1)} {
				if got, want := roundToNineDigits(near), throughText(near); got != want {
					t.Fatalf("%v gives %v, want %v", near, got, want)
				}
			}
		}
	}
}

// The graph has many stretches, with few far neighbours and with many, and it ends in isolated nodes.
func TestPageRankOfALargeGraphSolvesItsEquation(t *testing.T) {
	const linked, isolated = 3 * nearby, 5
	random, b := rand.New(rand.NewPCG(1, 0)), graph.NewBuilder(graph.Weighting{})
	for v := range linked + isolated {
		b.Node([]byte(strconv.Itoa(v)))
	}
	for v := range int32(linked) {
		b.AddEdge(v, (v+1)%linked)
		for i := 0; v%10 == 0 && i < 1 || v < 2000 && i < 8; i++ {
			b.AddEdge(v, random.Int32N(linked))
		}
	}
	g, _, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	rank, err := pageRank(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	jump := (1 - damping + damping*isolated*rank[linked]) / (linked + isolated)
	for v := range int32(g.NodeCount()) {
		want := jump
		for _, u := range g.Neighbours(v) {
			want += damping * rank[u] / float64(g.Degree(u))
		}
		if !(math.Abs(rank[v]/want-1) < 2e-8) {
			t.Fatalf("%d has %g, want %g", v, rank[v], want)
		}
	}
}
