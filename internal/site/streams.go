package site

import (
	"encoding/binary"
	"slices"
)

// Gzip does badly on WebAssembly, where the same runs of opcodes recur with ever different operands between
// them. So the opcodes go into one stream, and the operands into many, by their opcode and the next one, which
// together tell what an operand is for. The code then packs to two thirds of the size.
//
// public/src/streams.js joins the streams again, and knows nothing of WebAssembly. It reads this layout, in
// which each length is a little-endian uint32:
//
//	operandCounts, whose first byte is 0, so that it is never taken for gzip
//	the length of the module
//	the length of each stream
//	the streams

const (
	// Each pair of opcodes has two streams. See placeOperands.
	streamCount = 2 << 16
	// opcodeStream would otherwise hold the operands of opcode 0, which has none.
	opcodeStream = 0
	// verbatim is no opcode of WebAssembly. It stands for a run of bytes that are kept as they are.
	verbatim = 0xff
)

// splitStreams rearranges a WebAssembly module so that gzip packs it better.
func splitStreams(module []byte) ([]byte, error) {
	s := &splitter{streams: make([][]byte, streamCount)}
	r := &moduleReader{rest: module}
	s.add(verbatim, r.take(headerLength))
	for len(r.rest) > 0 {
		section := r.rest
		id, length := r.number(), r.number()
		if id == codeSection {
			functions := r.number()
			s.add(verbatim, r.since(section))
			for ; functions > 0 && !r.failed; functions-- {
				s.addFunction(r)
			}
		} else {
			r.take(length)
			s.add(verbatim, r.since(section))
		}
	}
	if r.failed {
		return nil, errLayout
	}
	s.add(verbatim, nil) // only so that the last piece has a next opcode

	head := binary.LittleEndian.AppendUint32(slices.Clone(operandCounts[:]), uint32(len(module)))
	for _, stream := range s.streams {
		head = binary.LittleEndian.AppendUint32(head, uint32(len(stream)))
	}
	return append(head, slices.Concat(s.streams...)...), nil
}

type splitter struct {
	streams [][]byte
	// The last opcode's operands wait here, since the next opcode chooses their streams.
	opcode   byte
	operands []byte
}

func (s *splitter) addFunction(r *moduleReader) {
	start := r.rest
	length := r.number()
	after := len(r.rest) - length
	r.locals()
	s.add(verbatim, r.since(start))
	for len(r.rest) > max(after, 0) {
		s.addInstruction(r.instruction())
	}
	if len(r.rest) != after {
		r.fail()
	}
}

// addInstruction keeps an instruction whole, unless its operands are a fixed count of numbers.
func (s *splitter) addInstruction(i instruction) {
	switch i.opcode() {
	case opBranchTable, opF32Const, opF64Const, verbatim:
		s.add(verbatim, i)
	case opPrefix:
		s.add(opPrefix, i[1:2])
		for _, memory := range i[2:] { // always 0, which passes for an opcode without operands
			s.add(memory, nil)
		}
	default:
		s.add(i.opcode(), i[1:])
	}
}

func (s *splitter) add(opcode byte, operands []byte) {
	if len(s.streams[opcodeStream]) > 0 {
		s.placeOperands(opcode)
	}
	s.streams[opcodeStream] = append(s.streams[opcodeStream], opcode)
	s.opcode, s.operands = opcode, operands
}

// placeOperands keeps the first byte of a number apart from its others, which vary far less.
// A verbatim run has its length in the one stream, and its bytes in the other.
func (s *splitter) placeOperands(next byte) {
	pair := int(s.opcode)<<8 | int(next)
	heads, tails := &s.streams[2*pair], &s.streams[2*pair+1]
	if s.opcode == verbatim {
		*heads = binary.LittleEndian.AppendUint32(*heads, uint32(len(s.operands)))
		*tails = append(*tails, s.operands...)
		return
	}
	for numbers := (moduleReader{rest: s.operands}); len(numbers.rest) > 0; {
		if number := numbers.spelledNumber(); len(number) > 0 {
			*heads = append(*heads, number[0])
			*tails = append(*tails, number[1:]...)
		}
	}
}
