package engine_test

import (
	"cmp"
	"fmt"
	"math"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
)

// BenchmarkLightest runs every intimate method on the same queries. Weights are geometric
// means of the ratio to wc's, and times are medians, also as a share of one igraph
// coreness() call on com-dblp.
func BenchmarkLightest(b *testing.B) {
	const queriesEach = 21
	dblp := withRandomWeights(b, realgraph.DBLP)
	peer := realgraph.IgraphCorenessMs(b, dblp.Graph())
	b.Logf("igraph coreness() on com-dblp: %.1f ms", peer)
	model, _ := query.Intimate.Info()
	overall := map[query.Method]*tally{}
	for _, c := range []struct {
		name string
		*engine.Engine
	}{
		{"wiki-vote", withRandomWeights(b, realgraph.WikiVote)}, {"astro-ph", withStrengths(b, realgraph.AstroPh)},
		{"krogan", withStrengths(b, realgraph.Krogan)}, {"com-dblp", dblp},
	} {
		for _, shape := range []struct{ k, size int }{{6, 5}, {4, 1}} {
			queries := drawQueries(b, c.Engine, queriesEach, shape.size, shape.k, query.Nearby)
			var wcWeights []float64
			for _, method := range model.Methods { // wc comes first
				var own tally
				overall[method.Name] = cmp.Or(overall[method.Name], &tally{})
				for i, nodes := range queries {
					answer, err := c.Find(b.Context(), query.Request{Method: method.Name, Query: nodes, K: &shape.k})
					if err != nil {
						b.Fatal(err)
					}
					if method.Name == query.WC {
						wcWeights = append(wcWeights, *answer.Communities[0].Weight)
					}
					own.add(answer, wcWeights[i])
					overall[method.Name].add(answer, wcWeights[i])
				}
				b.Run(fmt.Sprintf("%s/k%d-q%d/%s", c.name, shape.k, shape.size, method.Name), own.report(peer))
			}
		}
	}
	for _, method := range model.Methods {
		b.Run("all/"+string(method.Name), overall[method.Name].report(peer))
	}
}

type tally struct {
	logRatios, proved float64
	times, bounds     []float64
}

func (t *tally) add(answer engine.Answer, wcWeight float64) {
	group := answer.Communities[0]
	t.logRatios += math.Log(*group.Weight / wcWeight)
	t.times, t.bounds = append(t.times, answer.ElapsedMs), append(t.bounds, *group.LowerBound / *group.Weight)
	if *group.Optimal {
		t.proved++
	}
}

func (t *tally) report(peerMs float64) func(*testing.B) {
	return func(b *testing.B) {
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(math.Exp(t.logRatios/float64(len(t.times))), "weight/wc")
		b.ReportMetric(realgraph.Median(t.times), "ms")
		b.ReportMetric(realgraph.Median(t.times)/peerMs, "time/igraph")
		b.ReportMetric(realgraph.Median(t.bounds), "bound/weight")
		b.ReportMetric(t.proved, "proved")
	}
}
