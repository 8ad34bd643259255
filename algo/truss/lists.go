package truss

import (
	"context"

	"github.com/coterie-graph/coterie/algo/internal/team"
	"github.com/coterie-graph/coterie/algo/progress"
)

// remainder is the graph of the edges that are left. The support of a peeled edge is its trussness, negated.
type remainder struct {
	*upward
	tails []int32
	// A node's list is sorted by neighbour, and drops its peeled edges now and then.
	lists      []nodeList
	incidences []incidence
}

// incidence is an edge as one of its ends sees it.
type incidence struct{ neighbour, edge int32 }

type nodeList struct{ start, length, peeled int32 }

// listEdges first puts a node's edges from below at the end of its list, and then merges its own with them.
func listEdges(ctx context.Context, edges *upward, t team.Team) (remainder, error) {
	meter := progress.Start(ctx, "Listing edges", 2*int64(edges.nodeCount()))
	lists, incidences := make([]nodeList, edges.nodeCount()), make([]incidence, 2*len(edges.heads))
	for _, u := range edges.heads {
		lists[u].length++
	}
	start := int32(0)
	for v, l := range lists {
		own := edges.first[v+1] - edges.first[v]
		lists[v] = nodeList{start: start, length: own}
		start += own + l.length
	}
	for v := range edges.nodeCount() {
		for i, u := range edges.of(v) {
			l := &lists[u]
			incidences[l.start+l.length] = incidence{v, edges.first[v] + int32(i)}
			l.length++
		}
		if err := meter.AddWork(1, 1+2*len(edges.of(v))); err != nil {
			return remainder{}, err
		}
	}
	tails := make([]int32, len(edges.heads))
	err := t.Share(len(lists), meter, func(_ int, from, to int32) (steps int) {
		for v := from; v < to; v++ {
			mergeInto(incidences[lists[v].start:][:lists[v].length], edges.of(v), edges.first[v])
			for edge := edges.first[v]; edge < edges.first[v+1]; edge++ {
				tails[edge] = v
			}
			steps += 1 + int(lists[v].length)
		}
		return steps
	})
	return remainder{edges, tails, lists, incidences}, err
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

// list returns v's edges, of which at most a third are peeled.
func (r *remainder) list(v int32) []incidence {
	l := &r.lists[v]
	list := r.incidences[l.start:][:l.length]
	if 3*int(l.peeled) <= len(list) {
		return list
	}
	support, kept := r.support, int32(0)
	for _, entry := range list {
		list[kept] = entry
		kept += 1 + support[entry.edge]>>31
	}
	l.length, l.peeled = kept, 0
	return list[:kept]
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
