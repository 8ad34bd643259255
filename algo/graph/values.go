package graph

import (
	"cmp"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/span"
	"github.com/coterie-graph/coterie/algo/progress"
)

// These stand among the Builder's values, none of which is negative.
const (
	noValue = -1
	opposed = -2 // its pair is to be dropped
)

// valueRange spans the values that could be strengths. Both ends are 0 while there is none.
type valueRange struct{ least, most float64 }

func (r *valueRange) add(value float64) {
	if value >= leastStrength {
		r.least = min(cmp.Or(r.least, value), value)
		r.most = max(r.most, value)
	}
}

// SettleMeaning says whether the values are a Distance or a Strength, for a Builder that was
// started with Auto. It can be called at any time before Build.
func (b *Builder) SettleMeaning(meaning Meaning) { b.settled = meaning }

// AddWeightedEdge joins two handles by an edge with a value.
func (b *Builder) AddWeightedEdge(u, v int32, value float64) {
	if u == v {
		b.AddEdge(u, v)
		return
	}
	if value < 0 {
		b.tally.NegativeEdges++
		switch b.weighting.Negative {
		case DropNegative:
			b.addValuedEdge(u, v, opposed)
			return
		case AbsoluteNegative:
			value = -value
		}
	}
	if b.weighting.Meaning == Ignore || value == 1 && b.weighting.Meaning != Auto {
		b.AddEdge(u, v)
		return
	}
	if problem := b.weighting.problem(value); problem != "" {
		b.addUnusableEdge(u, v, &WeightError{b.lines.current, value, problem})
		return
	}
	if b.weighting.Meaning == Auto {
		b.given.add(value)
	}
	b.hasValues = b.hasValues || value != 1
	b.addValuedEdge(u, v, value)
}

func (b *Builder) addUnusableEdge(u, v int32, fault *WeightError) {
	b.tally.Unusable++
	if !b.weighting.DropUnusable {
		b.fault = cmp.Or(b.fault, fault)
		b.hasValues = true
		b.AddEdge(u, v)
	}
}

func (b *Builder) addValuedEdge(u, v int32, value float64) {
	b.AddEdge(u, v)
	block := &b.blocks[len(b.blocks)-1]
	block.padValues(len(block.ends) - 1)
	block.values = append(block.values, value)
}

// padValues marks those of the first edges that have no value.
func (e *edgeBlock) padValues(count int) {
	if e.values == nil {
		e.values = make([]float64, 0, cap(e.ends))
	}
	for len(e.values) < count {
		e.values = append(e.values, noValue)
	}
}

// encodeValues returns the room that the block no longer needs, if any.
func (b *Builder) encodeValues(block *edgeBlock) (room []float64) {
	if len(block.values) > 0 && b.palette == nil {
		b.palette = newPalette(mostCodes)
	}
	if len(block.values) == 0 || len(b.palette.values) == mostCodes {
		return nil
	}
	codes, fits := b.palette.encode(nil, block.values)
	if fits {
		room, block.values, block.codes = block.values[:0], nil, codes
	}
	return room
}

// takeOrdinary accounts for values if all are usable under any meaning, and returns those to be stored.
func (b *Builder) takeOrdinary(values []float64) (stored []float64, areOrdinary bool) {
	if len(values) == 0 {
		return nil, true
	}
	least, most, areOrdinary := span.Of(values)
	areOnes := least == 1 && most == 1
	if !areOrdinary || b.weighting.Meaning == Ignore || areOnes && b.weighting.Meaning != Auto {
		return nil, areOrdinary
	}
	if b.weighting.Meaning == Auto {
		b.given.add(least)
		b.given.add(most)
	}
	b.hasValues = b.hasValues || !areOnes
	return values, true
}

// isWeighted holds for a sum even without values, because it counts repeats.
func (b *Builder) isWeighted() bool {
	return b.hasValues || b.weighting.Merge == Sum && b.weighting.Meaning != Ignore
}

// settleValues decides what only the last edge could.
func (b *Builder) settleValues() {
	b.absent = 1
	switch {
	case b.weighting.Meaning != Auto:
	case b.settled == Distance:
		b.weighting.Meaning = Distance
		b.absent = cmp.Or(b.given.most, 1)
	default:
		b.weighting.Meaning = Strength
		b.absent = cmp.Or(b.given.least, 1)
		b.least = leastStrength
	}
}

// stored returns the value of the edge at a position in the blocks, or what stands for one.
func (b *Builder) stored(position int32) float64 {
	block, at := &b.blocks[position>>blockBits], int(position&(blockSize-1))
	if at < len(block.codes) {
		return b.palette.values[block.codes[at]]
	}
	if at < len(block.values) {
		return block.values[at]
	}
	return noValue
}

// dropOpposedPairs removes every listing of a pair that has a negative one.
func (b *Builder) dropOpposedPairs(pairs pairList, meter *progress.Meter) error {
	listing, kept := int32(0), pairs.cells[:0]
	for lower := range pairs.nodeCount() {
		end := pairs.first[lower+1]
		if err := meter.AddWork(0, int(end-listing)+1); err != nil {
			return err
		}
		for listing < end {
			start, isOpposed := int(listing), false
			for next := pairs.pairEnd(listing, end); listing < next; listing++ {
				isOpposed = isOpposed || b.stored(pairs.position(listing)) == opposed
			}
			if isOpposed {
				b.tally.DroppedPairs++
				b.tally.Repeats -= int(listing) - start - 1
			} else {
				kept = append(kept, pairs.cells[2*start:2*int(listing)]...)
			}
		}
		pairs.first[lower+1] = int32(len(kept) / 2)
	}
	return nil
}

// mergeValues starts the graph's weights with the distance of each pair. It takes a stretch of nodes
// at a time, so that the cache misses of their values overlap.
func (b *Builder) mergeValues(g *Graph, pairs pairList, meter *progress.Meter) error {
	const stretchListings = 1024
	list := newWeightList(pairs.listingCount() - b.tally.Repeats)
	var values []float64
	for from, to := 0, 0; from < pairs.nodeCount(); from = to {
		for to < pairs.nodeCount() && pairs.first[to]-pairs.first[from] < stretchListings {
			to++
		}
		values = b.fetchValues(values, pairs, pairs.first[from], pairs.first[to])
		if err := meter.Add(len(values) + to - from); err != nil {
			return err
		}
		if b.tally.Repeats > 0 {
			values = b.mergeRepeats(values, pairs, from, to)
		}
		b.weighting.makeDistances(values)
		list.add(values)
	}
	g.weights, g.weightCodes = list.byArc()
	g.fromStrengths = b.weighting.Meaning == Strength
	return nil
}

// fetchValues returns the values of a range of listings, in the room of earlier ones.
func (b *Builder) fetchValues(room []float64, pairs pairList, start, end int32) []float64 {
	values := slices.Grow(room[:0], int(end-start))[:end-start]
	for i := range values {
		values[i] = b.stored(pairs.position(start + int32(i)))
		if values[i] < b.least {
			values[i] = b.absent
		}
	}
	return values
}

// mergeRepeats turns the values of the listings of a range of nodes into those of their pairs.
func (b *Builder) mergeRepeats(values []float64, pairs pairList, from, to int) []float64 {
	merged, start := values[:0], pairs.first[from]
	listing := start
	for _, end := range pairs.first[from+1 : to+1] {
		for listing < end {
			next, value := pairs.pairEnd(listing, end), values[listing-start]
			if next > listing+1 {
				value = b.weighting.merge(values[listing-start : next-start])
			}
			merged, listing = append(merged, value), next
		}
	}
	return merged
}
