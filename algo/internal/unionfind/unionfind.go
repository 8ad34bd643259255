// Package unionfind keeps disjoint sets of the numbers 0 to n-1.
package unionfind

import "slices"

// Sets holds each element's parent, or the negated size of its set at a root.
type Sets []int32

// New returns n sets of one element each.
func New(n int) Sets { return slices.Repeat(Sets{-1}, n) }

// Find returns the root of v's set.
func (s Sets) Find(v int32) int32 {
	for s[v] >= 0 {
		if grandparent := s[s[v]]; grandparent >= 0 {
			s[v] = grandparent
		}
		v = s[v]
	}
	return v
}

// Size counts the elements of v's set.
func (s Sets) Size(v int32) int { return int(-s[s.Find(v)]) }

// Union merges the sets of any two elements, and reports whether they were apart.
func (s Sets) Union(u, v int32) bool {
	u, v = s.Find(u), s.Find(v)
	if u != v {
		s.Join(u, v)
	}
	return u != v
}

// Join merges the sets of two different roots and returns the new root.
func (s Sets) Join(a, b int32) int32 {
	if s[a] > s[b] {
		a, b = b, a
	}
	s[a] += s[b]
	s[b] = a
	return a
}
