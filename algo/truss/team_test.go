package truss

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/team"
	"github.com/coterie-graph/coterie/algo/progress"
)

// patches has dense groups that overlap, some of nodes in a row and some of nodes from anywhere.
func patches(t *testing.T, random *rand.Rand, nodes, largest int) *graph.Graph {
	b := graph.NewBuilder(graph.Weighting{})
	for v := range nodes {
		b.Node([]byte(strconv.Itoa(v)))
	}
	for range 1 + nodes/largest*2 {
		members, density := random.Perm(nodes)[:1+random.IntN(largest)], random.Float64()
		if start := members[0]; random.IntN(2) == 0 {
			for i := range members {
				members[i] = (start + i) % nodes
			}
		}
		for i, u := range members {
			for _, v := range members[:i] {
				if random.Float64() < density {
					b.AddEdge(int32(u), int32(v))
				}
			}
		}
	}
	g, _, err := b.Build(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// The other tests hold one member against the definition. The last graph takes many turns at one trussness.
func TestATeamFindsWhatOneMemberDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var graphs []*graph.Graph
	for range 60 {
		graphs = append(graphs, patches(t, random, 30+random.IntN(400), 30))
	}
	for i, g := range append(graphs, patches(t, random, 1000, 200)) {
		var want []uint16
		for _, members := range []team.Team{1, 2, 4, 8} {
			var last progress.Update
			ctx := progress.WithObserver(t.Context(), func(update progress.Update) {
				if update.Done > update.Total || update.Phase == last.Phase && update.Done < last.Done {
					t.Errorf("%+v follows %+v", update, last)
				}
				last = update
			})
			d, err := decompose(ctx, g, members)
			if err != nil {
				t.Fatal(err)
			}
			if members == 1 {
				want = d.trussness
			} else if !slices.Equal(d.trussness, want) {
				t.Fatalf("a team of %d differs on graph %d", members, i)
			}
		}
	}
}

func TestATeamCanBeCancelled(t *testing.T) {
	g := patches(t, rand.New(rand.NewPCG(1, 0)), 1000, 50)
	for _, phase := range []string{"Counting triangles", "Listing edges", "Peeling trusses"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := decompose(progress.WithObserver(ctx, func(update progress.Update) {
			if update.Phase == phase {
				cancel()
			}
		}), g, 4)
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", phase, err)
		}
	}
}
