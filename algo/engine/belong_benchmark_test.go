package engine_test

import (
	"fmt"
	"path"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/synth"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
)

// timeBelong gives each round a new engine, since one keeps the affinities of the nodes that it has reached.
func timeBelong(b *testing.B, g *graph.Graph, size int) (median, p95 float64) {
	var times []float64
	for b.Loop() {
		e := must(engine.Open(b.Context(), g))
		for _, nodes := range drawQueries(b, e, benchmarkQueries, size, 2, "nearby") {
			times = append(times, must(e.Search(b.Context(), query.Request{Model: query.Belong, Query: nodes})).ElapsedMs)
		}
	}
	median, p95 = realgraph.Quantile(times, 0.5), realgraph.Quantile(times, 0.95)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median, "median-ms")
	b.ReportMetric(p95, "p95-ms")
	return median, p95
}

// BenchmarkBelong reports times as shares of one igraph coreness() call on com-dblp.
func BenchmarkBelong(b *testing.B) {
	corenessMs := realgraph.IgraphCorenessMs(b, realgraph.Load(b, realgraph.DBLP))
	b.Logf("igraph coreness(): %.1f ms", corenessMs)
	for _, name := range []string{realgraph.DBLP, realgraph.Northwestern} {
		g := realgraph.Load(b, name)
		for _, size := range []int{1, 3} {
			b.Run(fmt.Sprintf("%s/%d", path.Dir(name), size), func(b *testing.B) {
				median, p95 := timeBelong(b, g, size)
				b.ReportMetric(median/corenessMs, "median/igraph")
				b.ReportMetric(p95/corenessMs, "p95/igraph")
			})
		}
	}
}

// BenchmarkBelongGrowth compares generated graphs of one density, the second with ten times the edges.
func BenchmarkBelongGrowth(b *testing.B) {
	var smallest float64
	for _, nodes := range []int{50_000, 500_000} {
		g, _, err := synth.Generate(b.Context(), query.Recipe{Nodes: nodes, Degree: 12}.WithDefaults())
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint(g.EdgeCount(), "-edges"), func(b *testing.B) {
			median, _ := timeBelong(b, g, 1)
			if smallest == 0 {
				smallest = median
			}
			b.ReportMetric(median/smallest, "growth")
		})
	}
}
