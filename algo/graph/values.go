package graph

import (
	"cmp"
	"math"
	"slices"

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
	if block.values == nil {
		block.values = make([]float64, 0, cap(block.ends))
	}
	for len(block.values) < len(block.ends)-1 {
		block.values = append(block.values, noValue)
	}
	block.values = append(block.values, value)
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
func (b *Builder) stored(edge uint32) float64 {
	values := b.blocks[edge>>blockBits].values
	if at := int(edge % blockSize); at < len(values) {
		return values[at]
	}
	return noValue
}

func (b *Builder) value(edge uint32) float64 {
	if value := b.stored(edge); value >= b.least {
		return value
	}
	return b.absent
}

// dropOpposedPairs removes every listing of a pair that has a negative one.
func (b *Builder) dropOpposedPairs(pairs *pairList, meter *progress.Meter) error {
	isOpposed := func(entry uint64) bool { return b.stored(uint32(entry)) == opposed }
	kept := pairs.entries[:0]
	nodeCount := len(pairs.first) - 1
	for lower := range nodeCount {
		entries := pairs.at(lower)
		if err := meter.Add(len(entries) + 1); err != nil {
			return err
		}
		sortEntries(entries)
		pairs.first[lower] = int32(len(kept))
		for len(entries) > 0 {
			listings, _ := slices.BinarySearch(entries, (entries[0]|math.MaxUint32)+1)
			if slices.ContainsFunc(entries[:listings], isOpposed) {
				b.tally.DroppedPairs++
			} else {
				kept = append(kept, entries[:listings]...)
			}
			entries = entries[listings:]
		}
	}
	pairs.first[nodeCount] = int32(len(kept))
	pairs.entries = kept
	return nil
}
