package eval

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
)

// Trial is a query that lies in one connected K-core.
type Trial struct {
	Query []string
	K     int
	// Truth holds the communities to compare its answer with.
	Truth [][]int32
}

// triesPerQuery is where drawing gives up on a graph that has few such queries, or none.
const triesPerQuery = 100

// DrawQueries draws an experiment's queries at its present K and Size. They depend on
// nothing else but its Draw and Seed. The same query may come up twice.
func DrawQueries(
	ctx context.Context, e *engine.Engine, truth [][]int32, x query.Experiment,
) (trials []Trial, err error) {
	if err := check.Nodes(e.Graph(), truth...); err != nil {
		return nil, err
	}
	if len(truth) == 0 && x.Draw == query.FromTruth {
		return nil, ErrNoTruth
	}
	if x.Size < 1 {
		return nil, fmt.Errorf("the query size must be at least 1, not %d", x.Size)
	}
	d := drawer{Engine: e, random: rand.New(rand.NewPCG(x.Seed, 2)), k: max(x.K, 1)}
	var core []int32
	for v := range int32(e.Graph().NodeCount()) {
		if d.inCore(v) {
			core = append(core, v)
		}
	}
	meter := progress.Start(ctx, "Drawing queries", 0)
	for tries := 0; len(trials) < x.Queries && tries < triesPerQuery*x.Queries && len(core) >= x.Size; tries++ {
		var nodes []int32
		trial := Trial{K: x.K}
		switch x.Draw {
		case query.FromTruth:
			trial.Truth = [][]int32{truth[d.random.IntN(len(truth))]}
			nodes = d.pick(d.within(trial.Truth[0]), x.Size)
		case query.Nearby:
			centre := core[d.random.IntN(len(core))]
			nodes = append(d.pick(d.around(centre), x.Size-1), centre)
		default:
			nodes = d.pick(core, x.Size)
		}
		if err := meter.Add(1000); err != nil {
			return nil, err
		}
		if len(nodes) < x.Size {
			continue
		}
		slices.Sort(nodes)
		if x.K == 0 {
			trial.K = e.Cores().Coreness(slices.MinFunc(nodes,
				func(u, v int32) int { return e.Cores().Coreness(u) - e.Cores().Coreness(v) }))
		}
		for _, v := range nodes {
			trial.Query = append(trial.Query, e.Graph().Name(v))
		}
		answer, err := e.Answer(ctx, query.Request{Model: query.Core, Query: trial.Query, K: &trial.K})
		if err != nil {
			return nil, err
		}
		if len(answer.Communities) > 0 {
			if trial.Truth == nil {
				trial.Truth = TruthFor(nodes, truth)
			}
			trials = append(trials, trial)
		}
	}
	return trials, nil
}

type drawer struct {
	*engine.Engine
	random *rand.Rand
	k      int
}

func (d drawer) inCore(v int32) bool { return d.Cores().Coreness(v) >= d.k }

func (d drawer) within(nodes []int32) []int32 {
	return slices.DeleteFunc(slices.Clone(nodes), func(v int32) bool { return !d.inCore(v) })
}

// around lists the other nodes that are within two hops of one, in the k-core.
func (d drawer) around(centre int32) (nodes []int32) {
	for _, u := range d.within(d.Graph().Neighbours(centre)) {
		nodes = append(append(nodes, u), d.within(d.Graph().Neighbours(u))...)
	}
	slices.Sort(nodes)
	return slices.DeleteFunc(slices.Compact(nodes), func(v int32) bool { return v == centre })
}

// pick draws up to count of the nodes, and leaves those in another order.
func (d drawer) pick(nodes []int32, count int) []int32 {
	count = min(count, len(nodes))
	for i := range count {
		j := i + d.random.IntN(len(nodes)-i)
		nodes[i], nodes[j] = nodes[j], nodes[i]
	}
	return slices.Clone(nodes[:count])
}
