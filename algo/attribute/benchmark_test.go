package attribute_test

import (
	"fmt"
	"math/rand/v2"
	"path"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/attribute"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/synth"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

var papersGraphs = []string{realgraph.Facebook, realgraph.Twitter, realgraph.Flickr}

func load(t testing.TB, name string) *graph.Graph {
	return realgraph.Read(t, reading.Options{}, realgraph.Open(t, name, reading.GraphUse), realgraph.Open(t, path.Dir(name)+"/vertex2aid", reading.AttributesUse)).Graph
}

func TestHighestCoresAreThoseOfThePapersTable3(t *testing.T) {
	for i, want := range []int{115, 59, 93} {
		g := load(t, papersGraphs[i])
		cores := testgraph.Cores(t, g)
		deepest := slices.MaxFunc(testgraph.AllNodes(g), func(u, v int32) int { return cores.Coreness(u) - cores.Coreness(v) })
		if nested := search(t, g, []int32{deepest}, []int32{0, 1}, query.F2); nested[len(nested)-1].K != want {
			t.Errorf("%s has a %d-core, want %d", papersGraphs[i], nested[len(nested)-1].K, want)
		}
	}
}

// nearbyQuery draws a node and up to 11 of its neighbours. The paper's queries have 12 nodes.
func nearbyQuery(g *graph.Graph, random *rand.Rand) []int32 {
	nodes := []int32{g.Head(random.Int32N(int32(2 * g.EdgeCount())))}
	neighbours := g.Neighbours(nodes[0])
	for _, i := range random.Perm(len(neighbours))[:min(len(neighbours), 11)] {
		nodes = append(nodes, neighbours[i])
	}
	return nodes
}

// BenchmarkMethods gives the medians of 101 queries for the five attributes that their
// nodes share most. Neither method's time includes the core decomposition.
func BenchmarkMethods(b *testing.B) {
	const repeats = 100 // one search of the forest is too short for the clock
	for _, name := range papersGraphs {
		b.Run(path.Dir(name), func(b *testing.B) {
			g := load(b, name)
			cores := testgraph.Cores(b, g)
			x := index(b, cores)
			var slow, fast, gains []float64
			for random := rand.New(rand.NewPCG(1, 0)); len(gains) < 101; {
				nodes, sought := nearbyQuery(g, random), []int32{}
				suggestions, err := x.Suggest(b.Context(), nodes, 5)
				for _, s := range suggestions {
					sought = append(sought, s.Attribute)
				}
				baseline := realgraph.Milliseconds(b, func() error {
					if err == nil {
						_, err = attribute.Baseline(b.Context(), cores, nodes, sought, query.F2)
					}
					return err
				})
				forest := realgraph.Milliseconds(b, func() error {
					for i := 0; i < repeats && err == nil; i++ {
						_, err = x.Search(b.Context(), nodes, sought, query.F2)
					}
					return err
				}) / repeats
				slow, fast, gains = append(slow, baseline), append(fast, forest), append(gains, baseline/forest)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(realgraph.Median(slow), "baseline-ms")
			b.ReportMetric(realgraph.Median(fast), "forest-ms")
			b.ReportMetric(realgraph.Median(gains), "baseline/forest")
			b.ReportMetric(slices.Min(gains), "least-baseline/forest")
		})
	}
}

// BenchmarkBuild times the forest and its inverted lists, for each edge or node–attribute
// pair. Generated graphs of growing size show whether that cost stays level.
func BenchmarkBuild(b *testing.B) {
	run := func(b *testing.B, g *graph.Graph) {
		cores, items := testgraph.Cores(b, g), g.EdgeCount()
		for a := range int32(g.AttributeCount()) {
			items += g.HolderCount(a)
		}
		var building, decomposing []float64
		for b.Loop() {
			building = append(building, realgraph.Milliseconds(b, func() error { index(b, cores); return nil }))
			decomposing = append(decomposing, realgraph.Milliseconds(b, func() error { testgraph.Cores(b, g); return nil }))
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(float64(items), "items")
		b.ReportMetric(realgraph.Median(building), "build-ms")
		b.ReportMetric(1e6*realgraph.Median(building)/float64(items), "ns/item")
		b.ReportMetric(realgraph.Median(building)/realgraph.Median(decomposing), "build/coreness")
	}
	for _, name := range papersGraphs {
		b.Run(path.Dir(name), func(b *testing.B) { run(b, load(b, name)) })
	}
	for _, nodes := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint("lfr-", nodes), func(b *testing.B) {
			g, _, err := synth.Generate(b.Context(), query.Recipe{Nodes: nodes}.WithDefaults())
			if err != nil {
				b.Fatal(err)
			}
			run(b, g)
		})
	}
}
