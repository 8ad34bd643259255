package graph

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/internal/word"
	"github.com/coterie-graph/coterie/algo/progress"
)

// CompareNames is the canonical order of names: byte by byte, except that a
// shorter run of digits comes before a longer one, so "v8" precedes "v10".
// Only identical names compare equal.
func CompareNames(a, b string) int { return compareNames(a, b) }

func compareNames[T string | []byte](a, b T) int {
	for at := 0; at < len(a) && at < len(b); at++ {
		if isDigit(a[at]) && isDigit(b[at]) && (at == 0 || !isDigit(a[at-1])) {
			if order := cmp.Compare(digitRun(a[at:]), digitRun(b[at:])); order != 0 {
				return order
			}
		}
		if a[at] != b[at] {
			return cmp.Compare(a[at], b[at])
		}
	}
	return cmp.Compare(len(a), len(b))
}

func isDigit(c byte) bool { return c-'0' < 10 }

func digitRun[T string | []byte](s T) int {
	length := 0
	for length < len(s) && isDigit(s[length]) {
		length++
	}
	return length
}

// numberNodes stores the names in canonical order, and fills in each handle's node number.
func (b *Builder) numberNodes(g *Graph, names *strings.Builder, number []int32, meter *progress.Meter) error {
	list, order := b.names.nameList, g.nameEnds[1:]
	if !b.names.fillNumericOrder(order) {
		if err := fillCanonicalOrder(order, list, meter); err != nil {
			return err
		}
	}
	b.names = nameTable{}
	for v, handle := range order {
		number[handle] = int32(v)
	}
	err := list.join(names, order, meter)
	g.names = names.String()
	return err
}

// Names that agree in their first radixDepth bytes are sorted by comparison.
const radixDepth = 96

// sortKey returns 8 bytes, from byte skip on, of a spelling of name whose byte
// order never contradicts CompareNames: each run of digits is preceded by '0'
// and its length.
func sortKey(name []byte, skip int) uint64 {
	var room [radixDepth + 16]byte
	spelling := room[:0]
	for at := 0; at < len(name) && len(spelling) < skip+8; at++ {
		if isDigit(name[at]) && (at == 0 || !isDigit(name[at-1])) {
			length := min(digitRun(name[at:]), 255)
			spelling = append(spelling, '0', byte(length))
			if length == 255 {
				break // the length is cut off, so what follows says nothing of the order
			}
		}
		spelling = append(spelling, name[at])
	}
	return binary.BigEndian.Uint64(room[skip:])
}

// nameSorter sorts entries that hold a handle in their low bytes, and a few bytes of its name's sort key
// in the others. Where those agree, it goes on with the next few. A comparison sort would be the slowest
// step of loading in WebAssembly.
type nameSorter struct {
	radix.KeySorter
	names      nameList
	keyBytes   int
	handleMask uint64
	heads      [nameStretch]uint64 // scratch space
}

// fillCanonicalOrder lists the handles in the order of their names.
func fillCanonicalOrder(order []uint32, names nameList, meter *progress.Meter) error {
	entries := make([]uint64, names.count())
	for handle := range entries {
		entries[handle] = uint64(handle)
	}
	keyBytes := (64 - bits.Len(uint(len(entries)))) / 8
	s := nameSorter{names: names, keyBytes: keyBytes, handleMask: math.MaxUint64 >> (8 * keyBytes)}
	s.Meter = meter
	if err := s.sort(entries, 0, 0); err != nil {
		return err
	}
	for i, entry := range entries {
		order[i] = uint32(s.handle(entry))
	}
	return nil
}

func (s *nameSorter) handle(entry uint64) int32 { return int32(entry & s.handleMask) }

// sort takes names that agree in their first from bytes, which hold no digit, and in skip bytes of the
// spelling of the rest.
func (s *nameSorter) sort(entries []uint64, from, skip int) error {
	if from+skip >= radixDepth {
		slices.SortFunc(entries, func(a, b uint64) int {
			return compareNames(s.names.name(s.handle(a)), s.names.name(s.handle(b)))
		})
		return s.Meter.Add(len(entries))
	}
	for stretch := range slices.Chunk(entries, nameStretch) {
		s.setKeys(stretch, from, skip)
		if err := s.Meter.Add(2 * len(stretch)); err != nil {
			return err
		}
	}
	if err := s.Sort(entries); err != nil {
		return err
	}
	for start, end := 0, 1; start < len(entries); start, end = end, end+1 {
		for end < len(entries) && entries[end]^entries[start] <= s.handleMask {
			end++
		}
		if end-start == 1 {
			continue
		}
		nextFrom, nextSkip := from+s.keyBytes, 0
		if skip > 0 || hasDigit(entries[start]&^s.handleMask) {
			nextFrom, nextSkip = from, skip+s.keyBytes
		}
		if err := s.sort(entries[start:end], nextFrom, nextSkip); err != nil {
			return err
		}
	}
	return nil
}

func (s *nameSorter) setKeys(entries []uint64, from, skip int) {
	heads := s.heads[:len(entries)]
	for i, entry := range entries { // in loops of their own, the cache misses overlap
		heads[i] = uint64(s.names.places[s.handle(entry)])
	}
	for i, place := range heads {
		heads[i] = word.Head(after(s.names.nameAt(uint32(place)), from))
	}
	for i, entry := range entries {
		key := bits.ReverseBytes64(heads[i]) &^ s.handleMask // without digits, a name is its own spelling
		if skip > 0 || hasDigit(key) {
			key = sortKey(after(s.names.name(s.handle(entry)), from), skip) &^ s.handleMask
		}
		entries[i] = key | entry&s.handleMask
	}
}

func after(name []byte, from int) []byte { return name[min(from, len(name)):] }

func hasDigit(bytes uint64) bool { return word.Below(bytes^'0'*word.Ones, 10) != 0 }
