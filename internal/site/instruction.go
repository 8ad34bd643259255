package site

import "encoding/binary"

// The opcodes of WebAssembly that the build looks at.
const (
	opUnreachable, opNop, opBlock, opLoop, opIf, opEnd = 0x00, 0x01, 0x02, 0x03, 0x04, 0x0b
	opBranch, opBranchIf, opBranchTable, opReturn      = 0x0c, 0x0d, 0x0e, 0x0f
	opCall, opCallIndirect                             = 0x10, 0x11
	opLocalGet, opLocalSet, opGlobalGet                = 0x20, 0x21, 0x23
	opI32Const, opF32Const, opF64Const, opI32Sub       = 0x41, 0x43, 0x44, 0x6b
	// opPrefix comes before further opcodes, of which these two also name memories.
	opPrefix, opMemoryCopy, opMemoryFill = 0xfc, 10, 11

	// noResult is the type of a block that leaves nothing on the stack.
	noResult = 0x40
)

// operandCounts says how many numbers follow each opcode that Go uses.
var operandCounts = func() (counts [256]byte) {
	for _, span := range []struct{ first, last, count byte }{
		{0x02, 0x04, 1}, // block, loop, if
		{0x0c, 0x0d, 1}, // br, br_if
		{0x10, 0x10, 1}, // call
		{0x11, 0x11, 2}, // call_indirect
		{0x20, 0x24, 1}, // locals and globals
		{0x28, 0x3e, 2}, // loads and stores
		{0x3f, 0x42, 1}, // memory.size, memory.grow, i32.const, i64.const
		{opPrefix, opPrefix, 1},
	} {
		for opcode := span.first; opcode <= span.last; opcode++ {
			counts[opcode] = span.count
		}
	}
	return counts
}()

// instruction is an opcode and its operands.
type instruction []byte

func (i instruction) opcode() byte { return i[0] }

// operand returns the first, which must not be negative.
func (i instruction) operand() int {
	value, _ := binary.Uvarint(i[1:])
	return int(value)
}

// table returns the depths of a br_table, with its default last.
func (i instruction) table() []int {
	r := moduleReader{rest: i[1:]}
	depths := make([]int, r.number()+1)
	for at := range depths {
		depths[at] = r.number()
	}
	return depths
}

// instruction needs a byte to be left.
func (r *moduleReader) instruction() instruction {
	start := r.rest
	switch opcode := r.take(1)[0]; opcode {
	case opBranchTable:
		for depths := r.number() + 1; depths > 0 && !r.failed; depths-- {
			r.number()
		}
	case opF32Const:
		r.take(4)
	case opF64Const:
		r.take(8)
	case opPrefix:
		switch r.number() {
		case opMemoryCopy:
			r.expect(0, 0)
		case opMemoryFill:
			r.expect(0)
		}
	default:
		for range operandCounts[opcode] {
			r.spelledNumber()
		}
	}
	if r.failed {
		return instruction{opUnreachable}
	}
	return r.since(start)
}

// locals reads the declarations with which a function starts.
func (r *moduleReader) locals() []byte {
	start := r.rest
	for groups := r.number(); groups > 0 && !r.failed; groups-- {
		r.number() // how many
		r.take(1)  // their type
	}
	return r.since(start)
}

// appendI32Const takes a value that is not negative.
func appendI32Const(code []byte, value int) []byte {
	code = binary.AppendUvarint(append(code, opI32Const), uint64(value))
	const sign, goesOn = 0x40, 0x80
	if last := len(code) - 1; code[last]&sign != 0 {
		code[last] |= goesOn
		code = append(code, 0)
	}
	return code
}
