package graph

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/word"
)

// probe is a name of a batch that is being looked for in the slots.
type probe struct {
	hash  uint64
	index int32
	// place is that of the name in the first slot with its tag.
	place uint32
}

// lookUp goes over the names several times, in loops without calls that are so tight that the processor
// waits for many reads at once.
func (t *nameTable) lookUp(names [][]byte, handles []int32) {
	probes := t.lookUpNumbers(names, handles)
	if t.slots == nil {
		return
	}
	t.touchSlots(probes)
	probes = t.matchTags(probes, handles)
	t.touchNames(probes, handles)
	t.matchNames(probes, names, handles)
}

// lookUpNumbers gives each other name the handle -1 and a probe.
func (t *nameTable) lookUpNumbers(names [][]byte, handles []int32) []probe {
	t.probes = slices.Grow(t.probes[:0], len(names))
	probes, count := t.probes[:len(names)], 0
	for i, name := range names {
		head := word.Head(word.Roomy(name))
		if mayBeNumber(head, len(name)) {
			if number := word.Number(head, len(name)); number >= 0 {
				handles[i] = t.numbered(number)
				continue
			}
		}
		hash := t.mix(t.seed*uint64(len(name)+1) ^ head) // as in hash, which is too long to be inlined
		for at := word.Size; at < len(name); at += word.Size {
			hash = t.mix(hash ^ wordWithin(name, at))
		}
		handles[i], probes[count].hash, probes[count].index = -1, hash, int32(i)
		count++
	}
	return probes[:count]
}

func (t *nameTable) touchSlots(probes []probe) {
	slots, touched := t.slots, t.touched
	for i := range probes {
		touched += slots[home(probes[i].hash)&uint32(len(slots)-1)]
	}
	t.touched = touched
}

// matchTags gives each name the first handle that has its tag, and returns the probes that have found one.
func (t *nameTable) matchTags(probes []probe, handles []int32) []probe {
	count := 0
	for i := range probes {
		hash, index := probes[i].hash, probes[i].index
		handle := t.handleAt(nextMatch(t.slots, home(hash), hash))
		handles[index], probes[count].hash, probes[count].index = handle, hash, index
		count += int(handle>>31) + 1
	}
	return probes[:count]
}

func (t *nameTable) touchNames(probes []probe, handles []int32) {
	places, chunks, touched := t.places, t.chunks, t.touched
	for i := range probes {
		probes[i].place = places[handles[probes[i].index]]
	}
	for i := range probes {
		place := probes[i].place
		touched += uint32(chunks[place>>chunkBits][uint16(place)])
	}
	t.touched = touched
}

// matchNames searches on where a tag has matched by chance.
func (t *nameTable) matchNames(probes []probe, names [][]byte, handles []int32) {
	for i := range probes {
		p := &probes[i]
		name, held := word.Roomy(names[p.index]), t.nameAt(p.place)
		difference := uint64(len(name)^len(held)) | (word.Head(name) ^ word.Head(held))
		for at := word.Size; at < len(name) && difference == 0; at += word.Size {
			difference = wordWithin(name, at) ^ wordWithin(held, at)
		}
		if difference != 0 {
			handles[p.index] = t.handleAt(t.find(name, p.hash))
		}
	}
}
