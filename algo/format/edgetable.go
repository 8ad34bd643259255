package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

// edgeTable reads a table with one edge a row.
type edgeTable struct {
	*loader
	table
	edgeColumns
	// namesAreNumbers rules out that a marked line is an edge.
	namesAreNumbers bool
	taggedEdges     lineList
}

func readEdgeTable(in *input, l *loader) error {
	t, err := study(in, l.options)
	if err != nil {
		return err
	}
	e := edgeTable{loader: l, table: t}
	l.report.Separator, l.report.HeaderLine = e.separator, e.header.line
	e.show(l.log)
	switch {
	case len(e.Rows) == 0 && e.hasHeader():
		return errors.New("the file has a header but no edges below it")
	case len(e.Rows) == 0 && in.atEOF:
		return errors.New("the file is empty, or holds only comments")
	case len(e.Rows) == 0:
		return fmt.Errorf("the first %d MB of the file hold only comments and empty lines", mostSampleBytes>>20)
	}
	l.report.TopLines = min(cmp.Or(e.header.line, e.firstLine), e.firstLine) - 1
	if err := e.chooseColumns(); err != nil {
		return err
	}
	weights := e.columnOf(e.weight)
	l.report.Columns = e.reportColumns(e.edgeColumns, len(weights) > 0)
	if err := e.ruleOutNodeTable(); err != nil {
		return err
	}
	e.namesAreNumbers = e.mostlyIn(e.source, isInteger)
	l.weights.heading = e.heading(e.weight)
	l.report.Sides = cmp.Or(l.report.Sides, reading.SharedSides)
	chooseDecimal(l, weights, e.separator)
	e.chooseZeros(weights)

	if err := e.readRows(in.lineReader); err != nil {
		return err
	}
	l.report.Columns = e.reportColumns(e.edgeColumns, l.weights.count > 0 || l.weights.zeros > 0)
	e.reportGuesses()
	return nil
}

// ruleOutNodeTable refuses what is plainly a table of nodes, and asks about what may be.
func (e *edgeTable) ruleOutNodeTable() error {
	if e.options.Format != "" || e.options.Source != "" || e.options.Target != "" || e.report.Format != reading.Table {
		return nil
	}
	ask := func(why string) {
		e.notice(reading.AboutNodeTable, "%s", why).offer("It is an edge list", reading.FormatSetting, reading.Table)
	}
	switch {
	case e.isNodeTable():
		ask("The header names one node a row. A node table belongs beside the file with the edges.")
		return errors.New("this is a table of nodes, not of edges; open it together with the edge list")
	case e.mayBeNodeTable():
		ask("It was read as edges, but no name repeats in the first column, so it may describe nodes instead.")
	}
	return nil
}

func (e *edgeTable) readRows(lines *lineReader) error {
	split := e.newSplitter(e.separator)
	counts, mayBeCounts := e.possibleCountLine()
	plain := newPlainRows(split.separator)
	mayBePlain := !lines.isWrapped() && !e.joined && e.report.Sides == reading.SharedSides && !e.noShortcuts
	for {
		if mayBePlain && lines.number >= max(e.firstLine, counts.line) {
			if err := e.readPlainRows(lines, plain); err != nil {
				return err
			}
		}
		if !lines.next() {
			break
		}
		if lines.number < e.firstLine || mayBeCounts && lines.number == counts.line {
			continue
		}
		marking := markingOf(lines.text(), e.options.Comments)
		if marking == comment {
			continue
		}
		if !split.splitRow(lines) {
			e.skip(lines.number, "a quote is never closed")
			continue
		}
		split.cutRemark(max(e.source, e.target) + 1)
		if marking == tagged {
			if e.namesAreNumbers || !e.hasShapeOfEdge(split.cells) {
				e.skip(lines.number, "it was taken for a comment")
				continue
			}
			e.taggedEdges.add(lines.number)
		}
		if err := e.readRow(split.cells, lines.number); err != nil {
			return err
		}
	}
	if lines.err != nil || !mayBeCounts {
		return lines.err
	}
	return e.settleCountLine(counts)
}

