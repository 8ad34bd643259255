package truss

import (
	"context"

	"github.com/coterie-graph/coterie/algo/progress"
)

// gone is the support of a peeled edge.
const gone = -1

// peeling is the graph of the edges that are left.
type peeling struct {
	*Decomposition
	support []int32
	// A node's list is sorted by neighbour, and drops its peeled edges now and then.
	lists      []nodeList
	incidences []incidence
	threshold  int32 // an edge with no more support than this is due
}

type nodeList struct{ start, length, peeled int32 }

// peel takes the edges of each trussness in turn. d.peeled is also the queue.
func (d *Decomposition) peel(ctx context.Context, support []int32) error {
	meter := progress.Start(ctx, "Peeling trusses", int64(len(support)))
	p := peeling{Decomposition: d, support: support}
	if err := p.listEdgesInTriangles(meter); err != nil {
		return err
	}
	d.trussness, d.peeled = make([]int32, len(support)), make([]int32, 0, len(support))
	left := make([]int32, len(support))
	for edge := range left {
		left[edge] = int32(edge)
	}
	for done := 0; done < len(support); p.threshold++ {
		kept := left[:0]
		for _, edge := range left {
			if support[edge] > p.threshold {
				kept = append(kept, edge)
			} else if support[edge] != gone {
				d.peeled = append(d.peeled, edge)
			}
		}
		if err := meter.AddWork(0, len(left)); err != nil {
			return err
		}
		for left = kept; done < len(d.peeled); done++ {
			if err := meter.AddWork(1, p.remove(d.peeled[done])); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *peeling) listEdgesInTriangles(meter *progress.Meter) error {
	g := p.graph
	p.lists, p.incidences = make([]nodeList, g.NodeCount()), make([]incidence, 0, len(p.edgeOfArc))
	for v := range int32(g.NodeCount()) {
		start := len(p.incidences)
		for i, u := range g.Neighbours(v) {
			if edge := p.edgeOfArc[g.FirstArc(v)+int32(i)]; p.support[edge] > 0 {
				p.incidences = append(p.incidences, incidence{u, edge})
			}
		}
		p.lists[v] = nodeList{start: int32(start), length: int32(len(p.incidences) - start)}
		if err := meter.AddWork(0, g.Degree(v)); err != nil {
			return err
		}
	}
	return nil
}

// list returns v's edges, of which at most a third are peeled.
func (p *peeling) list(v int32) []incidence {
	l := &p.lists[v]
	list := p.incidences[l.start:][:l.length]
	if 3*int(l.peeled) <= len(list) {
		return list
	}
	kept := list[:0]
	for _, entry := range list {
		if p.support[entry.edge] != gone {
			kept = append(kept, entry)
		}
	}
	l.length, l.peeled = int32(len(kept)), 0
	return kept
}

// skewed is how much longer one list must be for a search in it to beat a merge.
const skewed = 16

// remove peels an edge, weakens the other sides of its triangles, and returns about
// how many steps that took.
func (p *peeling) remove(edge int32) (work int) {
	triangles := p.support[edge]
	p.support[edge], p.trussness[edge] = gone, p.threshold+2
	if p.threshold == 0 {
		return 1 // it is in no list
	}
	u, v := p.ends[edge][0], p.ends[edge][1]
	p.lists[u].peeled++
	p.lists[v].peeled++
	if triangles == 0 {
		return 1
	}
	short, long := p.list(u), p.list(v)
	if len(short) > len(long) {
		short, long = long, short
	}
	search := len(long) > skewed*len(short)
	at := 0
	for _, own := range short {
		if search {
			at += positionOf(own.neighbour, long[at:])
		}
		for at < len(long) && long[at].neighbour < own.neighbour {
			at++
		}
		if at == len(long) {
			break
		}
		other := long[at]
		if other.neighbour == own.neighbour && p.support[own.edge] != gone && p.support[other.edge] != gone {
			p.weaken(own.edge)
			p.weaken(other.edge)
			triangles--
			if triangles == 0 {
				break
			}
		}
	}
	return 4 * len(short)
}

// positionOf is slices.BinarySearchFunc without its call for every comparison.
func positionOf(neighbour int32, list []incidence) int {
	low, high := 0, len(list)
	for low < high {
		if middle := (low + high) / 2; list[middle].neighbour < neighbour {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (p *peeling) weaken(edge int32) {
	p.support[edge]--
	if p.support[edge] == p.threshold {
		p.peeled = append(p.peeled, edge)
	}
}
