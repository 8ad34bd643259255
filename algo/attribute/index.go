package attribute

import (
	"context"
	"slices"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Index is the attribute k-core forest of Definition 6. In place of an inverted list at
// each tree node, it keeps one list an attribute: its holders' places in the forest's
// pre-order. A core is a range of places, so two binary searches count its holders.
type Index struct {
	graph  *graph.Graph
	forest *kcore.Forest
	// Attribute a's holders are at places[first[a]:end[a]], in ascending order. Isolated
	// nodes are in no core, so a list may end before the next begins.
	first, end, places []int32
}

// NewIndex inverts the attributes in time linear in the nodes and their attributes.
func NewIndex(ctx context.Context, g *graph.Graph, forest *kcore.Forest) (*Index, error) {
	x := &Index{graph: g, forest: forest, first: make([]int32, g.AttributeCount())}
	total := 0
	for a := range x.first {
		x.first[a] = int32(total)
		total += g.HolderCount(int32(a))
	}
	x.end, x.places = slices.Clone(x.first), make([]int32, total)
	meter := progress.Start(ctx, "Indexing attributes", int64(len(forest.Order())+total))
	for place, v := range forest.Order() {
		for _, a := range g.AttributeNumbers(v) {
			x.places[x.end[a]] = int32(place)
			x.end[a]++
		}
		if err := meter.Add(1 + len(g.AttributeNumbers(v))); err != nil {
			return nil, err
		}
	}
	return x, nil
}

func (x *Index) holdersIn(core kcore.Core, attribute int32) int {
	if attribute == Unheld {
		return 0
	}
	places := x.places[x.first[attribute]:x.end[attribute]]
	from, _ := slices.BinarySearch(places, int32(core.Start))
	count, _ := slices.BinarySearch(places[from:], int32(core.Start+len(core.Nodes)))
	return count
}

// Search scores the cores that hold the nodes, and returns them by rising k. It is
// Algorithms 2 and 3: from the lowest common ancestor up to the root, in
// O(MaxCore · |attributes| · log n) time. There are none if no path joins the nodes.
func (x *Index) Search(ctx context.Context, nodes, attributes []int32, score query.Score) ([]Core, error) {
	if err := checkSearch(x.graph, nodes, attributes); err != nil {
		return nil, err
	}
	hook := trace.From(ctx)
	around := x.forest.Around(nodes)
	cores := make([]Core, len(around))
	meter := progress.Start(ctx, "Scoring cores", 0)
	for i, core := range around {
		scored := &cores[len(cores)-1-i]
		scored.LeastK, scored.K, scored.Nodes, scored.EdgeCount = core.LeastK, core.K, core.Nodes, core.EdgeCount
		scored.Holders = make([]int, len(attributes))
		for j, a := range attributes {
			scored.Holders[j] = x.holdersIn(core, a)
		}
		scored.rate(score, hook)
		if err := meter.Add(8 * len(attributes)); err != nil {
			return nil, err
		}
	}
	return cores, nil
}
