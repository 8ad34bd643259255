package radix

import "math"

// OrderFloats returns the positions of values, by rising value. None may be NaN.
func OrderFloats(values []float64) []int32 {
	const bits, mask = 11, 1<<11 - 1
	keys, order := make([]uint64, len(values)), make([]int32, len(values))
	var differing uint64
	for i, value := range values {
		// A negative number has all bits flipped, and any other its sign.
		key := math.Float64bits(value)
		keys[i], order[i] = key^(uint64(int64(key)>>63)|1<<63), int32(i)
		differing |= keys[i] ^ keys[0]
	}
	nextKeys, nextOrder := make([]uint64, len(values)), make([]int32, len(values))
	for shift := 0; shift < 64; shift += bits {
		if differing>>shift&mask == 0 {
			continue
		}
		var next [mask + 2]int32
		for _, key := range keys {
			next[key>>shift&mask+1]++
		}
		RunningSum(next[:])
		for i, key := range keys {
			at := &next[key>>shift&mask]
			nextKeys[*at], nextOrder[*at] = key, order[i]
			*at++
		}
		keys, nextKeys, order, nextOrder = nextKeys, keys, nextOrder, order
	}
	return order
}
