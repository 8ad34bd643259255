package layout

import (
	"math"
	"slices"
)

const (
	pivotCount   = 24
	stressPasses = 14
)

// term asks for a distance between two nodes.
type term struct {
	u, v     int32
	distance float32
	// oneSided keeps a pivot from being dragged about by every other node.
	oneSided bool
}

// untangle moves nodes so that their distances resemble their hop counts.
func (a *arrangement) untangle() error {
	terms, err := a.pivotTerms()
	if err != nil {
		return err
	}
	var farthest float32 = 1
	for _, t := range terms {
		if t.distance > farthest {
			farthest = t.distance
		}
	}
	for _, e := range a.edges {
		terms = append(terms, term{u: e.U, v: e.V, distance: 1})
	}
	a.random.Shuffle(len(terms), func(i, j int) { terms[i], terms[j] = terms[j], terms[i] })

	// The step starts large enough to satisfy any term at once, and ends small.
	step := float64(farthest) * float64(farthest)
	decay := math.Pow(0.05/step, 1.0/(stressPasses-1))
	for range stressPasses {
		for _, t := range terms {
			a.approach(t, step)
		}
		step *= decay
		if err := a.meter.Add(2 * len(terms)); err != nil {
			return err
		}
	}
	return nil
}

func (a *arrangement) approach(t term, step float64) {
	u, v := &a.nodes[t.u], &a.nodes[t.v]
	gap := u.minus(v.Point)
	length, hops := math.Sqrt(gap.squaredLength())+1e-9, float64(t.distance)
	share := step / (hops * hops)
	if share > 1 {
		share = 1
	}
	move := gap.times(share * (length - hops*EdgeLength) / length / 2)
	if !u.Fixed {
		u.Point = u.minus(move)
	}
	if !v.Fixed && !t.oneSided {
		v.Point = v.plus(move)
	}
}

// pivotTerms ties every free node to a few pivots, each as far as possible from
// the earlier ones.
func (a *arrangement) pivotTerms() ([]term, error) {
	terms := make([]term, 0, pivotCount*len(a.free)+len(a.edges))
	nearest := slices.Repeat([]int32{math.MaxInt32}, len(a.nodes))
	pivot := a.free[0]
	for range min(pivotCount, len(a.nodes)) {
		hops := a.hopsFrom(pivot)
		beyond := slices.Max(hops) + 1
		for _, v := range a.free {
			if hops[v] > 1 {
				terms = append(terms, term{v, pivot, float32(hops[v]), true})
			}
		}
		for v, count := range hops {
			if count < 0 {
				count = beyond
			}
			nearest[v] = min(nearest[v], count)
		}
		pivot = int32(slices.Index(nearest, slices.Max(nearest)))
		if err := a.meter.Add(len(a.nodes) + 2*len(a.edges)); err != nil {
			return nil, err
		}
	}
	return terms, nil
}

// hopsFrom gives -1 for a node that cannot be reached.
func (a *arrangement) hopsFrom(start int32) []int32 {
	hops := slices.Repeat([]int32{-1}, len(a.nodes))
	hops[start] = 0
	queue := append(make([]int32, 0, len(a.nodes)), start)
	for at := 0; at < len(queue); at++ {
		for _, u := range a.neighbours[queue[at]] {
			if hops[u] < 0 {
				hops[u] = hops[queue[at]] + 1
				queue = append(queue, u)
			}
		}
	}
	return hops
}
