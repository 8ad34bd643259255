package kcore

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
)

// WCIndex is the weighted-core index of section 5.1 of the intimate-core paper: each node's coreness, and
// its neighbours in order of rising weight. It is safe for concurrent use.
//
// Long lists are sorted when it is built. A short one takes about as long to sort as to fetch from memory,
// so it waits until it is asked for. The order then takes 4 bytes a node and 4 for each arc that is sorted,
// or next to nothing in a graph without weights.
type WCIndex struct {
	*Decomposition
	// order has the positions among its neighbours for each node with a long list. Without weights, all
	// nodes share one ascending list.
	order []int32
	later laterLists
}

// laterLists is the part of a WCIndex that is made as it is needed.
type laterLists struct {
	start sync.Once
	// place is where a node's long list starts in order. For a short one it is the start in blocks plus one,
	// or 0 until it is sorted.
	place []atomic.Uint32

	sorting sync.Mutex // guards the rest, but for the lists that have a place
	blocks  []*[blockSize]int32
	used    int
	sorter  weightSorter
}

const (
	longestShortList = 48
	blockSize        = 1 << 12
)

// NewWCIndex builds the index in linear time.
func NewWCIndex(ctx context.Context, cores *Decomposition) (*WCIndex, error) {
	g, index := cores.Graph(), &WCIndex{Decomposition: cores}
	if !g.Weighted() {
		for v := range int32(g.NodeCount()) {
			for len(index.order) < g.Degree(v) {
				index.order = append(index.order, int32(len(index.order)))
			}
		}
		return index, nil
	}
	longArcs := 0
	for v := range int32(g.NodeCount()) {
		if g.Degree(v) > longestShortList {
			longArcs += g.Degree(v)
		}
	}
	index.order = make([]int32, longArcs)
	meter := progress.Start(ctx, "Sorting neighbours", int64(longArcs))
	sorter := newWeightSorter(g, meter)
	for v := range int32(g.NodeCount()) {
		if g.Degree(v) <= longestShortList {
			continue
		}
		if err := sorter.sort(index.ClosestFirst(v)); err != nil {
			return nil, err
		}
		if err := meter.Add(g.Degree(v)); err != nil {
			return nil, err
		}
	}
	return index, nil
}

// ClosestFirst orders v's arcs by rising weight, and by neighbour among equal
// weights: the i-th is first+order[i]. The caller must not change the slice.
func (x *WCIndex) ClosestFirst(v int32) (first int32, order []int32) {
	first, degree := x.graph.FirstArc(v), x.graph.Degree(v)
	if !x.graph.Weighted() {
		return first, x.order[:degree]
	}
	later := &x.later
	later.start.Do(func() { later.prepare(x.graph) })
	place := later.place[v].Load()
	if degree > longestShortList {
		return first, x.order[place:][:degree]
	}
	if place == 0 {
		place = later.sort(v, first, degree)
	}
	return first, later.list(place, degree)
}

func (l *laterLists) prepare(g *graph.Graph) {
	l.place = make([]atomic.Uint32, g.NodeCount())
	start := 0
	for v := range int32(g.NodeCount()) {
		if g.Degree(v) > longestShortList {
			l.place[v].Store(uint32(start))
			start += g.Degree(v)
		}
	}
	l.blocks = make([]*[blockSize]int32, 2*g.EdgeCount()/(blockSize-longestShortList)+1)
	l.sorter = newWeightSorter(g, new(progress.Meter))
}

func (l *laterLists) list(place uint32, degree int) []int32 {
	start := place - 1
	return l.blocks[start/blockSize][start%blockSize:][:degree]
}

func (l *laterLists) sort(v, first int32, degree int) (place uint32) {
	l.sorting.Lock()
	defer l.sorting.Unlock()
	if place := l.place[v].Load(); place != 0 {
		return place
	}
	if room := blockSize - l.used%blockSize; room < longestShortList {
		l.used += room
	}
	if block := &l.blocks[l.used/blockSize]; *block == nil {
		*block = new([blockSize]int32)
	}
	place = uint32(l.used) + 1
	l.used += degree
	_ = l.sorter.sort(first, l.list(place, degree)) // its meter is never cancelled
	l.place[v].Store(place)
	return place
}
