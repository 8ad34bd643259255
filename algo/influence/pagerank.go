package influence

import (
	"context"
	"math"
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
)

// ranking iterates PageRank, scaled so that the random jump gives each node 1.
type ranking struct {
	graph *graph.Graph
	// rank is the last sweep's and before that of the sweep before it, which this one writes over.
	rank, before []float64
	// share is what a node gives each neighbour.
	share          []float64
	omega          float64
	gathered, sums table
}

// pageRank rounds to 9 digits, so that symmetric nodes tie. The conversions rule out
// fused multiply-adds, which would differ by platform.
func pageRank(ctx context.Context, g *graph.Graph) ([]float64, error) {
	n := g.NodeCount()
	meter := progress.Start(ctx, "Computing PageRank", sweeps*2*int64(g.EdgeCount()))
	garbage.Collect(n)
	tiles, err := tilesOf(g, meter)
	if err != nil {
		return nil, err
	}
	r := &ranking{
		graph: g, omega: 1,
		rank: make([]float64, n), before: make([]float64, n), share: make([]float64, n),
	}
	for sweep := range sweeps {
		r.spread(tiles)
		for i := range tiles {
			r.update(&tiles[i])
			if err := meter.Add(tiles[i].arcs); err != nil {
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

func (r *ranking) update(t *tile) {
	t.sum(r.graph, r.share, &r.gathered, &r.sums)
	omega, before := r.omega, r.before[t.from:t.to]
	for i, earlier := range before {
		before[i] = float64(omega*(r.sums[slot(i)]-earlier)) + earlier
	}
}

// spread delivers the shares a block at a time, while that is in the cache.
func (r *ranking) spread(tiles []tile) {
	const block = 1 << 15
	g, share := r.graph, r.share
	for from := 0; from < len(share); from += block {
		to := min(from+block, len(share))
		for i, rank := range r.rank[from:to] {
			share[from+i] = damping * rank / float64(max(g.Degree(int32(from+i)), 1))
		}
		for i := range tiles {
			tiles[i].receive(share[:to])
		}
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
