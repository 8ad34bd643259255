package graph

import (
	"cmp"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
)

// CompareNames is the canonical order of names: byte by byte, except that a
// shorter run of digits comes before a longer one, so "v8" precedes "v10".
// Only identical names compare equal.
func CompareNames(a, b string) int {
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

func digitRun(s string) int {
	length := 0
	for length < len(s) && isDigit(s[length]) {
		length++
	}
	return length
}

// sortKey returns 8 bytes, from byte skip on, of a spelling of name whose byte
// order never contradicts CompareNames: each run of digits is preceded by '0'
// and its length.
func sortKey(name string, skip int) uint64 {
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
	var key uint64
	for _, c := range room[skip : skip+8] {
		key = key<<8 | uint64(c)
	}
	return key
}

// Names that agree in their first radixDepth bytes are sorted by comparison, and the keys
// of groups smaller than radixMinimum by insertion.
const (
	radixDepth   = 96
	radixMinimum = 48
)

type keyedNode struct {
	key  uint64
	node int32
}

// nameSorter is a radix sort, 8 bytes of the names at a time. A comparison
// sort would be the slowest step of loading in WebAssembly.
type nameSorter struct {
	name  func(int32) string
	spare []keyedNode
	meter *progress.Meter
}

// canonicalOrder returns the numbers below count, ordered by their names.
func canonicalOrder(count int, name func(int32) string, meter *progress.Meter) ([]int32, error) {
	nodes := make([]keyedNode, count)
	for i := range nodes {
		nodes[i].node = int32(i)
	}
	sorter := nameSorter{name, make([]keyedNode, count), meter}
	if err := sorter.sort(nodes, 0); err != nil {
		return nil, err
	}
	order := make([]int32, count)
	for i, entry := range nodes {
		order[i] = entry.node
	}
	return order, nil
}

func (s *nameSorter) sort(nodes []keyedNode, skip int) error {
	if skip >= radixDepth {
		slices.SortFunc(nodes, func(a, b keyedNode) int { return CompareNames(s.name(a.node), s.name(b.node)) })
		return s.meter.Add(len(nodes))
	}
	for i := range nodes {
		nodes[i].key = sortKey(s.name(nodes[i].node), skip)
		if err := s.meter.Add(4); err != nil {
			return err
		}
	}
	if err := s.sortByKey(nodes); err != nil {
		return err
	}
	for len(nodes) > 0 {
		equal := 1
		for equal < len(nodes) && nodes[equal].key == nodes[0].key {
			equal++
		}
		if equal > 1 {
			if err := s.sort(nodes[:equal], skip+8); err != nil {
				return err
			}
		}
		nodes = nodes[equal:]
	}
	return nil
}

func (s *nameSorter) sortByKey(nodes []keyedNode) error {
	if len(nodes) < radixMinimum {
		for i, entry := range nodes {
			for ; i > 0 && nodes[i-1].key > entry.key; i-- {
				nodes[i] = nodes[i-1]
			}
			nodes[i] = entry
		}
		return nil
	}
	var differing uint64
	for _, entry := range nodes {
		differing |= entry.key ^ nodes[0].key
	}
	from, to := nodes, s.spare[:len(nodes)]
	for shift := 0; shift < 64; shift += 8 {
		if byte(differing>>shift) == 0 {
			continue
		}
		var next [257]int32
		for _, entry := range from {
			next[int(byte(entry.key>>shift))+1]++
		}
		radix.RunningSum(next[:])
		for _, entry := range from {
			digit := byte(entry.key >> shift)
			to[next[digit]] = entry
			next[digit]++
		}
		from, to = to, from
		if err := s.meter.Add(len(nodes)); err != nil {
			return err
		}
	}
	copy(nodes, from)
	return nil
}
