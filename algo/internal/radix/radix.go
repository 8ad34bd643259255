// Package radix sorts numbers in linear time.
package radix

import "slices"

// Sort sorts values that are not negative.
func Sort(values []int32) {
	const bits, mask = 11, 1<<11 - 1
	if len(values) < 512 {
		slices.Sort(values)
		return
	}
	from, to := values, make([]int32, len(values))
	for shift, largest := 0, slices.Max(values); largest>>shift > 0; shift += bits {
		var next [mask + 2]int32
		for _, value := range from {
			next[value>>shift&mask+1]++
		}
		RunningSum(next[:])
		for _, value := range from {
			digit := value >> shift & mask
			to[next[digit]] = value
			next[digit]++
		}
		from, to = to, from
	}
	copy(values, from)
}

// RunningSum adds to each count all those before it.
func RunningSum(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// Group orders the positions of values by value. Those with the value x are
// order[start[x]:start[x+1]], in ascending order.
func Group(values []int32) (order, start []int32) {
	largest := int32(0)
	for _, value := range values {
		largest = max(largest, value)
	}
	start = make([]int32, largest+3)
	for _, value := range values {
		start[value+2]++
	}
	RunningSum(start)
	order = make([]int32, len(values))
	for position, value := range values {
		order[start[value+1]] = int32(position)
		start[value+1]++
	}
	return order, start[:largest+2]
}
