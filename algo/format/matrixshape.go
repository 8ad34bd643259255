package format

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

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
	if value, ok = parseNumber(cell, decimal); ok && !math.IsInf(value, 0) && !math.IsNaN(value) {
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
	start := slices.IndexFunc(rows, func(r row) bool { return filled(r.cells) >= 2 && len(r.cells) >= widest-1 })
	if start < 0 || start == len(rows)-1 {
		return m, false
	}
	first, below := rows[start], rows[start+1:]
	usual := below.usualWidth()
	hasHeader := first.cells[0] == "" || usual == len(first.cells)+1 ||
		slices.ContainsFunc(first.cells[1:], func(cell string) bool { return !isValue(cell) }) ||
		countsUp(first.cells) && (len(below) == usual || !t.complete)
	if m.Rows = rows[start:]; t.headerChoice == reading.Yes || t.headerChoice == "" && hasHeader {
		m.header, m.Rows = first, below
	}
	m.named = !m.mostlyIn(0, isNumber) || m.header.line > 0 && (first.cells[0] == "" || usual == len(first.cells)+1) ||
		m.header.line > 0 && len(m.Rows) == len(first.cells)-1 && first.cells[1] == m.Rows[0].cells[0]
	if m.named && m.header.line > 0 && usual != len(first.cells)+1 {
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
