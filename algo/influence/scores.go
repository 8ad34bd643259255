package influence

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

// Scores holds every node's influence.
type Scores struct {
	distinct []float64 // ascending
	rank     []int32   // a node's position in distinct
}

// Of returns a node's influence.
func (s *Scores) Of(v int32) float64 { return s.distinct[s.rank[v]] }

func (s *Scores) leastRank(nodes []int32) int32 {
	least := int32(math.MaxInt32)
	for _, v := range nodes {
		least = min(least, s.rank[v])
	}
	return least
}

// NewScores takes each node's influence, which must not be NaN.
func NewScores(values []float64) *Scores {
	distinct, rank := radix.RankFloats(values)
	return &Scores{distinct, rank}
}

// Sources lists what can be a graph's influence: PageRank, degree, and its columns of
// finite numbers.
func Sources(g *graph.Graph) []string {
	sources := []string{query.PageRank, query.Degree}
	for _, column := range g.Columns() {
		unusable := slices.ContainsFunc(column.Numbers, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
		if len(column.Numbers) > 0 && !unusable && column.Name != "" && !slices.Contains(sources, column.Name) {
			sources = append(sources, column.Name)
		}
	}
	return sources
}

// Score computes the influence from one of Sources. A node that has no value in a column
// gets 0, or the column's least value if that is lower.
func Score(ctx context.Context, g *graph.Graph, source string) (*Scores, error) {
	if err := checkColumns(g, source); err != nil {
		return nil, err
	}
	var values []float64
	switch {
	case source == query.PageRank:
		ranks, err := pageRank(ctx, g)
		if err != nil {
			return nil, err
		}
		values = ranks
	case source == query.Degree:
		values = make([]float64, g.NodeCount())
		for v := range values {
			values[v] = float64(g.Degree(int32(v)))
		}
	case slices.Contains(Sources(g), source):
		column := g.Columns()[slices.IndexFunc(g.Columns(), func(c graph.Column) bool { return c.Name == source })]
		values = slices.Repeat([]float64{min(0, slices.Min(column.Numbers))}, g.NodeCount())
		for i, v := range column.Nodes {
			values[v] = cmp.Or(column.Numbers[i], 0) // which turns −0 into 0
		}
	default:
		return nil, explainSource(g, source)
	}
	return NewScores(values), nil
}

// checkColumns reports a column of some name whose values do not run parallel to nodes of the graph.
func checkColumns(g *graph.Graph, name string) error {
	for _, column := range g.Columns() {
		if column.Name != name {
			continue
		}
		if len(column.Values) > len(column.Nodes) || column.Numbers != nil && len(column.Numbers) != len(column.Nodes) {
			return fmt.Errorf("the column %s does not have one value for each of its nodes", prose.Quote(name))
		}
		if err := check.Nodes(g, column.Nodes); err != nil {
			return err
		}
	}
	return nil
}

func explainSource(g *graph.Graph, source string) error {
	for _, column := range g.Columns() {
		for i := 0; column.Name == source && i < len(column.Values); i++ {
			if x, err := strconv.ParseFloat(strings.Replace(column.Values[i], ",", ".", 1), 64); err != nil || math.IsInf(x, 0) {
				return fmt.Errorf("influence needs finite numbers, but the column %s has %s for %s",
					prose.Quote(source), prose.Quote(column.Values[i]), prose.Quote(g.Name(column.Nodes[i])))
			}
		}
	}
	sources := Sources(g)
	for i, name := range sources {
		sources[i] = prose.Clip(name, 40)
	}
	return fmt.Errorf("influence cannot be %s; choose from %s", prose.Quote(source), strings.Join(sources, ", "))
}
