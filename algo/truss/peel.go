package truss

import (
	"context"

	"github.com/coterie-graph/coterie/algo/progress"
)

// peeling is the graph of the edges that are left. The support of a peeled edge is its trussness, negated.
type peeling struct {
	*upward
	tails []int32
	// A node's list is sorted by neighbour, and drops its peeled edges now and then.
	lists      []nodeList
	incidences []incidence

	threshold int32 // an edge with no more support than this is due
	due       []int32
}

// incidence is an edge as one of its ends sees it.
type incidence struct{ neighbour, edge int32 }

type nodeList struct{ start, length, peeled int32 }

// peel takes the edges of each trussness in turn. It follows each removal to its end
// before it looks for the next, since what that touches is in the cache.
func peel(ctx context.Context, edges *upward) error {
	meter := progress.Start(ctx, "Peeling trusses", int64(len(edges.heads)))
	p := peeling{upward: edges, threshold: 1}
	if err := p.listEdges(meter); err != nil {
		return err
	}
	left := make([]int32, len(p.heads))
	for edge := range left {
		left[edge] = int32(edge)
	}
	for ; len(left) > 0; p.threshold++ {
		kept := left[:0]
		for _, edge := range left {
			if support := p.support[edge]; support > p.threshold {
				kept = append(kept, edge)
			} else if support >= 0 {
				if err := p.removeFrom(edge, meter); err != nil {
					return err
				}
			}
		}
		if err := meter.AddWork(0, len(left)); err != nil {
			return err
		}
		left = kept
	}
	return nil
}

func (p *peeling) removeFrom(edge int32, meter *progress.Meter) error {
	p.due = append(p.due[:0], edge)
	for at := 0; at < len(p.due); at++ {
		if err := meter.AddWork(1, p.remove(p.due[at])); err != nil {
			return err
		}
	}
	return nil
}

// listEdges first puts a node's edges from below at the end of its list, and then merges its own with them.
func (p *peeling) listEdges(meter *progress.Meter) error {
	lists, incidences := make([]nodeList, p.nodeCount()), make([]incidence, 2*len(p.heads))
	p.lists, p.incidences, p.tails = lists, incidences, make([]int32, len(p.heads))
	for _, u := range p.heads {
		lists[u].length++
	}
	start := int32(0)
	for v, l := range lists {
		own := p.first[v+1] - p.first[v]
		lists[v] = nodeList{start: start, length: own}
		start += own + l.length
	}
	for v := range p.nodeCount() {
		for edge := p.first[v]; edge < p.first[v+1]; edge++ {
			l := &lists[p.heads[edge]]
			incidences[l.start+l.length], p.tails[edge] = incidence{v, edge}, v
			l.length++
		}
		if err := meter.AddWork(0, 2*len(p.of(v))); err != nil {
			return err
		}
	}
	for v, l := range lists {
		mergeInto(incidences[l.start:][:l.length], p.of(int32(v)), p.first[v])
		if err := meter.AddWork(0, int(l.length)); err != nil {
			return err
		}
	}
	return nil
}

// mergeInto takes a list that has room at its front for the heads of the edges from one on.
func mergeInto(list []incidence, heads []int32, firstEdge int32) {
	from, to := len(heads), 0
	for i, u := range heads {
		for ; from < len(list) && list[from].neighbour < u; from++ {
			list[to] = list[from]
			to++
		}
		list[to] = incidence{u, firstEdge + int32(i)}
		to++
	}
}

// list returns v's edges, of which at most a third are peeled, unless they are few.
func (p *peeling) list(v int32) []incidence {
	l := &p.lists[v]
	list := p.incidences[l.start:][:l.length]
	if 3*int(l.peeled) <= len(list) {
		return list
	}
	support, kept := p.support, int32(0)
	for _, entry := range list {
		list[kept] = entry
		kept += 1 + support[entry.edge]>>31
	}
	l.length, l.peeled = kept, 0
	return list[:kept]
}

// skewed is how much longer one list must be for a search in it to beat a merge.
const skewed = 16

// remove peels an edge, weakens the other sides of its triangles, and returns about
// how many steps that took.
func (p *peeling) remove(edge int32) (work int) {
	support := p.support
	triangles := support[edge]
	support[edge] = -(p.threshold + noTriangle)
	u, v := p.tails[edge], p.heads[edge]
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
		if other.neighbour == own.neighbour && support[own.edge]|support[other.edge] >= 0 {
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
		if middle := (low + high) >> 1; list[middle].neighbour < neighbour {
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
		p.due = append(p.due, edge)
	}
}
