package codec

import (
	"encoding/binary"
	"math"
	"strings"
)

// Int takes a whole number.
func Int[T int | int64](c *Codec, number *T) {
	if !c.Reads() {
		c.writeBlock(binary.LittleEndian.AppendUint64(c.block[:0], uint64(*number)))
		return
	}
	block := c.readBlock()
	if c.require(len(block) == 8) {
		*number = T(binary.LittleEndian.Uint64(block))
	}
}

// Float takes a number, bit for bit.
func Float(c *Codec, number *float64) {
	set := func(bits int64) { *number = math.Float64frombits(uint64(bits)) }
	through(c, int64(math.Float64bits(*number)), Int, set)
}

// Bool takes a truth value.
func Bool(c *Codec, truth *bool) {
	number := 0
	if *truth {
		number = 1
	}
	through(c, number, Int, func(read int) { *truth = read == 1 })
}

// These are the fewest bits that an element takes in the stream, which bounds how many there can be.
const (
	numberBits = 1
	byteBits   = 8
	blockBits  = 8 * headerBytes
)

// length takes that of a list. After an error the list is nil.
func (c *Codec) length(length int, isNil bool, elementBits int64) (int, bool) {
	const ofNil = -1
	if isNil {
		length = ofNil
	}
	Int(c, &length)
	if c.Reads() {
		c.require(length >= ofNil && int64(length) <= c.unread*8/elementBits)
	}
	if c.err != nil || length == ofNil {
		return 0, true
	}
	return length, false
}

// allocate takes the length of a list, and makes the list if it is being read.
func allocate[T any](c *Codec, list *[]T, elementBits int64) {
	length, isNil := c.length(len(*list), *list == nil, elementBits)
	if c.Reads() && !isNil {
		*list = make([]T, length)
	}
}

// String takes a text of any length.
func String(c *Codec, text *string) {
	length, _ := c.length(len(*text), false, byteBits)
	if c.Reads() {
		*text = c.readText(length)
	} else {
		c.writeTexts([]string{*text})
	}
}

// Strings takes many short texts, which share their memory once they are read.
func Strings(c *Codec, texts *[]string) {
	length := func(text string) int { return len(text) }
	inRuns(c, texts, func(run []string) {
		lengths, total := lengthsOf(c, run, length, byteBits)
		if !c.Reads() {
			c.writeTexts(run)
			return
		}
		joined := c.readText(total)
		for i := 0; i < len(run) && c.err == nil; i++ {
			run[i], joined = joined[:lengths[i]], joined[lengths[i]:]
		}
	})
}

// inRuns takes a long list a run at a time.
func inRuns[T any](c *Codec, list *[]T, take func(run []T)) {
	allocate(c, list, numberBits)
	for rest := *list; len(rest) > 0 && c.err == nil; {
		count := min(len(rest), runLength)
		take(rest[:count])
		rest = rest[count:]
	}
}

// lengthsOf takes the lengths of a run of texts or lists.
func lengthsOf[T any](c *Codec, run []T, length func(T) int, elementBits int64) (lengths []uint32, total int) {
	lengths = make([]uint32, len(run))
	for i, element := range run {
		lengths[i] = uint32(length(element))
	}
	integerRun(c, lengths)
	for _, length := range lengths {
		total += int(length)
	}
	if c.Reads() && !c.require(int64(total) <= c.unread*8/elementBits) {
		return nil, 0
	}
	return lengths, total
}

// writeTexts fills blocks with texts end to end.
func (c *Codec) writeTexts(texts []string) {
	filled := 0
	for _, text := range texts {
		for text != "" && c.err == nil {
			copied := copy(c.block[filled:], text)
			filled, text = filled+copied, text[copied:]
			if filled == len(c.block) {
				c.writeBlock(c.block)
				filled = 0
			}
		}
	}
	if filled > 0 {
		c.writeBlock(c.block[:filled])
	}
}

func (c *Codec) readText(length int) string {
	var text strings.Builder
	text.Grow(length)
	for text.Len() < length {
		block := c.readBlock()
		if !c.require(len(block) > 0 && len(block) <= length-text.Len()) {
			return ""
		}
		text.Write(block)
	}
	return text.String()
}
