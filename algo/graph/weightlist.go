package graph

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// weightList collects the weight of each pair, with room for that of each arc. Counts, ratings and
// rounded scores have few different values. As long as that holds, it keeps each value once and gives
// the pairs 16-bit codes, which take a quarter of the memory.
type weightList struct {
	arcCount int
	// weights goes by code, or by pair once codes is nil.
	weights []float64
	codes   []uint16

	// slots is an open-addressed table of the codes, each plus one.
	slots []uint16
	shift uint
	seed  uint64
}

const mostWeightCodes = math.MaxUint16

func newWeightList(pairCount int) *weightList {
	slotBits := uint(bits.Len(uint(min(pairCount, mostWeightCodes)))) + 1
	return &weightList{
		arcCount: 2 * pairCount, weights: []float64{}, codes: make([]uint16, 0, 2*pairCount),
		slots: make([]uint16, 1<<slotBits), shift: 64 - slotBits, seed: rand.Uint64() | 1,
	}
}

func (l *weightList) add(weights []float64) {
	if l.codes != nil {
		weights = weights[l.encode(weights):]
		if len(weights) > 0 {
			l.decode()
		}
	}
	l.weights = append(l.weights, weights...)
}

// encode returns how many of the weights it has found a code for.
func (l *weightList) encode(weights []float64) int {
	slots, codes := l.slots, l.codes[len(l.codes):][:len(weights)]
	for i, weight := range weights {
		hash := math.Float64bits(weight) * l.seed
		at := int((hash ^ hash>>32) * goldenRatio >> (l.shift % 64))
		for slots[at] != 0 && l.weights[slots[at]-1] != weight {
			at = (at + 1) & (len(slots) - 1)
		}
		if slots[at] == 0 {
			if len(l.weights) == mostWeightCodes {
				codes = codes[:i]
				break
			}
			l.weights = append(l.weights, weight)
			slots[at] = uint16(len(l.weights))
		}
		codes[i] = slots[at] - 1
	}
	l.codes = l.codes[:len(l.codes)+len(codes)]
	return len(codes)
}

func (l *weightList) decode() {
	codes, byCode := append([]uint16(nil), l.codes...), l.weights
	l.codes = nil
	collectInBrowser(l.arcCount)
	l.weights = make([]float64, len(codes), l.arcCount)
	for pair, code := range codes {
		l.weights[pair] = byCode[code]
	}
}

// byArc returns the graph's weights and weightCodes, of which the pairs fill the first half.
func (l *weightList) byArc() ([]float64, []uint16) {
	if l.codes == nil {
		return l.weights[:l.arcCount], nil
	}
	return l.weights, l.codes[:l.arcCount]
}
