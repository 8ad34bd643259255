package attribute

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Baseline returns the same as Index.Search, but walks and counts each core afresh, in
// O(MaxCore · m) time. It is section 3.2.1, except that it builds only the component
// around the query, and stops at the first k that splits the query.
func Baseline(
	ctx context.Context, decomposition *kcore.Decomposition, nodes, attributes []int32, score query.Score,
) (cores []Core, err error) {
	g := decomposition.Graph()
	if err := checkSearch(g, nodes, attributes); err != nil {
		return nil, err
	}
	reachedAt := make([]int, g.NodeCount()) // by node: the last k whose core held it
	meter := progress.Start(ctx, "Scoring cores", 0)
	for k := 1; len(nodes) > 0 && decomposition.Coreness(nodes[0]) >= k; k++ {
		core, err := coreAround(decomposition, nodes[0], k, reachedAt, meter)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(nodes, func(v int32) bool { return reachedAt[v] != k }) {
			break
		}
		core.Holders = make([]int, len(attributes))
		for _, v := range core.Nodes {
			for i, a := range attributes {
				if g.Holds(v, a) {
					core.Holders[i]++
				}
			}
			if err := meter.Add(len(attributes)); err != nil {
				return nil, err
			}
		}
		core.rate(score, trace.From(ctx))
		cores = append(cores, core)
		k = core.K
	}
	return cores, nil
}

func coreAround(cores *kcore.Decomposition, start int32, k int, reachedAt []int, meter *progress.Meter) (Core, error) {
	core := Core{ScoredCore: query.ScoredCore{LeastK: k, K: cores.Coreness(start)}, Nodes: []int32{start}}
	reachedAt[start] = k
	for at := 0; at < len(core.Nodes); at++ {
		neighbours := cores.Graph().Neighbours(core.Nodes[at])
		for _, u := range neighbours {
			if cores.Coreness(u) < k {
				continue
			}
			core.EdgeCount++
			if reachedAt[u] != k {
				reachedAt[u] = k
				core.Nodes = append(core.Nodes, u)
				core.K = min(core.K, cores.Coreness(u))
			}
		}
		if err := meter.Add(len(neighbours)); err != nil {
			return Core{}, err
		}
	}
	core.EdgeCount /= 2
	return core, nil
}
