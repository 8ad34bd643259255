// Package table turns rows into edges. Study finds the separator and the header from the first
// rows; methods of Table tell its shape; and each shape has a reader.
package table

import (
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/format/reading"
)

// mostTitleRows is how far down a header is looked for.
const mostTitleRows = 30

// Table is the start of a table, split by one separator and divided into its title, its header and its data.
type Table struct {
	In        *text.Input
	Separator reading.Separator
	// AllRows are the first rows that are not empty, with titles, the header and comments.
	AllRows Rows
	// complete says that they are the whole table.
	complete bool

	// HeaderChoice is the user's word on whether there is a header.
	HeaderChoice reading.Answer
	titles       Rows
	header       Row // its line is 0 if there is none
	Rows             // the data
	// firstLine is where the data start.
	firstLine int
	// doubtfulComments are lines before the data that could also be edges.
	doubtfulComments []int
	// doubtfulHeader says that the header could be an edge between two words.
	doubtfulHeader bool
	headed         headingPair
	layout         layout
}

// Study finds the separator and the header of a table from its first rows, and rewinds.
func Study(in *text.Input, options reading.Options) (Table, error) {
	samples, err := sampleTable(in, options)
	if err != nil {
		return Table{}, err
	}
	t := likeliest(samples)
	t.divide(options)
	return splitAroundLists(t, samples, options), nil
}

// HasHeader reports whether a row heads the columns.
func (t Table) HasHeader() bool { return t.header.Line > 0 }

// divide tells the titles, the header and the data apart, and finds where the names are.
func (t *Table) divide(options reading.Options) {
	t.findHeader(options)
	t.headed = t.findHeadedEnds()
	t.layout = t.findLayout()
}

func (t *Table) findHeader(options reading.Options) {
	rows := t.PlainRows()
	t.HeaderChoice = options.Header
	if options.Header != reading.No && t.takeSurveyHeader(rows) {
		return
	}
	start := findNamedHeader(rows)
	hasHeader := start >= 0
	if !hasHeader || options.Header == reading.No {
		start = 0
		if options.Skip == 0 {
			start = countSetOffTitles(rows)
			start += countTitles(rows[start:])
		}
		hasHeader = start < len(rows) && isHeader(rows[start], rows[start+1:])
		if at := findMemberHeader(rows); at >= 0 && options.Header != reading.No && (at != start || !hasHeader) &&
			t.In.Log.Allows(reading.Rules2) {
			start, hasHeader = at, true
		}
	}
	if options.Header != "" {
		hasHeader = options.Header == reading.Yes && start < len(rows)
	}
	for !hasHeader && start > 0 && isFullerRow(rows[start-1], rows[start:]) && t.In.Log.Allows(reading.Rules2) {
		start--
	}
	t.titles, t.Rows = rows[:start], rows[start:]
	if len(t.Rows) == 0 {
		return
	}
	t.firstLine = t.Rows[0].Line
	if hasHeader {
		t.header, t.Rows = t.Rows[0], t.Rows[1:]
		t.firstLine = t.header.Line + 1
		if t.header.IsMarked() {
			t.header.Cells = t.SplitHeadings(t.header.BehindMark, t.Separator)
		}
		t.alignHeader()
		t.doubtfulHeader = options.Header == "" && len(t.header.Cells) == 2 && t.isNumeric(0) != t.isNumeric(1) &&
			!hasClearPair(t.header.Cells) && !slices.ContainsFunc(t.header.Cells, isKnownHeading)
		return
	}
	t.studyLeadingComments()
}

// isFullerRow recognises a row that differs from those below only by filling a column that is often empty.
func isFullerRow(r Row, below Rows) bool {
	usuallyFilled, _ := below.commonest(parse.Filled)
	return len(below) > 0 && len(r.Cells) == below.UsualWidth() && parse.Filled(r.Cells) > usuallyFilled &&
		r.Line+1 == below[0].Line && !isHeader(r, below)
}

// alignHeader mends a header that has another number of cells than the rows.
func (t *Table) alignHeader() {
	usual, count := t.Widths()
	switch headings := t.header.Cells; {
	case usual == len(headings)+1 && count == len(t.Rows) && t.isUnique(0) && !t.isEmpty(usual-1) &&
		(t.share(ends{1, 2}) || !t.share(ends{0, 1})):
		t.header.Cells = append([]string{""}, headings...) // R leaves out the heading of its row names
	case usual < len(headings) && t.Separator == reading.Blanks: // "Source Node Target Node"
		if short := parse.Without(headings, parse.KeyWords.Heads); len(short) == usual {
			t.header.Cells = short
		}
	}
}

