package nodemap_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func TestItHoldsWhatWasSetSinceTheLastReset(t *testing.T) {
	testgraph.Check(t, 300, func(t *rapid.T) {
		const n = 4
		m, want := nodemap.New(n), slices.Repeat([]int32{nodemap.Absent}, n)
		for range 40 {
			if v := rapid.Int32Range(0, n).Draw(t, "node"); v == n {
				m.Reset()
				want = slices.Repeat([]int32{nodemap.Absent}, n)
			} else {
				want[v] = rapid.SampledFrom([]int32{nodemap.Absent, 0, 1, 1 << 30, math.MaxInt32 - 1, math.MaxInt32}).Draw(t, "value")
				m.Set(v, want[v])
			}
			if got := []int32{m.Get(0), m.Get(1), m.Get(2), m.Get(3)}; !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}
