package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/belong"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

type belongSolver struct {
	*common
	searcher *belong.Searcher

	// last is the last query, kept so that a change of size needs no new search. together is its
	// ranking, and groups and unplaced are what it splits into. Each is empty until it is wanted.
	last             []int32
	together, groups []belong.Ranking
	unplaced         []int32
}

func (s *belongSolver) prepare(ctx context.Context, _ question) error {
	if s.graph.WeightFault() == nil { // otherwise each request is refused, with the reason
		return build(s.common, &s.searcher, func() (*belong.Searcher, error) { return belong.NewSearcher(ctx, s.graph) })
	}
	return nil
}

// rankings returns those of the communities that a question asks for.
func (s *belongSolver) rankings(ctx context.Context, q question) (rankings []belong.Ranking, err error) {
	if !slices.Equal(s.last, q.nodes) || trace.From(ctx) != nil {
		s.last, s.together, s.groups = q.nodes, nil, nil
	}
	if q.Splits() {
		if s.groups == nil {
			s.groups, s.unplaced, err = s.searcher.Split(ctx, q.nodes)
		}
		if len(s.groups) == 1 && len(s.groups[0].Query) == len(q.nodes) {
			s.together = s.groups
		}
		return s.groups, err
	}
	if s.together == nil {
		ranking, err := s.searcher.Rank(ctx, q.nodes)
		if err != nil {
			return nil, err
		}
		s.together = []belong.Ranking{ranking}
	}
	return s.together, nil
}

func (s *belongSolver) solve(ctx context.Context, q question, answer *Answer) error {
	size := query.Size().Value(q.Request)
	switch hasNeighbour := func(v int32) bool { return s.graph.Degree(v) > 0 }; {
	case !slices.ContainsFunc(q.nodes, hasNeighbour):
		answer.explain("", "%s %s no neighbours.", s.displayAll(q.nodes), prose.Pick(len(q.nodes), "has", "have"))
		return nil
	case size > 0 && size < len(q.nodes):
		answer.explain("", "A size of %d has no room for the query’s %s.", size, prose.Plural(len(q.nodes), "node"))
		return nil
	case size == 1:
		answer.explain("", "A community has at least two members.")
		return nil
	}
	rankings, err := s.rankings(ctx, q)
	if err != nil {
		return err
	}
	fits := make([]map[int32]float64, len(rankings))
	for i, ranking := range rankings {
		c, err := s.searcher.Community(ctx, ranking, cmp.Or(size, ranking.Size))
		if err != nil {
			return err
		}
		ctx = trace.With(ctx, nil) // a replay follows the first
		answer.add(c.Nodes, s.describe(ranking, c))
		fits[i] = make(map[int32]float64, len(ranking.Nodes))
		for at, v := range ranking.Nodes {
			fits[i][v] = ranking.Fit[at]
		}
	}
	if q.Splits() && len(s.unplaced) > 0 {
		answer.Unplaced = s.namesOf(s.unplaced)
	}
	answer.Measure = func(position int, v int32) float64 { return fits[position][v] }
	return nil
}

func (s *belongSolver) describe(ranking belong.Ranking, c belong.Community) query.Community {
	fit := make([]float64, len(c.Nodes)+len(c.Next)) // 0 past the ranked nodes
	copy(fit, ranking.Fit)
	described := query.Community{
		EdgeCount: c.EdgeCount, K: c.MinDegree,
		Query: s.namesOf(ranking.Query), Fit: slices.Clip(fit[:len(c.Nodes)]), Sizes: slices.Clone(ranking.Sizes),
	}
	for i, v := range c.Next {
		next := query.Candidate{Node: s.graph.Name(v), Fit: fit[len(c.Nodes)+i]}
		if label := s.graph.Label(v); label != next.Node {
			next.Label = label
		}
		described.Next = append(described.Next, next)
	}
	return described
}

func (s *belongSolver) why(q question, v int32, answer Answer, about *query.Explanation) string {
	ranking := s.together
	if q.Splits() {
		ranking = s.groups[about.Community:]
	}
	at := slices.Index(ranking[0].Nodes, v)
	if at >= 0 {
		about.Rank, about.Fit = at+1, ranking[0].Fit[at]
	}
	switch size := answer.Communities[about.Community].NodeCount; {
	case slices.Contains(answer.Unplaced, about.Node):
		return "It goes with no other node of the query."
	case slices.Contains(ranking[0].Query, v):
		return ""
	case at < 0:
		return "It is too far from the query to be ranked."
	case about.Member:
		return fmt.Sprintf("It is number %d of %d, with a fit of %s.", about.Rank, size, prose.Share(about.Fit))
	default:
		return fmt.Sprintf("With a fit of %s, it joins when the size goes from %d to %d.",
			prose.Share(about.Fit), size, about.Rank)
	}
}
