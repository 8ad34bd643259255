package layout_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/layout"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func distance(a, b layout.Node) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

func TestFixedNodesStayAndFreeOnesKeepApart(t *testing.T) {
	testgraph.Check(t, 60, func(t *rapid.T) {
		g := testgraph.Build(t, testgraph.Random(60).Draw(t, "edges"))
		var edges []layout.Edge
		for _, v := range testgraph.AllNodes(g) {
			for _, u := range g.Neighbours(v) {
				if v < u {
					edges = append(edges, layout.Edge{U: v, V: u})
				}
			}
		}
		first := make([]layout.Node, g.NodeCount())
		if err := layout.Arrange(context.Background(), first, edges); err != nil {
			t.Fatal(err)
		}
		fixed := rapid.IntRange(0, len(first)).Draw(t, "fixed")
		nodes := make([]layout.Node, len(first))
		for v := range fixed {
			nodes[v] = layout.Node{Point: first[v].Point, Fixed: true}
		}
		if err := layout.Arrange(context.Background(), nodes, edges); err != nil {
			t.Fatal(err)
		}
		if fixed == 0 && !slices.Equal(nodes, first) {
			t.Fatal("the same graph was laid out in two ways")
		}
		for v, node := range nodes {
			if v < fixed && node.Point != first[v].Point {
				t.Fatalf("the fixed node %d moved", v)
			}
			for u := range v {
				if gap := distance(node, nodes[u]); !(gap > layout.Spacing/2) {
					t.Fatalf("nodes %d and %d are %g apart", u, v, gap)
				}
			}
		}
	})
}

func TestARingComesOutUntangled(t *testing.T) {
	const n = 80
	nodes, edges := make([]layout.Node, n), make([]layout.Edge, n)
	for v := range int32(n) {
		edges[v] = layout.Edge{U: v, V: (v + 1) % n}
	}
	if err := layout.Arrange(t.Context(), nodes, edges); err != nil {
		t.Fatal(err)
	}
	// straddles reports whether the ends of b lie on different sides of a.
	straddles := func(a, b layout.Edge) bool {
		side := func(v int32) float64 {
			p, q := nodes[a.U], nodes[a.V]
			return (q.X-p.X)*(nodes[v].Y-p.Y) - (q.Y-p.Y)*(nodes[v].X-p.X)
		}
		return side(b.U)*side(b.V) < 0
	}
	for i, a := range edges {
		for _, b := range edges[1:max(i-1, 1)] {
			if straddles(a, b) && straddles(b, a) {
				t.Errorf("%v crosses %v", a, b)
			}
		}
	}
}
