package attribute_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/attribute"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

var scores = []query.Score{query.F1, query.F2, query.F3}

func index(t rapid.TB, cores *kcore.Decomposition) *attribute.Index {
	forest, err := kcore.NewForest(context.Background(), cores)
	if err != nil {
		t.Fatal(err)
	}
	x, err := attribute.NewIndex(context.Background(), cores.Graph(), forest)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// search fails unless both methods agree.
func search(t rapid.TB, g *graph.Graph, nodes, sought []int32, score query.Score) []attribute.Core {
	cores := testgraph.Cores(t, g)
	fast, fastErr := index(t, cores).Search(context.Background(), nodes, sought, score)
	slow, slowErr := attribute.Baseline(context.Background(), cores, nodes, sought, score)
	if fastErr != nil || slowErr != nil || len(fast) != len(slow) {
		t.Fatalf("forest: %v, %v\nbaseline: %v, %v", fast, fastErr, slow, slowErr)
	}
	for i := range fast {
		fast[i].Nodes, slow[i].Nodes = slices.Sorted(slices.Values(fast[i].Nodes)), slices.Sorted(slices.Values(slow[i].Nodes))
		if !reflect.DeepEqual(fast[i], slow[i]) {
			t.Fatalf("forest: %+v\nbaseline: %+v", fast[i], slow[i])
		}
	}
	return fast
}

// exactScore follows equations 1 to 3 in fractions. It leaves out the root of equation 3,
// which changes no comparison.
func exactScore(g *graph.Graph, members, sought []int32, score query.Score) (value *big.Rat, coversAll bool) {
	value, coversAll = new(big.Rat), true
	if score == query.F3 {
		value.SetInt64(1)
	}
	for _, a := range sought {
		holders := int64(0)
		for _, v := range members {
			if a != attribute.Unheld && slices.Contains(g.Attributes(v), g.AttributeName(a)) {
				holders++
			}
		}
		coversAll = coversAll && holders > 0
		switch term := big.NewRat(holders*holders, int64(len(members))); score {
		case query.F1:
			value.Add(value, big.NewRat(holders/int64(len(members)), 1))
		case query.F2:
			value.Add(value, term)
		case query.F3:
			value.Mul(value, term)
		}
	}
	return value, coversAll
}

// checkDefinition reports whether a lower core tied with a best one that scores.
func checkDefinition(t rapid.TB, g *graph.Graph, nodes, sought []int32, score query.Score, cores []attribute.Core) (tied bool) {
	var best []int32
	most, k := big.NewRat(-1, 1), 1
	for ; ; k++ {
		members := testgraph.ConnectedCore(g, testgraph.AllNodes(g), nodes, k)
		at := slices.IndexFunc(cores, func(c attribute.Core) bool { return c.LeastK <= k && k <= c.K })
		if (at < 0) != (members == nil) {
			t.Fatalf("at k = %d the core is %v, but got %+v", k, members, cores)
		}
		if members == nil {
			break
		}
		exact, coversAll := exactScore(g, members, sought, score)
		want, _ := exact.Float64()
		if score == query.F3 {
			want = math.Pow(want, 1/float64(len(sought)))
		}
		edges, minDegree, _ := testgraph.Induced(g, members)
		if c := cores[at]; !slices.Equal(c.Nodes, members) || c.K != minDegree || c.EdgeCount != edges || c.CoversAll != coversAll || math.Abs(c.Score-want) > 1e-10*want {
			t.Fatalf("at k = %d got %+v, want %v with score %g", k, c, members, want)
		}
		if order := exact.Cmp(most); order >= 0 && len(members) != len(best) {
			best, most, tied = members, exact, order == 0 && want > 0
		}
	}
	if best != nil && !slices.Equal(attribute.Best(cores).Nodes, best) {
		t.Fatalf("the best of %+v is %v", cores, best)
	}
	return tied
}

func TestBothMethodsMeetTheDefinition(t *testing.T) {
	seen := map[string]int{}
	testgraph.Check(t, 1500, func(t *rapid.T) {
		edges := testgraph.Random(16).Draw(t, "edges")
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for u := range random.IntN(8) { // a clique leaves a gap in the core numbers
			for v := range u {
				edges = append(edges, testgraph.Edge{U: testgraph.Name(u), V: testgraph.Name(v), Weight: 1})
			}
		}
		g := testgraph.Build(t, edges)
		pairs := []graph.Attribute{{Node: 0, Value: "0"}}
		for a := range 4 {
			share := []float64{0.1, 0.4, 0.8, 1}[random.IntN(4)]
			for _, v := range testgraph.AllNodes(g) {
				if random.Float64() < share {
					pairs = append(pairs, graph.Attribute{Node: v, Value: strconv.Itoa(a)})
				}
			}
		}
		g = g.WithAttributes(pairs)
		nodes, sought := testgraph.Query(t, g), []int32{}
		for _, a := range random.Perm(g.AttributeCount() + 1)[:1+random.IntN(2)] {
			sought = append(sought, int32(a)+attribute.Unheld)
		}
		for _, score := range scores {
			cores := search(t, g, nodes, sought, score)
			for what, happened := range map[string]bool{
				"tie in " + string(score): checkDefinition(t, g, nodes, sought, score, cores),
				"gap":                     slices.ContainsFunc(cores, func(c attribute.Core) bool { return c.LeastK > 1 && c.LeastK < c.K }),
				"unheld":                  len(cores) > 1 && slices.Contains(sought, attribute.Unheld),
				"no answer":               len(cores) == 0,
			} {
				if happened {
					seen[what]++
				}
			}
		}
	})
	for _, what := range []string{"tie in f1", "tie in f2", "tie in f3", "gap", "unheld", "no answer"} {
		if seen[what] == 0 {
			t.Errorf("no case had this: %s", what)
		}
	}
}

func TestAwkwardGraphs(t *testing.T) {
	for _, edges := range testgraph.Awkward() {
		g := testgraph.Build(t, edges)
		for _, v := range testgraph.AllNodes(g) {
			g, nodes, sought := g.WithAttributes([]graph.Attribute{{Node: v, Value: "x"}}), []int32{v}, []int32{0}
			for _, score := range scores {
				checkDefinition(t, g, nodes, sought, score, search(t, g, nodes, sought, score))
			}
		}
	}
}

func TestF3SurvivesAProductThatOverflows(t *testing.T) {
	g := testgraph.Build(t, testgraph.Paper())
	var pairs []graph.Attribute
	var sought []int32
	for a := range int32(1000) {
		for _, v := range testgraph.AllNodes(g) {
			pairs = append(pairs, graph.Attribute{Node: v, Value: fmt.Sprint(a)})
		}
		sought = append(sought, a)
	}
	if best := attribute.Best(search(t, g.WithAttributes(pairs), []int32{0}, sought, query.F3)); best.Score != 12 {
		t.Errorf("12 nodes that hold everything score %g", best.Score)
	}
}

func TestSuggestionsPutSharedAndTellingAttributesFirst(t *testing.T) {
	g := testgraph.Build(t, testgraph.Paper()) // its first four nodes are a 3-core
	var pairs []graph.Attribute
	for value, holders := range map[string][]int32{"common": {0, 1, 2, 4, 5, 6, 7, 8, 9, 10}, "local": {0, 1, 2}, "own": {0, 2, 3}, "far": {9, 10}} {
		for _, v := range holders {
			pairs = append(pairs, graph.Attribute{Node: v, Value: value})
		}
	}
	g = g.WithAttributes(pairs)
	for want, nodes := range map[string][]int32{"[local:2 own:1 common:2]": {0, 1}, "[far:0 local:0 own:0]": {11}} {
		suggestions, err := index(t, testgraph.Cores(t, g)).Suggest(t.Context(), nodes, 3)
		var got []string
		for _, s := range suggestions {
			got = append(got, fmt.Sprint(g.AttributeName(s.Attribute), ":", s.InQuery))
		}
		if err != nil || fmt.Sprint(got) != want {
			t.Errorf("got %v, %v; want %s", got, err, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	cores := testgraph.Cores(t, testgraph.Build(t, testgraph.Paper()))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, fast := index(t, cores).Search(ctx, []int32{0}, []int32{attribute.Unheld}, query.F2)
	_, slow := attribute.Baseline(ctx, cores, []int32{0}, []int32{attribute.Unheld}, query.F2)
	if !errors.Is(fast, context.Canceled) || !errors.Is(slow, context.Canceled) {
		t.Errorf("got %v and %v", fast, slow)
	}
}
