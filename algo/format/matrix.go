package format

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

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

	err = in.eachRow(t.separator, "", func(cells [][]byte, line int) error {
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

func (r *matrixReader) readRow(cells [][]byte, line int) error {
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
		if r.entries = append(r.entries, matrixEntry{int32(row), int32(column), value}); len(r.entries) > r.maxEdges {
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
		if handles[i], err = r.node([]byte(prefix+cmp.Or(name, strconv.Itoa(i+1))), r.header.line); err != nil {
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
