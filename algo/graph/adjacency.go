package graph

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
)

// pairList groups the listings of edges by their lower ends. A listing takes two cells, just as an edge
// takes two arcs, so the cells become the graph's heads and linking needs no other large array.
type pairList struct {
	// Node v is the lower end of the listings from first[v] up to first[v+1].
	first []int32
	// cells has each listing's higher end, and then its position in the blocks.
	cells []int32
}

func (p pairList) nodeCount() int               { return len(p.first) - 1 }
func (p pairList) listingCount() int            { return int(p.first[p.nodeCount()]) }
func (p pairList) higher(listing int32) int32   { return p.cells[2*int(listing)] }
func (p pairList) position(listing int32) int32 { return p.cells[2*int(listing)+1] }

// pairEnd returns where the listings of one pair end, given their first and the end of their lower node's.
func (p pairList) pairEnd(listing, end int32) int32 {
	higher := p.higher(listing)
	for listing < end && p.higher(listing) == higher {
		listing++
	}
	return listing
}

// link gives the graph its arcs.
func (b *Builder) link(g *Graph, number []int32, meter *progress.Meter) error {
	pairs, err := b.groupByLowerEnd(number, g.heads, meter)
	if err != nil {
		return err
	}
	b.tally.Repeats, err = pairs.sort(meter)
	if err != nil {
		return err
	}
	if b.weighting.Negative == DropNegative && b.tally.NegativeEdges > 0 {
		if err := b.dropOpposedPairs(pairs, meter); err != nil {
			return err
		}
	}
	if b.isWeighted() {
		if err := b.mergeValues(g, pairs, meter); err != nil {
			return err
		}
	}
	b.blocks = nil
	if err := b.countArcs(g, pairs, meter); err != nil {
		return err
	}
	b.tally.RepeatLines = b.lines.repeatLines()
	if g.weightCodes != nil {
		return spreadArcs(g, pairs.first, g.weightCodes, meter)
	}
	return spreadArcs(g, pairs.first, g.weights, meter)
}

func (b *Builder) groupByLowerEnd(number, cells []int32, meter *progress.Meter) (pairList, error) {
	first := make([]int32, len(number)+2)
	for _, block := range b.blocks {
		countLowerEnds(block.ends, number, first[2:])
		if err := meter.Add(len(block.ends)); err != nil {
			return pairList{}, err
		}
	}
	radix.RunningSum(first)
	for index, block := range b.blocks {
		placeListings(block.ends, index<<blockBits, first[1:], cells)
		b.blocks[index].ends = nil
		if err := meter.Add(len(block.ends)); err != nil {
			return pairList{}, err
		}
	}
	return pairList{first[:len(number)+1], cells}, nil
}

// countLowerEnds also turns handles into numbers, the lower first.
func countLowerEnds(edges [][2]int32, number, counts []int32) {
	for i := range edges {
		ends := &edges[i]
		u, v := number[ends[0]], number[ends[1]]
		ends[0], ends[1] = min(u, v), max(u, v)
	}
	for i := range edges {
		counts[edges[i][0]]++
	}
}

func placeListings(edges [][2]int32, firstPosition int, next, cells []int32) {
	for i := range edges {
		lower := edges[i][0]
		at := 2 * int(next[lower])
		next[lower]++
		cells[at], cells[at+1] = edges[i][1], int32(firstPosition+i)
	}
}

// sort orders each node's listings by their higher ends and then by position, and counts the repeats.
func (p pairList) sort(meter *progress.Meter) (repeats int, err error) {
	sorter := radix.KeySorter{Meter: meter}
	var keys []uint64
	for lower := range p.nodeCount() {
		cells := p.cells[2*int(p.first[lower]) : 2*int(p.first[lower+1])]
		if err := meter.Add(len(cells)/2 + 1); err != nil {
			return 0, err
		}
		at := 2
		for at < len(cells) && cells[at-2] < cells[at] {
			at += 2
		}
		if at >= len(cells) {
			continue
		}
		keys = slices.Grow(keys[:0], len(cells)/2)[:len(cells)/2]
		for i := range keys {
			keys[i] = uint64(cells[2*i])<<32 | uint64(cells[2*i+1])
		}
		if err := sorter.Sort(keys); err != nil {
			return 0, err
		}
		last := int32(lower)
		for i, key := range keys {
			higher := int32(key >> 32)
			cells[2*i], cells[2*i+1] = higher, int32(key)
			if higher == last {
				repeats++
			}
			last = higher
		}
	}
	return repeats, nil
}

// countArcs sets firstArc, and starts the heads with the higher end of each pair. From then on, the
// list's first counts pairs, and its cells are spent.
func (b *Builder) countArcs(g *Graph, pairs pairList, meter *progress.Meter) error {
	heads := pairs.cells
	arcCount := 2 * (pairs.listingCount() - b.tally.Repeats)
	if arcCount < len(heads)-len(heads)/16 { // too much would be kept for nothing
		garbage.Collect(arcCount)
		heads = make([]int32, arcCount)
	}
	firstArc := g.firstArc
	clear(firstArc)
	listing, count := int32(0), int32(0)
	for lower := range pairs.nodeCount() {
		start, last := listing, int32(lower)
		for end := pairs.first[lower+1]; listing < end; listing++ {
			higher := pairs.higher(listing)
			if higher == last {
				b.lines.noteRepeat(pairs.position(listing))
				continue
			}
			heads[count], last = higher, higher
			count++
			firstArc[higher+1]++
		}
		pairs.first[lower+1] = count
		firstArc[lower+1] += firstArc[lower] + count - pairs.first[lower]
		if err := meter.Add(int(listing-start) + 1); err != nil {
			return err
		}
	}
	g.heads = heads[:arcCount:arcCount]
	return nil
}

// spreadArcs takes heads, and any weights, that start with one entry for each pair, and gives each pair its
// two arcs. It goes from the last pair to the first, so it writes only over entries that it has moved, and
// leaves every list sorted. It uses firstPair up.
func spreadArcs[W uint16 | float64](g *Graph, firstPair []int32, weights []W, meter *progress.Meter) error {
	heads := g.heads
	filledFrom := firstPair // a node's entry changes its meaning once the node is done
	pair := int32(g.EdgeCount())
	for lower := int32(g.NodeCount()) - 1; lower >= 0; lower-- {
		first, up := firstPair[lower], g.firstArc[lower+1]
		if err := meter.Add(int(pair-first) + 1); err != nil {
			return err
		}
		for pair > first {
			pair--
			up--
			higher := heads[pair]
			down := filledFrom[higher] - 1
			filledFrom[higher] = down
			heads[up], heads[down] = higher, lower
			if weights != nil {
				weights[up], weights[down] = weights[pair], weights[pair]
			}
		}
		filledFrom[lower] = up
	}
	return nil
}
