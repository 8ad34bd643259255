// Package export writes answers and graphs in formats that other tools read. Names stay
// text in all of them, and weights are written as the distances that searches use.
package export

import (
	"bufio"
	"context"
	"io"
	"iter"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Subgraph is what to write: some nodes, some edges among them, and columns on the nodes.
type Subgraph struct {
	graph *graph.Graph
	nodes []int32 // in ascending order
	// has tells whether an arc that leaves one of the nodes is written.
	has     func(v, arc int32) bool
	columns []column
}

// valueType is spelled as in GraphML.
type valueType string

const (
	textType    valueType = "string"
	wholeType   valueType = "int"
	numberType  valueType = "double"
	booleanType valueType = "boolean"
)

// column gives each node a value, or "".
type column struct {
	name  string
	kind  valueType
	value func(v int32) string
}

// Whole is all of a graph.
func Whole(g *graph.Graph) Subgraph {
	nodes := make([]int32, g.NodeCount())
	for v := range nodes {
		nodes[v] = int32(v)
	}
	return Subgraph{graph: g, nodes: nodes, has: func(_, _ int32) bool { return true }}
}

// weighted is false where some weights are unusable, since the graph has lost their values.
func (s Subgraph) weighted() bool {
	return s.graph != nil && s.graph.Weighted() && s.graph.WeightFault() == nil
}

// writer keeps its first error, of writing or of cancellation, and then writes no more.
type writer struct {
	*bufio.Writer
	Subgraph
	meter *progress.Meter
	err   error
}

func (s Subgraph) write(ctx context.Context, to io.Writer, content func(*writer)) error {
	if err := check.Nodes(s.graph); err != nil {
		return err
	}
	w := writer{Writer: bufio.NewWriterSize(to, 1<<16), Subgraph: s, meter: progress.Start(ctx, "Writing", 0)}
	content(&w)
	if w.err != nil {
		return w.err
	}
	return w.Flush()
}

func (w *writer) put(parts ...string) {
	for i := 0; i < len(parts) && w.err == nil; i++ {
		_, w.err = w.WriteString(parts[i])
	}
}

func (w *writer) eachNode() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, v := range w.nodes {
			if w.err == nil {
				w.err = w.meter.Add(16 * (w.graph.Degree(v) + 1))
			}
			if w.err != nil || !yield(v) {
				return
			}
		}
	}
}

// eachEdge yields an edge's lower end and the arc from there.
func (w *writer) eachEdge() iter.Seq2[int32, int32] {
	return func(yield func(v, arc int32) bool) {
		for v := range w.eachNode() {
			for i, u := range w.graph.Neighbours(v) {
				if arc := w.graph.FirstArc(v) + int32(i); v < u && w.has(v, arc) && !yield(v, arc) {
					return
				}
			}
		}
	}
}
