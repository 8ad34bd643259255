package format

import (
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

// possibleCountLine returns a first row that may be "nodes edges" or "nodes nodes
// edges". Only the end of the file can tell.
func (e *edgeTable) possibleCountLine() (row, bool) {
	first := e.Rows[0]
	cells := without(first.cells, func(cell string) bool { return cell == "" })
	return first, !e.hasHeader() && e.options.Header == "" && len(e.Rows) > 1 &&
		(len(cells) == 2 || len(cells) == 3 && cells[0] == cells[1]) &&
		!slices.ContainsFunc(cells, func(cell string) bool { return !isInteger(cell) })
}

func (e *edgeTable) settleCountLine(first row) error {
	cells := first.bytes()
	var numbers []int
	for _, cell := range first.cells {
		if number, err := strconv.Atoi(cell); err == nil {
			numbers = append(numbers, number)
		}
	}
	if len(numbers) < 2 {
		return e.readRow(cells, first.line)
	}
	nodes, edges := numbers[0], numbers[len(numbers)-1]
	if nodes < e.builder.NodeCount() || edges != e.edgeRows && 2*edges != e.edgeRows {
		return e.readRow(cells, first.line)
	}
	// In a tiny graph, an edge matches the counts by chance too easily.
	couldBeEdge := len(numbers) == e.count && e.builder.Has(cells[1]) && (e.builder.Has(cells[0]) || edges != e.edgeRows)
	if couldBeEdge && e.edgeRows < 10 && len(numbers) == 2 {
		e.askAboutHeader("Line %d was read as an edge, but it could also count the nodes and edges.", first.line)
		return e.readRow(cells, first.line)
	}
	e.report.HeaderLine = first.line
	e.report.Preview = e.report.Preview[1:]
	e.notice(reading.AboutHeader, "Line %d counts the nodes and edges, so it was not read as an edge.", first.line)
	return nil
}

func (e *edgeTable) askAboutHeader(format string, values ...any) *question {
	return e.notice(reading.AboutHeader, format, values...).
		offer("It is an edge", reading.HeaderSetting, reading.No).
		offer("It is a header", reading.HeaderSetting, reading.Yes)
}

// reportPossibleHeader points out a first row that stands apart in the finished graph:
// two words that occur nowhere else, or counts that do not match the file.
func (e *edgeTable) reportPossibleHeader(g *graph.Graph) {
	first := e.Rows[0]
	source, target := first.cell(e.source), first.cell(e.target)
	u, hasSource := g.Node(source)
	v, hasTarget := g.Node(target)
	if !hasSource || !hasTarget || g.NodeCount() < 4 {
		return
	}
	if !isInteger(source) || !isInteger(target) {
		if g.EdgeCount() > 2 && g.Degree(u) == 1 && g.Degree(v) == 1 {
			e.askAboutHeader("Line %d was read as an edge, but %s and %s occur nowhere else: it may be a header.",
				first.line, prose.Quote(source), prose.Quote(target))
		}
		return
	}
	last := int32(g.NodeCount() - 1)
	largest, _ := strconv.Atoi(g.Name(last))
	ordinary, _ := strconv.Atoi(g.Name(last - 2))
	if min(u, v) >= last-1 && g.Degree(last) <= 1 && largest > ordinary+2 {
		e.askAboutHeader("Line %d was read as an edge, but its numbers are the largest: it may count the nodes and edges of a longer file.", first.line)
	}
}
