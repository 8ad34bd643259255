package synth

import (
	"math"

	"github.com/coterie-graph/coterie/algo/internal/scratch"
)

// The power laws of the LFR shape. Their ranges are multiples of the mean degree, and that of
// the degrees is chosen so that their mean comes out at about 1.
const (
	degreeExponent, leastDegree, mostDegree = 2.5, 0.5, 5
	sizeExponent, leastSize, mostSize       = 1.5, 2, 8
)

// powerLaw draws a multiple of the mean degree.
func (s *sketch) powerLaw(exponent, least, most float64) float64 {
	low, high := math.Pow(least, 1-exponent), math.Pow(most, 1-exponent)
	return float64(s.Degree) * math.Pow(low+float64(s.random.Float64()*(high-low)), 1/(1-exponent))
}

// round goes up or down at random, so that means stay as they are.
func (s *sketch) round(x float64) int { return int(x + s.random.Float64()) }

// wireLFR follows Lancichinetti, Fortunato and Radicchi's benchmark in outline. A community is
// a run of consecutive nodes. Each node has stubs inside and outside it, which are paired at
// random. Unlike there, a hub is cut down to fit its community, and the few stubs that find
// no partner are dropped.
func (s *sketch) wireLFR() error {
	var outer, inner []int32
	var linked []bool
	community := make([]int32, s.Nodes)
	for start := 0; start < s.Nodes; {
		size := min(s.round(s.powerLaw(sizeExponent, leastSize, mostSize)), s.Nodes/2)
		if s.Nodes-start < size+leastSize*s.Degree {
			size = s.Nodes - start
		}
		members := make([]int32, size)
		inner = inner[:0]
		for i := range members {
			members[i], community[start+i] = int32(start+i), int32(len(s.communities))
			degree := s.powerLaw(degreeExponent, leastDegree, mostDegree)
			degree = min(degree, float64(size-1)/(1-*s.Mixing))
			inside := s.round(float64(degree * (1 - *s.Mixing)))
			for range inside {
				inner = append(inner, members[i])
			}
			for range s.round(float64(degree * *s.Mixing)) {
				outer = append(outer, members[i])
			}
		}
		scratch.Fill(&linked, size*size, false)
		s.pair(inner, func(u, v int32) bool {
			at := (int(min(u, v))-start)*size + int(max(u, v)) - start
			fits := u != v && !linked[at]
			linked[at] = true
			return fits
		})
		s.communities = append(s.communities, members)
		start += size
		if err := s.meter.Add(size * s.Degree); err != nil {
			return err
		}
	}
	s.pair(outer, func(u, v int32) bool { return community[u] != community[v] })
	return nil
}

// pair joins stubs two by two, and gives those that do not fit a few more tries.
func (s *sketch) pair(stubs []int32, fits func(u, v int32) bool) {
	for range 4 {
		s.random.Shuffle(len(stubs), func(i, j int) { stubs[i], stubs[j] = stubs[j], stubs[i] })
		left := stubs[:0]
		for i := 0; i+1 < len(stubs); i += 2 {
			if u, v := stubs[i], stubs[i+1]; fits(u, v) {
				s.AddEdge(u, v)
			} else {
				left = append(left, u, v)
			}
		}
		stubs = left
	}
}
