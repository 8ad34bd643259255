package charset

import (
	"bytes"
	"io"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// ByteOrderMark is the one of UTF-8.
const ByteOrderMark = "\ufeff"

const chunkBytes = 64 << 10

// stream mends text a chunk at a time, because its lines may be endless.
type stream struct {
	*Mender
	source io.Reader
	err    error
	// raw has yet to be mended, and starts on line. ready has yet to be read.
	raw, ready []byte
	line       int
	started    bool
}

// Stream returns all the text as UTF-8, without a byte-order mark.
func (m *Mender) Stream(source io.Reader) io.Reader {
	return &stream{Mender: m, source: source, line: 1}
}

func (s *stream) Read(p []byte) (int, error) {
	for len(s.ready) == 0 {
		if s.err != nil && len(s.raw) == 0 {
			return 0, s.err
		}
		s.mendChunk(s.nextChunk())
	}
	n := copy(p, s.ready)
	s.ready = s.ready[n:]
	return n, nil
}

func (s *stream) nextChunk() []byte {
	for s.err == nil && len(s.raw) <= chunkBytes {
		s.raw = slices.Grow(s.raw, chunkBytes+1-len(s.raw))
		var n int
		n, s.err = s.source.Read(s.raw[len(s.raw) : chunkBytes+1])
		s.raw = s.raw[:len(s.raw)+n]
	}
	chunk := wholeCharacters(s.raw, chunkBytes)
	s.raw = s.raw[len(chunk):]
	if !s.started {
		s.started = true
		return bytes.TrimPrefix(chunk, []byte(ByteOrderMark))
	}
	return chunk
}

func (s *stream) mendChunk(chunk []byte) {
	if s.IsSound(chunk) {
		s.ready = chunk
		s.line += bytes.Count(chunk, []byte("\n"))
		return
	}
	s.Study(chunk)
	// A line here may be a whole file, and Western text does not pass for UTF-8 by chance.
	keepsUTF8 := s.hasStrays || s.encoding == reading.Windows1252 || s.log.Rules == reading.Rules1
	s.ready = nil
	for line := range bytes.Lines(chunk) {
		if !s.IsSound(line) {
			line = s.mend(line, s.line, keepsUTF8)
		}
		s.ready = append(s.ready, line...)
		s.line += bytes.Count(line, []byte("\n"))
	}
}
