package prove

import (
	"context"
	"math"

	"github.com/coterie-graph/coterie/algo/internal/scratch"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Findings receives what Exact learns on its way.
type Findings struct {
	// Lighter gets a group that is lighter than any known, and returns its weight after
	// any further trimming. It may not use Problem.Number.
	Lighter func(nodes []int32) (float64, error)
	// Bound gets each higher bound. One that equals the weight proves it the least.
	Bound func(float64) error
}

type brancher struct {
	*search
	Findings
	meter           *progress.Meter
	budget, metered int
	branches        int
}

// Exact raises the bound until it meets the weight, or the budget of steps is spent. It
// returns the number of branches that it judged, and of nodes that it met.
//
// A search that only aims at the known weight would, when cut short, have proved nothing.
// So it first rules out all groups below a lower cutoff, and raises that in strides that
// about triple the work.
func Exact(ctx context.Context, p Problem, bound float64, budget int, found Findings) (branches, met int, err error) {
	b := &brancher{search: newSearch(p), Findings: found, budget: budget * VisitsPerStep}
	b.meter = progress.Start(ctx, "Proving the bound", int64(b.budget))
	err = b.raise(bound)
	return b.branches, len(b.nodes), err
}

func (b *brancher) raise(bound float64) error {
	for stride, lastWork := (b.Weight-bound)/8, 0; bound < b.Weight; {
		cutoff, before := b.Settle(bound+stride), b.visits
		if done, err := b.exhaust(cutoff); !done {
			return err
		}
		bound = b.Settle(cutoff)
		if err := b.Bound(bound); err != nil {
			return err
		}
		work := b.visits - before
		if work < 2*lastWork {
			stride *= 2
		} else if work > 6*lastWork && work > b.budget/100 {
			stride /= 2
		}
		lastWork = work
	}
	return nil
}

// exhaust looks at every group that may weigh less than the cutoff, depth first: with a
// node, and then without it. It reports whether the budget was enough.
func (b *brancher) exhaust(cutoff float64) (done bool, err error) {
	// forks holds the places in the undo log of the nodes yet to be tried without.
	var forks []int
	for b.backTo(len(b.Query)); b.visits < b.budget; b.branches++ {
		if err := b.meter.Add(b.visits - b.metered); err != nil {
			return false, err
		}
		b.metered = b.visits
		limit := b.limit(cutoff)
		switch v := b.judge(limit); {
		case v.bound >= limit:
		case v.next != none:
			b.ruleOutDearerThan(limit - v.bound)
			if b.nodes[v.next].state == undecided {
				forks = append(forks, len(b.decided))
				b.decide(v.next, chosen)
			}
			continue
		case b.parts == 1:
			b.Weight, err = b.Lighter(b.Number.InGraph(b.chosen))
			if err != nil {
				return false, err
			}
		}
		if len(forks) == 0 {
			return true, nil
		}
		fork := scratch.Pop(&forks)
		v := b.decided[fork]
		b.backTo(fork)
		b.decide(v, ruledOut)
	}
	return false, nil
}

// limit is the bound from which a branch holds no group below the cutoff and the known weight.
func (b *brancher) limit(cutoff float64) float64 {
	cutoff = min(cutoff, b.Weight)
	if !b.Index.Graph().Weighted() {
		return math.Ceil(cutoff) - 0.999
	}
	return cutoff * (1 - Tolerance)
}

// ruleOutDearerThan drops the nodes whose unclaimed price alone would close the gap.
func (b *brancher) ruleOutDearerThan(gap float64) {
	for _, v := range b.priced {
		if b.nodes[v].rest >= gap {
			b.decide(v, ruledOut)
		}
	}
}
