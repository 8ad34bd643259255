package intimate_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/intimate"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/steiner"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

var methods = []query.Method{query.WC, query.LEKSPath, query.LEKSTree, query.ICGM, query.ICGS}

// allMethods adds Coterie's own to the paper's.
var allMethods = append([]query.Method{query.Best, query.Exact}, methods...)

type fixture struct {
	*intimate.Searcher
	graph  *graph.Graph
	index  *kcore.WCIndex
	forest *kcore.Forest
}

func open(t rapid.TB, edges []testgraph.Edge) fixture { return index(t, testgraph.Build(t, edges)) }

func index(t rapid.TB, g *graph.Graph) fixture {
	ctx, cores := context.Background(), testgraph.Cores(t, g)
	index, indexErr := kcore.NewWCIndex(ctx, cores)
	forest, forestErr := kcore.NewForest(ctx, cores)
	if err := errors.Join(indexErr, forestErr); err != nil {
		t.Fatal(err)
	}
	return fixture{intimate.NewSearcher(index, forest), g, index, forest}
}

func (f fixture) nodes(names ...string) []int32 {
	nodes := make([]int32, len(names))
	for i, name := range names {
		nodes[i], _ = f.graph.Node(name)
	}
	return nodes
}

func drawOptions(t *rapid.T) intimate.Options {
	return intimate.Options{
		K:      rapid.IntRange(1, 4).Draw(t, "k"),
		Gamma:  rapid.SampledFrom([]int{0, 3, 100}).Draw(t, "gamma"),
		H:      rapid.SampledFrom([]int{1, 0, 2, 16}).Draw(t, "h"),
		Effort: rapid.IntRange(0, 2).Draw(t, "effort"),
		Budget: rapid.SampledFrom([]int{1000, 0}).Draw(t, "budget"),
	}
}

func TestPaperExamples(t *testing.T) {
	f := open(t, testgraph.Paper())
	for _, method := range methods {
		options := intimate.Options{Method: method, K: 3, Gamma: 100, H: 1}
		group, err := f.Search(t.Context(), f.nodes("v8", "v10"), options)
		if err != nil || !slices.Equal(group.Nodes, f.nodes("v8", "v10", "v11", "v12")) || group.Weight != 13 {
			t.Errorf("%s, {v8, v10}: %+v, %v", method, group, err)
		}
		if group, err = f.Search(t.Context(), f.nodes("v1"), options); err != nil || group.Weight != 15 {
			t.Errorf("%s, {v1}: %+v, %v", method, group, err)
		}
		if _, err = f.Search(t.Context(), f.nodes("v1", "v8"), options); !errors.Is(err, intimate.ErrNoGroup) {
			t.Errorf("%s, {v1, v8}: %v", method, err)
		}
	}
}

func (f fixture) checkAgainstEnumeration(t rapid.TB, nodes []int32, options intimate.Options) {
	optimum, exists := testgraph.LightestGroup(f.graph, nodes, options.K)
	for _, options.Method = range allMethods {
		group, err := f.Search(context.Background(), nodes, options)
		if !exists {
			if !errors.Is(err, intimate.ErrNoGroup) {
				t.Fatalf("%s: no group exists, but got %+v, %v", options.Method, group, err)
			}
			continue
		}
		if err != nil || !slices.Equal(testgraph.ConnectedCore(f.graph, group.Nodes, nodes, options.K), group.Nodes) {
			t.Fatalf("%s: %+v is not a valid group (%v)", options.Method, group, err)
		}
		edges, minDegree, weight := testgraph.Induced(f.graph, group.Nodes)
		if group.EdgeCount != edges || group.MinDegree != minDegree || group.Weight != weight || weight < optimum {
			t.Fatalf("%s: %+v has %d edges, degree %d, weight %g; optimum %g", options.Method, group, edges, minDegree, weight, optimum)
		}
		if group.LowerBound > optimum || group.Optimal() && weight != optimum || options.Method == query.Exact && options.Budget > 0 && !group.Optimal() {
			t.Fatalf("%s: %+v, but the optimum is %g", options.Method, group, optimum)
		}
		for i := range group.Nodes {
			if smaller := testgraph.ConnectedCore(f.graph, slices.Delete(slices.Clone(group.Nodes), i, i+1), nodes, options.K); smaller != nil {
				t.Fatalf("%s: %v can shrink to %v", options.Method, group.Nodes, smaller)
			}
		}
	}
}

func TestEveryMethodFindsAMinimalGroupExactlyWhenOneExists(t *testing.T) {
	testgraph.Check(t, 500, func(t *rapid.T) {
		f := open(t, testgraph.Random(10).Draw(t, "edges"))
		f.checkAgainstEnumeration(t, testgraph.Query(t, f.graph), drawOptions(t))
	})
}

func TestAwkwardGraphs(t *testing.T) {
	for name, edges := range testgraph.Awkward() {
		t.Run(name, func(t *testing.T) {
			f := open(t, edges)
			if _, err := f.Search(t.Context(), nil, intimate.Options{Method: query.WC, K: 1}); !errors.Is(err, intimate.ErrNoGroup) {
				t.Errorf("an empty query gave %v", err)
			}
			for _, v := range testgraph.AllNodes(f.graph) {
				f.checkAgainstEnumeration(t, []int32{0, v}, intimate.Options{K: 1 + int(v)%3, H: 1, Effort: 1, Budget: 100})
			}
		})
	}
}

