package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/coterie-graph/coterie/algo/intimate"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

type intimateSolver struct {
	*common
	searcher *intimate.Searcher
}

func (s *intimateSolver) prepare(ctx context.Context, _ question) error {
	if err := cmp.Or(s.needForest(ctx), s.needWC(ctx)); err != nil {
		return err
	}
	return build(s.common, &s.searcher, func() (*intimate.Searcher, error) {
		return intimate.NewSearcher(s.wc, s.forest), nil
	})
}

func (s *intimateSolver) solve(ctx context.Context, q question, answer *Answer) error {
	answer.LargestK = s.forest.LargestK(q.nodes)
	if answer.LargestK < q.k() {
		s.explainNoCore(q.nodes, q.k(), answer)
		return nil
	}
	options := intimate.Options{
		Method: q.Method, K: q.k(), Gamma: query.Gamma().Value(q.Request), H: query.H().Value(q.Request),
		Effort: query.Effort().Value(q.Request), Budget: query.Budget().Value(q.Request),
	}
	if q.interim != nil {
		start := time.Now()
		options.Interim = func(group intimate.Group) error {
			soFar := withGroup(*answer, group).detached()
			soFar.ElapsedMs = query.Milliseconds(time.Since(start))
			return q.interim(soFar)
		}
	}
	group, err := s.searcher.Search(ctx, q.nodes, options)
	*answer = withGroup(*answer, group)
	return err
}

func withGroup(answer Answer, group intimate.Group) Answer {
	answer.add(group.Nodes, query.Community{
		EdgeCount: group.EdgeCount, K: group.MinDegree,
		Weight: &group.Weight, LowerBound: &group.LowerBound, Optimal: new(group.Optimal()),
	})
	answer.Phases = group.Phases
	return answer
}

func (s *intimateSolver) why(q question, v int32, answer Answer, about *query.Explanation) string {
	group, weight := Group{Graph: s.graph, Nodes: slices.Sorted(slices.Values(answer.Members[0]))}, 0.0
	for _, arc := range group.arcsInto(v) {
		weight += s.graph.Weight(arc)
	}
	if about.Member {
		return fmt.Sprintf("They weigh %s of the group’s %s.", prose.Number(weight),
			prose.Number(*answer.Communities[0].Weight))
	}
	heavier := fmt.Sprintf("They would add %s to the group’s weight, and it holds together without them.",
		prose.Number(weight))
	return cmp.Or(s.whyNotInCore(q, v, q.k()), tooFewTies(about, q.k()), heavier)
}
