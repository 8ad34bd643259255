package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/coterie-graph/coterie/algo/format/internal/charset"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
)

// Lines splits a stream at LF, CRLF and bare CR. It can rewind to the
// start, so that a sample can be studied before the whole is read.
type Lines struct {
	source io.Reader
	*Limits
	Err error

	buffer     []byte
	AtEOF      bool
	keepStart  bool // the buffer still begins at the start of the stream
	start, end int  // the current line in buffer
	following  int  // where the line after it starts
	isASCII    bool
	// mended is the current line as UTF-8, once it has been asked for and if it is not ASCII.
	mended []byte

	// Number is the current line's, from 1. It spans extra further lines.
	Number, extra int
	mender        *charset.Mender
	// unwrappers is nil until DetectWrapping has run.
	unwrappers []func([]byte) []byte
}

// Next advances to the following line. When it returns false, Err says why,
// unless the stream has simply ended.
func (r *Lines) Next() bool {
	r.start, r.isASCII = r.following, true
	if !r.scan() {
		return false
	}
	r.Pass(1, 0)
	return true
}

// extend joins the following line to the current one.
func (r *Lines) extend() bool {
	if !r.scan() {
		return false
	}
	r.extra++
	return true
}

// shrink undoes every extend of the current line.
func (r *Lines) shrink() {
	r.following, r.extra = r.start, 0
	r.scan()
}

// scan finds the end of the line that starts at following.
func (r *Lines) scan() bool {
	r.mended = nil
	length := 0
	for r.Err == nil {
		rest := r.buffer[r.following:]
		var seen byte
		for length < len(rest) && rest[length] != '\n' && rest[length] != '\r' {
			seen |= rest[length]
			length++
		}
		r.isASCII = r.isASCII && seen < utf8.RuneSelf
		if r.following+length-r.start > r.MaxLineBytes {
			r.Err = fmt.Errorf("line %d is longer than %d MB, as if the file lacked line breaks", r.Number+1, r.MaxLineBytes>>20)
			break
		}
		// One byte past a line end tells CRLF from CR.
		if length+1 >= len(rest) && !r.AtEOF {
			r.fill()
			continue
		}
		if len(rest) == 0 {
			break
		}
		r.end = r.following + length
		r.following = min(r.end+1, len(r.buffer))
		if length+1 < len(rest) && rest[length] == '\r' && rest[length+1] == '\n' {
			r.following++
		}
		return true
	}
	return false
}

func (r *Lines) fill() {
	if !r.keepStart && r.start > 0 {
		r.buffer = r.buffer[:copy(r.buffer, r.buffer[r.start:])]
		r.start, r.end, r.following = 0, r.end-r.start, r.following-r.start
	}
	const step = 64 << 10
	r.buffer = slices.Grow(r.buffer, step)
	n, err := r.source.Read(r.buffer[len(r.buffer):][:step])
	r.buffer = r.buffer[:len(r.buffer)+n]
	r.AtEOF = errors.Is(err, io.EOF)
	if !r.AtEOF {
		r.Err = err
	}
}

// Text returns the current line, valid until the reader moves.
func (r *Lines) Text() []byte {
	line := r.decoded()
	for _, unwrap := range r.unwrappers {
		line = unwrap(bytes.TrimSpace(line))
	}
	return line
}

func (r *Lines) decoded() []byte {
	line := r.buffer[r.start:r.end]
	if r.isASCII {
		return line
	}
	if r.mended == nil {
		line = bytes.TrimPrefix(line, []byte(charset.ByteOrderMark))
		r.mended = r.mender.Mend(line, r.Number, r.buffer[r.end-len(line):])
	}
	return r.mended
}

// A sample should end after SampleRows or SampleBytes, and does after MostSampleBytes.
const (
	SampleRows      = 1000
	SampleBytes     = 1 << 20
	MostSampleBytes = 4 << 20
)

