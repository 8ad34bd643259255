package influence_test

import (
	"math/rand/v2"
	"path"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

const benchmarkK = 5

// BenchmarkBuild times one decomposition of the whole of com-dblp, from nothing but the
// graph, and then each thing that the model builds.
func BenchmarkBuild(b *testing.B) {
	g := realgraph.Load(b, realgraph.DBLP)
	peer, cores := realgraph.IgraphCorenessMs(b, g), testgraph.Cores(b, g)
	var splitting, nesting, scoring, indexing []float64
	for b.Loop() {
		splitting = append(splitting, realgraph.Milliseconds(b, func() error {
			edges := make([]ecc.Link, 0, g.EdgeCount())
			for _, v := range testgraph.AllNodes(g) {
				for _, u := range g.Neighbours(v) {
					if v < u {
						edges = append(edges, ecc.Link{Ends: ecc.Edge{v, u}})
					}
				}
			}
			return ecc.NewSplitter(g.NodeCount()).Split(edges, 0, benchmarkK, progress.Start(b.Context(), "", 0))
		}))
		var s *influence.Searcher
		var scores *influence.Scores
		nesting = append(nesting, realgraph.Milliseconds(b, func() (err error) { s, err = influence.NewSearcher(b.Context(), cores); return err }))
		scoring = append(scoring, realgraph.Milliseconds(b, func() (err error) { scores, err = influence.Score(b.Context(), g, query.PageRank); return err }))
		indexing = append(indexing, realgraph.Milliseconds(b, func() error { _, err := s.NewIndex(b.Context(), scores, benchmarkK); return err }))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(peer, "igraph-ms")
	b.ReportMetric(realgraph.Median(splitting), "decompose-ms")
	b.ReportMetric(realgraph.Median(splitting)/peer, "decompose/igraph")
	b.ReportMetric(realgraph.Median(nesting), "every-k-ms")
	b.ReportMetric(realgraph.Median(scoring), "pagerank-ms")
	b.ReportMetric(realgraph.Median(indexing), "index-ms")
	b.ReportMetric(realgraph.Median(indexing)/realgraph.Median(splitting), "index/decompose")
}

// BenchmarkMethods gives the medians of 11 queries, each for two adjacent nodes that have
// an answer. Writing is the time that Search takes beyond Find, to list nodes and edges.
func BenchmarkMethods(b *testing.B) {
	for _, name := range []string{realgraph.GrQc, realgraph.CondMat, realgraph.DBLP} {
		b.Run(path.Dir(name), func(b *testing.B) {
			g := realgraph.Load(b, name)
			e, err := engine.Open(b.Context(), g)
			if err != nil {
				b.Fatal(err)
			}
			methods := []query.Method{query.Index, query.Descent, query.Dichotomy}
			if name != realgraph.DBLP { // where it would decompose tens of thousands of times
				methods = append(methods, query.Baseline)
			}
			measured := map[string][]float64{}
			for random := rand.New(rand.NewPCG(1, 0)); len(measured["nodes"]) < 11; {
				arc := random.Int32N(int32(2 * g.EdgeCount()))
				v := g.Head(arc)
				request := query.Request{Model: query.Influence, K: new(benchmarkK), Query: []string{g.Name(v), g.Name(g.Neighbours(v)[random.IntN(g.Degree(v))])}}
				var result query.Result
				total := realgraph.Milliseconds(b, func() (err error) { result, err = e.Search(b.Context(), request); return err })
				if len(result.Communities) == 0 {
					continue
				}
				measured["nodes"] = append(measured["nodes"], float64(result.Communities[0].NodeCount))
				measured["writing-ms"] = append(measured["writing-ms"], total-result.ElapsedMs-result.IndexMs)
				for _, request.Method = range methods {
					answer, err := e.Answer(b.Context(), request)
					if err != nil || answer.Communities[0].EdgeCount != result.Communities[0].EdgeCount {
						b.Fatalf("%+v differs from the index: %v", request, err)
					}
					measured[string(request.Method)+"-ms"] = append(measured[string(request.Method)+"-ms"], answer.ElapsedMs)
				}
			}
			b.ReportMetric(0, "ns/op")
			for unit, values := range measured {
				b.ReportMetric(realgraph.Median(values), unit)
			}
		})
	}
}
