package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// Detection studies at most this many cells.
const (
	sampleCells = 200_000
)

// marking says how much a line's first characters make it look like a comment.
type marking int

const (
	unmarked marking = iota
	tagged           // # or % and then text: a comment, or a name such as #golang
	comment
)

func markingOf(line []byte, comments reading.Answer) marking {
	for len(line) > 0 && (line[0] == ' ' || line[0] == '\t') {
		line = line[1:]
	}
	switch {
	case len(line) == 0 || line[0] != '#' && line[0] != '%' || comments == reading.No:
		return unmarked
	case comments == reading.Yes || len(line) == 1 || strings.IndexByte(" \t#%!", line[1]) >= 0:
		return comment
	}
	return tagged
}

// row is one of a table's first rows.
type row struct {
	line    int
	marking marking
	cells   []string
	// behindMark is a marked row's text after the mark.
	behindMark string
}

// cell is empty for a column that the row does not have.
func (r row) cell(column int) string { return cellAt(r.cells, column) }

// isMarked reports whether the row starts with # or %.
func (r row) isMarked() bool { return r.marking != unmarked }

func (r row) first(count int) []string { return r.cells[:min(len(r.cells), count)] }

func (r row) bytes() [][]byte {
	cells := make([][]byte, len(r.cells))
	for i, cell := range r.cells {
		cells[i] = []byte(cell)
	}
	return cells
}

// Rows are what a table is judged by.
type Rows []row

// sample is the start of a table, split by one separator. It has no empty rows.
type sample struct {
	in        *input
	separator reading.Separator
	// lines includes titles, the header and comments.
	lines Rows
	// complete says that the rows are the whole table.
	complete bool
}

func takeSample(in *input, separator reading.Separator, options reading.Options) (sample, error) {
	s, split := sample{in: in, separator: separator, complete: true}, in.newSplitter(separator)
	data, cells := 0, 0
	err := in.sample(func() bool {
		if in.number <= options.Skip || len(in.text()) == 0 {
			return true
		}
		r := row{line: in.number, marking: markingOf(in.text(), options.Comments)}
		if in.declaredSeparator() != "" && len(s.lines) == 0 {
			r.marking = comment
		}
		if r.isMarked() {
			r.behindMark = string(bytes.TrimLeft(in.text(), "#% \t"))
		}
		if r.marking != comment {
			split.splitRow(in.lineReader)
			if filled(split.cells) == 0 {
				return true
			}
			split.cutRemark(2)
			r.cells = split.strings()
			data++
			cells += len(r.cells)
		}
		if len(s.lines)-data >= sampleRows { // of endless comments, only the last can be a header
			s.lines = slices.DeleteFunc(s.lines, func(old row) bool { return old.marking == comment })
		}
		s.lines = append(s.lines, r)
		s.complete = data < sampleRows && (cells < sampleCells && in.sampled() < sampleBytes || data < 3)
		return s.complete
	})
	return s, err
}

// plainRows returns the rows that are surely no comments, or, when there are
// too few of those to judge by, the tagged ones as well.
func (s sample) plainRows() Rows {
	rows := without(s.lines, func(r row) bool { return r.marking == comment })
	plain := without(rows, func(r row) bool { return r.marking == tagged })
	if len(plain) == 0 || len(plain) == 1 && plain[0].line == rows[0].line {
		return rows
	}
	return plain
}

// commonest returns the most frequent value of measure, the larger on a tie, and
// how many rows have it.
func (rows Rows) commonest(measure func([]string) int) (value, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		v := measure(r.cells)
		counts[v]++
		if counts[v] > count || counts[v] == count && v > value {
			value, count = v, counts[v]
		}
	}
	return value, count
}

// widths returns the commonest number of cells, and how many rows have it.
func (rows Rows) widths() (usual, count int) {
	return rows.commonest(func(cells []string) int { return len(cells) })
}

// usualWidth is the commonest number of cells.
func (rows Rows) usualWidth() int {
	usual, _ := rows.widths()
	return usual
}

// mostlyIn reports whether most values of a column pass the test.
func (rows Rows) mostlyIn(column int, test func(string) bool) bool {
	return mostly(rows.columnOf(column), test)
}

// distinctIn counts the different values of a column.
func (rows Rows) distinctIn(column int) int { return distinct(rows.columnOf(column)) }

func (rows Rows) show(report *log) {
	for _, r := range rows[:min(len(rows), previewRows)] {
		report.preview(r.bytes(), r.line)
	}
}

// columnOf returns a column's cells, without those that hold no value.
func (rows Rows) columnOf(column int) []string {
	var cells []string
	for _, r := range rows {
		if cell := r.cell(column); !isMissing(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// overlap counts the cells of column b that also occur in column a. The two ends
// of an edge list share names; columns that were cut wrongly do not.
func (rows Rows) overlap(a, b int) int {
	inA := map[string]bool{}
	for _, cell := range rows.columnOf(a) {
		inA[cell] = true
	}
	count := 0
	for _, cell := range rows.columnOf(b) {
		if inA[cell] {
			count++
		}
	}
	return count
}

// recurs reports whether one of the names is a cell of some row that is not
// simply a copy of r.
func recurs(rows Rows, r row, names ...string) bool {
	return slices.ContainsFunc(rows, func(other row) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			return name != "" && slices.Contains(other.cells, name)
		}) && !slices.Equal(other.cells, r.cells)
	})
}
