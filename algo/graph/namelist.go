package graph

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/internal/word"
	"github.com/coterie-graph/coterie/algo/progress"
)

// nameList holds names end to end, by handle. The arena always has a word to spare.
type nameList struct {
	arena []byte
	ends  []uint32
}

func (l *nameList) count() int { return len(l.ends) - 1 }

func (l *nameList) name(handle int32) []byte { return l.arena[l.ends[handle]:l.ends[handle+1]] }

func (l *nameList) add(name []byte) (handle int32) {
	// Doubling leaves a quarter of the garbage that append's steps of 25% do.
	if room := len(name) + word.Size; len(l.arena)+room > cap(l.arena) {
		l.arena = slices.Grow(l.arena, len(l.arena)+room)
	}
	if len(l.ends) == cap(l.ends) {
		l.ends = slices.Grow(l.ends, len(l.ends))
	}
	l.arena = append(l.arena, name...)
	l.ends = append(l.ends, uint32(len(l.arena)))
	return int32(l.count() - 1)
}

// joined returns the names in another order, and where each ends.
func (l *nameList) joined(order []int32, meter *progress.Meter) (string, []uint32, error) {
	var names strings.Builder
	names.Grow(len(l.arena))
	ends := make([]uint32, 1, len(order)+1)
	var text []byte
	for stretch := range slices.Chunk(order, 1024) {
		for _, handle := range stretch {
			ends = append(ends, ends[len(ends)-1]+l.ends[handle+1]-l.ends[handle])
		}
		length := int(ends[len(ends)-1]) - names.Len()
		text = slices.Grow(text[:0], length+word.Size)[:length]
		l.gather(text, stretch)
		names.Write(text)
		if err := meter.Add(len(stretch)); err != nil {
			return "", nil, err
		}
	}
	return names.String(), ends, nil
}

// gather copies whole words, so the text needs one to spare.
func (l *nameList) gather(text []byte, handles []int32) {
	to := 0
	for _, handle := range handles {
		start, end := int(l.ends[handle]), int(l.ends[handle+1])
		for at := 0; at < end-start; at += word.Size {
			binary.LittleEndian.PutUint64(text[to+at:to+at+word.Size], word.At(l.arena, start+at))
		}
		to += end - start
	}
}
