package engine

import (
	"cmp"
	"context"
	"fmt"
	"math"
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
		s.explainNoCore(q, q.k(), answer)
		return nil
	}
	options := intimate.Options{
		Method: q.Method, K: q.k(), Gamma: query.Gamma().Value(q.Request), H: query.H().Value(q.Request),
		Effort: query.Effort().Value(q.Request), Budget: query.Budget().Value(q.Request),
	}
	if q.interim != nil {
		start := time.Now()
		options.Interim = func(group intimate.Group) error {
			soFar := s.withGroup(*answer, group).detached()
			soFar.ElapsedMs = query.Milliseconds(time.Since(start))
			return q.interim(soFar)
		}
	}
	group, err := s.searcher.Search(ctx, q.nodes, options)
	*answer = s.withGroup(*answer, group)
	return err
}

func (s *intimateSolver) withGroup(answer Answer, group intimate.Group) Answer {
	answer.add(group.Nodes, query.Community{
		EdgeCount: group.EdgeCount, K: group.MinDegree, Strength: s.strengthOf(group.Nodes),
		Weight: &group.Weight, LowerBound: &group.LowerBound, Optimal: new(group.Optimal()),
	})
	answer.Phases = group.Phases
	return answer
}

// strengthOf is 0 unless the graph has strengths.
func (s *intimateSolver) strengthOf(members []int32) (sum float64) {
	if !s.graph.HasStrengths() {
		return 0
	}
	group := Group{Graph: s.graph, Nodes: ascending(members)}
	for _, v := range group.Nodes {
		sum += sumOver(group.arcsInto(v), s.graph.Value)
	}
	return min(sum, math.MaxFloat64) / 2
}

func (s *intimateSolver) why(of subject, v int32, about *query.Explanation) string {
	q, community := of.asked, of.Communities[0]
	own := prose.Number(sumOver(of.groups[0].arcsInto(v), s.graph.Value))
	switch {
	case about.Member && s.graph.HasStrengths():
		return fmt.Sprintf("Those edges have a strength of %s, of the group’s %s.", own, prose.Number(community.Strength))
	case about.Member && s.graph.Weighted():
		return fmt.Sprintf("Those edges weigh %s of the group’s %s.", own, prose.Number(*community.Weight))
	case about.Member:
		return ""
	}
	if reason := cmp.Or(s.whyNotInCore(q, v, q.k()), tooFewNeighbours(about, q.k())); reason != "" {
		return reason
	}
	if member, found := of.swapper().placeFor(v); found {
		return "It could take the place of " + s.display(member) + ", in a group that is just as close."
	}
	return "It could join, but the closest group keeps only the members that it needs."
}
