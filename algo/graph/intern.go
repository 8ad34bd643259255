package graph

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// nameTable numbers names in the order they first appear. It is the hottest path of loading,
// where the time goes into cache misses. So the names lie in one arena, small whole numbers
// index pages directly, and other names go into an open-addressed table. There, a name of up to
// 7 bytes is its own key and needs no second memory access.
type nameTable struct {
	arena []byte
	ends  []uint32

	pages [][]int32 // each node plus one, by its number

	slots  []nameSlot
	hashed int // the slots in use
	shift  int
	seed   uint64

	// keys is scratch space, and touched keeps the compiler from dropping reads that only fill the cache.
	keys    []uint64
	touched byte
}

type nameSlot struct {
	key   uint64 // 0 in an empty slot
	node  int32  // plus one
	start uint32 // in the arena
}

const (
	mostNumberDigits = 7
	pageBits         = 10
	pageSize         = 1 << pageBits

	longestInlineName = 7
	hashedKeyBit      = 1 << 63
	// A hashed key holds its name's length too, in these bits.
	lengthBits = 1<<16 - 1
)

// ready sets up the zero table on its first use.
func (t *nameTable) ready() *nameTable {
	if t.slots == nil {
		t.ends, t.seed = []uint32{0}, rand.Uint64()|1
		t.resize(64)
	}
	return t
}

func (t *nameTable) count() int { return len(t.ends) - 1 }

// asNumber returns -1 unless the name is a small number, without leading zeros.
func asNumber(name []byte) (number int) {
	if len(name) == 0 || len(name) > mostNumberDigits || name[0] == '0' && len(name) > 1 {
		return -1
	}
	if cap(name) >= 8 {
		return numberInWord(binary.LittleEndian.Uint64(name[:8]), len(name))
	}
	for _, c := range name {
		if !isDigit(c) {
			return -1
		}
		number = number*10 + int(c-'0')
	}
	return number
}

// numberInWord reads the digits in a word's first bytes all at once, or returns -1.
func numberInWord(word uint64, length int) int {
	const ones = 0x0101010101010101
	digits := (word ^ '0'*ones) << (64 - 8*length)
	if (digits|(digits+6*ones))&(0xF0*ones) != 0 {
		return -1
	}
	pairs := (digits*10 + digits>>8) & 0x00FF00FF00FF00FF
	fours := (pairs*100 + pairs>>16) & 0x0000FFFF0000FFFF
	return int(uint32(fours*10000 + fours>>32))
}

func (t *nameTable) numbered(number int) int32 {
	if page := number >> pageBits; page < len(t.pages) && t.pages[page] != nil {
		return t.pages[page][number&(pageSize-1)] - 1
	}
	return -1
}

const goldenRatio = 0x9E3779B97F4A7C15

// key hashes a word at a time. hash/maphash has no fast path in WebAssembly.
func (t *nameTable) key(name []byte) uint64 {
	if len(name) <= longestInlineName {
		key := uint64(1) // marks the length, so that leading zero bytes count
		for _, c := range name {
			key = key<<8 | uint64(c)
		}
		return key
	}
	hash := t.seed
	for at := 0; at < len(name); at += 8 {
		hash = (hash ^ binary.LittleEndian.Uint64(name[min(at, len(name)-8):])) * goldenRatio
		hash = (hash ^ hash>>29) * t.seed
		hash ^= hash >> 32
	}
	return hash&^lengthBits | hashedKeyBit | uint64(min(len(name), lengthBits))
}

func (t *nameTable) home(key uint64) int {
	key *= goldenRatio
	return int((key ^ key>>32) * goldenRatio >> t.shift)
}

// find returns the slot that holds name, or the empty one where it belongs.
func (t *nameTable) find(name []byte, key uint64) *nameSlot {
	for at := t.home(key); ; at = (at + 1) & (len(t.slots) - 1) {
		slot := &t.slots[at]
		if slot.key == 0 || slot.key == key && (key < hashedKeyBit || t.holds(slot, name)) {
			return slot
		}
	}
}

