// Package word looks at text 8 bytes at a time, with the first in a word's lowest bits. WebAssembly has
// none of the vector routines behind package bytes, and there a call costs as much as a short name.
package word

import (
	"encoding/binary"
	"math/bits"
)

const (
	// Size is a word's number of bytes.
	Size = 8
	// Ones repeats a byte throughout a word, by multiplication.
	Ones = 0x0101010101010101
	// Tops are the bits that no ASCII character has.
	Tops = 0x80 * Ones
)

// At returns the word that starts at a place. It may reach into the text's spare capacity.
func At(text []byte, at int) uint64 { return binary.LittleEndian.Uint64(text[at : at+Size]) }

// Put writes a word at a place. It may reach into the text's spare capacity.
func Put(text []byte, at int, w uint64) { binary.LittleEndian.PutUint64(text[at:at+Size], w) }

// Head returns a text's first word, filled up with zeros. The text must have the capacity for one.
func Head(text []byte) uint64 {
	return binary.LittleEndian.Uint64(text[:Size]) & (1<<uint(8*len(text)) - 1)
}

// Roomy returns a text with the capacity for a word. Within Head, this would keep that from being inlined.
func Roomy(text []byte) []byte {
	if cap(text) < Size {
		return append(make([]byte, 0, Size), text...)
	}
	return text
}

// Below sets the top bit of the first byte that is less than an ASCII one, and maybe those of later bytes.
func Below(w uint64, limit byte) (marks uint64) { return (w - uint64(limit)*Ones) &^ w & Tops }

// First returns the place of the first marked byte, or Size.
func First(marks uint64) int { return bits.TrailingZeros64(marks) >> 3 }

// Number reads a word's first 1 to 8 bytes as a decimal number. It returns -1 if one is no digit.
func Number(w uint64, length int) int {
	w = (w ^ '0'*Ones) << (uint(-8*length) % 64)
	if (w|(w+6*Ones))&(0xF0*Ones) != 0 {
		return -1
	}
	w = w * (10<<8 + 1) >> 8 & 0x00FF00FF00FF00FF
	w = w * (100<<16 + 1) >> 16 & 0x0000FFFF0000FFFF
	return int(w * (10000<<32 + 1) >> 32)
}
