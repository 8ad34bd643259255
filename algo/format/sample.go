package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// Detection studies at most this many rows and cells.
const (
	sampleRows  = 1000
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

// sample is the start of a table, split by one separator. It has no empty rows.
type sample struct {
	separator reading.Separator
	rows      []row
	// complete says that the rows are the whole table.
	complete bool
}

func (l *loader) splitter(separator reading.Separator) *splitter {
	return &splitter{separator: separatorByte(separator), maxCells: l.limits.cellsPerRow}
}

func (l *loader) takeSample(lines *lineReader, separator reading.Separator, options reading.Options) (sample, error) {
	s, split := sample{separator: separator, complete: true}, l.splitter(separator)
	data, cells := 0, 0
	err := lines.sample(func() bool {
		if lines.number <= options.Skip || lines.end == lines.start {
			return true
		}
		r := row{line: lines.number, marking: markingOf(lines.text(), options.Comments)}
		if _, declares := declaredSeparator(lines.text()); declares && len(s.rows) == 0 {
			r.marking = comment
		}
		if r.marking != unmarked {
			r.behindMark = string(bytes.TrimLeft(lines.text(), "#% \t"))
		}
		if r.marking != comment {
			split.splitRow(lines)
			if filled(split.cells) == 0 {
				return true
			}
			split.cutRemark(2)
			r.cells = split.strings()
			data++
			cells += len(r.cells)
		}
		if len(s.rows)-data >= sampleRows { // of endless comments, only the last can be a header
			s.rows = slices.DeleteFunc(s.rows, func(old row) bool { return old.marking == comment })
		}
		s.rows = append(s.rows, r)
		s.complete = data < sampleRows && (cells < sampleCells && lines.following < sampleBytes || data < 3)
		return s.complete
	})
	return s, err
}

// plainRows returns the rows that are surely no comments, or, when there are
// too few of those to judge by, the tagged ones as well.
func (s sample) plainRows() []row {
	rows := slices.DeleteFunc(slices.Clone(s.rows), func(r row) bool { return r.marking == comment })
	plain := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.marking == tagged })
	if len(plain) == 0 || len(plain) == 1 && plain[0].line == rows[0].line {
		return rows
	}
	return plain
}

// commonest returns the most frequent value of measure, the larger on a tie, and
// how many rows have it.
func commonest(rows []row, measure func([]string) int) (value, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		v := measure(r.cells)
		if counts[v]++; counts[v] > count || counts[v] == count && v > value {
			value, count = v, counts[v]
		}
	}
	return value, count
}

func width(cells []string) int { return len(cells) }

// columnOf returns a column's cells, without those that hold no value.
func columnOf(rows []row, column int) []string {
	var cells []string
	for _, r := range rows {
		if cell := cellAt(r.cells, column); !isMissing(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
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

// overlap counts the cells of column b that also occur in column a. The two ends
// of an edge list share names; columns that were cut wrongly do not.
func overlap(rows []row, a, b int) int {
	inA := map[string]bool{}
	for _, cell := range columnOf(rows, a) {
		inA[cell] = true
	}
	count := 0
	for _, cell := range columnOf(rows, b) {
		if inA[cell] {
			count++
		}
	}
	return count
}

// recurs reports whether one of the names is a cell of some row that is not
// simply a copy of r.
func recurs(rows []row, r row, names ...string) bool {
	return slices.ContainsFunc(rows, func(other row) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			return name != "" && slices.Contains(other.cells, name)
		}) && !slices.Equal(other.cells, r.cells)
	})
}
