package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

const noColumn = -1

// edgeColumns says where in a row the parts of an edge are.
type edgeColumns struct {
	ends
	// joined says that one column, the source, holds both ends.
	joined bool
	weight int
	// count is how many columns the table has. A row with more cells than that,
	// and than the weight needs, was split wrongly.
	count int
}

func (t table) columnCount() int {
	usual, count := t.widths()
	if t.hasHeader() && 2*count <= len(t.Rows) {
		return len(t.header.cells)
	}
	return max(usual, len(t.header.cells))
}

func (t table) heading(column int) string { return t.header.cell(column) }

// describe names a column in a message.
func (t table) describe(column int) string {
	if heading := t.heading(column); heading != "" {
		return prose.Quote(heading)
	}
	return strconv.Itoa(column + 1)
}

// column finds the column that an option names.
func (t table) column(choice string) (int, error) {
	if at := slices.IndexFunc(t.header.cells, func(h string) bool { return strings.EqualFold(h, choice) }); at >= 0 && !isInteger(choice) {
		return at, nil
	}
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && number <= t.columnCount() {
		return number - 1, nil
	}
	return 0, fmt.Errorf("there is no column %s; the table has %s", prose.Quote(choice), t.describeAll(t.columnsWhere(func(int) bool { return true })...))
}

func (t table) describeAll(columns ...int) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = t.describe(column)
	}
	return prose.Pick(len(names), "column ", "columns ") + prose.List(names, len(names))
}

// mostColumnsStudied keeps detection quick on a very wide table.
const mostColumnsStudied = 200

func (t table) columnsWhere(test func(column int) bool) []int {
	var columns []int
	for column := range min(t.columnCount(), mostColumnsStudied) {
		if test(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (t table) isEmpty(column int) bool {
	return !slices.ContainsFunc(t.Rows, func(r row) bool { return r.cell(column) != "" })
}

func (t table) isNumeric(column int) bool {
	return t.mostlyIn(column, func(cell string) bool { return isNumber(cell) || cell[0] == '{' })
}

// isBookkeeping recognises columns whose numbers are no weights.
func (t table) isBookkeeping(column int) bool {
	heading := t.heading(column)
	return describingWords.heads(heading) || isIDHeading(heading) || t.hasHeader() && heading == "" && column == 0
}

func (e *edgeTable) chooseColumns() error {
	e.count = e.columnCount()
	var others []int
	e.ends, others = e.guessEnds()
	if e.options.Source == "" && e.options.Target == "" {
		if column, found := e.joinedEnds(); found {
			e.ends, e.joined = ends{column, column}, true
		} else if !e.isNodeTable() {
			e.askAboutEnds(others)
		}
	}
	var sourceErr, targetErr, weightErr error
	if e.options.Source != "" {
		e.source, sourceErr = e.column(e.options.Source)
	}
	if e.options.Target != "" {
		e.target, targetErr = e.column(e.options.Target)
	}
	switch e.options.Weight {
	case "":
		e.weight = e.guessWeight()
	case reading.NoColumn:
		e.weight = noColumn
	default:
		e.weight, weightErr = e.column(e.options.Weight)
	}
	if err := errors.Join(sourceErr, targetErr, weightErr); err != nil {
		return err
	}
	if e.source == e.target && !e.joined || e.weight == e.source || e.weight == e.target {
		return errors.New("the source, the target and the weight must be different columns")
	}
	return nil
}

func (t table) reportColumns(c edgeColumns, hasWeights bool) []reading.Column {
	count := max(min(c.count, previewColumns), c.source+1, c.target+1)
	if hasWeights {
		count = max(count, c.weight+1)
	}
	columns := make([]reading.Column, count)
	for i := range columns {
		columns[i].Heading = prose.Clip(t.heading(i), 80)
	}
	columns[c.target].Role, columns[c.source].Role = reading.TargetRole, reading.SourceRole
	if c.weight != noColumn && c.weight < count {
		columns[c.weight].Role = reading.WeightRole
	}
	return columns
}
