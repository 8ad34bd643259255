// Package nodemap maps nodes to small integers and empties in constant time,
// so that a local search costs only what it touches.
package nodemap

import "math"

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
	if m.floor = m.highest; m.floor > math.MaxInt32 {
		clear(m.heights)
		m.floor, m.highest = 0, 0
	}
}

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
