package influence

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Tree nests the k-edge-connected components of a graph by a level: by k itself, or for
// one k by the least influence.
type Tree struct {
	forest     hierarchy.Forest
	edgeCounts []int32 // by branch
}

// Bytes is about how much memory the tree takes.
func (t *Tree) Bytes() int {
	if t == nil {
		return 0
	}
	return 20*cap(t.forest.Branches) + 4*(len(t.forest.Home)+len(t.forest.Order))
}

// nesting builds a Tree by divide and conquer over the levels, where Algorithm 3 decomposes
// once for each node. It decomposes at the middle level, sends the edges inside a component
// to the higher half, and contracts the components for the lower half. So an edge takes
// part in O(log levels) decompositions.
type nesting struct {
	splitter *ecc.Splitter
	meter    *progress.Meter
	// kAt gives the connectivity that a level asks for.
	kAt func(level int32) int

	builder *hierarchy.Builder // has the components of the levels that are done
	placed  []bool
	counts  []int32 // of the edges that come with a branch

	present  []ecc.Edge
	newcomer []int32
}

// link is an edge that exists up to a level. Its ends stand for the components they are in.
type link struct {
	ends  ecc.Edge
	level int32
}

// edgesAt fills a buffer with the links that exist at a level.
func edgesAt(buffer []ecc.Edge, links []link, level int32) []ecc.Edge {
	buffer = slices.Grow(buffer[:0], len(links))
	for _, l := range links {
		if l.level >= level {
			buffer = append(buffer, l.ends)
		}
	}
	return buffer
}

func contract(links []link, sets unionfind.Sets) {
	for i, l := range links {
		links[i].ends = ecc.Edge{sets.Find(l.ends[0]), sets.Find(l.ends[1])}
	}
}

// nest takes links that are all inside components at the level low.
func (s *Searcher) nest(
	ctx context.Context, phase string, links []link, low, high int, kAt func(int32) int,
) (*Tree, error) {
	n := nesting{
		splitter: s.splitter, meter: progress.Start(ctx, phase, int64(len(links))), kAt: kAt,
		builder: hierarchy.NewBuilder(s.graph.NodeCount()), placed: make([]bool, s.graph.NodeCount()),
	}
	if err := n.divide(links, int32(low), int32(high)); err != nil {
		return nil, err
	}
	t := &Tree{n.builder.Finish(), n.counts}
	t.forest.SumUp(t.edgeCounts)
	return t, nil
}

// divide takes the links whose ends first share a component at a level from high down to
// low. It recurses as deep as the logarithm of that range.
func (n *nesting) divide(links []link, low, high int32) error {
	highest := low
	for _, l := range links {
		highest = max(highest, l.level)
	}
	high = min(high, highest)
	if low == high {
		return n.join(links, low)
	}
	middle := low + (high-low+1)/2
	upper, err := n.moveUp(links, middle)
	if err != nil {
		return err
	}
	if upper > 0 {
		if err := n.divide(links[:upper], middle, high); err != nil {
			return err
		}
		contract(links[upper:], n.builder.Sets())
	}
	return n.divide(links[upper:], low, middle-1)
}

// moveUp moves to the front the links that are inside a component at a level, and counts them.
func (n *nesting) moveUp(links []link, level int32) (count int, err error) {
	n.present = edgesAt(n.present, links, level)
	if len(n.present) < n.kAt(level) {
		return 0, nil
	}
	if err := n.splitter.Split(n.present, n.kAt(level), n.meter); err != nil {
		return 0, err
	}
	for i, l := range links {
		if l.level >= level && n.splitter.Together(l.ends[0], l.ends[1]) {
			links[i], links[count] = links[count], l
			count++
		}
	}
	return count, nil
}

func (n *nesting) join(links []link, level int32) error {
	n.newcomer = n.newcomer[:0]
	for _, l := range links {
		for _, v := range l.ends {
			if !n.placed[v] {
				n.placed[v] = true
				n.newcomer = append(n.newcomer, v)
			}
		}
		n.builder.Join(l.ends[0], l.ends[1])
	}
	branches := n.builder.EndLevel(level, n.newcomer)
	n.counts = slices.Grow(n.counts, branches-len(n.counts))[:branches]
	for _, l := range links {
		n.counts[n.builder.Outermost(l.ends[0])]++
	}
	return n.meter.Add(len(links))
}
