package format

import (
	"bytes"
	"cmp"
	"regexp"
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

// hasPair reports whether the row has enough cells to be an edge.
func (r row) hasPair() bool { return filled(r.cells) >= 2 }

func (r row) bytes() Cells {
	return mapAll(r.cells, func(cell string) []byte { return []byte(cell) })
}

// Rows are what a table is judged by.
type Rows []row

func takeSample(in *input, separator reading.Separator, options reading.Options) (table, error) {
	t, split := table{in: in, separator: separator, complete: true}, in.newSplitter(separator)
	data, cells := 0, 0
	err := in.sample(func() bool {
		if in.number <= options.Skip || len(in.text()) == 0 {
			return true
		}
		r := row{line: in.number, marking: markingOf(in.text(), options.Comments)}
		if in.declaredSeparator() != "" && len(t.lines) == 0 {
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
		if len(t.lines)-data >= sampleRows { // of endless comments, only the last can be a header
			t.lines = slices.DeleteFunc(t.lines, func(old row) bool { return old.marking == comment })
		}
		t.lines = append(t.lines, r)
		t.complete = data < sampleRows && (cells < sampleCells && in.sampled() < sampleBytes || data < 3)
		return t.complete
	})
	return t, err
}

// plainRows returns the rows that are surely no comments, or, when there are
// too few of those to judge by, the tagged ones as well.
func (t table) plainRows() Rows {
	rows := without(t.lines, func(r row) bool { return r.marking == comment })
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
	for _, r := range firstOf(rows, previewRows) {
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

// mostly reports whether there are cells and more than two thirds pass the test.
func mostly(cells []string, test func(string) bool) bool {
	failed := 0
	for i := 0; i < len(cells) && 3*failed < len(cells); i++ {
		if !test(cells[i]) {
			failed++
		}
	}
	return 3*failed < len(cells)
}

func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }

// sampleTable finds the separator and returns the first rows, split by it.
func sampleTable(in *input, options reading.Options) (table, error) {
	separator := cmp.Or(in.separator, options.Separator)
	if separator == "" {
		if err := in.detectWrapping(); err != nil {
			return table{}, err
		}
	}
	err := in.sample(func() bool {
		separator = cmp.Or(separator, in.declaredSeparator())
		return false
	})
	if err != nil {
		return table{}, err
	}
	if separator != "" {
		return takeSample(in, separator, options)
	}
	var samples []table
	for _, candidate := range separators {
		t, err := takeSample(in, candidate, options)
		if err != nil {
			return table{}, err
		}
		samples = append(samples, t)
	}
	return likeliest(samples), nil
}

// likeliest picks, among the separators that split about as many rows as any,
// one that yields a known header; else one whose first columns look like the
// ends of edges; else the one least likely to be part of a name.
func likeliest(samples []table) table {
	splitRows := make([]int, len(samples))
	for i, t := range samples {
		for _, r := range t.plainRows() {
			if r.hasPair() {
				splitRows[i]++
			}
		}
	}
	var eligible []table
	for i, t := range samples {
		if splitRows[i] == 0 || t.isAlignedByTabs() {
			continue
		}
		if t.hasHeaderThatFits() {
			return t
		}
		if 2*splitRows[i] >= slices.Max(splitRows) {
			eligible = append(eligible, t)
		}
	}
	if at := slices.IndexFunc(eligible, table.looksLikeEdges); at >= 0 {
		return eligible[at]
	}
	if len(eligible) > 0 {
		return eligible[0]
	}
	return samples[len(samples)-1]
}

func (t table) hasHeaderThatFits() bool {
	rows := t.plainRows()
	at := findNamedHeader(rows)
	if at < 0 {
		return false
	}
	usual, _ := rows[at+1:].commonest(filled)
	return usual >= 2 || at == len(rows)-1
}

// isAlignedByTabs recognises columns lined up with varying numbers of tabs,
// which are runs of blanks.
func (t table) isAlignedByTabs() bool {
	if t.separator != reading.Tab {
		return false
	}
	rows := t.plainRows()
	_, sameFilled := rows.commonest(filled)
	_, sameWidth := rows.widths()
	return sameFilled == len(rows) && sameWidth < len(rows) && !slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Contains(cell, " ") })
	})
}

// cutNumbers matches the end of one number and the start of the next.
var cutNumbers = regexp.MustCompile(`[;\t]-?\d+$`)

func (t table) looksLikeEdges() bool {
	rows := t.plainRows()
	// Decimal commas repeat too, but leave the true separator in the cells.
	if mostly(slices.Concat(rows.columnOf(0), rows.columnOf(1)), cutNumbers.MatchString) {
		return false
	}
	if t.separator == reading.Blanks {
		// Names of several words share words too, but leave text in a third cell.
		third := rows.columnOf(2)
		if len(third) > 0 && !mostly(third, mayBeWeight) {
			return false
		}
	}
	return rows.mostlyIn(0, isInteger) && rows.mostlyIn(1, isInteger) ||
		20*rows.overlap(0, 1) >= len(rows)
}
