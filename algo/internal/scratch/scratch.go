// Package scratch reuses the memory of working arrays.
package scratch

import "slices"

// Fill makes a list n copies of value, in its own memory if that has room.
func Fill[L ~[]T, T any](list *L, n int, value T) {
	filled := slices.Grow((*list)[:0], n)[:n]
	for i := range filled {
		filled[i] = value
	}
	*list = filled
}

// Pop takes the last element off a stack.
func Pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

// Push is append that doubles a full stack. That leaves a quarter of the garbage that append's steps do.
func Push[T any](stack *[]T, value T) {
	if len(*stack) == cap(*stack) {
		*stack = slices.Grow(*stack, len(*stack))
	}
	*stack = append(*stack, value)
}
