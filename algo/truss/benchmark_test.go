package truss_test

import (
	"fmt"
	"math/rand/v2"
	"path"
	"runtime"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/truss"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
)

var benchmarkGraphs = []string{realgraph.DBLP, realgraph.Northwestern, realgraph.Flickr}

// BenchmarkBuild reports the decomposition and the whole index, each as the median of
// its runs and as a multiple of one igraph coreness() call.
func BenchmarkBuild(b *testing.B) {
	for _, name := range benchmarkGraphs {
		b.Run(path.Dir(name), func(b *testing.B) {
			g := realgraph.Load(b, name)
			peer := realgraph.IgraphCorenessMs(b, g)
			var decomposing, whole []float64
			for b.Loop() {
				var d *truss.Decomposition
				first := realgraph.Milliseconds(b, func() (err error) { d, err = truss.Decompose(b.Context(), g); return err })
				second := realgraph.Milliseconds(b, func() error { _, err := truss.NewIndex(b.Context(), d); return err })
				decomposing, whole = append(decomposing, first), append(whole, first+second)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(peer, "igraph-ms")
			b.ReportMetric(realgraph.Median(decomposing), "decompose-ms")
			b.ReportMetric(realgraph.Median(decomposing)/peer, "decompose/igraph")
			b.ReportMetric(realgraph.Median(whole), "index-ms")
			b.ReportMetric(realgraph.Median(whole)/peer, "index/igraph")
			b.ReportMetric(realgraph.Median(whole)/realgraph.Median(decomposing), "index/decompose")
			reportMemory(b, g)
		})
	}
}

// reportMemory gives the bytes an edge that a build allocates in all, and that it keeps.
func reportMemory(b *testing.B, g *graph.Graph) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	f := open(b, g)
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(f)
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(g.EdgeCount()), "allocated-B/edge")
	b.ReportMetric(float64(after.HeapAlloc-before.HeapAlloc)/float64(g.EdgeCount()), "kept-B/edge")
}

// searchWithoutIndex finds the edges of q's k-truss communities by a search through
// their triangles. It is given every edge's trussness, so it is a generous peer.
func (f fixture) searchWithoutIndex(q int32, k int, seen []bool) int {
	g := f.graph
	var found []edge
	var arcs []int32
	reach := func(u, v int32) {
		e := between(u, v)
		if arc, _ := g.Arc(e[0], e[1]); !seen[arc] && f.Trussness(arc) >= k {
			seen[arc], found, arcs = true, append(found, e), append(arcs, arc)
		}
	}
	for _, u := range g.Neighbours(q) {
		reach(q, u)
	}
	for at := 0; at != len(found); at++ {
		u, v := found[at][0], found[at][1]
		if g.Degree(u) > g.Degree(v) {
			u, v = v, u
		}
		for i, w := range g.Neighbours(u) {
			if f.Trussness(g.FirstArc(u)+int32(i)) < k {
				continue
			}
			if arc, closes := g.Arc(v, w); closes && f.Trussness(arc) >= k {
				reach(u, w)
				reach(v, w)
			}
		}
	}
	for _, arc := range arcs {
		seen[arc] = false
	}
	return len(found)
}

// BenchmarkQuery asks for one node's communities at one k, and sorts the queries by
// how many edges their answers have. The nodes all have 5 to 200 neighbours, because
// a summary's time does depend on that.
func BenchmarkQuery(b *testing.B) {
	for _, name := range benchmarkGraphs {
		g := realgraph.Load(b, name)
		f := open(b, g)
		e, err := engine.Open(b.Context(), g)
		if err == nil {
			err = e.Prepare(b.Context(), query.Truss)
		}
		if err != nil {
			b.Fatal(err)
		}
		for least := 10; least < g.EdgeCount(); least *= 100 {
			if queries := f.drawQueries(b, least, 100*least); len(queries) > 0 {
				b.Run(fmt.Sprintf("%s/%d+", path.Dir(name), least), func(b *testing.B) { f.timeQueries(b, e, queries) })
			}
		}
	}
}

type sizedQuery struct {
	node     int32
	k, edges int
}

func (f fixture) drawQueries(b *testing.B, least, limit int) (queries []sizedQuery) {
	random := rand.New(rand.NewPCG(1, 0))
	for tries := 0; len(queries) < 11 && tries < 200_000; tries++ {
		q := sizedQuery{node: random.Int32N(int32(f.graph.NodeCount()))}
		if degree := f.graph.Degree(q.node); degree < 5 || degree > 200 {
			continue
		}
		common := f.common(b, q.node)
		if len(common) == 0 {
			continue
		}
		q.k = truss.LeastK + random.IntN(common[0].K-truss.LeastK+1)
		for _, c := range truss.Select(common, query.WithK, q.k) {
			q.edges += c.EdgeCount
		}
		if q.edges >= least && q.edges < limit && !slices.Contains(queries, q) {
			queries = append(queries, q)
		}
	}
	return queries
}

func (f fixture) timeQueries(b *testing.B, e *engine.Engine, queries []sizedQuery) {
	var sizes, summary, perEdge, summaryGain, edgesGain []float64
	seen := make([]bool, 2*f.graph.EdgeCount())
	for b.Loop() {
		for _, q := range queries {
			search := func(level query.Level) float64 {
				var times []float64
				for range 5 {
					result, err := e.Search(b.Context(), query.Request{Model: query.Truss, Query: []string{f.graph.Name(q.node)}, K: &q.k, Level: level})
					if err != nil {
						b.Fatal(err)
					}
					times = append(times, result.ElapsedMs)
				}
				return realgraph.Median(times)
			}
			summaryMs, edgesMs := search(query.SummaryLevel), search(query.EdgeLevel)
			peerMs := realgraph.Milliseconds(b, func() error {
				if found := f.searchWithoutIndex(q.node, q.k, seen); found != q.edges {
					b.Fatalf("%+v: a search without the index finds %d edges", q, found)
				}
				return nil
			})
			sizes, summary, perEdge = append(sizes, float64(q.edges)), append(summary, 1e3*summaryMs), append(perEdge, 1e6*edgesMs/float64(q.edges))
			summaryGain, edgesGain = append(summaryGain, peerMs/summaryMs), append(edgesGain, peerMs/edgesMs)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(realgraph.Median(sizes), "edges")
	b.ReportMetric(realgraph.Median(summary), "summary-µs")
	b.ReportMetric(realgraph.Median(perEdge), "ns/edge")
	b.ReportMetric(realgraph.Median(summaryGain), "peer/summary")
	b.ReportMetric(realgraph.Median(edgesGain), "peer/edges")
}
