package table

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/internal/collect"
	"github.com/coterie-graph/coterie/algo/format/internal/notice"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/blank"
	"github.com/coterie-graph/coterie/algo/prose"
)

// edgeTable reads a table with one edge a row.
type edgeTable struct {
	rowReader
	edgeColumns
	sources, targets nameColumn
	// namesAreNumbers rules out that a marked line is an edge.
	namesAreNumbers bool
	// startsWithNumber says that a column of numbers stands before the source, where a total would have its word.
	startsWithNumber bool
	taggedEdges      notice.Lines
	// firstNeighbours is filled in only if there are conditions on the rows.
	firstNeighbours map[string][]string
}

// ReadEdgeTable reads a table with one edge a row.
func ReadEdgeTable(t Table, b *collect.Builder) error {
	r, err := newRowReader(t, b)
	if err != nil {
		return err
	}
	e := edgeTable{rowReader: r, firstNeighbours: map[string][]string{}}
	if err := e.chooseColumns(); err != nil {
		return err
	}
	weights := e.Values(e.weight)
	b.Report.Columns = e.reportColumns(e.edgeColumns, len(weights) > 0)
	if err := e.ruleOutNodeTable(); err != nil {
		return err
	}
	if err := e.studyNames(); err != nil {
		return err
	}
	b.Weights.Heading = e.heading(e.weight)
	if e.weight == mitabConfidence && e.isMITAB() {
		b.Weights.Heading = cmp.Or(b.Weights.Heading, "confidence")
	}
	e.hasTypedNumbers = chooseDecimal(b, e.Table, []int{e.weight})
	e.chooseZeros(weights)
	if err := e.declareColumns(); err != nil {
		return err
	}

	if err := e.readRows(); err != nil {
		return err
	}
	e.describeShape(b.Weights.Count > 0 || b.Weights.Zeros > 0)
	e.reportGuesses()
	return nil
}

// ruleOutNodeTable refuses what is plainly a table of nodes, and asks about what may be.
func (e *edgeTable) ruleOutNodeTable() error {
	if e.Options.Format != "" || e.Options.Source != "" || e.Options.Target != "" || e.Report.Format != reading.Table {
		return nil
	}
	ask := func(why string) {
		e.Note(reading.AboutNodeTable, "%s", why).Offer("It is an edge list", reading.FormatSetting, reading.Table)
	}
	switch {
	case e.IsNodeTable():
		ask("The header names one node a row. A node table belongs beside the file with the edges.")
		return errors.New("this is a table of nodes, not of edges; open it together with the edge list")
	case e.MayBeNodeTable():
		ask("It was read as edges, but no name repeats in the first column, so it may describe nodes instead.")
	}
	return nil
}

func (e *edgeTable) readRows() error {
	lines := e.In.Lines
	split := lines.NewSplitter(e.Separator)
	counts, mayBeCounts := e.possibleCountLine()
	plain := e.newPlainRows(split)
	mayBePlain := !lines.IsWrapped() && !e.joined && e.Report.Sides == reading.SharedSides && !e.NoShortcuts &&
		e.Where.Sieve == nil && e.hasPlainNames()
	for {
		if mayBePlain && lines.Number >= max(e.firstLine, counts.Line) {
			if err := plain.read(); err != nil {
				return err
			}
		}
		if !lines.Next() {
			break
		}
		if lines.Number < e.firstLine || mayBeCounts && lines.Number == counts.Line {
			continue
		}
		marking := markingOf(lines.Text(), e.Options.Comments)
		if marking == comment {
			continue
		}
		if !split.SplitRow() {
			e.Skip(lines.Number, "a quote is never closed")
			continue
		}
		split.CutRemark(max(e.source, e.target) + 1)
		if marking == tagged && !e.startsWithError(split.Cells) {
			if e.namesAreNumbers || !e.hasShapeOfEdge(split.Cells) {
				e.Skip(lines.Number, "it was taken for a comment")
				continue
			}
			e.taggedEdges.Add(lines.Number)
		}
		if err := e.readRow(row{split.Cells, split.Quoted, lines.Number}); err != nil {
			return err
		}
	}
	if lines.Err != nil || !mayBeCounts {
		return lines.Err
	}
	return e.settleCountLine(counts)
}

// hasPlainNames reports whether a cell is a name as it stands, unless it is a blank.
func (e *edgeTable) hasPlainNames() bool {
	return !e.targets.lister.splits() && !e.sources.labels.isSet && !e.targets.labels.isSet && !e.trimsPointZero
}

