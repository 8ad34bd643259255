package site

// Go's linker cuts a program's data into 100,000 segments, to leave out runs of zeros. Zeros cost next to
// nothing once packed, while the segments' offsets come to 180 KB.

// An active segment starts with its kind and an expression for its offset: i32.const, a number, end.
const activeKind = 0

// joinSegments returns a WebAssembly module with the same memory, set by one data segment.
func joinSegments(module []byte) ([]byte, error) {
	return rewriteSection(module, dataSection, func(r *moduleReader) []byte { return oneSegment(r.memory()) })
}

func oneSegment(memory []byte) []byte {
	const count, offset = 1, 0
	return appendSized([]byte{count, activeKind, opI32Const, offset, opEnd}, memory)
}

// memory reads a data section.
func (r *moduleReader) memory() (memory []byte) {
	for count := r.number(); count > 0 && !r.failed; count-- {
		r.expect(activeKind, opI32Const)
		offset := r.number()
		r.expect(opEnd)
		content := r.take(r.number())
		memory = append(memory, make([]byte, max(offset+len(content)-len(memory), 0))...)
		copy(memory[offset:], content)
	}
	return memory
}
