// Package testgraph supplies the graphs that tests run on, and slow, direct
// readings of the definitions to hold algorithms against.
package testgraph

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/kcore"
)

// Edge is one row of an edge list.
type Edge struct {
	U, V   string
	Weight float64
}

// Build makes a graph whose weights are distances.
func Build(t rapid.TB, edges []Edge) *graph.Graph {
	t.Helper()
	builder := graph.NewBuilder(graph.Weighting{})
	for _, e := range edges {
		builder.AddWeightedEdge(builder.Node([]byte(e.U)), builder.Node([]byte(e.V)), e.Weight)
	}
	g, _, err := builder.Build(context.Background())
	if err != nil {
		t.Fatalf("building the graph: %v", err)
	}
	return g
}

// Cores decomposes a graph.
func Cores(t rapid.TB, g *graph.Graph) *kcore.Decomposition {
	cores, err := kcore.Decompose(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return cores
}

// Parse reads edges written like "a-b b-c:2". The default weight is 1.
func Parse(text string) []Edge {
	var edges []Edge
	for field := range strings.FieldsSeq(text) {
		ends, number, _ := strings.Cut(field, ":")
		u, v, _ := strings.Cut(ends, "-")
		weight, err := strconv.ParseFloat(number, 64)
		if err != nil {
			weight = 1
		}
		edges = append(edges, Edge{u, v, weight})
	}
	return edges
}

// Paper returns the graph of Table 3 in the intimate-core paper.
func Paper() []Edge {
	return Parse(`v1-v2:1 v1-v3:5 v1-v4:3 v2-v3:1 v2-v4:2 v3-v4:3 v4-v5:4 v5-v6:8 v6-v7:12 v6-v8:1
		v6-v9:6 v7-v8:1 v7-v9:2 v8-v9:8 v8-v10:1 v8-v11:2 v8-v12:1 v10-v11:5 v10-v12:1 v11-v12:3`)
}

// Awkward returns the small graphs that algorithms tend to forget.
func Awkward() map[string][]Edge {
	return map[string][]Edge{
		"empty":          nil,
		"one node":       Parse("a-a"),
		"no edges":       Parse("a-a b-b c-c"),
		"one edge":       Parse("a-b"),
		"loops, repeats": Parse("a-b:2 b-a:1 a-a b-c c-a c-a:3 d-d"),
		"zero weights":   Parse("a-b:0 b-c:0 c-a:0 c-d:0 d-a:0"),
		"two triangles":  Parse("a-b b-c c-a x-y y-z z-x"),
		"paper":          Paper(),
	}
}

// Random draws graphs of 2 to maxNodes nodes, from chains to dense ones, with
// loops, repeats, isolated nodes and many equal weights. Weights are small
// multiples of 1/4, so that their sums are exact.
func Random(maxNodes int) *rapid.Generator[[]Edge] {
	return rapid.Custom(func(t *rapid.T) []Edge {
		random := drawRandom(t, "seed")
		n := 2 + random.IntN(maxNodes-1)
		reach := 1 + random.IntN(n)
		if random.IntN(2) == 0 {
			reach = 1 + random.IntN(4)
		}
		distinctWeights := []int{1, 3, 40}[random.IntN(3)]
		lightest := random.IntN(2)
		var edges []Edge
		for u := range n {
			edges = append(edges, Edge{Name(u), Name(u), 1})
		}
		for range n + random.IntN(4*n) {
			u := random.IntN(n)
			v := (u + 1 + random.IntN(reach)) % n
			edges = append(edges, Edge{Name(u), Name(v), float64(lightest+random.IntN(distinctWeights)) / 4})
		}
		return edges
	})
}

// Name is the name of a generated graph's i-th node.
func Name(i int) string { return fmt.Sprintf("n%d", i) }

// Query draws one to four different nodes of g, in ascending order.
func Query(t *rapid.T, g *graph.Graph) []int32 {
	random := drawRandom(t, "query seed")
	nodes := make([]int32, 1+random.IntN(4))
	for i := range nodes {
		nodes[i] = random.Int32N(int32(g.NodeCount()))
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// drawRandom draws only a seed. rapid favours small numbers, which would leave most cases trivial.
func drawRandom(t *rapid.T, label string) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, label), 0))
}

// Check runs a property on so many cases. They are the same on every run unless
// -rapid.seed is given.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	err := errors.Join(flag.Set("rapid.checks", strconv.Itoa(cases)), flag.Set("rapid.nofailfile", "true"))
	if err == nil && flag.Lookup("rapid.seed").Value.String() == "0" {
		err = flag.Set("rapid.seed", "1")
	}
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, property)
}

// Shared returns the path of a file in the reference data beside the checkout,
// and skips the test if it is not there.
func Shared(t testing.TB, path string) string {
	t.Helper()
	_, thisFile, _, _ := runtime.Caller(0)
	full := filepath.Join(filepath.Dir(thisFile), "../../../../shared", path)
	if _, err := os.Stat(full); err != nil {
		t.Skipf("the reference file %s is not beside the checkout", path)
	}
	return full
}
