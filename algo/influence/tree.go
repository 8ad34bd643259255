package influence

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/scratch"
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

// nesting builds a Tree by divide and conquer over the levels. It decomposes at the middle level, sends
// the edges inside a component to the higher half, and contracts the components for the lower half. So an
// edge takes part in O(log levels) decompositions.
type nesting struct {
	splitter *ecc.Splitter
	meter    *progress.Meter
	// kAt gives the connectivity that a level asks for.
	kAt func(level int32) int

	builder *hierarchy.Builder // has the components of the levels that are done
	placed  []bool
	counts  []int32 // of the edges that come with a branch

	newcomer []int32
}

// contract makes the ends of links stand for the components that they are in.
func contract(links []ecc.Link, sets unionfind.Sets) {
	for i, l := range links {
		links[i].Ends = ecc.Edge{sets.Find(l.Ends[0]), sets.Find(l.Ends[1])}
	}
}

func (w workspace) newNesting(nodes int, meter *progress.Meter, kAt func(level int32) int) *nesting {
	return &nesting{
		splitter: w.splitter, meter: meter, kAt: kAt,
		builder: hierarchy.NewBuilder(nodes), placed: make([]bool, nodes),
	}
}

func (n *nesting) finish() *Tree {
	t := &Tree{n.builder.Finish(), n.counts}
	t.forest.SumUp(t.edgeCounts)
	return t
}

// divide takes the links whose ends first share a component at a level from high down to low.
func (n *nesting) divide(links []ecc.Link, low, high int32) error {
	highest := low
	for i := range links {
		highest = max(highest, links[i].Level)
	}
	if high = min(high, highest); low == high {
		return n.join(links, low)
	}
	level := middle(low, high)
	upper, err := n.moveUp(links, level)
	if err != nil {
		return err
	}
	if upper > 0 {
		if err := n.divide(links[:upper], level, high); err != nil {
			return err
		}
		contract(links[upper:], n.builder.Sets())
	}
	return n.divide(links[upper:], low, level-1)
}

// moveUp moves to the front the links that are inside a component at a level, and counts them.
func (n *nesting) moveUp(links []ecc.Link, level int32) (count int, err error) {
	if err := n.splitter.Split(links, level, n.kAt(level), n.meter); err != nil {
		return 0, err
	}
	for i, l := range links {
		if l.Level >= level && n.splitter.Together(l.Ends[0], l.Ends[1]) {
			links[i], links[count] = links[count], l
			count++
		}
		if err := n.meter.AddWork(0, 1); err != nil {
			return 0, err
		}
	}
	return count, nil
}

func (n *nesting) join(links []ecc.Link, level int32) error {
	n.newcomer = n.newcomer[:0]
	for _, l := range links {
		for _, v := range l.Ends {
			if !n.placed[v] {
				n.placed[v] = true
				scratch.Push(&n.newcomer, v)
			}
		}
		n.builder.Join(l.Ends[0], l.Ends[1])
		if err := n.meter.Add(1); err != nil {
			return err
		}
	}
	branches := n.builder.EndLevel(level, n.newcomer)
	n.counts = slices.Grow(n.counts, branches-len(n.counts))[:branches]
	for _, l := range links {
		n.counts[n.builder.Outermost(l.Ends[0])]++
	}
	return nil
}
