package radix

import (
	"math"
	"slices"
)

const signBit = 1 << 63

// keyOf gives numbers that rise as the values do. A negative value has all bits flipped, and any other its sign.
func keyOf(value float64) uint64 {
	bits := math.Float64bits(value)
	return bits ^ (uint64(int64(bits)>>63) | signBit)
}

func valueOf(key uint64) float64 {
	return math.Float64frombits(key ^ (uint64(int64(^key)>>63) | signBit))
}

// RankFloats returns the different values in ascending order, and each value's position among them. None may be NaN.
func RankFloats(values []float64) (distinct []float64, ranks []int32) {
	keys, order := sortKeys(values)
	distinct, ranks = make([]float64, 0, len(values)), make([]int32, len(values))
	for i, key := range keys {
		if value := valueOf(key); i == 0 || value != distinct[len(distinct)-1] {
			distinct = append(distinct, value)
		}
		ranks[order[i]] = int32(len(distinct) - 1)
	}
	return slices.Clone(distinct), ranks
}

// sortKeys returns the values' keys in ascending order, and the position that each comes from.
func sortKeys(values []float64) (keys []uint64, order []int32) {
	const bits, mask = 11, 1<<11 - 1
	keys, order = make([]uint64, len(values)), make([]int32, len(values))
	var differing uint64
	for i, value := range values {
		keys[i], order[i] = keyOf(value), int32(i)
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
	return keys, order
}
