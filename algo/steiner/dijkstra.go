package steiner

import (
	"math"

	"github.com/coterie-graph/coterie/algo/internal/heap"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
)

const noParent = -1

// label is the best path found so far to one node.
type label struct {
	distance float64
	parent   int32
}

// frontier is the state of one run of Dijkstra's algorithm.
type frontier struct {
	slot   *nodemap.Map // a node's position in labels
	labels []label
	queue  heap.Min
}

func (f *frontier) start(sources ...int32) {
	f.slot.Reset()
	f.labels, f.queue = f.labels[:0], f.queue[:0]
	for _, v := range sources {
		f.improve(v, label{0, noParent})
	}
}

func (f *frontier) distance(v int32) float64 {
	if slot := f.slot.Get(v); slot != nodemap.Absent {
		return f.labels[slot].distance
	}
	return math.Inf(1)
}

// improve records a path to v and reports whether it is the shortest so far.
func (f *frontier) improve(v int32, path label) bool {
	switch slot := f.slot.Get(v); {
	case slot == nodemap.Absent:
		f.slot.Set(v, int32(len(f.labels)))
		f.labels = append(f.labels, path)
	case path.distance < f.labels[slot].distance:
		f.labels[slot] = path
	default:
		return false
	}
	f.queue.Push(path.distance, v)
	return true
}

// radius is the distance of the next node to settle, which it leaves at the top
// of the queue. It is infinite when no node is left.
func (f *frontier) radius() float64 {
	for len(f.queue) > 0 {
		if top := f.queue[0]; top.Key == f.distance(top.Node) {
			return top.Key
		}
		f.queue.Pop()
	}
	return math.Inf(1)
}

// walkBack adds the edges from v to the source that reached it, and returns
// that source.
func (f *frontier) walkBack(v int32, union *pathUnion) (int32, error) {
	for {
		parent := f.labels[f.slot.Get(v)].parent
		if parent == noParent {
			return v, nil
		}
		if err := union.addEdge(parent, v); err != nil {
			return 0, err
		}
		v = parent
	}
}
