package export

import (
	"context"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// cell quotes text where a reader could take it for more or less than one cell. Text that
// a spreadsheet would run gets an apostrophe before it, which Coterie's reader takes off.
func cell(text string) string {
	if reading.NeedsGuard(text) {
		text = "'" + text
	}
	first, _ := utf8.DecodeRuneInString(text)
	if strings.ContainsAny(text, "\",;|\t\r\n") || strings.ContainsRune("#%/{<[*", first) ||
		strings.TrimSpace(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

// Edges writes the edges as CSV.
func (s Subgraph) Edges(ctx context.Context, to io.Writer) error {
	if !s.weighted() {
		return s.edgeTable(ctx, to, "", nil)
	}
	return s.edgeTable(ctx, to, "distance", func(arc int32) string { return number(s.graph.Weight(arc)) })
}

// edgeTable has a third column unless its value is nil.
func (s Subgraph) edgeTable(ctx context.Context, to io.Writer, heading string, value func(arc int32) string) error {
	return s.write(ctx, to, func(w *writer) {
		w.put(strings.TrimSuffix("source,target,"+heading, ","), "\n")
		for v, arc := range w.eachEdge() {
			w.put(cell(s.graph.Name(v)), ",", cell(s.graph.Name(s.graph.Head(arc))))
			if value != nil {
				w.put(",", value(arc))
			}
			w.put("\n")
		}
	})
}

// Nodes writes the nodes and their columns as CSV.
func (s Subgraph) Nodes(ctx context.Context, to io.Writer) error {
	return s.write(ctx, to, func(w *writer) {
		w.put("id")
		for _, c := range s.columns {
			w.put(",", cell(c.name))
		}
		for v := range w.eachNode() {
			w.put("\n", cell(s.graph.Name(v)))
			for _, c := range s.columns {
				w.put(",", cell(c.value(v)))
			}
		}
		w.put("\n")
	})
}
