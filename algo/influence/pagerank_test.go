package influence

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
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

// manyTiles has stretches with few distant neighbours and with many, hubs up to one that no table could hold, and
// isolated nodes at its end.
func manyTiles(t *testing.T, linked, isolated int32) *graph.Graph {
	random, b := rand.New(rand.NewPCG(1, 0)), graph.NewBuilder(graph.Weighting{})
	for v := range int(linked + isolated) {
		b.Node([]byte(strconv.Itoa(v)))
	}
	for v := range linked {
		b.AddEdge(v, (v+1)%linked)
		if v%8 != 0 {
			b.AddEdge(v, linked/2)
		}
		for i := int32(0); v%10 == 0 && i < 1 || v < 2*hubDegree && i < v; i++ {
			b.AddEdge(v, random.Int32N(linked))
		}
	}
	g, _, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestTilesSumAsPlainListsDoToTheLastBit(t *testing.T) {
	g, random := manyTiles(t, 80_000, 70_000), rand.New(rand.NewPCG(2, 0))
	tiles, err := tilesOf(g, &progress.Meter{})
	if err != nil {
		t.Fatal(err)
	}
	values := make([]float64, g.NodeCount())
	for range 2 {
		for v := range values {
			values[v] = random.Float64()
		}
		var gathered, sums table
		var got, want []float64
		for i := range tiles {
			tiles[i].receive(values[:random.IntN(len(values))])
			tiles[i].receive(values)
			tiles[i].sum(g, values, &gathered, &sums)
			got = append(got, sums[:tiles[i].to-tiles[i].from]...)
		}
		for v := range int32(g.NodeCount()) {
			want = append(want, 1)
			for _, u := range g.Neighbours(v) {
				want[v] += values[u]
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("the sums of %d tiles differ", len(tiles))
		}
	}
}

func TestPageRankOfALargeGraphSolvesItsEquation(t *testing.T) {
	const linked, isolated = 80_000, 5
	g := manyTiles(t, linked, isolated)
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
