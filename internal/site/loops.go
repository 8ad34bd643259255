package site

import "slices"

// region is one piece, a loop of them, or the whole function.
type region struct {
	// pieces are in ascending order. head is the one that the region starts with.
	pieces []int
	head   int
	// sideEntries are the other pieces at which it can be entered, in ascending order.
	sideEntries []int
	// parts divide a loop or a function, so that all jumps but those to a loop's head go forward.
	parts []*region
	// isJumpedTo is false if only the part before leads here, by going on.
	isJumpedTo bool
}

func (r *region) isLoop() bool { return r.parts != nil }

func (r *region) holds(piece int) bool {
	_, found := slices.BinarySearch(r.pieces, piece)
	return found
}

// after returns the part after the one at a position, or nil.
func (r *region) after(position int) *region {
	if position+1 < len(r.parts) {
		return r.parts[position+1]
	}
	return nil
}

// nest returns the whole function as a region. Its loops are its strongly connected components, and the loops in
// a loop are the components that are left without the jumps to its head.
func (f *function) nest() *region {
	whole := &region{}
	for at, p := range f.pieces {
		if p.isReached() {
			whole.pieces = append(whole.pieces, at)
		}
		if p.isResumed && at > 0 {
			whole.sideEntries = append(whole.sideEntries, at)
		}
	}
	const noHead = -1
	f.divide(whole, noHead)
	return whole
}

func (f *function) divide(r *region, loopHead int) {
	sources := func(at int) []int {
		if at == loopHead {
			return nil
		}
		return slices.DeleteFunc(slices.Clone(f.pieces[at].sources), func(source int) bool { return !r.holds(source) })
	}
	for _, pieces := range componentsInOrder(r.pieces, sources) {
		part := &region{pieces: pieces, head: pieces[0]}
		if len(pieces) > 1 || slices.Contains(sources(part.head), part.head) {
			f.findEntries(part)
			f.divide(part, part.head)
		}
		var outer []int
		for _, at := range pieces {
			outer = append(outer, slices.DeleteFunc(sources(at), part.holds)...)
		}
		part.isJumpedTo = slices.ContainsFunc(r.sideEntries, part.holds) || len(outer) > 1 ||
			len(outer) == 1 && !f.goesOn(r.parts[len(r.parts)-1], part)
		r.parts = append(r.parts, part)
	}
}

// goesOn reports whether a part is one piece, whose last jump leads into another part.
func (f *function) goesOn(from, to *region) bool {
	leadsThere := func(s step) bool { return s.exit == jump && to.holds(s.target) }
	return !from.isLoop() && slices.ContainsFunc(f.pieces[from.head].steps, leadsThere)
}

// findEntries makes the first piece that is reached from outside a loop its head.
func (f *function) findEntries(loop *region) {
	isOutside := func(at int) bool { return !loop.holds(at) }
	isEntered := func(at int) bool { return slices.ContainsFunc(f.pieces[at].sources, isOutside) }
	loop.head = loop.pieces[max(slices.IndexFunc(loop.pieces, isEntered), 0)]
	for _, at := range loop.pieces {
		if at != loop.head && (f.pieces[at].isResumed || isEntered(at)) {
			loop.sideEntries = append(loop.sideEntries, at)
		}
	}
}

// componentsInOrder is Tarjan's algorithm. It follows the jumps backwards, so each component comes after its
// sources, and otherwise as early as Go had it.
func componentsInOrder(pieces []int, sources func(int) []int) (components [][]int) {
	var stack []int
	position := map[int]int{} // on the stack, or done
	done := len(pieces)
	var visit func(int) int
	visit = func(at int) (lowest int) {
		if known, isSeen := position[at]; isSeen {
			return known
		}
		own := len(stack)
		position[at], lowest = own, own
		stack = append(stack, at)
		for _, source := range sources(at) {
			lowest = min(lowest, visit(source))
		}
		if lowest < own {
			return lowest
		}
		component := slices.Sorted(slices.Values(stack[own:]))
		for _, member := range component {
			position[member] = done
		}
		components, stack = append(components, component), stack[:own]
		return done
	}
	for _, at := range pieces {
		visit(at)
	}
	return components
}
