package attribute

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
)

// Suggestion is an attribute worth asking for.
type Suggestion struct {
	Attribute int32
	// InQuery counts the query nodes that hold it.
	InQuery int
	// Commonplace says that most of the graph holds it, so that it would only ever choose the largest core.
	Commonplace bool
	contrast    float64
}

// Suggest returns up to limit attributes: first those that most of the nodes share, and
// among them those that most set the nodes' innermost core apart from the graph. If the
// nodes have no attributes, that core's are considered. Those that most of the graph holds come last.
func (x *Index) Suggest(ctx context.Context, nodes []int32, limit int) ([]Suggestion, error) {
	if err := check.Nodes(x.graph, nodes); err != nil {
		return nil, err
	}
	var innermost kcore.Core
	if around := x.forest.Around(nodes); len(around) > 0 {
		innermost = around[0]
	}
	inQuery := map[int32]int{}
	for _, v := range nodes {
		for _, a := range x.graph.AttributeNumbers(v) {
			inQuery[a]++
		}
	}
	candidates := slices.Collect(maps.Keys(inQuery))
	for a := int32(0); len(inQuery) == 0 && int(a) < x.graph.AttributeCount(); a++ {
		candidates = append(candidates, a)
	}
	var best []Suggestion
	meter := progress.Start(ctx, "Suggesting attributes", 0)
	for _, a := range candidates {
		s := Suggestion{a, inQuery[a], 2*x.graph.HolderCount(a) > x.graph.NodeCount(), x.contrast(innermost, a)}
		place, _ := slices.BinarySearchFunc(best, s, func(p, q Suggestion) int {
			return cmp.Or(p.tier()-q.tier(), q.InQuery-p.InQuery, cmp.Compare(q.contrast, p.contrast),
				x.graph.HolderCount(q.Attribute)-x.graph.HolderCount(p.Attribute), int(p.Attribute-q.Attribute))
		})
		best = slices.Insert(best, place, s)[:min(len(best)+1, max(limit, 0))]
		if err := meter.Add(16); err != nil {
			return nil, err
		}
	}
	return best, nil
}

func (s Suggestion) tier() int {
	if s.Commonplace {
		return 1
	}
	return 0
}

// contrast grows with an attribute's share of a core, and with how far that exceeds its
// share of the graph.
func (x *Index) contrast(core kcore.Core, attribute int32) float64 {
	holders := x.holdersIn(core, attribute)
	if holders == 0 {
		return math.Inf(-1)
	}
	share := float64(holders) / float64(len(core.Nodes))
	return share * math.Log2(share*float64(x.graph.NodeCount())/float64(x.graph.HolderCount(attribute)))
}
