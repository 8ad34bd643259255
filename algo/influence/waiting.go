package influence

import (
	"math"

	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
)

// waiting holds the links that a sweep has passed and that are in no component yet, as a graph of the components
// so far. A new link can make only those join that it reaches. Nor need it reach them through the hub, a large
// component: parts that meet in one node are k-edge-connected together only if each is on its own.
type waiting struct {
	sets unionfind.Sets
	hub  int32 // any of its nodes

	// A link is an arc in the chain of each of its ends but the hub.
	first []int32 // by root
	arcs  []chainedArc
	spare int32 // the chain of the arcs that were taken

	reached []int32
}

type chainedArc struct{ head, next int32 }

// noArc ends a chain.
const noArc = 0

func newWaiting(sets unionfind.Sets) *waiting {
	return &waiting{sets: sets, first: make([]int32, len(sets)), arcs: []chainedArc{noArc: {}}}
}

// has reports whether there is anything to take from a root.
func (w *waiting) has(root int32) bool { return w.first[root] != noArc }

// add takes links whose ends must not merge with anything until they are taken again, unless they are the hub.
func (w *waiting) add(links []ecc.Link) {
	for _, l := range links {
		u, v := w.sets.Find(l.Ends[0]), w.sets.Find(l.Ends[1])
		w.addArc(u, v)
		w.addArc(v, u)
	}
}

func (w *waiting) addArc(tail, head int32) {
	if tail == w.sets.Find(w.hub) {
		return
	}
	at := w.spare
	if at == noArc {
		at = int32(len(w.arcs))
		scratch.Push(&w.arcs, chainedArc{})
	}
	w.spare = w.arcs[at].next
	w.arcs[at] = chainedArc{head, w.first[tail]}
	w.first[tail] = at
}

// removeArc returns the root that the first arc of a chain led to.
func (w *waiting) removeArc(tail int32) int32 {
	at := w.first[tail]
	w.first[tail] = w.arcs[at].next
	w.arcs[at].next = w.spare
	w.spare = at
	return w.sets.Find(w.arcs[at].head)
}

// take moves the links that a root reaches to a list. They exist at every level still to come.
func (w *waiting) take(links []ecc.Link, root int32) []ecc.Link {
	hub := w.sets.Find(w.hub)
	for w.reached = append(w.reached, root); len(w.reached) > 0; {
		for v := scratch.Pop(&w.reached); w.has(v); {
			// An empty chain at the other end has given the link already.
			if u := w.removeArc(v); u == hub || w.has(u) {
				links = append(links, ecc.Link{Ends: ecc.Edge{v, u}, Level: math.MaxInt32})
				scratch.Push(&w.reached, u)
			}
		}
	}
	return links
}

// offerHub makes a node's component the hub if it is twice as large. All links then move to a list, to be added again.
func (w *waiting) offerHub(v int32, links []ecc.Link) []ecc.Link {
	if w.sets.Size(v) < 2*w.sets.Size(w.hub) {
		return links
	}
	for root := range int32(len(w.first)) {
		if w.has(root) {
			links = w.take(links, root)
		}
	}
	w.hub = v
	return links
}
