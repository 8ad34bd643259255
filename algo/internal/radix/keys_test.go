package radix_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/progress"
)

func TestKeysAreSortedAsTheLibraryDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	sorter := radix.KeySorter{Meter: new(progress.Meter)}
	for name, draw := range map[string]func() uint64{
		"uniform": random.Uint64,
		"few":     func() uint64 { return random.Uint64N(3) << 62 },
		"skewed":  func() uint64 { return random.Uint64() >> random.IntN(64) },
		"close":   func() uint64 { return ^random.Uint64N(300) },
	} {
		for _, count := range []int{0, 1, 24, 25, 255, 256, 5000} {
			keys := make([]uint64, count)
			for i := range keys {
				keys[i] = draw()
			}
			want := slices.Sorted(slices.Values(keys))
			if err := sorter.Sort(keys); err != nil || !slices.Equal(keys, want) {
				t.Errorf("%d %s keys came out wrong, or: %v", count, name, err)
			}
		}
	}
}

func TestSortingALongListCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	sorter := radix.KeySorter{Meter: progress.Start(ctx, "", 0)}
	if err := sorter.Sort(append(make([]uint64, 1000), 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
