package influence

import (
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
)

// block is the links of a range of levels, with the older ones that may join in that range.
type block struct {
	links     []ecc.Link
	older     int
	low, high int32
}

// wants reports whether a block with so many new links takes the next. It takes whole levels, until
// their links outnumber the older ones and so pay for them.
func (b *block) wants(next ecc.Link, fresh int) bool { return fresh <= b.older || next.Level == b.low }

// sweepByK nests links that ascend by coreness, a block at a time from the highest down. Each k asks less
// than the one before, so all links that are still apart go into the next block.
func (n *nesting) sweepByK(links []ecc.Link) error {
	for start, high := len(links), int32(math.MaxInt32); len(links) > 0; {
		end := start
		b := block{older: len(links) - end, low: 1, high: high}
		for start > 0 && b.wants(links[start-1], end-start) {
			start--
			b.low = links[start].Level
		}
		b.links = links[start:]
		contract(b.links, n.builder.Sets())
		joined, err := n.settle(b)
		if err != nil {
			return err
		}
		links = append(links[:start], b.links[joined:]...)
		high = b.low - 1
		n.splitter.Release() // or a larger block would outgrow its arrays, and take new memory beside them
		garbage.Collect(len(b.links))
	}
	return nil
}

// sweepByInfluence nests the links of a peeling likewise, but a block has only the older links that its own reach.
// Most blocks are one level with a few links, so most edges take part in one small decomposition or none.
func (n *nesting) sweepByInfluence(links []ecc.Link) error {
	w := newWaiting(n.builder.Sets())
	for len(links) > 0 {
		var b block
		links, b = n.nextBlock(links, w)
		joined, err := n.settle(b)
		if err != nil {
			return err
		}
		apart := b.links[joined:]
		if joined > 0 {
			apart = w.offerHub(b.links[0].Ends[0], apart)
		}
		w.add(apart)
	}
	return nil
}

// nextBlock takes a block off the end of the links. The older ones came out of the same memory, so it has room.
func (n *nesting) nextBlock(links []ecc.Link, w *waiting) (rest []ecc.Link, b block) {
	start, end, sets := len(links), len(links), n.builder.Sets()
	b.high = links[end-1].Level
	for start > 0 && b.wants(links[start-1], end-start) {
		start--
		l := &links[start]
		root := sets.Find(l.Ends[1]) // the first end is new at this level
		l.Ends[1], b.low = root, l.Level
		if w.has(root) {
			links = w.take(links, root)
			b.older = len(links) - end
		}
	}
	b.links = links[start:]
	return links[:start], b
}

// settle nests the links that are inside a component at the block's lowest level. It moves them to the
// front, and counts them.
func (n *nesting) settle(b block) (joined int, err error) {
	if b.older == 0 && n.isTooSmallToCut(b) {
		return len(b.links), n.join(b.links, b.low)
	}
	if joined, err = n.moveUp(b.links, b.low); err != nil || joined == 0 {
		return 0, err
	}
	return joined, n.divide(b.links[:joined], b.low, b.high)
}

// isTooSmallToCut reports whether a level's links have at most k+1 ends, of which at most one is a component. A
// cut then has at most k new nodes on one side. They have k edges each, so at least k edges leave them.
func (n *nesting) isTooSmallToCut(b block) bool {
	var room [8]int32 // more ends are rare, and slow to look through
	ends, components, most := room[:0], 0, min(n.kAt(b.low)+1, len(room))
	for i := range b.links {
		for _, v := range &b.links[i].Ends {
			if slices.Contains(ends, v) {
				continue
			}
			if n.placed[v] {
				components++
			}
			if len(ends) == most || components > 1 {
				return false
			}
			ends = append(ends, v)
		}
	}
	return true
}
