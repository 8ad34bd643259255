// Package graph holds an immutable, undirected, simple graph with named nodes.
//
// Nodes are numbered from 0 in the canonical order of their names (see
// CompareNames) and neighbours are listed in that order. The same edges
// therefore give the same Graph in whatever order they were added, and an
// algorithm that breaks ties by number does not depend on a file's row order.
package graph

import (
	"slices"
	"sort"

	"golang.org/x/text/unicode/norm"
)

// Graph is a compressed adjacency structure. Each edge is stored as two arcs,
// one at each end. It is safe for concurrent use. The zero Graph has no nodes.
//
// The methods that take the number of a node, an arc or an attribute serve the innermost
// loops. Like a slice, they panic if it is out of range.
type Graph struct {
	names    string
	nameEnds []uint32 // node v's name is names[nameEnds[v]:nameEnds[v+1]]

	firstArc []int32
	heads    []int32
	// weights is nil when every weight is 1. It goes by arc, unless there are so few different
	// ones that it lists each once and weightCodes has each arc's place in it.
	weights     []float64
	weightCodes []uint16
	// fromStrengths says that each weight is 1 over the value that was given.
	fromStrengths bool

	weightFault *WeightError

	labels     []string // nil, or "" for a node without one
	columns    []Column
	attributes attributes
}

// NodeCount returns the number of nodes.
func (g *Graph) NodeCount() int { return max(len(g.firstArc)-1, 0) }

// EdgeCount returns the number of edges.
func (g *Graph) EdgeCount() int { return len(g.heads) / 2 }

// Name returns the name of v.
func (g *Graph) Name(v int32) string { return g.names[g.nameEnds[v]:g.nameEnds[v+1]] }

// Node returns the node with exactly this name or, failing that, with its composed spelling, in which
// files are read. It takes O(log n) comparisons.
func (g *Graph) Node(name string) (v int32, found bool) {
	v, found = g.find(name)
	if !found && !norm.NFC.IsNormalString(name) {
		return g.find(norm.NFC.String(name))
	}
	return v, found
}

func (g *Graph) find(name string) (v int32, found bool) {
	at, found := sort.Find(g.NodeCount(), func(i int) int { return CompareNames(name, g.Name(int32(i))) })
	return int32(at), found
}

// Degree returns the number of v's neighbours.
func (g *Graph) Degree(v int32) int { return int(g.firstArc[v+1] - g.firstArc[v]) }

// Neighbours returns v's neighbours in ascending order. The caller must not
// change the slice.
func (g *Graph) Neighbours(v int32) []int32 { return g.heads[g.firstArc[v]:g.firstArc[v+1]] }

// FirstArc returns the arc to v's first neighbour. Its i-th neighbour is
// reached by arc FirstArc(v)+i.
func (g *Graph) FirstArc(v int32) int32 { return g.firstArc[v] }

// Head returns the node that an arc leads to.
func (g *Graph) Head(arc int32) int32 { return g.heads[arc] }

// Weight returns an arc's weight as a distance: smaller is closer.
func (g *Graph) Weight(arc int32) float64 {
	if g.weightCodes != nil {
		return g.weights[g.weightCodes[arc]]
	}
	if g.weights == nil {
		return 1
	}
	return g.weights[arc]
}

// HasStrengths reports whether the weights were given as strengths, of which larger is closer.
func (g *Graph) HasStrengths() bool { return g.fromStrengths }

// Value returns an arc's weight in the terms that it was given in: a strength or a distance.
func (g *Graph) Value(arc int32) float64 {
	if g.fromStrengths {
		return 1 / g.Weight(arc)
	}
	return g.Weight(arc)
}

// Arc returns the arc from u to v, in O(log degree) time.
func (g *Graph) Arc(u, v int32) (arc int32, found bool) {
	at, found := slices.BinarySearch(g.Neighbours(u), v)
	return g.firstArc[u] + int32(at), found
}

// Weighted reports whether the edges carry weights. If not, each weighs 1.
func (g *Graph) Weighted() bool { return g.weights != nil }

// WithWeights returns a graph with the same edges and other distances, or none if weigh is nil.
// weigh is called once for each edge, in ascending order of u < v. As in a Builder, a value
// that is negative or not finite gives the graph a WeightFault.
func (g *Graph) WithWeights(weigh func(u, v int32) float64) *Graph {
	with := *g
	with.weights, with.weightCodes, with.weightFault, with.fromStrengths = nil, nil, nil, false
	if weigh == nil {
		return &with
	}
	usable := func(u, v int32) float64 {
		value := weigh(u, v)
		problem := Weighting{}.problem(value)
		if problem == "" {
			return value
		}
		if with.weightFault == nil {
			with.weightFault = &WeightError{Value: value, Problem: problem}
		}
		return 1
	}
	with.weigh(usable)
	return &with
}

func (g *Graph) weigh(weight func(u, v int32) float64) {
	g.weights = make([]float64, len(g.heads))
	next := slices.Clone(g.firstArc)
	for u := range int32(g.NodeCount()) {
		first, end := next[u], g.firstArc[u+1]
		for arc := first; arc < end; arc++ {
			g.weights[arc] = weight(u, g.heads[arc])
		}
		for arc := first; arc < end; arc++ {
			back := &next[g.heads[arc]]
			g.weights[*back] = g.weights[arc]
			*back++
		}
	}
}

// WeightFault returns the first weight that is no usable distance, or nil.
// Weight gives 1 in place of such a value, so an algorithm that reads weights
// must refuse a graph that has a fault. The caller must not change it.
func (g *Graph) WeightFault() *WeightError { return g.weightFault }
