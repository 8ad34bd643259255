package radix_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/internal/radix"
)

func TestFloatsAreOrderedAsTheLibraryDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, draw := range []func() float64{
		random.NormFloat64,
		func() float64 { return float64(random.IntN(5)) },
		func() float64 { return math.Ldexp(random.NormFloat64(), random.IntN(2000)-950) },
		func() float64 { return 1 + math.Ldexp(float64(random.IntN(9)), -52) },
	} {
		values, want := make([]float64, 500), make([]int32, 500)
		for i := range values {
			values[i], want[i] = draw(), int32(i)
		}
		slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
		if got := radix.OrderFloats(values); !slices.Equal(got, want) {
			t.Errorf("values such as %v came out wrong", values[:3])
		}
	}
}
