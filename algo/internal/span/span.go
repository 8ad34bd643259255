// Package span finds the range of many weights at once.
package span

import "math"

// Weights between these are ordinary: usable whatever they mean.
const (
	leastOrdinary = 1e-200
	mostOrdinary  = 1e200
)

// Of returns the least and the most of some weights, if all are ordinary. It compares their bits, because
// min and max of floats are calls in WebAssembly. Those of a negative one or NaN are the largest.
func Of(values []float64) (least, most float64, areOrdinary bool) {
	low, high := uint64(math.MaxUint64), uint64(0)
	for _, value := range values {
		bits := math.Float64bits(value)
		low, high = min(low, bits), max(high, bits)
	}
	areOrdinary = low >= math.Float64bits(leastOrdinary) && high <= math.Float64bits(mostOrdinary)
	return math.Float64frombits(low), math.Float64frombits(high), areOrdinary
}
