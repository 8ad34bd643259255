package influence

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/progress"
)

const (
	damping = 0.85
	// sweeps reaches the precision of a float64. An undirected graph's eigenvalues are
	// real, so Chebyshev's acceleration shrinks the error to 0.56 of itself in each.
	sweeps = 70
	// The shares that a stretch of this many arcs needs stay in the cache while it is summed.
	stretchArcs = 2048
	// A neighbour is far if its number differs by more, so that its share is not in the cache.
	nearby = 1 << 15
)

// ranking iterates PageRank, scaled so that the random jump gives each node 1.
type ranking struct {
	graph *graph.Graph
	// rank is the last sweep's and before that of the sweep before it, which this one writes over.
	rank, before []float64
	// share is what a node gives each neighbour.
	share []float64
	omega float64
	// fetched keeps the compiler from dropping reads that only fill the cache.
	fetched float64
}

// stretch is a range of nodes. Where a few of their neighbours are far, the sums would wait for each in turn.
// So those are fetched ahead, in a loop so tight that the cache misses overlap.
type stretch struct {
	from, to int32
	arcs     int
	far      []int32
}

// pageRank rounds to 9 digits, so that symmetric nodes tie. The conversions rule out
// fused multiply-adds, which would differ by platform.
func pageRank(ctx context.Context, g *graph.Graph) ([]float64, error) {
	n := g.NodeCount()
	meter := progress.Start(ctx, "Computing PageRank", sweeps*2*int64(g.EdgeCount()))
	garbage.Collect(n)
	r := ranking{graph: g, rank: make([]float64, n), before: make([]float64, n), share: make([]float64, n), omega: 1}
	stretches, err := stretchesOf(g, meter)
	if err != nil {
		return nil, err
	}
	for sweep := range sweeps {
		for v, rank := range r.rank {
			r.share[v] = damping * rank / float64(max(g.Degree(int32(v)), 1))
		}
		for _, s := range stretches {
			r.fetch(s.far)
			r.update(s.from, s.to)
			if err := meter.Add(s.arcs); err != nil {
				return nil, err
			}
		}
		r.rank, r.before = r.before, r.rank
		if sweep == 0 {
			r.omega = 2
		}
		r.omega = 1 / (1 - float64(damping*damping/4*r.omega))
	}
	total := 0.0
	for _, value := range r.rank {
		total += value
	}
	for v, value := range r.rank {
		r.rank[v] = roundToNineDigits(value / total)
	}
	return r.rank, nil
}

func stretchesOf(g *graph.Graph, meter *progress.Meter) (stretches []stretch, err error) {
	var s stretch
	var far []int32
	for v := range int32(g.NodeCount()) {
		for _, u := range g.Neighbours(v) {
			if u < v-nearby || u-nearby > v {
				far = append(far, u)
			}
		}
		s.to, s.arcs = v+1, s.arcs+g.Degree(v)
		if s.arcs < stretchArcs && int(s.to) < g.NodeCount() {
			continue
		}
		if 2*len(far) < s.arcs { // more of them overlap as they are
			s.far = slices.Clone(far)
		}
		if err := meter.AddWork(0, s.arcs); err != nil {
			return nil, err
		}
		stretches = append(stretches, s)
		s, far = stretch{from: s.to}, far[:0]
	}
	return stretches, nil
}

func (r *ranking) fetch(nodes []int32) {
	share, sum := r.share, 0.0
	for _, u := range nodes {
		sum += share[u]
	}
	r.fetched = sum
}

func (r *ranking) update(from, to int32) {
	g, share, before, omega := r.graph, r.share, r.before[from:to], r.omega
	for i, earlier := range before {
		sum := 1.0
		for _, u := range g.Neighbours(from + int32(i)) {
			sum += share[u]
		}
		before[i] = float64(omega*(sum-earlier)) + earlier
	}
}

// roundToNineDigits gives what writing and reading a decimal does, for a value up to 1. It takes that slow way
// only where its own error could tip the last digit.
func roundToNineDigits(value float64) float64 {
	const least, mostExactPower, margin = 1e8, 1e22, 1e-5
	scale := float64(least)
	for value*scale < least && scale < mostExactPower {
		scale *= 10
	}
	digits := float64(value * scale)
	rounded := math.Floor(digits + 0.5)
	if digits > least+1 && math.Abs(digits-rounded) < 0.5-margin {
		return rounded / scale
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', 8, 64), 64)
	return value
}
