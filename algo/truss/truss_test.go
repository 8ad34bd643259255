package truss_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/truss"
	"github.com/coterie-graph/coterie/internal/dev/realgraph"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

type edge = [2]int32

func between(u, v int32) edge { return edge{min(u, v), max(u, v)} }

func sorted(edges []edge) []edge {
	return slices.SortedFunc(slices.Values(edges), func(a, b edge) int { return slices.Compare(a[:], b[:]) })
}

// sides returns the other two sides of each triangle that e is in.
func sides(g *graph.Graph, edges map[edge]bool, e edge) (others []edge) {
	for _, w := range g.Neighbours(e[0]) {
		if edges[between(e[0], w)] && edges[between(e[1], w)] {
			others = append(others, between(e[0], w), between(e[1], w))
		}
	}
	return others
}

// communities reads the definition directly: it drops edges in fewer than k−2
// triangles until none is left, and splits the rest by triangles.
func communities(g *graph.Graph, k int) (found [][]edge) {
	edges := map[edge]bool{}
	for _, v := range testgraph.AllNodes(g) {
		for _, u := range g.Neighbours(v) {
			edges[between(u, v)] = true
		}
	}
	for before := -1; before != len(edges); {
		before = len(edges)
		maps.DeleteFunc(edges, func(e edge, _ bool) bool { return len(sides(g, edges, e)) < 2*(k-2) })
	}
	seen := map[edge]bool{}
	for _, start := range sorted(slices.Collect(maps.Keys(edges))) {
		var community []edge
		for pending := []edge{start}; len(pending) > 0; pending = pending[1:] {
			if e := pending[0]; !seen[e] {
				seen[e], community = true, append(community, e)
				pending = append(pending, sides(g, edges, e)...)
			}
		}
		if community != nil {
			found = append(found, sorted(community))
		}
	}
	return found
}

func nodesOf(edges []edge) []int32 {
	var nodes []int32
	for _, e := range edges {
		nodes = append(nodes, e[0], e[1])
	}
	return slices.Compact(slices.Sorted(slices.Values(nodes)))
}

type fixture struct {
	*truss.Searcher
	*truss.Decomposition
	graph *graph.Graph
}

func build(ctx context.Context, g *graph.Graph) (fixture, error) {
	d, err := truss.Decompose(ctx, g)
	if err != nil {
		return fixture{}, err
	}
	index, err := truss.NewIndex(ctx, d)
	if err != nil {
		return fixture{}, err
	}
	return fixture{truss.NewSearcher(index), d, g}, nil
}

