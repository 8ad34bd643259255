package charset

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/coterie-graph/coterie/algo/format/internal/notice"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// Mender decodes the lines of one file that are not UTF-8. Going line by line also mends a file that
// was joined from two.
type Mender struct {
	log    *notice.Log
	decode Decoder // nil if there is none

	encoding reading.Encoding
	// isNamed says that the user or the file named the encoding. If not, rivals are the next likeliest.
	isNamed bool
	rivals  []reading.Encoding

	isStudied bool
	// hasStrays says that the file is UTF-8 but for some bytes.
	hasStrays bool

	firstLine int
	example   string
}

// NewMender detects the encoding, unless the name is that of a legacy one.
func NewMender(name reading.Encoding, decode Decoder, log *notice.Log) *Mender {
	m := &Mender{log: log, decode: decode, encoding: reading.Windows1252}
	m.Declare(name)
	return m
}

// Declare takes a file's word on its encoding, unless the user has named one.
func (m *Mender) Declare(name reading.Encoding) {
	name = cmp.Or(aliases[name], name)
	if m.isNamed || codePages[name] == nil && (!isEastAsian(name) || m.decode == nil) {
		return
	}
	isFirstKnown := !isEastAsian(name) &&
		!slices.Contains([]reading.Encoding{reading.KOI8R, reading.Windows1253, reading.Windows1254}, name)
	if isFirstKnown || m.log.Allows(reading.Rules2) {
		m.encoding, m.isNamed = name, true
	}
}

// mostBytesStudied is of lines that are not UTF-8.
const mostBytesStudied = 4096

// Study settles how to decode, by the first text that it is shown with bytes that are not UTF-8.
func (m *Mender) Study(text []byte) {
	if m.isStudied || utf8.Valid(text) {
		return
	}
	m.isStudied = true
	var foreign []byte
	var allSound, allStray int
	for line := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		sound, stray := census(line)
		allSound, allStray = allSound+sound, allStray+stray
		if stray > 2*sound && len(foreign) < mostBytesStudied {
			foreign = append(append(foreign, wholeCharacters(line, mostBytesStudied)...), '\n')
		}
	}
	m.hasStrays = allSound >= allStray && m.log.Allows(reading.Rules2)
	if m.isNamed {
		return
	}
	if ranked := rank(foreign, m.decode); ranked[0] == reading.Windows1252 || m.log.Allows(reading.Rules2) {
		m.encoding, m.rivals = ranked[0], ranked[1:]
	}
}

// census counts the characters of UTF-8 beyond ASCII, and the bytes that are part of none.
func census(text []byte) (sound, stray int) {
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if size > 1 {
			sound++
		} else if r >= utf8.RuneSelf {
			stray++
		}
		text = text[size:]
	}
	return sound, stray
}

// wholeCharacters cuts text to at most some bytes, after one that is a character in every encoding.
func wholeCharacters(text []byte, most int) []byte {
	if len(text) <= most {
		return text
	}
	for end := most; end > 0; end-- {
		if text[end-1] < '0' {
			return text[:end]
		}
	}
	for most > 1 && !utf8.RuneStart(text[most]) {
		most--
	}
	return text[:most]
}

// StudyStart is Study for text that may be cut short.
func (m *Mender) StudyStart(text []byte, isWhole bool) {
	if !isWhole {
		text = wholeCharacters(text, max(len(text)-1, 0))
	}
	m.Study(text)
}

// Mend returns a line as UTF-8. ahead is the text from its start on, as far as that is at hand.
func (m *Mender) Mend(line []byte, number int, ahead []byte) []byte {
	if m.IsSound(line) {
		return line
	}
	m.StudyStart(ahead, len(ahead) == len(line))
	return m.mend(line, number, m.hasStrays)
}

// IsSound reports whether text is UTF-8. It distrusts that without a character of three bytes in an East
// Asian file, where one pair of bytes in seven passes for UTF-8.
func (m *Mender) IsSound(text []byte) bool {
	if !utf8.Valid(text) {
		return false
	}
	if !m.isStudied || !isEastAsian(m.encoding) || m.hasStrays {
		return true
	}
	return bytes.ContainsFunc(text, func(r rune) bool { return utf8.RuneLen(r) > 2 }) || utf8.RuneCount(text) == len(text)
}

func (m *Mender) mend(line []byte, number int, keepsUTF8 bool) []byte {
	mended := decodeAs(m.encoding, line, m.decode, keepsUTF8)
	if m.firstLine == 0 || number < m.firstLine {
		m.firstLine, m.example = number, prose.Clip(string(bytes.TrimSpace(mended)), 60)
	}
	return mended
}

// decodeAs can keep the characters that are UTF-8 only under a code page.
func decodeAs(name reading.Encoding, text []byte, decode Decoder, keepsUTF8 bool) []byte {
	page := codePages[name]
	if page == nil {
		return decode(name, text)
	}
	decoded := make([]byte, 0, 2*len(text))
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		if size == 1 || !keepsUTF8 {
			r, size = page.DecodeByte(text[0]), 1
		}
		decoded, text = utf8.AppendRune(decoded, r), text[size:]
	}
	return decoded
}

// Used returns the encoding of the lines that were mended, or "" if none was.
func (m *Mender) Used() reading.Encoding {
	if m.firstLine == 0 {
		return ""
	}
	return m.encoding
}

// Report adds a notice if the encoding was guessed.
func (m *Mender) Report(prefix string) {
	if m.firstLine == 0 || m.isNamed {
		return
	}
	setting, _ := reading.SettingNamed(reading.EncodingSetting)
	guess := m.log.Note(reading.AboutEncoding, "%sLine %d is not UTF-8. Such text was read as %s, which gives %s.",
		prefix, m.firstLine, setting.Title(string(m.encoding)), prose.Quote(m.example))
	for _, rival := range m.rivals {
		guess.Suggest(setting.Title(string(rival)), reading.EncodingSetting, rival)
	}
}
