package format

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// longestQuotedCell is how many lines a quoted cell may span. Beyond that, its
// opening quote is taken for a stray one.
const longestQuotedCell = 64

// mostStrayQuotes is after how many of them cells may no longer span lines. Looking
// for the end of each would take a file full of them far too long.
const mostStrayQuotes = 100

// splitter cuts rows into cells. encoding/csv would allocate a string a row,
// knows no runs of blanks, and lets a stray quote swallow the rest of a file.
type splitter struct {
	separator   byte // a space for runs of blanks
	maxCells    int
	strayQuotes int
	// cells is valid until the next split. Each is trimmed, or else unquoted.
	cells Cells
}

// separatorBytes has a space for runs of blanks.
var separatorBytes = map[reading.Separator]byte{
	reading.Tab: '\t', reading.Semicolon: ';', reading.Bar: '|', reading.Comma: ',', reading.Blanks: ' ',
}

// splitRow splits the reader's line, and the lines that a quoted cell continues
// on. It returns false for a row whose quote never closes.
func (s *splitter) splitRow(lines *lineReader) bool {
	closed := s.split(lines.text())
	if !closed && s.separator != ' ' {
		for !closed && lines.extra < longestQuotedCell && s.strayQuotes < mostStrayQuotes {
			length := lines.end - lines.start
			if !lines.extend() {
				break
			}
			closed = bytes.IndexByte(lines.buffer[lines.start+length:lines.end], '"') >= 0 && s.split(lines.text())
		}
		if !closed {
			s.strayQuotes++
			lines.shrink()
			s.cells = s.cells[:0]
		}
	}
	if len(s.cells) > s.maxCells && lines.err == nil {
		lines.err = fmt.Errorf("line %d has more than %s cells, as if the file lacked line breaks", lines.number, prose.Count(s.maxCells))
	}
	return closed
}

// split returns false if a quote is still open at the end of the row.
func (s *splitter) split(row []byte) bool {
	s.cells = s.cells[:0]
	for len(s.cells) <= s.maxCells {
		row = s.skipPadding(row)
		if len(row) == 0 && s.separator == ' ' {
			break
		}
		cell, length, closed := s.nextCell(row)
		if !closed {
			return false
		}
		if len(cell) > 1 && cell[0] == '\'' && s.separator == ',' && reading.NeedsGuard(string(cell[1:])) {
			cell = cell[1:]
		}
		s.cells = append(s.cells, cell)
		if length == len(row) {
			break
		}
		row = row[length+1:]
	}
	return true
}

func (s *splitter) skipPadding(text []byte) []byte {
	for len(text) > 0 && (text[0] == ' ' || text[0] == '\t' && s.separator != '\t') {
		text = text[1:]
	}
	return text
}

// nextCell returns the cell at the start of row and how many bytes it takes up.
func (s *splitter) nextCell(row []byte) (cell []byte, length int, closed bool) {
	switch {
	case len(row) == 0:
	case row[0] == '"':
		return s.quotedCell(row, 1)
	case bytes.HasPrefix(row, []byte(`="`)): // how spreadsheets keep 007 from becoming 7
		return s.quotedCell(row, 2)
	case row[0] == '{' && len(s.cells) >= 2: // networkx's attributes end the row
		if dictionary := bytes.TrimRight(row, " \t"); dictionary[len(dictionary)-1] == '}' {
			return dictionary, len(row), true
		}
	}
	length = s.cellEnd(row, 0)
	return trimCell(row[:length]), length, true
}

// trimCell drops blanks, and the zero bytes that exports of fixed width pad with.
// Other kinds of space are part of the text.
func trimCell(cell []byte) []byte {
	if n := len(cell); n > 0 && (cell[0] <= ' ' || cell[n-1] <= ' ') {
		return bytes.Trim(cell, " \t\v\f\x00")
	}
	return cell
}

func (s *splitter) cellEnd(row []byte, from int) int {
	other := s.separator
	if other == ' ' {
		other = '\t'
	}
	for from < len(row) && row[from] != s.separator && row[from] != other {
		from++
	}
	return from
}

func (s *splitter) quotedCell(row []byte, open int) (cell []byte, length int, closed bool) {
	end := open
	for {
		quote := bytes.IndexByte(row[end:], '"')
		if quote < 0 {
			return nil, 0, false
		}
		end += quote
		if end+1 == len(row) || row[end+1] != '"' {
			break
		}
		end += 2
	}
	cell, length = row[open:end], s.cellEnd(row, end+1)
	if len(trimCell(row[end+1:length])) > 0 {
		// The quotes are part of a name such as "Big" Al, or never belonged together.
		length = s.cellEnd(row, 0)
		return trimCell(row[:length]), length, !bytes.ContainsAny(cell, "\r\n")
	}
	if bytes.IndexByte(cell, '"') >= 0 {
		cell = bytes.ReplaceAll(cell, []byte(`""`), []byte(`"`))
	}
	return cell, length, true
}

// cutRemark drops words such as "# checked" that follow the first cells of a row
// separated by blanks.
func (s *splitter) cutRemark(from int) {
	for at := from; s.separator == ' ' && at < len(s.cells); at++ {
		if len(s.cells[at]) > 0 && s.cells[at][0] == '#' {
			s.cells = s.cells[:at]
		}
	}
}

func (s *splitter) strings() []string {
	return mapAll(s.cells, func(cell []byte) string { return string(cell) })
}

func (l *limits) newSplitter(separator reading.Separator) *splitter {
	return &splitter{separator: separatorBytes[separator], maxCells: l.maxCellsPerRow}
}

// Cells are the cells of one row.
type Cells = [][]byte

// rowVisitor takes a row's cells, which are valid until it returns.
type rowVisitor func(cells Cells, line int) error

// eachRow visits the cells of every line that is not empty or a comment.
func (in *input) eachRow(separator reading.Separator, commentMarks string, visit rowVisitor) error {
	split := in.newSplitter(separator)
	for in.next() {
		if in.isComment(commentMarks) {
			continue
		}
		if !split.splitRow(in.lineReader) {
			in.log.skip(in.number, "a quote is never closed")
		} else if filled(split.cells) > 0 {
			if err := visit(split.cells, in.number); err != nil {
				return err
			}
		}
	}
	return in.err
}

// isComment reports whether the current line starts with one of the marks.
func (r *lineReader) isComment(marks string) bool {
	for _, c := range r.text() {
		if c != ' ' && c != '\t' {
			return strings.IndexByte(marks, c) >= 0
		}
	}
	return false
}

// separators are ordered by how unlikely they are to be part of a name.
var separators = []reading.Separator{reading.Tab, reading.Semicolon, reading.Bar, reading.Comma, reading.Blanks}

// declaredSeparator reads the line "sep=;" that spreadsheets understand. It is "" for any other.
func (r *lineReader) declaredSeparator() reading.Separator {
	line := bytes.Trim(r.text(), `"`)
	if len(line) != len("sep=;") || !bytes.EqualFold(line[:4], []byte("sep=")) {
		return ""
	}
	for _, separator := range separators {
		if separatorBytes[separator] == line[4] {
			return separator
		}
	}
	return ""
}