// holds compares a hashed name with that of a slot with the same key.
func (t *nameTable) holds(slot *nameSlot, name []byte) bool {
	if len(name) >= lengthBits {
		return bytes.Equal(name, t.arena[slot.start:t.ends[slot.node]])
	}
	return bytes.Equal(name, t.arena[slot.start:][:len(name)])
}

func (t *nameTable) has(name []byte) bool {
	if number := asNumber(name); number >= 0 {
		return t.numbered(number) >= 0
	}
	return t.find(name, t.key(name)).key != 0
}

// lookUp goes over the names four times, in loops so tight that the processor waits for many
// reads at once: for the keys, for the slots, for their text, and only then to compare.
func (t *nameTable) lookUp(names [][]byte, handles []int32) {
	t.keys = slices.Grow(t.keys[:0], len(names))[:len(names)]
	keys, allNumbers := t.keys, true
	for i, name := range names {
		handles[i], keys[i] = int32(asNumber(name)), 0
		if handles[i] < 0 {
			keys[i], allNumbers = t.key(name), false
		}
	}
	for i, key := range keys {
		if key == 0 {
			handles[i] = t.numbered(int(handles[i]))
		} else {
			handles[i] = int32(t.slots[t.home(key)].start)
		}
	}
	if allNumbers {
		return
	}
	for i, key := range keys {
		if key >= hashedKeyBit && int(handles[i]) < len(t.arena) {
			t.touched += t.arena[handles[i]]
		}
	}
	for i, key := range keys {
		if key != 0 {
			handles[i] = t.find(names[i], key).node - 1
		}
	}
}

func (t *nameTable) add(name []byte) int32 {
	// Doubling leaves a quarter of the garbage that append's steps of 25% do.
	if len(t.arena)+len(name) > cap(t.arena) {
		t.arena = slices.Grow(t.arena, len(t.arena)+len(name))
	}
	if len(t.ends) == cap(t.ends) {
		t.ends = slices.Grow(t.ends, len(t.ends))
	}
	t.arena = append(t.arena, name...)
	t.ends = append(t.ends, uint32(len(t.arena)))
	return int32(t.count() - 1)
}

func (t *nameTable) intern(name []byte) int32 {
	if number := asNumber(name); number >= 0 {
		return t.internNumber(name, number)
	}
	key := t.key(name)
	slot := t.find(name, key)
	if slot.key != 0 {
		return slot.node - 1
	}
	start := uint32(len(t.arena))
	node := t.add(name)
	*slot = nameSlot{key, node + 1, start}
	t.hashed++
	if t.hashed > len(t.slots)/4*3 {
		t.resize(2 * len(t.slots))
	}
	return node
}

func (t *nameTable) internNumber(name []byte, number int) int32 {
	page := number >> pageBits
	for page >= len(t.pages) {
		t.pages = append(t.pages, nil)
	}
	if t.pages[page] == nil {
		t.pages[page] = make([]int32, pageSize)
	}
	entry := &t.pages[page][number&(pageSize-1)]
	if *entry == 0 {
		*entry = t.add(name) + 1
	}
	return *entry - 1
}

// numericOrder returns the nodes in canonical order if all their names are small numbers, and else nil.
func (t *nameTable) numericOrder() (order []int32) {
	if t.hashed > 0 {
		return nil
	}
	order = make([]int32, 0, t.count())
	for _, page := range t.pages {
		for _, entry := range page {
			if entry != 0 {
				order = append(order, entry-1)
			}
		}
	}
	return order
}

func (t *nameTable) resize(size int) {
	old := t.slots
	t.slots = make([]nameSlot, size)
	t.shift = 64 - bits.TrailingZeros(uint(size))
	for _, slot := range old {
		if slot.key == 0 {
			continue
		}
		at := t.home(slot.key)
		for t.slots[at].key != 0 {
			at = (at + 1) & (size - 1)
		}
		t.slots[at] = slot
	}
}