func TestEveryMethodMatchesThePseudoCode(t *testing.T) {
	testgraph.Check(t, 300, func(t *rapid.T) {
		ctx := context.Background()
		f := open(t, testgraph.Random(50).Draw(t, "edges"))
		nodes, options := testgraph.Query(t, f.graph), drawOptions(t)
		options.K = min(options.K, f.forest.LargestK(nodes))
		if options.K == 0 {
			t.Skip("the query is not connected")
		}
		trees := steiner.NewFinder(f.index)
		path, pathErr := trees.PathBased(ctx, nodes, options.K)
		tree, treeErr := trees.TreeBased(ctx, nodes, options.K)
		if err := errors.Join(pathErr, treeErr); err != nil {
			t.Fatal(err)
		}
		for _, options.Method = range methods {
			r := reference{Options: options, graph: f.graph, index: f.index, query: nodes}
			rounds := 0
			switch options.Method {
			case query.WC:
				rounds = r.expand(path.Nodes, options.K, options.H)
			case query.LEKSPath:
				rounds = r.expand(path.Nodes, math.MaxInt, 0)
			case query.LEKSTree:
				rounds = r.expand(tree.Nodes, math.MaxInt, 0)
			default:
				core, _ := f.forest.Core(nodes, options.K)
				r.group = slices.Clone(nodes)
				for _, v := range core.Nodes {
					r.group = with(r.group, v)
				}
			}
			candidateSize := len(r.group)
			r.refine()

			group, err := f.Search(ctx, nodes, options)
			if want := slices.Sorted(slices.Values(r.group)); err != nil || !slices.Equal(group.Nodes, want) {
				t.Fatalf("%s: got %v, %v; want %v", options.Method, group.Nodes, err, want)
			}
			if got := group.Phases[len(group.Phases)-2]; got.Nodes != candidateSize || got.Steps != rounds {
				t.Fatalf("%s: candidate %+v; want %d nodes after %d rounds", options.Method, got, candidateSize, rounds)
			}
		}
	})
}

func TestExpansionNeverRunsDryWhileAGroupExists(t *testing.T) {
	testgraph.Check(t, 1000, func(t *rapid.T) {
		f := open(t, testgraph.Random(200).Draw(t, "edges"))
		nodes, options := testgraph.Query(t, f.graph), drawOptions(t)
		options.Method, options.K = query.WC, f.forest.LargestK(nodes) // the tightest case
		if options.K == 0 {
			t.Skip("the query is not connected")
		}
		if group, err := f.Search(context.Background(), nodes, options); err != nil || group.MinDegree != options.K {
			t.Fatalf("got %+v, %v", group, err)
		}
	})
}

func chain(n int, closed bool) []testgraph.Edge {
	var edges []testgraph.Edge
	for i := range n - 1 {
		edges = append(edges, testgraph.Edge{U: testgraph.Name(i), V: testgraph.Name(i + 1), Weight: float64(1 + i*7919%101)})
	}
	if closed {
		edges = append(edges, testgraph.Edge{U: testgraph.Name(0), V: testgraph.Name(n - 1), Weight: 1})
	}
	return edges
}

func fan(n int) []testgraph.Edge {
	edges := chain(n, false)
	for i := 2; i < n; i++ {
		edges = append(edges, testgraph.Edge{U: testgraph.Name(0), V: testgraph.Name(i), Weight: float64(1 + i*104729%997)})
	}
	return edges
}

// The meter counts edge visits, so this bounds work without looking at a clock.
func TestWorkIsNearLinearOnLongAndLopsidedGraphs(t *testing.T) {
	const n = 20_000
	for name, c := range map[string]struct {
		edges   []testgraph.Edge
		k, size int
	}{
		"path": {chain(n, false), 1, n},
		"ring": {chain(n, true), 2, n},
		"fan":  {fan(n), 2, 3},
	} {
		f := open(t, c.edges)
		for _, method := range allMethods {
			work := map[string]int64{}
			ctx := progress.WithObserver(t.Context(), func(update progress.Update) { work[update.Phase] = update.Done })
			group, err := f.Search(ctx, []int32{0, n - 1}, intimate.Options{Method: method, K: c.k, Gamma: 100, H: 1, Effort: 100, Budget: 100})
			if err != nil || len(group.Nodes) != c.size {
				t.Errorf("%s, %s: %d nodes, %v", name, method, len(group.Nodes), err)
			}
			for phase, done := range work {
				if done > 500*n {
					t.Errorf("%s, %s: %s took %d visits a node", name, method, phase, done/n)
				}
			}
		}
	}
}

func TestCancellingAtAnyPointLeavesTheSearcherUsable(t *testing.T) {
	f := open(t, chain(6000, true))
	for _, method := range allMethods {
		options := intimate.Options{Method: method, K: 1, H: 1, Effort: 30, Budget: 30}
		want, err := f.Search(t.Context(), []int32{0, 3000}, options)
		if err != nil {
			t.Fatal(err)
		}
		for reports := 1; ; reports++ {
			ctx, cancel := context.WithCancel(t.Context())
			left := reports
			got, err := f.Search(progress.WithObserver(ctx, func(progress.Update) {
				if left--; left == 0 {
					cancel()
				}
			}), []int32{0, 3000}, options)
			cancel()
			if left <= 0 && errors.Is(err, context.Canceled) {
				continue
			}
			if left <= 0 || err != nil || reports == 1 || !slices.Equal(got.Nodes, want.Nodes) {
				t.Errorf("%s, cancelled at report %d: %d nodes, %v", method, reports, len(got.Nodes), err)
			}
			break
		}
	}
}