func open(t rapid.TB, g *graph.Graph) fixture {
	f, err := build(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func (f fixture) common(t rapid.TB, nodes ...int32) []truss.Community {
	common, err := f.Common(context.Background(), nodes)
	if err != nil {
		t.Fatal(err)
	}
	return common
}

// edgesOf also holds a cover's counts and its Holder to its edges.
func (f fixture) edgesOf(t rapid.TB, ids ...int) (edges []edge) {
	cover, err := f.Cover(context.Background(), ids...)
	if err != nil {
		t.Fatal(err)
	}
	for e, trussness := range cover.Edges() {
		if arc, _ := f.graph.Arc(e[0], e[1]); trussness != f.Trussness(arc) {
			t.Fatalf("%v has two values of trussness", e)
		}
		edges = append(edges, e)
	}
	for _, v := range testgraph.AllNodes(f.graph) {
		for i, u := range f.graph.Neighbours(v) {
			if holder := cover.Holder(f.graph.FirstArc(v) + int32(i)); slices.Contains(ids, holder) != slices.Contains(edges, between(u, v)) {
				t.Fatalf("%v: the holder of %d–%d is %d", ids, v, u, holder)
			}
		}
	}
	if cover.EdgeCount != len(edges) || !slices.Equal(cover.Nodes, nodesOf(edges)) {
		t.Fatalf("%v: %d edges and the nodes %v, for %v", ids, cover.EdgeCount, cover.Nodes, edges)
	}
	return edges
}

func (f fixture) checkAgainstDefinition(t rapid.TB, nodes []int32) {
	common := f.common(t, nodes...)
	trussness := map[edge]int{}
	highestK := map[string]int{} // of each set of edges that is a community around the query
	for k := truss.LeastK; k <= f.MaxTrussness()+1; k++ {
		var want, got []string
		for _, community := range communities(f.graph, k) {
			for _, e := range community {
				trussness[e] = k
			}
			if held := nodesOf(community); !slices.ContainsFunc(nodes, func(q int32) bool { return !slices.Contains(held, q) }) {
				want, highestK[fmt.Sprint(community)] = append(want, fmt.Sprint(community)), k
			}
		}
		for _, c := range truss.Select(common, query.WithK, k) {
			got = append(got, fmt.Sprint(f.edgesOf(t, c.ID)))
		}
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Fatalf("k=%d: got %v, want %v", k, got, want)
		}
	}
	for _, v := range testgraph.AllNodes(f.graph) {
		for i, u := range f.graph.Neighbours(v) {
			if got, want := f.Trussness(f.graph.FirstArc(v)+int32(i)), max(trussness[between(u, v)], 2); got != want {
				t.Fatalf("%d–%d has trussness %d, want %d", v, u, got, want)
			}
		}
	}

	all, strongest, ids := truss.Select(common, query.AnyK, 0), 0, []int{}
	for _, c := range all {
		edges := f.edgesOf(t, c.ID)
		if c.K != highestK[fmt.Sprint(edges)] || c.EdgeCount != len(edges) || c.NodeCount != len(nodesOf(edges)) {
			t.Fatalf("%+v has the edges %v", c, edges)
		}
		if c.Parent != 0 && !slices.Equal(f.edgesOf(t, c.ID, c.Parent), f.edgesOf(t, c.Parent)) {
			t.Fatalf("%+v is not inside its parent", c)
		}
		if ids = append(ids, c.ID); c.K == slices.Max(slices.Collect(maps.Values(highestK))) {
			strongest++
		}
	}
	f.edgesOf(t, ids...)
	if got := len(truss.Select(common, query.MaxK, 0)); len(all) != len(highestK) || got != strongest {
		t.Fatalf("%d communities, %d of them the strongest; want %d and %d", len(all), got, len(highestK), strongest)
	}
}

func TestQueriesMatchTheDefinition(t *testing.T) {
	testgraph.Check(t, 400, func(t *rapid.T) {
		// Two graphs on the same nodes make for higher and more nested trusses.
		edges := slices.Concat(testgraph.Random(24).Draw(t, "edges"), testgraph.Random(16).Draw(t, "more"))
		f := open(t, testgraph.Build(t, edges))
		f.checkAgainstDefinition(t, testgraph.Query(t, f.graph))
		f.checkAgainstDefinition(t, testgraph.Query(t, f.graph)[:1])
	})
}

func TestAwkwardGraphs(t *testing.T) {
	for name, edges := range testgraph.Awkward() {
		t.Run(name, func(t *testing.T) {
			f := open(t, testgraph.Build(t, edges))
			if common := f.common(t); len(common) > 0 {
				t.Errorf("an empty query has %v", common)
			}
			for _, v := range testgraph.AllNodes(f.graph) {
				f.checkAgainstDefinition(t, []int32{v, v})
			}
		})
	}
}

const k4 = "a-b a-c a-d b-c b-d c-d"

func TestK4HasTrussness4(t *testing.T) {
	f := open(t, testgraph.Build(t, testgraph.Parse(k4)))
	if got := f.common(t, 0, 3); !slices.Equal(got, []truss.Community{{ID: 1, LeastK: 3, K: 4, NodeCount: 4, EdgeCount: 6}}) {
		t.Errorf("got %+v", got)
	}
}

func TestTwoCliquesThatShareANodeAreTwoCommunities(t *testing.T) {
	f := open(t, testgraph.Build(t, testgraph.Parse(k4+" a-x a-y a-z x-y x-z y-z")))
	if got := truss.Select(f.common(t, 0), query.WithK, 3); len(got) != 2 || got[0].EdgeCount != 6 || got[1].EdgeCount != 6 {
		t.Errorf("the shared node is in %+v", got)
	}
	if got := f.common(t, 1, 4); len(got) != 0 {
		t.Errorf("b and x share %+v", got)
	}
}

// book is many triangles on one edge, with a hub at each end of it.
func book(pages int) []testgraph.Edge {
	edges := testgraph.Parse("a-b")
	for i := range pages {
		edges = append(edges, testgraph.Edge{U: "a", V: testgraph.Name(i)}, testgraph.Edge{U: "b", V: testgraph.Name(i)})
	}
	return edges
}

func TestHubsTakeNoQuadraticWork(t *testing.T) {
	small := open(t, testgraph.Build(t, append(book(60), testgraph.Parse("n1-n2 n2-n3 n1-n3")...)))
	small.checkAgainstDefinition(t, []int32{0})

	const pages = 50_000
	reports := 0
	f, err := build(progress.WithObserver(t.Context(), func(progress.Update) { reports++ }), testgraph.Build(t, book(pages)))
	// The meter reports every few ten thousand steps.
	if common := f.common(t, 0); err != nil || len(common) != 1 || common[0].EdgeCount != 2*pages+1 || reports > 200 {
		t.Errorf("got %+v after %d reports, %v", common, reports, err)
	}
}

func TestEveryPhaseCanBeCancelled(t *testing.T) {
	g := testgraph.Build(t, book(10))
	for _, phase := range []string{"Counting triangles", "Listing edges", "Peeling trusses", "Noting trussness", "Ordering edges", "Linking triangles", "Nesting communities"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := build(progress.WithObserver(ctx, func(update progress.Update) {
			if update.Phase == phase {
				cancel()
			}
		}), g)
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", phase, err)
		}
	}
}

func TestDBLP(t *testing.T) {
	f := open(t, realgraph.Load(t, realgraph.DBLP))
	highest := 0
	for arc := range int32(2 * f.graph.EdgeCount()) {
		if f.Trussness(arc) == 114 {
			highest++
		}
	}
	if f.MaxTrussness() != 114 || highest != 2*6441 {
		t.Errorf("the highest trussness is %d, and 114 is on %d arcs", f.MaxTrussness(), highest)
	}
}
