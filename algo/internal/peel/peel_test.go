package peel_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/peel"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// newPeeler takes the query nodes first among the nodes.
func newPeeler(ctx context.Context, g *graph.Graph, nodes []int32, queryCount, k int) (*peel.Peeler, error) {
	subgraph := peel.Subgraph{List: nodemap.NewList(g.NodeCount())}
	meter := progress.Start(ctx, "", 0)
	if err := subgraph.InduceShape(g, nodes, meter); err != nil {
		return nil, err
	}
	return peel.New(&subgraph, queryCount, k, meter)
}

// In a chain of cliques that are tied by pairs of nodes, no node is a cut by itself.
func TestWorkOnALongChainIsLinear(t *testing.T) {
	work := func(n int) (done int64) {
		var edges []testgraph.Edge
		for u := range n {
			for _, step := range [7][]int{{1, 2, 3, 4}, {1, 2, 3}, {1, 2}, {1, 2}, {2}, {1, 2}, {2}}[u%7] {
				edges = append(edges, testgraph.Edge{U: strconv.Itoa(u), V: strconv.Itoa(u + step), Weight: 1})
			}
		}
		g := testgraph.Build(t, edges)
		nodes := testgraph.AllNodes(g)
		nodes[1], nodes[n-7] = nodes[n-7], nodes[1]
		rand.New(rand.NewPCG(1, 0)).Shuffle(len(nodes)-2, func(i, j int) { nodes[2+i], nodes[2+j] = nodes[2+j], nodes[2+i] })
		peeler, err := newPeeler(progress.WithObserver(t.Context(), func(u progress.Update) { done = u.Done }), g, nodes, 2, 3)
		for v := int32(0); int(v) < n && err == nil; v++ {
			if peeler.Alive(v) {
				_, err = peeler.TryRemove(v)
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		return done
	}
	if short, long := work(3500), work(14000); long > 6*short {
		t.Errorf("four times the length takes %d steps instead of %d", long, short)
	}
}

func TestRemovalsMatchPeelingFromScratch(t *testing.T) {
	testgraph.Check(t, 1000, func(t *rapid.T) {
		must := func(err error) {
			if err != nil {
				t.Fatal(err)
			}
		}
		g := testgraph.Build(t, testgraph.Random(90).Draw(t, "edges"))
		query, k := testgraph.Query(t, g), rapid.IntRange(1, 3).Draw(t, "k")
		others := slices.DeleteFunc(testgraph.AllNodes(g), func(v int32) bool { return slices.Contains(query, v) })
		nodes := slices.Concat(query, rapid.Permutation(others).Draw(t, "order"))
		peeler, err := newPeeler(context.Background(), g, nodes, len(query), k)
		must(err)

		group := testgraph.ConnectedCore(g, nodes, query, k)
		if (peeler == nil) != (group == nil) {
			t.Fatalf("the peeler is %v, the core %v", peeler, group)
		}
		for v := int32(0); peeler != nil && int(v) < len(nodes); v++ {
			if !peeler.Alive(v) {
				continue
			}
			if v%29 == 0 {
				must(peeler.Layer())
			}
			removed, err := peeler.TryRemove(v)
			must(err)
			without := slices.DeleteFunc(slices.Clone(group), func(u int32) bool { return u == nodes[v] })
			smaller := testgraph.ConnectedCore(g, without, query, k)
			if (removed == nil) != (smaller == nil) {
				t.Fatalf("removing %d from %v removed %v, but leaves the core %v", nodes[v], group, removed, smaller)
			}
			if smaller != nil {
				group = smaller
			}
			if v%13 != 0 && int(v) < len(nodes)-1 {
				continue
			}
			must(peeler.Sweep())
			var members []int32
			for _, u := range peeler.Members() {
				members = append(members, nodes[u])
				if want := testgraph.DegreeWithin(g, group, nodes[u]); peeler.Degree(u) != want {
					t.Fatalf("node %d has degree %d, want %d", nodes[u], peeler.Degree(u), want)
				}
			}
			if !slices.Equal(members, group) {
				t.Fatalf("members %v, want %v", members, group)
			}
		}
	})
}
