package format

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// matrixReader collects a matrix's entries. Which nodes its rows and columns stand
// for is known only when all rows are named.
type matrixReader struct {
	*loader
	matrixShape
	rowNames, columnNames []string
	rowLines              []int
	entries               []matrixEntry
}

type matrixEntry struct {
	row, column int32
	value       float64
}

func readMatrix(in *input, l *loader) error {
	t, err := study(in, l.options)
	if err != nil {
		return err
	}
	shape, _ := t.findMatrix()
	if len(shape.Rows) == 0 {
		return errors.New("a matrix needs at least two rows and columns")
	}
	r := matrixReader{loader: l, matrixShape: shape, columnNames: shape.header.cells}
	l.report.Separator, l.report.HeaderLine = t.separator, shape.header.line
	l.report.Zeros = cmp.Or(l.options.Zeros, reading.ZeroIsAbsent)
	l.report.TopLines = cmp.Or(shape.header.line, shape.Rows[0].line) - 1
	t.plainRows().show(l.log)
	var cells []string
	for _, row := range shape.Rows {
		cells = append(cells, shape.values(row)...)
	}
	chooseDecimal(l, cells, t.separator)

	err = in.eachRow(t.separator, "", func(cells Cells, line int) error {
		switch {
		case line <= l.options.Skip || line == shape.header.line || markingOf(in.text(), l.options.Comments) == comment:
		case line < shape.Rows[0].line:
			l.skip(line, "it stands above the table")
		case len(cells) < 2:
			l.skip(line, "it is no row of the matrix")
		default:
			return r.readRow(cells, line)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return r.addEntries()
}

func (r *matrixReader) readRow(cells Cells, line int) error {
	row := len(r.rowNames)
	name := cmp.Or(cellAt(r.columnNames, row), strconv.Itoa(row+1))
	if r.named {
		name, cells = string(cells[0]), cells[1:]
	}
	for r.header.line == 0 && row == 0 && len(r.columnNames) < len(cells) {
		r.columnNames = append(r.columnNames, strconv.Itoa(len(r.columnNames)+1))
	}
	if name == "" || filled(cells[min(len(cells), len(r.columnNames)):]) > 0 {
		r.skip(line, "it has no name, or more cells than the matrix has columns")
		return nil
	}
	if row >= r.maxNodes/4 {
		return tooMany(r.maxNodes/4, "nodes in this format")
	}
	r.rowNames, r.rowLines = append(r.rowNames, name), append(r.rowLines, line)
	unreadable := false
	for column, cell := range cells {
		value, ok := matrixValue(cell, r.report.Decimal)
		unreadable = unreadable || !ok
		if value == 0 && (r.report.Zeros == reading.ZeroIsAbsent || !isNumber(string(cell))) {
			continue
		}
		r.entries = append(r.entries, matrixEntry{int32(row), int32(column), value})
		if len(r.entries) > r.maxEdges {
			return tooMany(r.maxEdges, "edges")
		}
	}
	if unreadable {
		r.skip(line, "some of its values are not numbers; the others were read")
	}
	return r.keepText(len(name))
}

// pairNodes decides which columns stand for the same nodes as rows do, and returns
// the prefixes that keep all others apart.
func (r *matrixReader) pairNodes() (rowPrefix, columnPrefix string) {
	for len(r.columnNames) > 0 && r.columnNames[len(r.columnNames)-1] == "" {
		r.columnNames = r.columnNames[:len(r.columnNames)-1]
	}
	square := len(r.rowNames) == len(r.columnNames)
	inOrder := square && (r.header.line == 0 || slices.EqualFunc(r.columnNames, r.rowNames, sameName))
	shared := len(r.rowNames) + len(r.columnNames) - distinct(slices.Concat(r.rowNames, r.columnNames))
	byName := shared > 0 && !isInteger(r.rowNames[0]) || square && shared == len(r.rowNames)

	r.report.Sides = cmp.Or(r.options.Sides, reading.SharedSides)
	if r.options.Sides == "" && !inOrder && !byName {
		r.report.Sides = reading.SeparateSides
		r.notice(reading.AboutSides, "The matrix has %s and %s that do not correspond, so they were read as two kinds of node.",
			prose.Plural(len(r.rowNames), "row"), prose.Plural(len(r.columnNames), "column")).
			offer("Rows and columns are different nodes", reading.SidesSetting, reading.SeparateSides).
			offer("Row 1 is column 1, and so on", reading.SidesSetting, reading.SharedSides).
			offer("It is an edge table", reading.FormatSetting, reading.Table)
	}
	switch {
	case r.report.Sides == reading.SeparateSides && shared > 0:
		return sourcePrefix, targetPrefix
	case r.report.Sides == reading.SharedSides && (inOrder || !byName):
		r.columnNames = slices.Clone(r.columnNames)
		copy(r.columnNames, r.rowNames)
	}
	return "", ""
}

func (r *matrixReader) addNodes(prefix string, names []string) ([]int32, error) {
	handles := make([]int32, len(names))
	for i, name := range names {
		var err error
		handles[i], err = r.node([]byte(prefix+cmp.Or(name, strconv.Itoa(i+1))), r.header.line)
		if err != nil {
			return nil, err
		}
	}
	return handles, nil
}

// addEntries reads a symmetric matrix from one half, so that no edge counts twice.
func (r *matrixReader) addEntries() error {
	if len(r.rowNames) == 0 {
		return nil
	}
	rowPrefix, columnPrefix := r.pairNodes()
	rows, rowErr := r.addNodes(rowPrefix, r.rowNames)
	columns, columnErr := r.addNodes(columnPrefix, r.columnNames)
	if err := cmp.Or(rowErr, columnErr); err != nil {
		return err
	}
	r.entries = slices.DeleteFunc(r.entries, func(e matrixEntry) bool { return int(e.column) >= len(columns) })
	var asymmetry uint64
	for _, e := range r.entries {
		u, v := int(rows[e.row]), int(columns[e.column])
		asymmetry += scramble(u, v, math.Float64bits(e.value)) - scramble(v, u, math.Float64bits(e.value))
	}
	for _, e := range r.entries {
		if u, v := rows[e.row], columns[e.column]; asymmetry != 0 || u <= v {
			if err := r.addEdge(u, v, weight{value: e.value, given: true}, r.rowLines[e.row]); err != nil {
				return err
			}
		}
	}
	return nil
}

// matrixShape says where a matrix's values are.
type matrixShape struct {
	// header is the row of column names, without the corner. Its line is 0 if there
	// is none.
	header row
	corner string
	Rows
	// named says that each row starts with its name.
	named bool
}

func (m matrixShape) values(r row) []string {
	if m.named {
		return r.cells[1:]
	}
	return r.cells
}

// matrixValue reads a cell of a matrix, where marks stand for ties too. It is 0 for a
// cell that says there is none.
func matrixValue[T string | []byte](cell T, decimal reading.Decimal) (value float64, ok bool) {
	value, ok = parseNumber(cell, decimal)
	if ok && !math.IsInf(value, 0) && !math.IsNaN(value) {
		return value, true
	}
	switch text := strings.ToLower(string(cell)); {
	case text == "true" || text == "x" || text == "yes":
		return 1, true
	case ok || isMissing(text) || text == "false" || text == "no":
		return 0, true
	}
	return 0, false
}

// countsUp recognises column numbers, from 0 or 1.
func countsUp(cells []string) bool {
	first, _ := strconv.Atoi(cells[0])
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return first <= 1 && len(cells) > 2
}

// findMatrix lays the sample out as a matrix, and reports whether it is likely one.
func (t table) findMatrix() (m matrixShape, likely bool) {
	rows := slices.DeleteFunc(t.plainRows(), func(r row) bool { return len(r.cells) < 2 })
	widest := rows.usualWidth()
	start := slices.IndexFunc(rows, func(r row) bool { return r.hasPair() && len(r.cells) >= widest-1 })
	if start < 0 || start == len(rows)-1 {
		return m, false
	}
	first, below := rows[start], rows[start+1:]
	usual := below.usualWidth()
	lacksCorner := usual == len(first.cells)+1
	hasHeader := first.cells[0] == "" || lacksCorner || !all(first.cells[1:], isValue) ||
		countsUp(first.cells) && (len(below) == usual || !t.complete)
	m.Rows = rows[start:]
	headed := t.headerChoice == reading.Yes || t.headerChoice == "" && hasHeader
	if headed {
		m.header, m.Rows = first, below
	}
	m.named = !m.mostlyIn(0, isNumber) || headed && (first.cells[0] == "" || lacksCorner) ||
		headed && len(m.Rows) == len(first.cells)-1 && first.cells[1] == m.Rows[0].cells[0]
	if m.named && headed && !lacksCorner {
		m.corner, m.header.cells = first.cells[0], first.cells[1:]
	}
	return m, m.isLikely(t.complete)
}

// census counts the values, and those that are 0 or 1. It fails on other text.
func (m matrixShape) census() (values, empty, ones int, ok bool) {
	for _, r := range m.Rows {
		for _, cell := range m.values(r) {
			value, ok := matrixValue(cell, reading.DecimalPoint)
			if !ok {
				value, ok = matrixValue(cell, reading.DecimalComma)
			}
			switch {
			case !ok:
				return 0, 0, 0, false
			case value == 0:
				empty++
			case value == 1:
				ones++
			}
			values++
		}
	}
	return values, empty, ones, true
}

func (m matrixShape) isLikely(complete bool) bool {
	values, empty, ones, ok := m.census()
	columns := len(m.header.cells)
	if m.header.line == 0 {
		columns = len(m.values(m.Rows[0]))
	}
	square := len(m.Rows) == columns || !complete && len(m.Rows) < columns
	sparse, binary := 10*empty >= 3*values, empty+ones == values
	_, _, named := namedEnds(m.header.cells)
	switch {
	case !ok || named || columns < 2:
		return false
	case m.named && m.header.line > 0 && m.namesCorrespond():
		return len(m.Rows) <= columns && (!isInteger(m.header.cells[0]) || columns > 4 || binary || m.hasEmptyDiagonal())
	case m.named && m.header.line > 0:
		return m.isLikelyOfTwoKinds(binary, sparse, empty > 0)
	}
	_, sameWidth := m.widths()
	return square && sameWidth == len(m.Rows) && columns >= 3 && (columns > 5 || binary || m.hasEmptyDiagonal() && (sparse || columns > 3))
}

// isLikelyOfTwoKinds judges named rows and columns that do not correspond.
func (m matrixShape) isLikelyOfTwoKinds(binary, sparse, hasGaps bool) bool {
	columns, names := len(m.header.cells), m.columnOf(0)
	ownNames := !mostly(names, isNumber) && distinct(names) == len(m.Rows)
	return columns >= 3 && !keyWords.heads(m.corner) &&
		(binary || ownNames && hasGaps || sparse && columns > 5 && !m.isIndexedEdgeTable())
}

// isIndexedEdgeTable recognises headings such as node1 and node2 after the corner.
func (m matrixShape) isIndexedEdgeTable() bool {
	pairs := headingPairs(m.header.cells)
	return len(pairs) > 0 && pairs[0].clear && !strings.HasPrefix(plainHeading(m.header.cell(2)), pairs[0].stem)
}

func (m matrixShape) hasEmptyDiagonal() bool {
	for i, r := range m.Rows {
		if number, _ := parseNumber(cellAt(m.values(r), i), reading.DecimalPoint); number != 0 {
			return false
		}
	}
	return true
}

// sameName sees through how R mangles headings: 1 becomes V1 or X1, and "Jon Snow"
// becomes Jon.Snow.
func sameName(heading, name string) bool {
	heading, name = plainHeading(heading), plainHeading(name)
	return heading == name || heading == "v"+name || heading == "x"+name
}

// namesCorrespond reports whether the rows bear the names of the columns, in any order.
func (m matrixShape) namesCorrespond() bool {
	headings := map[string]bool{}
	for _, heading := range m.header.cells {
		headings[heading] = true
	}
	matching := 0
	for i, r := range m.Rows {
		if headings[r.cells[0]] || sameName(m.header.cell(i), r.cells[0]) {
			matching++
		}
	}
	return matching >= 2 && 5*matching >= 4*len(m.Rows)
}

// isMatrix reports whether the table is likely an adjacency matrix.
func (t table) isMatrix() bool {
	_, likely := t.findMatrix()
	return likely
}
