package radix

import (
	"math/bits"
	"slices"

	"github.com/coterie-graph/coterie/algo/progress"
)

const (
	// fewKeys is up to where insertion is faster than another distribution.
	fewKeys       = 24
	mostDigitBits = 8
)

// KeySorter sorts many lists of 64-bit keys, most of them short. In WebAssembly it is several times
// as fast as slices.Sort.
type KeySorter struct {
	// Meter lets a long list be cancelled. Its count of what is done stays as it is.
	Meter *progress.Meter
	spare []uint64
}

// Sort takes linear time.
func (s *KeySorter) Sort(keys []uint64) error {
	if len(keys) > fewKeys {
		if err := s.distribute(keys); err != nil {
			return err
		}
	}
	for i, key := range keys {
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i] = keys[i-1]
		}
		keys[i] = key
	}
	return nil
}

// distribute leaves each key within fewKeys of its place. It cuts their range into equal buckets, and
// does so again for the full ones. Each round takes at least 5 bits off the range.
func (s *KeySorter) distribute(keys []uint64) error {
	least, most := keys[0], keys[0]
	for _, key := range keys {
		least, most = min(least, key), max(most, key)
	}
	if least == most {
		return nil
	}
	digitBits := min(bits.Len(uint(len(keys))), mostDigitBits)
	shift := uint(max(bits.Len64(most-least)-digitBits, 0)) % 64
	var next [1 << mostDigitBits]int32
	for _, key := range keys {
		next[uint8((key-least)>>shift)]++
	}
	buckets, total := next[:(most-least)>>shift+1], int32(0)
	for digit, count := range buckets {
		buckets[digit] = total
		total += count
	}
	s.spare = slices.Grow(s.spare[:0], len(keys))
	for _, key := range append(s.spare, keys...) {
		digit := uint8((key - least) >> shift)
		keys[next[digit]] = key
		next[digit]++
	}
	start := int32(0)
	for _, end := range buckets {
		if end-start > fewKeys {
			if err := s.distribute(keys[start:end]); err != nil {
				return err
			}
		}
		start = end
	}
	return s.Meter.AddWork(0, len(keys))
}
