package codec

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

type integer interface{ uint16 | int32 | uint32 }

// Integers takes a long list. Each run stores its least number, and the others' excess in as few bits as
// they need. That makes a graph a third of its size in memory.
func Integers[T integer](c *Codec, list *[]T) {
	inRuns(c, list, func(run []T) { integerRun(c, run) })
}

// A block of integers starts with the least one and the width of the rest. It ends in padding, so
// that each can be reached by one access of 8 bytes.
const runHeaderBytes, paddingBytes = 5, 8

func packedBytes(count int, width uint) int {
	return runHeaderBytes + count*int(width)/8 + paddingBytes
}

func integerRun[T integer](c *Codec, run []T) {
	if !c.Reads() {
		c.writeBlock(pack(c.block, run))
		return
	}
	block := c.readBlock()
	if !c.require(len(block) > runHeaderBytes) {
		return
	}
	least, width := T(binary.LittleEndian.Uint32(block)), uint(block[4])
	if c.require(width <= 32 && len(block) == packedBytes(len(run), width)) {
		unpack(run, block[runHeaderBytes:], least, width)
	}
}

func pack[T integer](block []byte, run []T) []byte {
	least := slices.Min(run)
	width := uint(max(numberBits, bits.Len32(uint32(slices.Max(run)-least))))
	block = block[:packedBytes(len(run), width)]
	clear(block)
	binary.LittleEndian.PutUint32(block, uint32(least))
	block[4] = byte(width)
	for i, number := range run {
		bit := uint(i) * width
		word := block[runHeaderBytes+bit/8:]
		binary.LittleEndian.PutUint64(word, binary.LittleEndian.Uint64(word)|uint64(uint32(number-least))<<(bit%8))
	}
	return block
}

func unpack[T integer](run []T, packed []byte, least T, width uint) {
	mask, bit := uint64(1)<<width-1, uint(0)
	for i := range run {
		run[i] = least + T(binary.LittleEndian.Uint64(packed[bit/8:bit/8+8])>>(bit%8)&mask)
		bit += width
	}
}

// Records takes a long list of structs of numbers, a field at a time.
func Records[T any](c *Codec, list *[]T, fields ...func(*T) *int32) {
	inRuns(c, list, func(run []T) {
		numbers := make([]int32, len(run))
		for _, field := range fields {
			for i := range run {
				numbers[i] = *field(&run[i])
			}
			integerRun(c, numbers)
			for i := 0; i < len(run) && c.Reads(); i++ {
				*field(&run[i]) = numbers[i]
			}
		}
	})
}

// Lists takes many lists of numbers. It does not tell an empty one from nil.
func Lists(c *Codec, lists *[][]int32) {
	length := func(list []int32) int { return len(list) }
	inRuns(c, lists, func(run [][]int32) {
		lengths, total := lengthsOf(c, run, length, numberBits)
		if !c.Reads() {
			c.writeLists(run)
			return
		}
		joined := make([]int32, total)
		for part := range slices.Chunk(joined, runLength) {
			integerRun(c, part)
		}
		for i, length := range lengths {
			run[i], joined = joined[:length:length], joined[length:]
		}
	})
}

// writeLists fills runs with lists end to end.
func (c *Codec) writeLists(lists [][]int32) {
	run := make([]int32, 0, runLength)
	for _, list := range lists {
		for len(list) > 0 && c.err == nil {
			count := min(len(list), runLength-len(run))
			run, list = append(run, list[:count]...), list[count:]
			if len(run) == runLength {
				integerRun(c, run)
				run = run[:0]
			}
		}
	}
	if len(run) > 0 {
		integerRun(c, run)
	}
}
