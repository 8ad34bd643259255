package graph

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/garbage"
)

// palette gives values 16-bit codes, which take a quarter of their memory. Counts, ratings and rounded
// scores have few enough different ones.
type palette struct {
	values []float64 // by code
	// slots is an open-addressed table of the codes, each plus one.
	slots []uint16
	seed  uint64
}

const mostCodes = math.MaxUint16

// newPalette is for at most so many values.
func newPalette(count int) *palette {
	slots := make([]uint16, 2<<bits.Len(uint(min(count, mostCodes))))
	return &palette{values: []float64{}, slots: slots, seed: rand.Uint64() | 1}
}

// encode appends a code for each value. If the codes run out, it appends none.
func (p *palette) encode(codes []uint16, values []float64) (longer []uint16, fits bool) {
	longer = slices.Grow(codes, len(values))[:len(codes)+len(values)]
	slots, added := p.slots, longer[len(codes):]
	for i, value := range values {
		hash := math.Float64bits(value) * p.seed
		at := int((hash^hash>>32)*goldenRatio>>32) & (len(slots) - 1)
		for slots[at] != 0 && p.values[slots[at]-1] != value {
			at = (at + 1) & (len(slots) - 1)
		}
		if slots[at] == 0 {
			if len(p.values) == mostCodes {
				return codes, false
			}
			p.values = append(p.values, value)
			slots[at] = uint16(len(p.values))
		}
		added[i] = slots[at] - 1
	}
	return longer, true
}

// weightList collects the weight of each pair, with room for that of each arc. It has codes for as long as
// they last, and then weights.
type weightList struct {
	palette *palette
	codes   []uint16
	weights []float64
}

func newWeightList(pairCount int) *weightList {
	return &weightList{palette: newPalette(pairCount), codes: make([]uint16, 0, 2*pairCount)}
}

func (l *weightList) add(weights []float64) {
	if l.weights == nil {
		codes, fits := l.palette.encode(l.codes, weights)
		if fits {
			l.codes = codes
			return
		}
		l.decode()
	}
	l.weights = append(l.weights, weights...)
}

func (l *weightList) decode() {
	codes, arcCount := slices.Clone(l.codes), cap(l.codes)
	l.codes = nil
	garbage.Collect(arcCount)
	l.weights = make([]float64, len(codes), arcCount)
	for pair, code := range codes {
		l.weights[pair] = l.palette.values[code]
	}
}

// byArc returns the graph's weights and weightCodes, of which the pairs fill the first half.
func (l *weightList) byArc() ([]float64, []uint16) {
	if l.weights != nil {
		return l.weights[:cap(l.weights)], nil
	}
	return l.palette.values, l.codes[:cap(l.codes)]
}
