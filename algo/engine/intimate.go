package engine

import (
	"context"
	"time"

	"github.com/coterie-graph/coterie/algo/intimate"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// findInCores answers the Core and Intimate models.
func (e *Engine) findInCores(ctx context.Context, request query.Request, nodes []int32, answer *Answer) error {
	k := query.K().Value(request)
	answer.LargestK = e.forest.LargestK(nodes)
	switch {
	case answer.LargestK < k:
		answer.Reason = e.explainNoCore(nodes, k)
		return nil
	case request.Model == query.Core:
		core, _ := e.forest.Traced(trace.From(ctx)).Core(nodes, k)
		answer.add(core.Nodes, query.Community{EdgeCount: core.EdgeCount, K: core.K})
		return nil
	}
	options := intimate.Options{
		Method: request.Method, K: k, Gamma: query.Gamma().Value(request), H: query.H().Value(request),
		Effort: query.Effort().Value(request), Budget: query.Budget().Value(request),
	}
	if e.interim != nil {
		start := time.Now()
		options.Interim = func(group intimate.Group) error {
			soFar := e.detach(answer.with(group))
			soFar.ElapsedMs = query.Milliseconds(time.Since(start))
			return e.interim(soFar)
		}
	}
	group, err := e.searcher.Search(ctx, nodes, options)
	*answer = answer.with(group)
	return err
}

func (a *Answer) with(group intimate.Group) Answer {
	with := *a
	with.add(group.Nodes, query.Community{EdgeCount: group.EdgeCount, K: group.MinDegree, Weight: &group.Weight, LowerBound: &group.LowerBound, Optimal: new(group.Optimal())})
	with.Phases = group.Phases
	return with
}
