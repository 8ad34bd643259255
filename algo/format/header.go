package format

import (
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// mostTitleRows is how far down a header is looked for.
const mostTitleRows = 30

// table is the start of a table, split by one separator and divided into its title, its header and its data.
type table struct {
	in        *input
	separator reading.Separator
	// lines are the first rows that are not empty, with titles, the header and comments.
	lines Rows
	// complete says that they are the whole table.
	complete bool

	// headerChoice is the user's word on whether there is a header.
	headerChoice reading.Answer
	titles       Rows
	header       row // its line is 0 if there is none
	Rows             // the data
	// firstLine is where the data start.
	firstLine int
	// doubtfulComments are lines before the data that could also be edges.
	doubtfulComments []int
	// doubtfulHeader says that the header could be an edge between two words.
	doubtfulHeader bool
}

// study finds the separator and the header of a table from its first rows, and rewinds.
func study(in *input, options reading.Options) (table, error) {
	t, err := sampleTable(in, options)
	if err == nil {
		t.divide(options)
	}
	return t, err
}

// hasHeader reports whether a row heads the columns.
func (t table) hasHeader() bool { return t.header.line > 0 }

func (t *table) divide(options reading.Options) {
	rows := t.plainRows()
	t.headerChoice = options.Header
	start := findNamedHeader(rows)
	hasHeader := start >= 0
	if !hasHeader || options.Header == reading.No {
		start = 0
		if options.Skip == 0 {
			start = countSetOffTitles(rows)
			start += countTitles(rows[start:])
		}
		hasHeader = start < len(rows) && isHeader(rows[start], rows[start+1:])
	}
	if options.Header != "" {
		hasHeader = options.Header == reading.Yes && start < len(rows)
	}
	t.titles, t.Rows = rows[:start], rows[start:]
	if len(t.Rows) == 0 {
		return
	}
	t.firstLine = t.Rows[0].line
	if hasHeader {
		t.header, t.Rows = t.Rows[0], t.Rows[1:]
		t.firstLine = t.header.line + 1
		if t.header.isMarked() {
			t.header.cells = t.splitHeadings(t.header.behindMark, t.separator)
		}
		t.alignHeader()
		t.doubtfulHeader = options.Header == "" && len(t.header.cells) == 2 && t.isNumeric(0) != t.isNumeric(1) &&
			!hasClearPair(t.header.cells) && !slices.ContainsFunc(t.header.cells, isKnownHeading)
		return
	}
	t.studyLeadingComments()
}

// alignHeader mends a header that has another number of cells than the rows.
func (t *table) alignHeader() {
	usual, count := t.widths()
	switch headings := t.header.cells; {
	case usual == len(headings)+1 && count == len(t.Rows) && t.isUnique(0) && !t.isEmpty(usual-1) && (t.share(ends{1, 2}) || !t.share(ends{0, 1})):
		t.header.cells = append([]string{""}, headings...) // R leaves out the heading of its row names
	case usual < len(headings) && t.separator == reading.Blanks: // "Source Node Target Node"
		if short := without(headings, keyWords.heads); len(short) == usual {
			t.header.cells = short
		}
	}
}

func isKnownHeading(cell string) bool {
	return slices.ContainsFunc(headingWords(cell), func(word string) bool { return nodeWords.has(word) || itemWords.has(word) || word == "weight" })
}

// findNamedHeader returns the position of a row that names the source and target
// columns and has nothing but titles above it, or -1.
func findNamedHeader(rows Rows) int {
	for at, r := range firstOf(rows, mostTitleRows) {
		source, target, found := namedEnds(r.cells)
		below := rows[at+1:]
		if !found && at > 0 && at < 3 && rows[at-1].cells[0] == "" && hasClearPair(r.cells) && isHeader(r, below) {
			return at // under a row that groups the headings, as NodeXL writes
		}
		if !found {
			continue
		}
		if recurs(below, r, r.cells[source]) && recurs(below, r, r.cells[target]) {
			return -1
		}
		if len(below) > 0 && len(r.cells) > below.usualWidth()+2 && isProse(r) {
			continue
		}
		isEdge := func(above row) bool { return above.hasPair() && recurs(below, r, above.cells[:2]...) }
		if at > 0 && (recurs(rows, r, r.cells[source], r.cells[target]) && !slices.ContainsFunc(rows[:at], isProse) ||
			slices.ContainsFunc(rows[:at], func(above row) bool { return !isProse(above) && isEdge(above) })) {
			return -1
		}
		return at
	}
	return -1
}

// isProse recognises a sentence that blanks have split, such as "Flights from
// Boston to Denver".
func isProse(r row) bool {
	if len(r.cells) < 4 || filled(r.cells) < len(r.cells) {
		return false
	}
	source, target, found := namedEnds(r.cells)
	return !isNumber(r.cells[2]) && (!found || target != source+1 && !keyWords.heads(r.cells[1]))
}

// countSetOffTitles counts the first rows if they are of several words, an empty line
// sets them off, and they share no name with the table. They may have any shape.
func countSetOffTitles(rows Rows) int {
	for at := 1; at <= 5 && at+5 <= len(rows); at++ {
		r, below := rows[at-1], rows[at:]
		if len(strings.Fields(strings.Join(r.cells, " "))) < 3 && filled(r.cells) > 1 || isNumber(r.cells[0]) ||
			recurs(below, r, firstOf(r.cells, 2)...) || isHeader(r, below) && !isHeader(below[0], below[1:]) && len(r.cells) == len(below[0].cells) {
			return 0
		}
		if below[0].line > r.line+1 {
			return at
		}
	}
	return 0
}

// countTitles counts the first rows that have another shape than the table and
// share no name with it.
func countTitles(rows Rows) int {
	usual, count := rows.commonest(filled)
	for at, r := range firstOf(rows, mostTitleRows) {
		cells, below := filled(r.cells), rows[at+1:]
		if cells < 2 {
			continue
		}
		odd := cells != usual && 2*count > len(below) && !isHeaderOfWidth(r, below)
		if !odd || !isProse(r) && (isInteger(r.cells[0]) || recurs(below, r, r.cells[:2]...) || hasClearPair(r.cells) && isHeader(r, below)) {
			return at
		}
	}
	return 0
}

func isHeaderOfWidth(r row, below Rows) bool {
	usual := below.usualWidth()
	return (len(r.cells) == usual || len(r.cells) == usual-1 && below.isRowNumbers()) &&
		len(below) > 0 && isHeader(r, below) && !isHeader(below[0], below[1:])
}

// isHeader judges a first row that does not say source and target.
func isHeader(r row, below Rows) bool {
	if isColumnNumbers(r.cells, below) {
		return true
	}
	if slices.ContainsFunc(r.cells, isNumber) || recurs(below, r, firstOf(r.cells, 3)...) {
		return false
	}
	known := 0
	for column, cell := range r.cells {
		if !isMissing(cell) && cell[0] != '{' && column < 32 && !dateOrTime.MatchString(cell) &&
			below.mostlyIn(column, func(cell string) bool { return isNumber(cell) || dateOrTime.MatchString(cell) }) &&
			!strings.EqualFold(cell, "nan") && !strings.EqualFold(cell, "inf") {
			return true
		}
		if heading := plainHeading(cell); nodeWords.has(heading) || nodeWords.has(endWord(cell)) || heading == "weight" {
			known++
		}
	}
	if known >= 2 || r.cells[0] == "" && below.isRowNumbers() {
		return true
	}
	// "v1,v2" heads a table of names, but is an edge where v3 follows.
	return len(below) > 0 && slices.ContainsFunc(headingPairs(r.cells), func(pair headingPair) bool {
		return !slices.ContainsFunc(below.columnOf(pair.source), func(cell string) bool {
			_, _, stem := differIn(headingWords(r.cells[pair.source]), headingWords(cell))
			return stem != "" || len(pair.stem) <= 1 && len(cell) <= min(len(r.cells[pair.source]), 2)
		})
	})
}

// isColumnNumbers recognises the header that pandas writes by default: ",0,1", or "0,1"
// above words.
func isColumnNumbers(cells []string, below Rows) bool {
	return len(cells) >= 3 && cells[0] == "" && cells[1] == "0" && cells[2] == "1" ||
		len(cells) >= 2 && cells[0] == "0" && cells[1] == "1" && len(below) > 0 &&
			!slices.ContainsFunc(slices.Concat(below.columnOf(0), below.columnOf(1)), isNumber)
}

// isRowNumbers reports whether the first column counts up from 0 or 1.
func (rows Rows) isRowNumbers() bool {
	cells := rows.columnOf(0)
	if len(cells) == 0 || cells[0] != "0" && cells[0] != "1" {
		return false
	}
	for i, cell := range cells {
		if value, ok := parsePlainNumber([]byte(cell), reading.DecimalPoint); !ok || int(value) != i+int(cells[0][0]-'0') {
			return false
		}
	}
	return true
}

// studyLeadingComments looks among the marked lines before the data for a header,
// and for edges whose first name starts with the mark.
func (t *table) studyLeadingComments() {
	usual := t.usualWidth()
	for _, r := range t.lines {
		if r.line >= t.firstLine {
			return
		}
		if !r.isMarked() {
			continue
		}
		if headings := t.headingsIn(r.behindMark, usual); headings != nil && t.headerChoice == "" {
			t.header = row{line: r.line, cells: headings}
			continue
		}
		if r.marking != tagged || len(r.cells) != usual || t.mostlyIn(0, isInteger) {
			continue
		}
		if recurs(t.lines, r, firstOf(r.cells, 2)...) {
			t.firstLine = r.line
			return
		}
		t.doubtfulComments = append(t.doubtfulComments, r.line)
	}
}

func (t table) splitHeadings(text string, separator reading.Separator) []string {
	split := t.in.newSplitter(separator)
	split.split([]byte(text))
	return split.strings()
}

// headingsIn returns the headings that a comment lists, or nil if it is no header.
func (t table) headingsIn(text string, columns int) []string {
	for _, candidate := range []reading.Separator{t.separator, reading.Tab, reading.Comma, reading.Blanks} {
		headings := t.splitHeadings(text, candidate)
		if len(headings) != columns || isProse(row{cells: headings}) && candidate == reading.Blanks {
			continue
		}
		if hasClearPair(headings) && !slices.ContainsFunc(headings, isNumber) {
			return headings
		}
	}
	return nil
}
