package table

import (
	"strings"
	"unicode/utf8"

	"github.com/coterie-graph/coterie/algo/format/internal/charset"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/internal/word"
)

// byteKind is a byte's part in a plain row.
type byteKind uint8

const (
	// opening may start a cell. A byte of no kind may at most stand inside one.
	opening byteKind = iota + 1
	quote
	between
	lineEnd
)

// plainBatch is how many rows are read together.
const plainBatch = 256

type span struct{ start, end int }

// plainSplitter cuts plain rows into cells, a word at a time and a batch at a time. A plain row is one line of
// UTF-8 with one separator between its cells. None of them is empty, padded or starts with a mark that could
// mean something, and one in quotes holds no further quote.
type plainSplitter struct {
	lines     *text.Lines
	kinds     [256]byteKind
	separator byte
	columns   edgeColumns
	// cells are those of the current row. It may have no more.
	cells []span

	// starts has each row's place in the text, and then the end of the last. names has two for each row, and
	// the weight of a row without one is empty.
	starts  [plainBatch + 1]int
	names   [2 * plainBatch][]byte
	weights [plainBatch]span
}

func newPlainSplitter(lines *text.Lines, separator byte, columns edgeColumns) *plainSplitter {
	s := &plainSplitter{lines: lines, separator: separator, columns: columns}
	s.cells = make([]span, min(columns.count, lines.MaxCellsPerRow))
	for i := range s.kinds {
		c := byte(i)
		isForeign := c >= utf8.RuneSelf && c != charset.ByteOrderMark[0]
		if isForeign || parse.IsDigit(c) || c|0x20-'a' < 26 || strings.IndexByte(".-+_()/@&", c) >= 0 {
			s.kinds[c] = opening
		}
	}
	s.kinds['"'], s.kinds[separator], s.kinds['\n'], s.kinds['\r'] = quote, between, lineEnd, lineEnd
	if separator == ' ' {
		s.kinds['\t'] = between
	}
	return s
}

// split stops at a row that is not plain, or that comes within a word of the text's end.
func (s *plainSplitter) split(text []byte) (rows int) {
	// One byte past a line end tells CRLF from CR.
	lastWord := len(text) - word.Size - 1
	separators, cells := uint64(s.separator)*word.Ones, s.cells
	source, target, weight := s.columns.source, s.columns.target, s.columns.weight
	for at := 0; rows < plainBatch; rows++ {
		var seen uint64
		count, after := 0, between
		for ; after == between && count < len(cells) && at <= lastWord; count++ {
			start, w := at, word.At(text, at)
			if s.kinds[byte(w)] == opening {
				stops := word.Below(w, ' ') | word.Below(w^separators, 1)
				for stops == 0 && at+word.Size <= lastWord {
					seen |= w
					at += word.Size
					w = word.At(text, at)
					stops = word.Below(w, ' ') | word.Below(w^separators, 1)
				}
				seen |= w
				at += word.First(stops)
				if stops == 0 || text[at-1] == ' ' {
					return rows
				}
				cells[count] = span{start, at}
			} else {
				end, seenInQuotes := s.closingQuote(text[:lastWord], at)
				if end < 0 {
					return rows
				}
				cells[count], at = span{start + 1, end}, end+1
				seen |= seenInQuotes
			}
			after = s.kinds[text[at]]
			at++
		}
		if after != lineEnd || count <= max(source, target) || at-s.starts[rows] > s.lines.MaxLineBytes ||
			seen&word.Tops != 0 && !s.lines.NeedsNoMending(text[s.starts[rows]:at]) {
			return rows
		}
		if text[at-1] == '\r' && text[at] == '\n' {
			at++
		}
		s.starts[rows+1] = at
		s.names[2*rows] = text[cells[source].start:cells[source].end]
		s.names[2*rows+1] = text[cells[target].start:cells[target].end]
		s.weights[rows] = span{}
		if uint(weight) < uint(count) {
			s.weights[rows] = cells[weight]
		}
	}
	return rows
}

// closingQuote returns -1 unless a plain cell in quotes starts at a place. seen has the bits of all its bytes.
func (s *plainSplitter) closingQuote(text []byte, at int) (end int, seen uint64) {
	if at+1 >= len(text) || s.kinds[text[at]] != quote || s.kinds[text[at+1]] != opening {
		return -1, 0
	}
	for end = at + 1; end < len(text); end += word.Size {
		w := word.At(text, end)
		seen |= w
		if stops := word.Below(w, ' ') | word.Below(w^'"'*word.Ones, 1); stops != 0 {
			end += word.First(stops)
			break
		}
	}
	if end >= len(text) || text[end] != '"' {
		return -1, 0
	}
	return end, seen
}
