package kdr_test

import (
	"bufio"
	"compress/gzip"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// sample is a query and the community that it was drawn from.
type sample struct{ query, truth []string }

// drawSamples picks communities uniformly, and from each 2 to 16 nodes, or as many as it has.
func drawSamples(b *testing.B, count int) []sample {
	file, err := os.Open(testgraph.Shared(b, "data/graphs/com-dblp/com-dblp.top5000.cmty.txt.gz"))
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = file.Close() })
	text, err := gzip.NewReader(file)
	if err != nil {
		b.Fatal(err)
	}
	var communities [][]string
	lines := bufio.NewScanner(text)
	for lines.Buffer(nil, 1<<20); lines.Scan(); {
		communities = append(communities, strings.Fields(lines.Text()))
	}
	if err := lines.Err(); err != nil {
		b.Fatal(err)
	}
	random, samples := rand.New(rand.NewPCG(1, 0)), make([]sample, count)
	for i, at := range random.Perm(len(communities))[:count] {
		truth := communities[at]
		random.Shuffle(len(truth), func(i, j int) { truth[i], truth[j] = truth[j], truth[i] })
		samples[i] = sample{truth[:2+random.IntN(min(16, len(truth))-1)], truth}
	}
	return samples
}

func f1(found, truth []string) float64 {
	shared := 0
	for _, name := range found {
		if slices.Contains(truth, name) {
			shared++
		}
	}
	return 2 * float64(shared) / float64(len(found)+len(truth))
}

// BenchmarkDBLP repeats the paper's Table 4. kd and Mehlhorn's method get the first 100
// of the 1,000 queries, and are compared with the heuristic on those.
func BenchmarkDBLP(b *testing.B) {
	g, samples := realgraph.Load(b, realgraph.DBLP), drawSamples(b, 1000)
	e, err := engine.Open(b.Context(), g)
	if err != nil {
		b.Fatal(err)
	}
	run := func(b *testing.B, request query.Request, samples []sample) (medianMs float64) {
		var times, visited []float64
		var score, density, metric float64
		for _, s := range samples {
			request.Model, request.Query = query.KDR, s.query
			result, err := e.Search(b.Context(), request)
			if err != nil {
				b.Fatal(err)
			}
			c := result.Communities[0]
			score, density, metric = score+f1(c.Nodes, s.truth), density+c.Density, metric+float64(c.K)/float64(c.QueryDistance)
			if times = append(times, result.ElapsedMs); len(result.Phases) > 0 {
				visited = append(visited, 100*float64(result.Phases[0].Visited)/float64(g.NodeCount()))
			}
		}
		n := float64(len(samples))
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(score/n, "F1")
		b.ReportMetric(density/n, "ρw")
		b.ReportMetric(metric/n, "k/d")
		b.ReportMetric(realgraph.Quantile(times, 0.5), "median-ms")
		b.ReportMetric(realgraph.Quantile(times, 0.95), "p95-ms")
		if len(visited) > 0 {
			b.ReportMetric(realgraph.Quantile(visited, 0.5), "visited-%")
		}
		return realgraph.Quantile(times, 0.5)
	}
	b.Run("heuristic", func(b *testing.B) { run(b, query.Request{}, samples) })
	b.Run("pruning", func(b *testing.B) { run(b, query.Request{Steiner: query.Pruning}, samples) })
	var localMs float64
	b.Run("100/heuristic", func(b *testing.B) { localMs = run(b, query.Request{}, samples[:100]) })
	b.Run("100/mehlhorn", func(b *testing.B) { run(b, query.Request{Steiner: query.Mehlhorn}, samples[:100]) })
	b.Run("100/kd", func(b *testing.B) {
		b.ReportMetric(run(b, query.Request{Method: query.KD}, samples[:100])/localMs, "kd/local")
	})
}
