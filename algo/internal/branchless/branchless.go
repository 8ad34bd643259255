// Package branchless compares without a branch, which would be mispredicted and keep cache misses from overlapping.
package branchless

// IsLess is 1 if a < b and else 0, as long as their difference does not overflow.
func IsLess(a, b int32) int32 { return int32(uint32(a-b) >> 31) }
