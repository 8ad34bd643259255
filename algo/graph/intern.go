package graph

import (
	"bytes"
	"math/bits"
	"math/rand/v2"

	"github.com/coterie-graph/coterie/algo/internal/word"
)

// nameTable gives names their handles, in the order they first appear. It is the hottest path of loading,
// where the time goes into cache misses. So small whole numbers index pages directly, and other names go
// into an open-addressed table of only 4 bytes a slot.
type nameTable struct {
	nameList

	pages [][]int32 // each handle plus one, by its number

	// A slot in use has a handle plus one in the bits that number the slots, and in the others a tag from
	// its name's hash. There are no slots until a name needs one.
	slots []uint32
	seed  uint64

	probes []probe // scratch space
	// touched keeps the compiler from dropping reads that only fill the cache.
	touched uint32
}

const (
	mostNumberDigits = 7
	pageBits         = 10
	pageSize         = 1 << pageBits
)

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

// hash stands in for hash/maphash, which has no fast path in WebAssembly.
func (t *nameTable) hash(name []byte) uint64 {
	hash := t.mix(t.seed*uint64(len(name)+1) ^ word.Head(name))
	for at := word.Size; at < len(name); at += word.Size {
		hash = t.mix(hash ^ wordWithin(name, at))
	}
	return hash
}

func (t *nameTable) mix(hash uint64) uint64 {
	hash *= goldenRatio
	hash = (hash ^ hash>>29) * t.seed
	return hash ^ hash>>32
}

// wordWithin lets a name's last word overlap the one before.
func wordWithin(name []byte, at int) uint64 { return word.At(name, min(at, len(name)-word.Size)) }

// nextMatch returns the first slot, from one on, that is empty or has a hash's tag.
func nextMatch(slots []uint32, from uint32, hash uint64) (at uint32) {
	mask := uint32(len(slots) - 1)
	at = from & mask
	for slots[at] != 0 && slots[at]^uint32(hash) > mask {
		at = (at + 1) & mask
	}
	return at
}

func home(hash uint64) uint32 { return uint32(hash >> 32) }

// handleAt is -1 for an empty slot.
func (t *nameTable) handleAt(at uint32) int32 { return int32(t.slots[at]&uint32(len(t.slots)-1)) - 1 }

func (t *nameTable) fillSlot(at uint32, hash uint64, handle int32) {
	t.slots[at] = uint32(hash)&^uint32(len(t.slots)-1) | uint32(handle+1)
}

// find returns the slot that holds name, or the empty one where it belongs.
func (t *nameTable) find(name []byte, hash uint64) (at uint32) {
	at = nextMatch(t.slots, home(hash), hash)
	for t.slots[at] != 0 && !bytes.Equal(name, t.name(t.handleAt(at))) {
		at = nextMatch(t.slots, at+1, hash)
	}
	return at
}

func (t *nameTable) has(name []byte) bool {
	name = word.Roomy(name)
	if number := asNumber(name); number >= 0 {
		return t.numbered(number) >= 0
	}
	return t.slots != nil && t.slots[t.find(name, t.hash(name))] != 0
}

func (t *nameTable) intern(name []byte) int32 {
	name = word.Roomy(name)
	if number := asNumber(name); number >= 0 {
		return t.internNumber(name, number)
	}
	if t.count() >= len(t.slots)/8*5 {
		t.grow()
	}
	hash := t.hash(name)
	at := t.find(name, hash)
	if t.slots[at] == 0 {
		t.fillSlot(at, hash, t.add(name))
	}
	return t.handleAt(at)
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

// grow hashes all names again, a stretch at a time, so that their cache misses overlap.
func (t *nameTable) grow() {
	t.slots, t.seed = make([]uint32, 2<<bits.Len(uint(t.count()+32))), rand.Uint64()|1
	var names [nameStretch][]byte
	var numbers [len(names)]int32
	for first := 0; first < t.count(); first += len(names) {
		stretch := names[:min(len(names), t.count()-first)]
		for i := range stretch {
			stretch[i] = t.name(int32(first + i))
		}
		probes := t.lookUpNumbers(stretch, numbers[:])
		t.touchSlots(probes)
		mask := uint32(len(t.slots) - 1)
		for _, p := range probes {
			at := home(p.hash) & mask
			for t.slots[at] != 0 {
				at = (at + 1) & mask
			}
			t.fillSlot(at, p.hash, int32(first)+p.index)
		}
	}
}

// fillNumericOrder lists the handles in canonical order, if the pages hold them all.
func (t *nameTable) fillNumericOrder(order []uint32) (filled bool) {
	listed := order[:0]
	for _, page := range t.pages {
		for _, entry := range page {
			if entry != 0 {
				listed = append(listed, uint32(entry-1))
			}
		}
	}
	return len(listed) == len(order)
}
