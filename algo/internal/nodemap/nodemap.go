// Package nodemap maps nodes to small integers and empties in constant time,
// so that a local search costs only what it touches.
package nodemap

import (
	"math"
	"slices"
)

// Absent is the value of a node that has none.
const Absent = -1

// Map holds a value for some of the nodes 0 to n-1, in 4 bytes a node. Values are stored as
// heights above a floor, so raising the floor past them all empties it.
type Map struct {
	heights        []uint32
	floor, highest uint32
}

// New returns an empty map for n nodes.
func New(n int) *Map { return &Map{heights: make([]uint32, n)} }

// Reset empties the map.
func (m *Map) Reset() {
	m.floor = m.highest
	if m.floor > math.MaxInt32 {
		clear(m.heights)
		m.floor, m.highest = 0, 0
	}
}

// Has reports whether v has a value.
func (m *Map) Has(v int32) bool { return m.heights[v] > m.floor }

// Get returns the value of v, or Absent.
func (m *Map) Get(v int32) int32 {
	value := int64(m.heights[v]) - int64(m.floor) - 1
	return int32(value | value>>63) // any negative value becomes Absent, without a branch
}

// Set gives v a value, which must not be below Absent.
func (m *Map) Set(v, value int32) {
	height := m.floor + uint32(value) + 1
	m.heights[v], m.highest = height, max(m.highest, height)
}

// List numbers nodes in the order they are added. Its Map gives their positions in Nodes.
type List struct {
	Map
	Nodes []int32
}

// NewList returns an empty list for n nodes.
func NewList(n int) *List { return &List{Map: *New(n)} }

// Restart empties the list and adds some nodes. It writes over the old Nodes.
func (l *List) Restart(lists ...[]int32) {
	l.Reset()
	l.Nodes = l.Nodes[:0]
	for _, nodes := range lists {
		l.Nodes = slices.Grow(l.Nodes, len(nodes))
		for _, v := range nodes {
			l.Add(v)
		}
	}
}

// Add appends v if it is new.
func (l *List) Add(v int32) {
	if !l.Has(v) {
		l.Set(v, int32(len(l.Nodes)))
		l.Nodes = append(l.Nodes, v)
	}
}

// InGraph translates positions to nodes.
func (l *List) InGraph(positions []int32) []int32 { return LookUp(positions, l.Nodes) }

// LookUp returns a table's entry for each key.
func LookUp(keys, table []int32) []int32 {
	entries := make([]int32, len(keys))
	for i, key := range keys {
		entries[i] = table[key]
	}
	return entries
}
