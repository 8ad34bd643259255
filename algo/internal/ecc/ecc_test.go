package ecc_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/progress"
)

// smallCut returns the side of s in a cut of fewer than k edges between s and t, or nil.
func smallCut(capacity [][]int, s, t, k int) []int {
	residual := make([][]int, len(capacity))
	for v := range residual {
		residual[v] = slices.Clone(capacity[v])
	}
	for range k {
		from, reached := map[int]int{s: s}, []int{s}
		for at := 0; at < len(reached); at++ {
			for u, room := range residual[reached[at]] {
				if _, seen := from[u]; room > 0 && !seen {
					from[u], reached = reached[at], append(reached, u)
				}
			}
		}
		if _, found := from[t]; !found {
			return reached
		}
		for v := t; v != s; v = from[v] {
			residual[from[v]][v]--
			residual[v][from[v]]++
		}
	}
	return nil
}

// byCuts deletes small cuts for as long as there are any, and returns the edges that are left.
func byCuts(n int, edges []ecc.Edge, k int) []ecc.Edge {
	for again := true; again; {
		again = false
		capacity := make([][]int, n)
		for v := range capacity {
			capacity[v] = make([]int, n)
		}
		for _, e := range edges {
			capacity[e[0]][e[1]]++
			capacity[e[1]][e[0]]++
		}
		for _, e := range edges {
			if side := smallCut(capacity, int(e[0]), int(e[1]), k); side != nil {
				again, edges = true, slices.DeleteFunc(slices.Clone(edges), func(e ecc.Edge) bool {
					return slices.Contains(side, int(e[0])) != slices.Contains(side, int(e[1]))
				})
				break
			}
		}
	}
	return edges
}

// Blocks in which every degree is about k make the ordering stall, and swapping the ends
// of a few edges joins them by cuts of about k.
func TestNearlyRegularMultigraphsMatchRepeatedCuts(t *testing.T) {
	random, splitter := rand.New(rand.NewPCG(1, 1)), ecc.NewSplitter(100)
	for range 250 {
		k, n := 2+random.IntN(4), int32(0)
		var edges []ecc.Edge
		for range 1 + random.IntN(4) {
			size := 4 + 2*random.IntN(8)
			for range k {
				order := random.Perm(size)
				for i := 0; i < size; i += 2 {
					edges = append(edges, ecc.Edge{n + int32(order[i]), n + int32(order[i+1])})
				}
			}
			n += int32(size)
		}
		for range random.IntN(8) {
			if a, b := &edges[random.IntN(len(edges))], &edges[random.IntN(len(edges))]; a[0] != b[1] && b[0] != a[1] {
				a[1], b[1] = b[1], a[1]
			}
			if u, v := random.Int32N(n), random.Int32N(n); u != v && random.IntN(2) == 0 {
				edges = append(edges, ecc.Edge{u, v})
			}
		}
		var links []ecc.Link
		for _, e := range edges {
			absent := ecc.Edge{e[0], (e[0] + 1) % n}
			links = append(links, ecc.Link{Ends: e, Level: 1 + random.Int32N(2)}, ecc.Link{Ends: absent})
		}
		if err := splitter.Split(links, 1, k, progress.Start(t.Context(), "", 0)); err != nil {
			t.Fatal(err)
		}
		got := slices.DeleteFunc(slices.Clone(edges), func(e ecc.Edge) bool { return !splitter.Together(e[0], e[1]) })
		if want := byCuts(int(n), edges, k); !slices.Equal(got, want) {
			t.Fatalf("k = %d keeps %d of %v, want %d", k, len(got), edges, len(want))
		}
	}
}
