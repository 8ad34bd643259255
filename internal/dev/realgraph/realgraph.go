// Package realgraph loads public graphs for tests and benchmarks, and times a peer on them.
package realgraph

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// The graphs, by their paths in the reference data.
const (
	DBLP         = "com-dblp/com-dblp.ungraph.txt.gz"
	Northwestern = "socfb-northwestern25/socfb-Northwestern25.edges.gz"
	GrQc         = "ca-grqc/ca-GrQc.txt"
	CondMat      = "ca-condmat/CA-CondMat_tab-sep.edgelist"
	Flickr       = "attributed-flickr/edgelist"
	WikiVote     = "wiki-vote/wiki-Vote.txt"
	AstroPh      = "astro-ph/astro-ph.txt"
	Krogan       = "yeast-ppi/KroganCore.txt"
	Facebook     = "attributed-facebook/edgelist"
	Twitter      = "attributed-twitter/edgelist"
)

// Load reads a graph, and skips the test if it is not there.
func Load(t testing.TB, path string) *graph.Graph {
	t.Helper()
	return Read(t, reading.Options{}, Open(t, path, reading.GraphUse)).Graph
}

// Open opens a file for the length of a test, which it skips if the file is not there.
func Open(t testing.TB, path string, use reading.Use) format.File {
	t.Helper()
	file, err := os.Open(testgraph.Shared(t, "data/graphs/"+path))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = file.Close() })
	return format.File{Name: path, Content: file, Use: use}
}

// Read reads a graph and the files that describe it.
func Read(t testing.TB, options reading.Options, files ...format.File) format.Dataset {
	t.Helper()
	data, err := format.Read(t.Context(), options, files...)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Quantile returns the value that the share q of the values lies below.
func Quantile(values []float64, q float64) float64 {
	return slices.Sorted(slices.Values(values))[int(q*float64(len(values)))]
}

// Median returns the middle value.
func Median(values []float64) float64 { return Quantile(values, 0.5) }

// Milliseconds times some work, which must not fail.
func Milliseconds(b *testing.B, work func() error) float64 {
	start := time.Now()
	if err := work(); err != nil {
		b.Fatal(err)
	}
	return query.Milliseconds(time.Since(start))
}

const igraphScript = `
import igraph, statistics, sys, timeit
g = igraph.Graph.Read_Edgelist(sys.stdin, directed=False)
print(1000 * statistics.median(timeit.repeat(g.coreness, number=1, repeat=9)))`

// Python returns an interpreter that has a module, or "".
func Python(module string) string {
	// Debian's packages install for the system's Python, which may not be first on PATH.
	for _, program := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(program, "-c", "import "+module).Run() == nil {
			return program
		}
	}
	return ""
}

// IgraphCorenessMs times the peer of the benchmarks: one call of igraph's coreness().
func IgraphCorenessMs(b *testing.B, g *graph.Graph) (ms float64) {
	var edges strings.Builder
	for _, v := range testgraph.AllNodes(g) {
		for _, u := range g.Neighbours(v) {
			if v < u {
				fmt.Fprintln(&edges, v, u)
			}
		}
	}
	command := exec.CommandContext(b.Context(), Python("igraph"), "-c", igraphScript)
	command.Stdin = strings.NewReader(edges.String())
	output, err := command.Output()
	if err != nil {
		b.Skip("the peer is missing: install python3-igraph")
	}
	if _, err := fmt.Sscan(string(output), &ms); err != nil {
		b.Fatal(err)
	}
	return ms
}