func isKnownHeading(cell string) bool {
	return slices.ContainsFunc(parse.HeadingWords(cell), func(word string) bool {
		return nodeWords.Has(word) || itemWords.Has(word) || word == "weight"
	})
}

// findNamedHeader returns the position of a row that names the source and target
// columns and has nothing but titles above it, or -1.
func findNamedHeader(rows Rows) int {
	for at, r := range parse.First(rows, mostTitleRows) {
		source, target, found := namedEnds(r.Cells)
		below := rows[at+1:]
		if !found && at > 0 && at < 3 && rows[at-1].Cells[0] == "" && hasClearPair(r.Cells) && isHeader(r, below) {
			return at // under a row that groups the headings, as NodeXL writes
		}
		if !found {
			continue
		}
		if recurs(below, r, r.Cells[source]) && recurs(below, r, r.Cells[target]) {
			return -1
		}
		if len(below) > 0 && len(r.Cells) > below.UsualWidth()+2 && isProse(r) {
			continue
		}
		isEdge := func(above Row) bool { return above.HasPair() && recurs(below, r, above.Cells[:2]...) }
		if at > 0 && (recurs(rows, r, r.Cells[source], r.Cells[target]) && !slices.ContainsFunc(rows[:at], isProse) ||
			slices.ContainsFunc(rows[:at], func(above Row) bool { return !isProse(above) && isEdge(above) })) {
			return -1
		}
		return at
	}
	return -1
}

// findMemberHeader returns the position of the header of a roster or of events, or -1.
func findMemberHeader(rows Rows) int {
	for at, r := range parse.First(rows, mostTitleRows) {
		isSentence := isProse(r) && len(r.Cells) > rows[at+1:].UsualWidth()
		if !isSentence && headsMembers(r, rows[at+1:]) {
			return at
		}
		if r.HasPair() && len(r.Cells) >= rows.UsualWidth() {
			break
		}
	}
	return -1
}

// isProse recognises a sentence that blanks have split, such as "Flights from
// Boston to Denver".
func isProse(r Row) bool {
	if len(r.Cells) < 4 || parse.Filled(r.Cells) < len(r.Cells) {
		return false
	}
	source, target, found := namedEnds(r.Cells)
	return !parse.IsNumber(r.Cells[2]) && (!found || target != source+1 && !parse.KeyWords.Heads(r.Cells[1]))
}

// countSetOffTitles counts the first rows if they are of several words, an empty line
// sets them off, and they share no name with the table. They may have any shape.
func countSetOffTitles(rows Rows) int {
	for at := 1; at <= 5 && at+5 <= len(rows); at++ {
		r, below := rows[at-1], rows[at:]
		isShort := len(strings.Fields(strings.Join(r.Cells, " "))) < 3 && r.HasPair()
		headsBelow := len(r.Cells) == len(below[0].Cells) && isHeader(r, below) && !isHeader(below[0], below[1:])
		if isShort || headsBelow || parse.IsNumber(r.Cells[0]) || recurs(below, r, parse.First(r.Cells, 2)...) {
			return 0
		}
		if below[0].Line > r.Line+1 {
			return at
		}
	}
	return 0
}

// countTitles counts the first rows that have another shape than the table and
// share no name with it.
func countTitles(rows Rows) int {
	usual, count := rows.commonest(parse.Filled)
	for at, r := range parse.First(rows, mostTitleRows) {
		cells, below := parse.Filled(r.Cells), rows[at+1:]
		if cells < 2 {
			continue
		}
		odd := cells != usual && 2*count > len(below) && !isHeaderOfWidth(r, below)
		if !odd {
			return at
		}
		belongs := parse.IsInteger(r.Cells[0]) || recurs(below, r, r.Cells[:2]...) ||
			hasClearPair(r.Cells) && isHeader(r, below)
		if belongs && !isProse(r) {
			return at
		}
	}
	return 0
}

func isHeaderOfWidth(r Row, below Rows) bool {
	usual := below.UsualWidth()
	return (len(r.Cells) == usual || len(r.Cells) == usual-1 && below.IsRowNumbers()) &&
		len(below) > 0 && isHeader(r, below) && !isHeader(below[0], below[1:])
}

