package graph

import (
	"bytes"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/word"
)

// nameTable numbers names in the order they first appear. It is the hottest path of loading,
// where the time goes into cache misses. So the names lie in one arena, small whole numbers
// index pages directly, and other names go into an open-addressed table. There, a name of up to
// 7 bytes is its own key and needs no second memory access.
type nameTable struct {
	nameList

	pages [][]int32 // each node plus one, by its number

	slots  []nameSlot
	hashed int // the slots in use
	shift  uint
	seed   uint64

	// probes is scratch space, and touched keeps the compiler from dropping reads that only fill the cache.
	probes  []probe
	touched uint32
}

// probe is a name of a batch that is being looked for in the slots.
type probe struct {
	key uint64
	// at is a place among the slots, and then in the arena.
	index, at uint32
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

// asNumber returns -1 unless the name is a small number, without leading zeros.
func asNumber(name []byte) int {
	if head := word.Head(name); mayBeNumber(head, len(name)) {
		return word.Number(head, len(name))
	}
	return -1
}

func mayBeNumber(head uint64, length int) bool {
	return uint(length-1) < mostNumberDigits && (byte(head) != '0' || length == 1)
}

func (t *nameTable) numbered(number int) int32 {
	if page := number >> pageBits; page < len(t.pages) && t.pages[page] != nil {
		return t.pages[page][number&(pageSize-1)] - 1
	}
	return -1
}

const goldenRatio = 0x9E3779B97F4A7C15

func (t *nameTable) key(name []byte) uint64 {
	if len(name) <= longestInlineName {
		return inlineKey(word.Head(name), len(name))
	}
	hash := t.seed
	for at := 0; at < len(name); at += word.Size {
		hash = t.mix(hash ^ wordWithin(name, at))
	}
	return hashedKey(hash, len(name))
}

// inlineKey marks the length, so that zero bytes count.
func inlineKey(head uint64, length int) uint64 { return head | uint64(length+1)<<56 }

func hashedKey(hash uint64, length int) uint64 {
	return hash&^lengthBits | hashedKeyBit | uint64(min(length, lengthBits))
}

// wordWithin lets a name's last word overlap the one before.
func wordWithin(name []byte, at int) uint64 { return word.At(name, min(at, len(name)-word.Size)) }

// mix stands in for hash/maphash, which has no fast path in WebAssembly.
func (t *nameTable) mix(hash uint64) uint64 {
	hash *= goldenRatio
	hash = (hash ^ hash>>29) * t.seed
	return hash ^ hash>>32
}

func (t *nameTable) home(key uint64) int {
	key *= goldenRatio
	return int((key ^ key>>32) * goldenRatio >> (t.shift % 64))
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

// lookUp goes over the names several times, in loops without calls that are so tight that the processor
// waits for many reads at once.
func (t *nameTable) lookUp(names [][]byte, handles []int32) {
	probes := t.lookUpNumbers(names, handles)
	touched := t.touched
	for i := range probes {
		p := &probes[i]
		p.at = uint32(t.home(p.key))
		touched += t.slots[p.at].start
	}
	probes = t.matchKeys(probes, handles)
	for i := range probes {
		touched += uint32(t.arena[probes[i].at])
	}
	t.touched = touched
	t.matchText(probes, names, handles)
}

// lookUpNumbers returns a probe for each other name.
func (t *nameTable) lookUpNumbers(names [][]byte, handles []int32) []probe {
	t.probes = slices.Grow(t.probes[:0], len(names))
	probes, count := t.probes[:len(names)], 0
	for i, name := range names {
		var key uint64
		if len(name) > longestInlineName {
			hash := t.seed
			for at := 0; at < len(name); at += word.Size {
				hash = t.mix(hash ^ wordWithin(name, at))
			}
			key = hashedKey(hash, len(name))
		} else {
			head := word.Head(name)
			if number := word.Number(head, len(name)); number >= 0 && mayBeNumber(head, len(name)) {
				handles[i] = t.numbered(number)
				continue
			}
			key = inlineKey(head, len(name))
		}
		probes[count].key, probes[count].index = key, uint32(i)
		count++
	}
	return probes[:count]
}

// matchKeys gives each name the handle that has its key, and returns the probes for which that is no proof.
func (t *nameTable) matchKeys(probes []probe, handles []int32) []probe {
	slots, count := t.slots, 0
	for _, p := range probes {
		at := int(p.at)
		for slots[at].key != p.key && slots[at].key != 0 {
			at = (at + 1) & (len(slots) - 1)
		}
		slot := &slots[at]
		handles[p.index] = slot.node - 1
		probes[count] = probe{p.key, p.index, slot.start}
		count += int(slot.key / hashedKeyBit)
	}
	return probes[:count]
}

func (t *nameTable) matchText(probes []probe, names [][]byte, handles []int32) {
	for _, p := range probes {
		name, difference := names[p.index], uint64(1)
		if len(name) < lengthBits {
			held := t.arena[p.at:][:len(name)]
			difference = 0
			for at := 0; at < len(name); at += word.Size {
				difference |= wordWithin(name, at) ^ wordWithin(held, at)
			}
		}
		if difference != 0 {
			handles[p.index] = t.find(name, p.key).node - 1
		}
	}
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
	t.shift = uint(64 - bits.TrailingZeros(uint(size)))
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
