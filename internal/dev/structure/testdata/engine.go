package engine

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
)

func init() { solvers[query.Toy] = func(c *common) solver { return toySolver{c} } }

type toySolver struct{ *common }

func (toySolver) prepare(context.Context, question) error { return nil }

func (s toySolver) solve(_ context.Context, q question, answer *Answer) error {
	members := slices.Concat(q.nodes, s.graph.Neighbours(q.nodes[0])[:query.Reach().Value(q.Request)])
	answer.add(members, query.Community{})
	answer.Measure = func(_ int, v int32) float64 { return float64(s.graph.Degree(v)) }
	return nil
}