// isHeader judges a first row that does not say source and target.
func isHeader(r Row, below Rows) bool {
	if isColumnNumbers(r.Cells, below) {
		return true
	}
	if slices.ContainsFunc(r.Cells, parse.IsNumber) || recurs(below, r, parse.First(r.Cells, 3)...) {
		return false
	}
	known := 0
	for column, cell := range r.Cells {
		if !parse.IsMissing(cell) && cell[0] != '{' && column < 32 && !dateOrTime.MatchString(cell) &&
			below.mostlyIn(column, func(cell string) bool { return parse.IsNumber(cell) || dateOrTime.MatchString(cell) }) &&
			!strings.EqualFold(cell, "nan") && !strings.EqualFold(cell, "inf") {
			return true
		}
		heading := parse.PlainHeading(cell)
		if nodeWords.Has(heading) || nodeWords.Has(endWord(cell)) || heading == "weight" {
			known++
		}
	}
	if known >= 2 || r.Cells[0] == "" && below.IsRowNumbers() {
		return true
	}
	// "v1,v2" heads a table of names, but is an edge where v3 follows.
	return len(below) > 0 && slices.ContainsFunc(headingPairs(r.Cells), func(pair headingPair) bool {
		return !slices.ContainsFunc(below.Values(pair.source), func(cell string) bool {
			_, _, stem := differIn(parse.HeadingWords(r.Cells[pair.source]), parse.HeadingWords(cell))
			return stem != "" || len(pair.stem) <= 1 && len(cell) <= min(len(r.Cells[pair.source]), 2)
		})
	})
}

// isColumnNumbers recognises the header that pandas writes by default: ",0,1", or "0,1"
// above words.
func isColumnNumbers(cells []string, below Rows) bool {
	return len(cells) >= 3 && cells[0] == "" && cells[1] == "0" && cells[2] == "1" ||
		len(cells) >= 2 && cells[0] == "0" && cells[1] == "1" && len(below) > 0 &&
			!slices.ContainsFunc(slices.Concat(below.Values(0), below.Values(1)), parse.IsNumber)
}

// IsRowNumbers reports whether the first column counts up from 0 or 1.
func (rows Rows) IsRowNumbers() bool {
	cells := rows.Values(0)
	if len(cells) == 0 || cells[0] != "0" && cells[0] != "1" {
		return false
	}
	for i, cell := range cells {
		if value, ok := parse.PlainNumber([]byte(cell), '.'); !ok || int(value) != i+int(cells[0][0]-'0') {
			return false
		}
	}
	return true
}

// studyLeadingComments looks among the marked lines before the data for a header,
// and for edges whose first name starts with the mark.
func (t *Table) studyLeadingComments() {
	usual := t.UsualWidth()
	for _, r := range t.AllRows {
		if r.Line >= t.firstLine {
			return
		}
		if !r.IsMarked() {
			continue
		}
		if headings := t.headingsIn(r.BehindMark, usual); headings != nil && t.HeaderChoice == "" {
			t.header = Row{Line: r.Line, Cells: headings}
			continue
		}
		if r.marking != tagged || len(r.Cells) != usual || t.mostlyIn(0, parse.IsInteger) {
			continue
		}
		if recurs(t.AllRows, r, parse.First(r.Cells, 2)...) {
			t.firstLine = r.Line
			return
		}
		t.doubtfulComments = append(t.doubtfulComments, r.Line)
	}
}

// SplitHeadings splits the text of a comment as if it were a row.
func (t Table) SplitHeadings(text string, separator reading.Separator) []string {
	split := t.In.NewSplitter(separator)
	split.Split([]byte(text))
	return split.Strings()
}

// headingsIn returns the headings that a comment lists, or nil if it is no header.
func (t Table) headingsIn(text string, columns int) []string {
	for _, candidate := range []reading.Separator{t.Separator, reading.Tab, reading.Comma, reading.Blanks} {
		headings := t.SplitHeadings(text, candidate)
		if len(headings) != columns || isProse(Row{Cells: headings}) && candidate == reading.Blanks {
			continue
		}
		if hasClearPair(headings) && !slices.ContainsFunc(headings, parse.IsNumber) {
			return headings
		}
	}
	return nil
}
