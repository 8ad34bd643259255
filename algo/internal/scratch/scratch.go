// Package scratch reuses the memory of working arrays.
package scratch

import "slices"

// Filled returns n copies of value, in the list's memory if that has room.
func Filled[T bool | uint8 | int32 | float64](list []T, n int, value T) []T {
	list = slices.Grow(list[:0], n)[:n]
	for i := range list {
		list[i] = value
	}
	return list
}
