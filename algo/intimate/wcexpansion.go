package intimate

import (
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/trace"
)

// notInALevel is the level of a node that only the depth expansion has reached
// (the paper's D), or nothing has.
const notInALevel = math.MaxInt32

// wcGrowth is the state of Algorithm 6. Its slices run parallel to the gathered nodes.
type wcGrowth struct {
	*search
	level  []int32 // the i for which a node is in L_i
	cursor []int32 // how many of its closest neighbours are known to be taken

	current  int32
	frontier []int32 // L_current, as positions
	chain    []int32
}

// wcExpansion is Algorithm 6, WC-index-based expansion. In a round, each node of
// the last level adds its k closest new neighbours (k-breadth), and from the
// closest of them a chain of closest neighbours is followed h steps (h-depth).
// So a node adds at most k + h others, whatever its degree.
//
// The frontier cannot run dry before a candidate exists. A node that was expanded
// has k neighbours in the levels: k new ones, or else all it has in the k-core.
// So once no node is left to expand, the levels are a connected k-core. This
// needs line 7, which keeps the nodes of depth chains open to breadth expansion.
func (s *search) wcExpansion() round {
	n := len(s.gathered.Nodes)
	w := &wcGrowth{search: s, level: make([]int32, n), cursor: make([]int32, n)}
	for at := range int32(n) {
		w.frontier = append(w.frontier, at)
	}
	return w.round
}

func (w *wcGrowth) round() (bool, error) {
	level := w.frontier
	w.frontier = nil
	for _, at := range level {
		w.expandBreadth(at)
		if err := w.meter.Add(int(w.cursor[at]) + 4*w.H + 1); err != nil {
			return false, err
		}
	}
	w.current++
	return len(w.frontier) > 0, nil
}

// expandBreadth takes the k closest neighbours that are in no earlier level.
func (w *wcGrowth) expandBreadth(at int32) {
	g := w.index.Graph()
	first, order := w.index.ClosestFirst(w.gathered.Nodes[at])
	for count := 0; count < w.K && int(w.cursor[at]) < len(order); w.cursor[at]++ {
		u := g.Head(first + order[w.cursor[at]])
		if w.index.Coreness(u) < w.K || w.levelOf(u) <= w.current {
			continue
		}
		count++
		if w.levelOf(u) != notInALevel {
			continue
		}
		added := w.add(u)
		w.level[added] = w.current + 1
		w.frontier = append(w.frontier, added)
		if count == 1 {
			w.traceGathered(trace.Breadth, w.gathered.Nodes[at])
			w.expandDepth(added)
			w.traceGathered(trace.Depth, u)
		}
	}
	w.traceGathered(trace.Breadth, w.gathered.Nodes[at])
}

// expandDepth adds up to h nodes, each the closest new neighbour of the last.
func (w *wcGrowth) expandDepth(at int32) {
	w.chain = w.chain[:0]
	for range w.H {
		u, found := w.closestOutsideLevels(at)
		if !found {
			return
		}
		w.chain = append(w.chain, u)
		at = w.add(u)
	}
}

func (w *wcGrowth) closestOutsideLevels(at int32) (int32, bool) {
	g := w.index.Graph()
	first, order := w.index.ClosestFirst(w.gathered.Nodes[at])
	for i := w.cursor[at]; int(i) < len(order); i++ {
		u := g.Head(first + order[i])
		switch {
		case w.index.Coreness(u) < w.K || w.levelOf(u) != notInALevel:
			// By the time this node is expanded, u is in an earlier level.
			if i == w.cursor[at] {
				w.cursor[at]++
			}
		case !slices.Contains(w.chain, u):
			return u, true
		}
	}
	return 0, false
}

func (w *wcGrowth) add(v int32) int32 {
	w.gathered.Add(v)
	at := w.gathered.Get(v)
	if int(at) == len(w.level) {
		w.level = append(w.level, notInALevel)
		w.cursor = append(w.cursor, 0)
	}
	return at
}

func (w *wcGrowth) levelOf(v int32) int32 {
	if at := w.gathered.Get(v); at != nodemap.Absent {
		return w.level[at]
	}
	return notInALevel
}
