package text

import (
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

const byteOrderMark = "\ufeff"

// detectEncoding tells UTF-16 by its mark, or by the zero byte that each of its
// separators and line ends has. All else is read as UTF-8 until it proves not to be.
func detectEncoding(head string, chosen reading.Encoding) reading.Encoding {
	var zeros [2]int
	for at, c := range []byte(head) {
		if c == 0 {
			zeros[at%2]++
		}
	}
	often := max(len(head)/20, 1)
	switch {
	case strings.HasPrefix(head, "\xff\xfe"):
		return reading.UTF16LE
	case strings.HasPrefix(head, "\xfe\xff"):
		return reading.UTF16BE
	case chosen == reading.UTF16LE || chosen == reading.UTF16BE:
		return chosen
	case zeros[1] > often && zeros[1] > 4*zeros[0]:
		return reading.UTF16LE
	case zeros[0] > often && zeros[0] > 4*zeros[1]:
		return reading.UTF16BE
	}
	return reading.UTF8
}

func decode(content io.Reader, encoding reading.Encoding) io.Reader {
	if encoding == reading.UTF8 {
		return content
	}
	order := unicode.LittleEndian
	if encoding == reading.UTF16BE {
		order = unicode.BigEndian
	}
	return unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(content)
}

// codePage decodes the text that is not UTF-8, and remembers where it began.
type codePage struct {
	encoding reading.Encoding
	table    *charmap.Charmap
	// certain says that the user or the file named the code page.
	certain   bool
	firstLine int
	example   string
}

func newCodePage(encoding reading.Encoding) codePage {
	tables := map[reading.Encoding]*charmap.Charmap{
		reading.Windows1252: charmap.Windows1252, reading.Windows1250: charmap.Windows1250,
		reading.Windows1251: charmap.Windows1251, reading.Macintosh: charmap.Macintosh,
		reading.CodePage850: charmap.CodePage850,
		// As XML declares them.
		"iso-8859-1": charmap.Windows1252, "iso-8859-2": charmap.ISO8859_2, "iso-8859-15": charmap.ISO8859_15,
	}
	if table, known := tables[encoding]; known {
		return codePage{encoding: encoding, table: table, certain: true}
	}
	return codePage{encoding: reading.Windows1252, table: charmap.Windows1252}
}

// decodeLine decodes a whole line. Deciding line by line also mends a file that
// was joined from two.
func (c *codePage) decodeLine(line []byte, number int) []byte {
	decoded := make([]byte, 0, 2*len(line))
	for _, b := range line {
		decoded = utf8.AppendRune(decoded, c.table.DecodeByte(b))
	}
	if c.firstLine == 0 || number < c.firstLine {
		c.firstLine, c.example = number, prose.Clip(string(decoded), 60)
	}
	return decoded
}

// Stream returns the text of a format without lines, as valid UTF-8.
func (in *Input) Stream() io.Reader {
	return transform.NewReader(in.source, &mender{codePage: &in.legacy, line: 1})
}

// mender drops a byte-order mark, and decodes each byte that is not part of a
// UTF-8 character by a code page.
type mender struct {
	transform.NopResetter
	*codePage
	line    int
	started bool
}

func (m *mender) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		r, size := rune(src[read]), 1
		if r >= utf8.RuneSelf {
			if !atEOF && !utf8.FullRune(src[read:]) {
				return written, read, transform.ErrShortSrc
			}
			r, size = utf8.DecodeRune(src[read:])
			if size == 1 {
				r, _ = utf8.DecodeRune(m.decodeLine(src[read:read+1], m.line))
			}
		} else if r == '\n' {
			m.line++
		}
		if m.started || r != '\ufeff' {
			written += utf8.EncodeRune(dst[written:], r)
		}
		m.started, read = true, read+size
	}
	return written, read, nil
}

// ReportEncoding adds a notice if a code page was guessed.
func (in *Input) ReportEncoding(prefix string) {
	if page := in.legacy; page.firstLine > 0 && !page.certain {
		in.log.Note(reading.AboutEncoding, "%sLine %d is not UTF-8. Such text was read as Windows-1252, which gives %s.",
			prefix, page.firstLine, prose.Quote(page.example))
	}
}

// EncodingUsed is the encoding of what was read so far.
func (in *Input) EncodingUsed() reading.Encoding {
	if in.legacy.firstLine > 0 {
		return in.legacy.encoding
	}
	return in.Encoding
}
