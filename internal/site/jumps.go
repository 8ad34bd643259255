package site

import (
	"encoding/binary"
	"slices"
)

// WebAssembly has no goto, and a goroutine must be able to resume after any call. So Go cuts each function into
// pieces, and takes every jump by way of one dispatcher at the top:
//
//	loop
//	  block block block
//	    br_table on the label
//	  end  piece 0
//	  end  piece 1: … label = 0; br to the loop …
//	  end  piece 2
//	end
//
// That costs an indirect jump for each if and for, and hides all loops from the browser's compiler, which then
// keeps few values in registers. directJumps gives the loops back:
//
//	pieces.go  reads a function as pieces, and the jumps between them
//	loops.go   nests the pieces in loops, so that any other jump goes forward
//	jumps.go   writes them as blocks and loops, with a plain br for each jump
//
// A loop can still be entered in its middle, as a resuming goroutine does. Only such a loop has a dispatcher of
// its own, which the label 0 passes with one test. The labels keep their meaning, since Go's tables use them.

// directJumps returns a module that does the same. A function of any other shape stays as it is.
func directJumps(module []byte) ([]byte, error) {
	var imported int // Go imports only functions
	_, err := rewriteSection(module, importSection, func(r *moduleReader) []byte {
		imported = r.number()
		return nil
	})
	if err != nil {
		return nil, err
	}
	return rewriteSection(module, codeSection, func(r *moduleReader) []byte {
		var bodies [][]byte
		returns := slices.Repeat([]bool{true}, imported)
		for count := r.number(); count > 0 && !r.failed; count-- {
			body := r.take(r.number())
			_, code := decode(body)
			bodies, returns = append(bodies, body), append(returns, canReturn(code))
		}
		section := binary.AppendUvarint(nil, uint64(len(bodies)))
		for _, body := range bodies {
			if f, isKnown := readFunction(body, returns); isKnown {
				body = f.write()
			}
			section = appendSized(section, body)
		}
		return section
	})
}

// writer writes one function.
type writer struct {
	*function
	code []byte
	// depth counts the blocks and loops that are open.
	depth int
	// doors says how each piece is reached from where the code has come to.
	doors []door
}

// door is the open block that ends before a region, or the open loop that is the region.
type door struct {
	depth  int
	region *region
}

func (f *function) write() []byte {
	w := writer{function: f, code: slices.Clone(f.prologue), doors: make([]door, len(f.pieces))}
	w.writeParts(f.nest())
	return append(w.code, f.epilogue...)
}

func (w *writer) open(opcode byte) {
	w.code = append(w.code, opcode, noResult)
	w.depth++
}

func (w *writer) close() {
	w.code = append(w.code, opEnd)
	w.depth--
}

func (w *writer) writeParts(r *region) {
	for _, part := range slices.Backward(r.parts) {
		if part.isJumpedTo {
			w.open(opBlock)
			for _, p := range part.pieces {
				w.doors[p] = door{w.depth, part}
			}
		}
	}
	w.writeDispatcher(r)
	for i, part := range r.parts {
		if part.isJumpedTo {
			w.close()
		}
		if part.isLoop() {
			w.open(opLoop)
			w.doors[part.head] = door{w.depth, part}
			w.writeParts(part)
			w.close()
		} else {
			w.writePiece(w.pieces[part.head], r.after(i))
		}
	}
}

// writeDispatcher sends the labels of a region's entries on their way. Any other label traps.
func (w *writer) writeDispatcher(r *region) {
	if len(r.sideEntries) == 0 {
		return
	}
	w.code = append(w.code, opLocalGet, labelLocal)
	w.open(opIf)
	w.open(opBlock)
	const trap, start = 0, 1
	entries := append([]int{r.head}, r.sideEntries...)
	least, most := w.pieces[slices.Min(entries)].firstLabel, w.pieces[slices.Max(entries)].lastLabel
	depths := slices.Repeat([]int{trap}, most-least+2)
	for _, entry := range entries {
		depth := w.depth - w.doors[entry].depth
		if entry == r.head {
			depth = start
		}
		for label := w.pieces[entry].firstLabel; label <= w.pieces[entry].lastLabel; label++ {
			depths[label-least] = depth
		}
	}
	w.code = appendI32Const(append(w.code, opLocalGet, labelLocal), least)
	w.code = binary.AppendUvarint(append(w.code, opI32Sub, opBranchTable), uint64(len(depths)-1))
	for _, depth := range depths {
		w.code = binary.AppendUvarint(w.code, uint64(depth))
	}
	w.close()
	w.code = append(w.code, opUnreachable)
	w.close()
}

// writePiece takes the region that comes next, or nil.
func (w *writer) writePiece(p piece, next *region) {
	for _, s := range p.steps {
		w.code = append(w.code, s.code...)
		switch s.exit {
		case unwindIf:
			w.writeBranch(opBranchIf, w.depth+s.depth)
		case jumpIf:
			w.writeJumpIf(s.target)
		case jump:
			if next != nil && next.holds(s.target) {
				w.writeLabel(s.target, next)
			} else {
				w.writeJump(s.target)
			}
		}
	}
}

func (w *writer) writeJumpIf(target int) {
	if d := w.doors[target]; len(d.region.sideEntries) == 0 {
		w.writeBranch(opBranchIf, w.depth-d.depth)
		return
	}
	w.open(opIf)
	w.writeJump(target)
	w.close()
}

func (w *writer) writeJump(target int) {
	d := w.doors[target]
	w.writeLabel(target, d.region)
	w.writeBranch(opBranch, w.depth-d.depth)
}

// writeLabel tells the dispatcher of a region where to go, if it has one.
func (w *writer) writeLabel(target int, r *region) {
	if len(r.sideEntries) == 0 {
		return
	}
	label := 0
	if target != r.head {
		label = w.pieces[target].firstLabel
	}
	w.code = append(appendI32Const(w.code, label), opLocalSet, labelLocal)
}

func (w *writer) writeBranch(opcode byte, depth int) {
	w.code = binary.AppendUvarint(append(w.code, opcode), uint64(depth))
}
