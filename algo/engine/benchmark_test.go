package engine_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/eval"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
)

const (
	benchmarkK       = 6
	benchmarkQueries = 200
)

// BenchmarkDBLP searches com-dblp, with seeded random weights, for five query
// nodes at k = 6. It reports each method's median time and weight, and that time
// as a share of one igraph coreness() call on the same graph.
func BenchmarkDBLP(b *testing.B) {
	e := withRandomWeights(b, realgraph.DBLP)
	corenessMs := realgraph.IgraphCorenessMs(b, e.Graph())
	b.Logf("igraph coreness(): %.1f ms", corenessMs)
	for _, c := range []struct {
		method  query.Method
		spread  query.Draw
		queries int
	}{
		{query.WC, "nearby", benchmarkQueries}, {query.LEKSPath, "nearby", benchmarkQueries}, {query.LEKSTree, "nearby", benchmarkQueries},
		{query.ICGM, "nearby", 21}, {query.ICGS, "nearby", 21}, {query.WC, "anywhere", benchmarkQueries},
	} {
		b.Run(fmt.Sprintf("%s/%s", c.method, c.spread), func(b *testing.B) {
			queries := drawQueries(b, e, c.queries, 5, benchmarkK, c.spread)
			var times, weights []float64
			for b.Loop() {
				for _, nodes := range queries {
					result, err := e.Search(b.Context(), query.Request{Method: c.method, Query: nodes, K: new(benchmarkK)})
					if err != nil {
						b.Fatal(err)
					}
					times, weights = append(times, result.ElapsedMs), append(weights, *result.Communities[0].Weight)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(realgraph.Quantile(times, 0.5), "median-ms")
			b.ReportMetric(realgraph.Quantile(times, 0.95), "p95-ms")
			b.ReportMetric(realgraph.Quantile(times, 0.5)/corenessMs, "median/igraph")
			b.ReportMetric(realgraph.Quantile(weights, 0.5), "median-weight")
		})
	}
}

func withStrengths(b *testing.B, name string) *engine.Engine {
	options := reading.Options{Weighting: graph.Weighting{Meaning: graph.Strength}}
	e, err := engine.Open(b.Context(), realgraph.Read(b, options, realgraph.Open(b, name, reading.GraphUse)).Graph)
	if err != nil {
		b.Fatal(err)
	}
	return e
}

func withRandomWeights(b *testing.B, name string) *engine.Engine {
	random := rand.New(rand.NewPCG(1, 0))
	e, err := engine.Open(b.Context(), realgraph.Load(b, name).WithWeights(func(_, _ int32) float64 { return 1 - random.Float64() }))
	if err != nil {
		b.Fatal(err)
	}
	return e
}

func drawQueries(b *testing.B, e *engine.Engine, count, size, k int, draw query.Draw) (queries [][]string) {
	trials, err := eval.DrawQueries(b.Context(), e, nil, query.Experiment{Queries: count, Size: size, K: k, Draw: draw, Seed: 1})
	if err != nil || len(trials) < count {
		b.Fatalf("drew %d queries: %v", len(trials), err)
	}
	for _, trial := range trials {
		queries = append(queries, trial.Query)
	}
	return queries
}
