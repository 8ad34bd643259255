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
	w := walker{decomposition, make([]int, g.NodeCount()), progress.Start(ctx, "Scoring cores", 0)}
	for k := 1; len(nodes) > 0 && decomposition.Coreness(nodes[0]) >= k; k++ {
		core, err := w.coreAround(nodes[0], k)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(nodes, func(v int32) bool { return w.reachedAt[v] != k }) {
			break
		}
		core.Holders = make([]int, len(attributes))
		for _, v := range core.Nodes {
			for i, a := range attributes {
				if g.Holds(v, a) {
					core.Holders[i]++
				}
			}
			if err := w.meter.Add(len(attributes)); err != nil {
				return nil, err
			}
		}
		core.rate(score, trace.From(ctx))
		cores = append(cores, core)
		k = core.K
	}
	return cores, nil
}

type walker struct {
	cores     *kcore.Decomposition
	reachedAt []int // by node: the last k whose core held it
	meter     *progress.Meter
}

func (w walker) coreAround(start int32, k int) (Core, error) {
	core := Core{ScoredCore: query.ScoredCore{LeastK: k, K: w.cores.Coreness(start)}, Nodes: []int32{start}}
	w.reachedAt[start] = k
	for at := 0; at < len(core.Nodes); at++ {
		neighbours := w.cores.Graph().Neighbours(core.Nodes[at])
		for _, u := range neighbours {
			if w.cores.Coreness(u) < k {
				continue
			}
			core.EdgeCount++
			if w.reachedAt[u] != k {
				w.reachedAt[u] = k
				core.Nodes = append(core.Nodes, u)
				core.K = min(core.K, w.cores.Coreness(u))
			}
		}
		if err := w.meter.Add(len(neighbours)); err != nil {
			return Core{}, err
		}
	}
	core.EdgeCount /= 2
	return core, nil
}
