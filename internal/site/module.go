package site

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

const (
	headerLength = 8

	importSection, codeSection, dataSection = 2, 10, 11
)

var errLayout = errors.New("the compiled program does not have the expected layout")

// moduleReader reads a WebAssembly module, or a part of one. It gives zeros once it has failed.
type moduleReader struct {
	rest   []byte
	failed bool
}

func (r *moduleReader) fail() { r.rest, r.failed = nil, true }

func (r *moduleReader) take(length int) []byte {
	if length > len(r.rest) {
		r.fail()
		return nil
	}
	taken := r.rest[:length]
	r.rest = r.rest[length:]
	return taken
}

// number also reads a signed one that is not negative.
func (r *moduleReader) number() int {
	value, length := binary.Uvarint(r.rest)
	if length <= 0 || value >= 1<<31 {
		r.fail()
		return 0
	}
	r.take(length)
	return int(value)
}

// spelledNumber returns the bytes of a number of any size and sign. All but the last have their top bit set.
func (r *moduleReader) spelledNumber() []byte {
	length := 1
	for length <= len(r.rest) && r.rest[length-1] >= 0x80 {
		length++
	}
	return r.take(length)
}

// since returns what has been read since rest was the given slice.
func (r *moduleReader) since(earlier []byte) []byte { return earlier[:len(earlier)-len(r.rest)] }

func (r *moduleReader) expect(want ...byte) {
	if !bytes.Equal(r.take(len(want)), want) {
		r.fail()
	}
}

// rewriteSection returns the module with other content in the section that has an id.
func rewriteSection(module []byte, id int, rewrite func(*moduleReader) []byte) ([]byte, error) {
	r := &moduleReader{rest: module}
	rewritten := slices.Clone(r.take(headerLength))
	for len(r.rest) > 0 {
		section := r.number()
		content := r.take(r.number())
		if section == id {
			inner := &moduleReader{rest: content}
			content = rewrite(inner)
			r.failed = r.failed || inner.failed
		}
		rewritten = appendSized(append(rewritten, byte(section)), content)
	}
	if r.failed {
		return nil, errLayout
	}
	return rewritten, nil
}

func appendSized(to, content []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(content))), content...)
}