// startsWithError tells #N/A from a comment.
func (e *edgeTable) startsWithError(cells text.Cells) bool {
	return blank.Of(cells[0]) == blank.Error && e.Allows(reading.Rules2)
}

func (e *edgeTable) hasShapeOfEdge(cells text.Cells) bool {
	weight := string(unwrapWeight(parse.CellAt(cells, e.weight)))
	return len(cells) == e.count && len(parse.CellAt(cells, e.target)) > 0 &&
		(parse.IsMissing(weight) || parse.IsNumber(weight))
}

func (e *edgeTable) readRow(current row) error {
	cells, line := current.cells, current.line
	source, target := current.cell(e.source), current.cell(e.target)
	if e.joined {
		match := cytoscapeEdge.FindSubmatch(source)
		source, target = parse.CellAt(match, 1), parse.CellAt(match, 2)
	}
	switch {
	case len(source) == 0 || len(target) == 0 && !e.targets.lister.splits():
		if parse.Filled(cells) > 0 {
			e.Skip(line, "it does not name two nodes")
		}
		return nil
	case e.overflows(cells):
		e.Skip(line, "it has more cells than the table has columns")
		return nil
	case e.header.Line > 0 && e.repeatsHeader(source, target):
		e.Skip(line, "it repeats the header")
		return nil
	case isRemark(source) && !e.Graph.Has(source), e.startsWithNumber && isRemark(cells[0]) && e.Allows(reading.Rules2):
		e.Skip(line, "it is a total, a rule or a remark")
		return nil
	}
	if e.Where.Sieve != nil {
		e.offerCells(cells, source, target)
	}
	if e.joined {
		return e.AddEdgeText(source, target, unwrapWeight(current.cell(e.weight)), e.Report.Decimal, line)
	}
	return e.addRow(current)
}

func (e *edgeTable) addRow(current row) (err error) {
	weight, ok := e.readWeight(current, e.weight)
	if !ok {
		return nil
	}
	g := &e.group
	g.Clear()
	g.Sources, err = e.appendNodes(g.Sources, &e.sources, current)
	if err != nil {
		return err
	}
	g.Targets, err = e.appendNodes(g.Targets, &e.targets, current)
	if err != nil {
		return err
	}
	g.Weigh(weight)
	return e.AddGroup(*g, current.line)
}

// repeatsHeader runs for every row, so it avoids the methods of Table, which would copy it.
func (e *edgeTable) repeatsHeader(source, target []byte) bool {
	heading := parse.CellAt(e.header.Cells, e.source)
	return len(source) == len(heading) && !parse.IsDigit(source[0]) && strings.EqualFold(string(source), heading) &&
		strings.EqualFold(string(target), e.heading(e.target))
}

// remark matches the start of a row that is about the table.
var remark = regexp.MustCompile(`(?i)^(?:(?:grand )?total\b[^:]*:.*|(?:grand )?total|(?:source|note)s?: .*|:?---+:?)$`)

func isRemark(cell []byte) bool { return mayBeRemark(cell) && remark.Match(cell) }

// mayBeRemark spares nearly every name the regular expression.
func mayBeRemark(name []byte) bool {
	return len(name) >= 3 && !parse.IsDigit(name[0]) &&
		(name[1] == '-' || name[len(name)-1]|0x20 == 'l' && len(name) <= len("grand total") ||
			bytes.IndexByte(name, ':') >= 0)
}

// overflows reports a row whose extra cells could have shifted the ones in use,
// as an unquoted separator in a name does. Extra cells are harmless when the
// table ends in unused columns that may hold such text.
func (e *edgeTable) overflows(cells text.Cells) bool {
	used := max(e.source, e.target, e.weight) + 1
	return e.count <= used && len(cells) > used && parse.Filled(cells[used:]) > 0
}

func (e *edgeTable) reportGuesses() {
	e.reportCells()
	if e.doubtfulHeader {
		e.askAboutHeader("Line %d was taken for a header, but it could be an edge.", e.header.Line).TakenAs(reading.Yes)
	}
	ask := func(format string, where any) *notice.Question {
		return e.Note(reading.AboutComments, format, where).
			Offer("They are comments", reading.CommentsSetting, reading.Yes).
			Offer("They are edges", reading.CommentsSetting, reading.No)
	}
	e.Report.Comments = cmp.Or(e.Options.Comments, reading.Yes)
	switch {
	case e.taggedEdges.Count > 0:
		e.Report.Comments = reading.No
		ask("Names that start with # or %% were read as nodes, not as comments (%s).", e.taggedEdges).TakenAs(reading.No)
	case len(e.doubtfulComments) > 0:
		ask("Line %d was taken for a comment, but it could be an edge.", e.doubtfulComments[0])
	}
	if e.Report.HeaderLine == 0 && e.HeaderChoice == "" && (e.Weights.Count == 0 || parse.Filled(e.Rows[0].Cells) == 2) {
		e.Review = e.reportPossibleHeader
	}
}