func (e *edgeTable) hasShapeOfEdge(cells Cells) bool {
	weight := string(unwrapDictionary(cellAt(cells, e.weight)))
	return len(cells) == e.count && len(cellAt(cells, e.target)) > 0 && (isMissing(weight) || isNumber(weight))
}

func (e *edgeTable) readRow(cells Cells, line int) error {
	source, target := cellAt(cells, e.source), cellAt(cells, e.target)
	if e.joined {
		match := cytoscapeEdge.FindSubmatch(source)
		source, target = cellAt(match, 1), cellAt(match, 2)
	}
	switch {
	case len(source) == 0 || len(target) == 0:
		if filled(cells) > 0 {
			e.skip(line, "it does not name two nodes")
		}
		return nil
	case e.overflows(cells):
		e.skip(line, "it has more cells than the table has columns")
		return nil
	case e.hasHeader() && e.repeatsHeader(source, target):
		e.skip(line, "it repeats the header")
		return nil
	case mayBeRemark(source) && remark.Match(source) && !e.builder.Has(source):
		e.skip(line, "it is a total, a rule or a remark")
		return nil
	}
	return e.addEdgeText(source, target, unwrapDictionary(cellAt(cells, e.weight)), e.report.Decimal, line)
}

func (e *edgeTable) repeatsHeader(source, target []byte) bool {
	heading := e.heading(e.source)
	return len(source) == len(heading) && !isDigit(source[0]) && strings.EqualFold(string(source), heading) && strings.EqualFold(string(target), e.heading(e.target))
}

// remark matches the start of a row that is about the table.
var remark = regexp.MustCompile(`(?i)^(?:(?:grand )?total\b[^:]*:.*|(?:grand )?total|(?:source|note)s?: .*|:?---+:?)$`)

// mayBeRemark spares nearly every name the regular expression.
func mayBeRemark(name []byte) bool {
	return len(name) >= 3 && !isDigit(name[0]) &&
		(name[1] == '-' || name[len(name)-1]|0x20 == 'l' && len(name) <= len("grand total") || bytes.IndexByte(name, ':') >= 0)
}

// overflows reports a row whose extra cells could have shifted the ones in use,
// as an unquoted separator in a name does. Extra cells are harmless when the
// table ends in unused columns that may hold such text.
func (e *edgeTable) overflows(cells Cells) bool {
	used := max(e.source, e.target, e.weight) + 1
	return e.count <= used && len(cells) > used && filled(cells[used:]) > 0
}

func (e *edgeTable) reportGuesses() {
	for _, title := range e.titles {
		e.skip(title.line, "it stands above the table")
	}
	if e.doubtfulHeader {
		e.askAboutHeader("Line %d was taken for a header, but it could be an edge.", e.header.line).takenAs(reading.Yes)
	}
	ask := func(format string, where any) *question {
		return e.notice(reading.AboutComments, format, where).
			offer("They are comments", reading.CommentsSetting, reading.Yes).
			offer("They are edges", reading.CommentsSetting, reading.No)
	}
	e.report.Comments = cmp.Or(e.options.Comments, reading.Yes)
	switch {
	case e.taggedEdges.count > 0:
		e.report.Comments = reading.No
		ask("Names that start with # or %% were read as nodes, not as comments (%s).", e.taggedEdges).takenAs(reading.No)
	case len(e.doubtfulComments) > 0:
		ask("Line %d was taken for a comment, but it could be an edge.", e.doubtfulComments[0])
	}
	if e.report.HeaderLine == 0 && e.options.Header == "" && (e.weights.count == 0 || filled(e.Rows[0].cells) == 2) {
		e.review = e.reportPossibleHeader
	}
}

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
