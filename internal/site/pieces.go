package site

import (
	"bytes"
	"slices"
)

// labelLocal is the parameter of a Go function that says where to start: at 0, or where a goroutine left off.
const labelLocal = 0

// function is a function of Go's, without its dispatcher.
type function struct {
	// prologue and epilogue may open and close one block, whose end unwinds the stack.
	prologue, epilogue []byte
	pieces             []piece
}

// piece is code that is entered only at its start.
type piece struct {
	steps []step
	// The dispatcher sent these labels here.
	firstLabel, lastLabel int
	// isResumed says that the runtime may start the function here.
	isResumed bool
	// sources has a piece for each jump to this one.
	sources []int
}

// step is plain code and the way out that follows it.
type step struct {
	code []byte
	exit exit
	// target is the piece that a jump leads to, and depth how many blocks of the piece's own are around an unwindIf.
	target, depth int
}

type exit int

const (
	// jump comes last in its piece.
	jump exit = iota + 1
	jumpIf
	// unwindIf follows a call, whose result says whether the goroutine has been switched.
	unwindIf
)

// decode returns no code if it is malformed.
func decode(body []byte) (locals []byte, code []instruction) {
	r := &moduleReader{rest: body}
	locals = r.locals()
	for len(r.rest) > 0 {
		code = append(code, r.instruction())
	}
	if r.failed {
		return nil, nil
	}
	return locals, code
}

func spell(code []instruction) (spelled []byte) {
	for _, i := range code {
		spelled = append(spelled, i...)
	}
	return spelled
}

func startsWith(code []instruction, opcodes ...byte) bool {
	hasOpcode := func(i instruction, opcode byte) bool { return i.opcode() == opcode }
	return len(code) >= len(opcodes) && slices.EqualFunc(code[:len(opcodes)], opcodes, hasOpcode)
}

// unwinding is how a function ends that calls others: its result 1 tells the caller to unwind too.
var unwinding = []byte{opUnreachable, opEnd, opI32Const, 1, opEnd}

// canReturn is false for a function that can only unwind, as those that panic do.
func canReturn(code []instruction) bool {
	return slices.ContainsFunc(code, func(i instruction) bool { return i.opcode() == opReturn }) ||
		!bytes.HasSuffix(spell(code[max(len(code)-len(unwinding), 0):]), unwinding)
}

// pieceReader takes instructions from the front of a function.
type pieceReader struct {
	code []instruction
	// returns is canReturn of each function.
	returns []bool
	// labels has the piece of each.
	labels []int

	// piece is the one being read, and following those after it. Its code lies in as many of Go's blocks.
	piece     *piece
	following []piece
	// plain is the code since its last step, which has opened depth blocks of its own.
	plain []byte
	depth int
	// goesOn says that the code so far can be left at its end.
	goesOn bool
}

// readFunction reports whether a body has the shape that Go gives to a function with jumps.
func readFunction(body []byte, returns []bool) (f *function, isKnown bool) {
	locals, code := decode(body)
	loop := slices.IndexFunc(code, func(i instruction) bool { return i.opcode() == opLoop })
	if loop < 0 || !isPrologue(code[:loop]) {
		return nil, false
	}
	r := pieceReader{code: code[loop+1:], returns: returns}
	blocks := 0
	for r.take(opBlock) != nil {
		blocks++
	}
	dispatcher := r.take(opLocalGet, opBranchTable, opEnd)
	if dispatcher == nil || dispatcher[0].operand() != labelLocal {
		return nil, false
	}
	r.labels = dispatcher[1].table()
	if !slices.IsSorted(r.labels) || len(slices.Compact(slices.Clone(r.labels))) != blocks {
		return nil, false
	}
	f = &function{prologue: slices.Concat(locals, spell(code[:loop])), pieces: make([]piece, blocks)}
	for at := range f.pieces {
		if !r.readPiece(f.pieces, at) {
			return nil, false
		}
	}
	f.epilogue = spell(r.code)
	f.pieces[0].isResumed = true
	f.link(r.labels)
	return f, len(f.pieces[0].sources) == 0
}

// isPrologue expects a copy of the stack pointer, and perhaps the block to unwind by.
func isPrologue(code []instruction) bool {
	return len(code) == 2 && startsWith(code, opGlobalGet, opLocalSet) ||
		len(code) == 3 && startsWith(code, opGlobalGet, opLocalSet, opBlock)
}

// take returns the next instructions if they have these opcodes, and else nil.
func (r *pieceReader) take(opcodes ...byte) (taken []instruction) {
	if startsWith(r.code, opcodes...) {
		taken, r.code = r.code[:len(opcodes)], r.code[len(opcodes):]
	}
	return taken
}

