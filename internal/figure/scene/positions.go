package scene

import "math/bits"

// positions numbers nodes in the order in which they are added. A scene looks up every neighbour of what it
// shows, and in WebAssembly a map takes several times as long for that.
type positions struct {
	// slots is a hash table with linear probing, at most a quarter full.
	slots []slot
	shift int
	count int32
}

// slot is free while its number is 0. That is the position, counted from 1.
type slot struct{ node, number int32 }

func newPositions() *positions {
	p := &positions{}
	p.resize(1024)
	return p
}

func (p *positions) slotFor(v int32) *slot {
	at := uint32(v) * 0x9E3779B1 >> p.shift
	for p.slots[at].number != 0 && p.slots[at].node != v {
		at = (at + 1) & uint32(len(p.slots)-1)
	}
	return &p.slots[at]
}

func (p *positions) of(v int32) (position int32, found bool) {
	number := p.slotFor(v).number
	return number - 1, number != 0
}

// add gives v the next position, unless it has one.
func (p *positions) add(v int32) (position int32, isNew bool) {
	s := p.slotFor(v)
	if s.number != 0 {
		return s.number - 1, false
	}
	p.count++
	*s = slot{v, p.count}
	if 4*int(p.count) > len(p.slots) {
		p.resize(4 * len(p.slots))
	}
	return p.count - 1, true
}

// resize takes a power of two.
func (p *positions) resize(size int) {
	old := p.slots
	p.slots, p.shift = make([]slot, size), 32-bits.TrailingZeros(uint(size))
	for _, s := range old {
		if s.number != 0 {
			*p.slotFor(s.node) = s
		}
	}
}
