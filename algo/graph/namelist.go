package graph

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/internal/word"
	"github.com/coterie-graph/coterie/algo/progress"
)

// nameList holds names by handle, each after its length. It grows by chunks, because the gaps that a
// doubling array leaves would stay in WebAssembly's memory. Every chunk has a word to spare.
type nameList struct {
	chunks [][]byte
	// A place has the number of a chunk in its upper half, and a start within that in its lower.
	places []uint32
	// textBytes is the length of all names.
	textBytes int
}

const (
	chunkBits  = 16
	chunkBytes = 1 << chunkBits
	mostChunks = 1 << (32 - chunkBits)

	lengthBytes = 2
	// wholeChunk stands for the length of a name that is too long for one, and has a chunk to itself.
	wholeChunk = math.MaxUint16
)

func (l *nameList) count() int { return len(l.places) }

func (l *nameList) isTooLarge() bool {
	return l.textBytes > math.MaxInt32 || len(l.chunks) > mostChunks
}

func (l *nameList) name(handle int32) []byte { return l.nameAt(l.places[handle]) }

func (l *nameList) nameAt(place uint32) []byte {
	entry := l.chunks[place>>chunkBits][uint16(place):]
	if length := int(entry[0]) | int(entry[1])<<8; length != wholeChunk {
		return entry[lengthBytes : lengthBytes+length]
	}
	return entry[lengthBytes:]
}

func (l *nameList) add(name []byte) (handle int32) {
	last, room := len(l.chunks)-1, lengthBytes+len(name)+word.Size
	if last < 0 || len(l.chunks[last])+room > chunkBytes {
		l.chunks = append(l.chunks, make([]byte, 0, max(room, chunkBytes)))
		last++
	}
	start := len(l.chunks[last])
	l.chunks[last] = l.chunks[last][:start+lengthBytes+len(name)]
	entry := l.chunks[last][start:]
	binary.LittleEndian.PutUint16(entry, uint16(min(len(name), wholeChunk)))
	if len(name) <= word.Size { // spares most names a call
		word.Put(entry, lengthBytes, word.Head(name))
	} else {
		copy(entry[lengthBytes:], name)
	}
	if len(l.places) == cap(l.places) { // doubling leaves a quarter of the garbage that append's steps do
		l.places = append(make([]uint32, 0, 2*len(l.places)+1), l.places...)
	}
	l.places = append(l.places, uint32(last<<chunkBits|start))
	l.textBytes += len(name)
	return int32(len(l.places) - 1)
}

// nameStretch is how many names a step takes together, so that their cache misses overlap.
const nameStretch = 256

// join writes the names of some handles, and replaces each handle by where its name ends.
func (l *nameList) join(names *strings.Builder, handles []uint32, meter *progress.Meter) error {
	var text []byte
	for stretch := range slices.Chunk(handles, nameStretch) {
		length := l.locate(stretch)
		text = slices.Grow(text[:0], length+word.Size)[:length]
		l.gather(stretch, text, names.Len())
		names.Write(text)
		if err := meter.Add(len(stretch)); err != nil {
			return err
		}
	}
	return nil
}

// locate replaces handles by places, and returns the length of their names.
func (l *nameList) locate(handles []uint32) (length int) {
	for i, handle := range handles {
		handles[i] = l.places[handle]
	}
	for _, place := range handles {
		length += len(l.nameAt(place))
	}
	return length
}

// gather replaces places by ends, for a text that starts at an offset. It copies whole words, so the text
// needs one to spare.
func (l *nameList) gather(places []uint32, text []byte, offset int) {
	end := 0
	for i, place := range places {
		name := l.nameAt(place)
		for at := 0; at < len(name); at += word.Size {
			word.Put(text, end+at, word.At(name, at))
		}
		end += len(name)
		places[i] = uint32(offset + end)
	}
}