// possibleCountLine returns a first row that may be "nodes edges" or "nodes nodes
// edges". Only the end of the file can tell.
func (e *edgeTable) possibleCountLine() (Row, bool) {
	first := e.Rows[0]
	cells := parse.Without(first.Cells, func(cell string) bool { return cell == "" })
	return first, !e.HasHeader() && e.HeaderChoice == "" && len(e.Rows) > 1 &&
		(len(cells) == 2 || len(cells) == 3 && cells[0] == cells[1]) &&
		!slices.ContainsFunc(cells, func(cell string) bool { return !parse.IsInteger(cell) })
}

func (e *edgeTable) settleCountLine(first Row) error {
	asEdge := first.asRead()
	cells := asEdge.cells
	var numbers []int
	for _, cell := range first.Cells {
		if number, err := strconv.Atoi(cell); err == nil {
			numbers = append(numbers, number)
		}
	}
	if len(numbers) < 2 {
		return e.readRow(asEdge)
	}
	nodes, edges := numbers[0], numbers[len(numbers)-1]
	if nodes < e.Graph.NodeCount() || edges != e.EdgeRows && 2*edges != e.EdgeRows {
		return e.readRow(asEdge)
	}
	// In a tiny graph, an edge matches the counts by chance too easily.
	couldBeEdge := len(numbers) == e.count && e.Graph.Has(cells[1]) && (e.Graph.Has(cells[0]) || edges != e.EdgeRows)
	if couldBeEdge && e.EdgeRows < 10 && len(numbers) == 2 {
		e.askAboutHeader("Line %d was read as an edge, but it could also count the nodes and edges.", first.Line)
		return e.readRow(asEdge)
	}
	e.Report.HeaderLine = first.Line
	e.Report.Preview = e.Report.Preview[1:]
	e.Note(reading.AboutHeader, "Line %d counts the nodes and edges, so it was not read as an edge.", first.Line)
	return nil
}

func (e *edgeTable) askAboutHeader(format string, values ...any) *notice.Question {
	return e.Note(reading.AboutHeader, format, values...).
		Offer("It is an edge", reading.HeaderSetting, reading.No).
		Offer("It is a header", reading.HeaderSetting, reading.Yes)
}

// reportPossibleHeader points out a first row that stands apart in the finished graph:
// two words that occur nowhere else, or counts that do not match the file.
func (e *edgeTable) reportPossibleHeader(g *graph.Graph) {
	first := e.Rows[0]
	source, target := first.Cell(e.source), first.Cell(e.target)
	u, hasSource := g.Node(source)
	v, hasTarget := g.Node(target)
	askAboutWords := func() {
		e.askAboutHeader("Line %d was read as an edge, but %s and %s occur nowhere else: it may be a header.",
			first.Line, prose.Quote(source), prose.Quote(target))
	}
	isProjectedAway := hasSource != hasTarget && e.Options.Project != ""
	if isProjectedAway && len(e.Rows) > 4 && !parse.IsNumber(source) && !recurs(e.Rows[1:], first, source, target) {
		askAboutWords()
	}
	if !hasSource || !hasTarget || g.NodeCount() < 4 {
		return
	}
	if !parse.IsInteger(source) || !parse.IsInteger(target) {
		hasOthers := g.EdgeCount() > 2 || e.Where.Sieve != nil && e.EdgeRows > 2
		if hasOthers && e.unfilteredDegree(g, u) == 1 && e.unfilteredDegree(g, v) == 1 {
			askAboutWords()
		}
		return
	}
	last := int32(g.NodeCount() - 1)
	largest, _ := strconv.Atoi(g.Name(last))
	ordinary, _ := strconv.Atoi(g.Name(last - 2))
	if min(u, v) >= last-1 && e.unfilteredDegree(g, last) <= 1 && largest > ordinary+2 {
		e.askAboutHeader("Line %d was read as an edge, but its numbers are the largest: "+
			"it may count the nodes and edges of a longer file.", first.Line)
	}
}