// Sample calls visit on the first lines until it returns false, and rewinds. It
// must come before any other reading.
func (r *Lines) Sample(visit func() bool) error {
	r.keepStart = true
	for r.following < MostSampleBytes || r.Number < 3 {
		if !r.Next() || !visit() {
			break
		}
	}
	r.keepStart = false
	r.start, r.end, r.following, r.Number, r.extra = 0, 0, 0, 0, 0
	return r.Err
}

// Unread returns the bytes that are buffered after the current line, not yet decoded.
func (r *Lines) Unread() []byte { return r.buffer[r.following:] }

// NeedsNoMending reports whether a line from Unread is UTF-8 as it stands.
func (r *Lines) NeedsNoMending(line []byte) bool { return r.mender.IsSound(line) }

// Pass moves over lines that were read from Unread, and their length in bytes.
func (r *Lines) Pass(lines, length int) {
	r.following += length
	r.Number += r.extra + lines
	r.extra = 0
}

// Sampled is how many bytes a sample has taken so far.
func (r *Lines) Sampled() int { return r.following }

// IsWrapped reports whether Text differs from what the file holds.
func (r *Lines) IsWrapped() bool { return len(r.unwrappers) > 0 }

// wrapping is something that a tool has put around or into every row of a table.
type wrapping struct {
	row    *regexp.Regexp
	unwrap func(row []byte) []byte
}

var wideGap = regexp.MustCompile(` {2,}`)

// wrappings are tried in turn, each on the rows that the earlier ones have unwrapped.
var wrappings = []wrapping{
	// A spreadsheet that expects semicolons appends its empty cells to a CSV row, and
	// quotes the row as one cell.
	{regexp.MustCompile(`^[^;]*[, \t][^;]*;+$`), func(row []byte) []byte { return bytes.TrimRight(row, ";") }},
	{regexp.MustCompile(`^"(?:[^"]|"")*[,;\t](?:[^"]|"")*"$`), func(row []byte) []byte {
		if len(row) < 2 || row[0] != '"' || row[len(row)-1] != '"' {
			return row
		}
		return bytes.ReplaceAll(row[1:len(row)-1], []byte(`""`), []byte(`"`))
	}},
	// MovieLens separates cells by two colons.
	{regexp.MustCompile(`^\d+::\d+(?:::[\d.]+)+$`), func(row []byte) []byte {
		return bytes.ReplaceAll(row, []byte("::"), []byte("\t"))
	}},
	// Python's tuples, and "node: neighbours".
	{regexp.MustCompile(`^\((?:\d+|'[^'"]+'), [^()"]+\),?$`), func(row []byte) []byte {
		return bytes.ReplaceAll(bytes.Trim(row, "(),"), []byte("'"), []byte(`"`))
	}},
	{regexp.MustCompile(`^[^\s:,;]+: [^:]+$`), func(row []byte) []byte {
		return bytes.Replace(row, []byte(": "), []byte(" "), 1)
	}},
	// Names of several words, lined up with blanks.
	{
		regexp.MustCompile(`^(?:\pL[^\s,;|]* )*\pL[^\s,;|]*  +(?:\pL[^\s,;|]* )*\pL[^\s,;|]*(?:  +\S+)*$`),
		func(row []byte) []byte { return wideGap.ReplaceAll(row, []byte("\t")) },
	},
}

// DetectWrapping makes the reader undo what all of the first rows have in common.
func (r *Lines) DetectWrapping() error {
	if r.unwrappers != nil {
		return nil
	}
	var rows [][]byte
	err := r.Sample(func() bool {
		if row := bytes.TrimSpace(r.Text()); len(row) > 0 && row[0] != '#' && row[0] != '%' {
			rows = append(rows, bytes.Clone(parse.First(row, 1024)))
		}
		return len(rows) < 50
	})
	r.unwrappers = []func([]byte) []byte{}
	for _, w := range wrappings {
		if len(rows) < 2 || !parse.All(rows, w.row.Match) {
			continue
		}
		r.unwrappers = append(r.unwrappers, w.unwrap)
		for i, row := range rows {
			rows[i] = w.unwrap(row)
		}
	}
	return err
}