// takeJump takes a jump by way of the dispatcher, if one is next.
func (r *pieceReader) takeJump() (found bool) {
	rest, kind, dispatcher := r.code, jump, len(r.following)
	if startsWith(r.code, opIf, opI32Const, opLocalSet, opBranch, opEnd) {
		rest, kind, dispatcher = rest[1:], jumpIf, dispatcher+1
	}
	if !startsWith(rest, opI32Const, opLocalSet, opBranch) ||
		rest[0].operand() >= len(r.labels) || rest[1].operand() != labelLocal || rest[2].operand() != dispatcher {
		return false
	}
	r.endStep(step{exit: kind, target: r.labels[rest[0].operand()]})
	r.code, r.goesOn = rest[3:], kind == jumpIf
	if kind == jumpIf {
		r.take(opEnd)
	}
	return true
}

func (r *pieceReader) endStep(s step) {
	s.code, r.plain = r.plain, nil
	r.piece.steps = append(r.piece.steps, s)
}

// readPiece reads up to the end of a piece's block. It fails at a branch that Go does not make.
func (r *pieceReader) readPiece(pieces []piece, at int) (isKnown bool) {
	r.piece, r.following, r.goesOn = &pieces[at], pieces[at+1:], true
	calleeReturns := true
	for len(r.code) > 0 {
		if r.depth == 0 && r.goesOn && r.takeJump() {
			continue
		}
		i := r.code[0]
		r.code = r.code[1:]
		switch i.opcode() {
		case opBlock, opLoop, opIf:
			r.depth++
		case opEnd:
			if r.depth == 0 {
				r.endPiece(at + 1)
				return true
			}
			r.depth--
		case opCall:
			calleeReturns = i.operand() >= len(r.returns) || r.returns[i.operand()]
		case opCallIndirect:
			calleeReturns = true
		case opReturn, opUnreachable:
			r.goesOn = r.goesOn && r.depth > 0
		case opBranchTable:
			return false
		case opBranch, opBranchIf:
			if i.opcode() == opBranchIf && i.operand() == r.depth+len(r.following)+1 {
				r.endCall(calleeReturns)
				continue
			}
			if i.operand() >= r.depth {
				return false
			}
		}
		r.plain = append(r.plain, i...)
	}
	return false
}

func (r *pieceReader) endPiece(next int) {
	switch {
	case !r.goesOn:
		r.endStep(step{})
	case len(r.following) > 0:
		r.endStep(step{exit: jump, target: next})
	default:
		r.plain = append(r.plain, opUnreachable)
		r.endStep(step{})
	}
}

// endCall tells the browser's compiler of a call that does not come back, for which it need save no registers.
// One inside an if never does: it grows the stack and starts again, or it reports a nil pointer.
func (r *pieceReader) endCall(calleeReturns bool) {
	r.endStep(step{exit: unwindIf, depth: r.depth})
	if r.depth > 0 || !calleeReturns {
		r.plain = append(r.plain, opUnreachable)
		r.goesOn = r.goesOn && r.depth > 0
	} else if len(r.following) > 0 {
		r.following[0].isResumed = true
		r.piece.isResumed = r.piece.isResumed || isBareCall(r.piece.steps)
	}
}

// isBareCall reports a piece that is one call, for which it prepares nothing. The runtime jumps to such a call of
// deferreturn when a panic is recovered.
func isBareCall(steps []step) bool {
	const instructionsOfACall = 12
	r, count := moduleReader{rest: steps[0].code}, 0
	for len(r.rest) > 0 {
		if r.instruction().opcode() != opNop {
			count++
		}
	}
	return len(steps) == 1 && count <= instructionsOfACall
}

// link notes each piece's labels, and its sources among the pieces that can be reached.
func (f *function) link(labels []int) {
	for label, at := range slices.Backward(labels) {
		f.pieces[at].firstLabel = label
		f.pieces[at].lastLabel = max(f.pieces[at].lastLabel, label)
	}
	var reached []int
	for at, p := range f.pieces {
		if p.isResumed {
			reached = append(reached, at)
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, s := range f.pieces[reached[i]].steps {
			if s.exit != jump && s.exit != jumpIf {
				continue
			}
			target := &f.pieces[s.target]
			if !target.isReached() {
				reached = append(reached, s.target)
			}
			target.sources = append(target.sources, reached[i])
		}
	}
}

func (p piece) isReached() bool { return p.isResumed || len(p.sources) > 0 }
