package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/realgraph"
	"github.com/coterie-graph/coterie/internal/testgraph"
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
		spread  string
		queries int
	}{
		{query.WC, "nearby", benchmarkQueries}, {query.LEKSPath, "nearby", benchmarkQueries}, {query.LEKSTree, "nearby", benchmarkQueries},
		{query.ICGM, "nearby", 21}, {query.ICGS, "nearby", 21}, {query.WC, "anywhere", benchmarkQueries},
	} {
		b.Run(fmt.Sprintf("%s/%s", c.method, c.spread), func(b *testing.B) {
			queries := drawQueries(b, e, c.queries, 5, benchmarkK, c.spread == "nearby")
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
	g, random := realgraph.Load(b, name), rand.New(rand.NewPCG(1, 0))
	var edges []testgraph.Edge
	for _, v := range testgraph.AllNodes(g) {
		for _, u := range g.Neighbours(v) {
			if v < u {
				edges = append(edges, testgraph.Edge{U: g.Name(v), V: g.Name(u), Weight: 1 - random.Float64()})
			}
		}
	}
	return open(b, edges)
}

// drawQueries picks so many nodes of the k-core that have an answer. Nearby ones are
// a random node and others within two hops of it.
func drawQueries(b *testing.B, e *engine.Engine, count, size, k int, nearby bool) [][]string {
	g, random := e.Graph(), rand.New(rand.NewPCG(2, 0))
	inCore := func(nodes []int32) []int32 {
		return slices.DeleteFunc(slices.Clone(nodes), func(v int32) bool { return e.Cores().Coreness(v) < k })
	}
	core := inCore(testgraph.AllNodes(g))
	var queries [][]string
	for len(queries) < count {
		nodes, pool := []int32{core[random.IntN(len(core))]}, core
		if nearby {
			pool = nil
			for _, u := range inCore(g.Neighbours(nodes[0])) {
				pool = append(append(pool, u), inCore(g.Neighbours(u))...)
			}
			pool = slices.Compact(slices.Sorted(slices.Values(pool)))
		}
		for len(nodes) < size {
			if v := pool[random.IntN(len(pool))]; !slices.Contains(nodes, v) {
				nodes = append(nodes, v)
			}
		}
		answer, err := e.Find(b.Context(), query.Request{Model: query.Core, Query: names(e, nodes)})
		if err != nil {
			b.Fatal(err)
		}
		if answer.LargestK >= k {
			queries = append(queries, names(e, nodes))
		}
	}
	return queries
}
