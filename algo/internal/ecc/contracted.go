package ecc

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/scratch"
)

type arc struct{ head, weight int32 }

// contracted is a weighted graph without parallel arcs, each of whose nodes stands for some of the first round's sets.
// It is built a node at a time.
type contracted struct {
	first          []int32
	arcs           []arc
	degree, origin []int32 // origin is one of the sets that it stands for
	// slot is the latest arc to each node.
	slot []int32
}

func (g *contracted) of(v int32) []arc { return g.arcs[g.first[v]:g.first[v+1]] }

// restart empties the graph, and makes room at once, since growing would leave much garbage.
func (g *contracted) restart(nodes, mostArcs int) {
	g.first = append(slices.Grow(g.first[:0], nodes+1), 0)
	g.arcs = slices.Grow(g.arcs[:0], mostArcs)
	g.degree = slices.Grow(g.degree[:0], nodes)
	g.origin = slices.Grow(g.origin[:0], nodes)
	scratch.Fill(&g.slot, nodes, none)
}

func (g *contracted) addArc(head, weight int32) {
	if at := g.slot[head]; at >= g.first[len(g.first)-1] {
		g.arcs[at].weight += weight
		return
	}
	g.slot[head] = int32(len(g.arcs))
	g.arcs = append(g.arcs, arc{head, weight})
}

func (g *contracted) endNode(origin int32) {
	degree := int32(0)
	for _, a := range g.arcs[g.first[len(g.first)-1]:] {
		degree += a.weight
	}
	g.first = append(g.first, int32(len(g.arcs)))
	g.degree = append(g.degree, degree)
	g.origin = append(g.origin, origin)
}

// addLastNode gives it the reverse of each arc that leads to it.
func (g *contracted) addLastNode() {
	last := int32(len(g.degree))
	for v := range last {
		for _, a := range g.of(v) {
			if a.head == last {
				g.addArc(v, a.weight)
			}
		}
	}
	g.endNode(last)
}
