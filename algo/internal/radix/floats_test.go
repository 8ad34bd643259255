package radix_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/internal/radix"
)

func TestFloatsAreRankedAsTheLibraryDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, draw := range []func() float64{
		random.NormFloat64,
		func() float64 { return math.Copysign(0, random.NormFloat64()) },
		func() float64 { return float64(random.IntN(5)) },
		func() float64 { return math.Ldexp(random.NormFloat64(), random.IntN(2000)-950) },
		func() float64 { return 1 + math.Ldexp(float64(random.IntN(9)), -52) },
	} {
		values := make([]float64, 500)
		for i := range values {
			values[i] = draw()
		}
		distinct, ranks := radix.RankFloats(values)
		isAtRank := func(value float64, rank int32) bool { return distinct[rank] == value }
		if !slices.Equal(distinct, slices.Compact(slices.Sorted(slices.Values(values)))) || !slices.EqualFunc(values, ranks, isAtRank) {
			t.Errorf("values such as %v came out wrong", values[:3])
		}
	}
}
