package influence

import (
	"context"
	"errors"

	"github.com/coterie-graph/coterie/algo/internal/ecc"
	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/radix"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Index answers the queries for one k and one source of influence. It is safe for
// concurrent use.
type Index struct {
	*Tree
	scores *Scores
}

// NewIndex builds Algorithm 3's tree. k must be at least 1.
func (s *Searcher) NewIndex(ctx context.Context, scores *Scores, k int) (*Index, error) {
	if err := errors.Join(checkScores(s.graph, scores), query.ConnectivityK().Check(k)); err != nil {
		return nil, err
	}
	// Meanwhile a node goes by its place in the order of influence, so that a range of levels is one of memory too.
	nodeAt, _ := radix.Group(scores.rank)
	links := s.linksByPlace(scores, nodeAt, k)
	tree, err := s.nest(ctx, "Indexing influence", links, 0, len(scores.distinct), func(int32) int { return k })
	if err != nil {
		return nil, err
	}
	garbage.Collect(len(nodeAt))
	forest := &tree.forest
	forest.Order = nodemap.LookUp(forest.Order, nodeAt)
	forest.Home = nodemap.LookUp(inverse(nodeAt), forest.Home)
	return &Index{tree, scores}, nil
}

// linksByPlace returns the edges inside the components for a k, between the places of their ends.
func (s *Searcher) linksByPlace(scores *Scores, nodeAt []int32, k int) []ecc.Link {
	var components []hierarchy.Branch
	edges := 0
	for at, b := range s.byK.forest.Branches {
		if s.byK.forest.ParentLevel(b) < k && k <= int(b.Level) {
			components = append(components, b)
			edges += int(s.byK.edgeCounts[at])
		}
	}
	garbage.Collect(edges)
	links, placeOf := make([]ecc.Link, 0, edges), inverse(nodeAt)
	for _, b := range components {
		places, start := nodemap.LookUp(s.byK.forest.Elements(b), placeOf), len(links)
		radix.Sort(places)
		links = s.addLinks(links, nodemap.LookUp(places, nodeAt), scores)
		for i, l := range links[start:] {
			links[start+i].Ends = ecc.Edge{places[l.Ends[0]], places[l.Ends[1]]}
		}
	}
	garbage.Collect(edges)
	return links
}

func inverse(permutation []int32) []int32 {
	inverted := make([]int32, len(permutation))
	for i, x := range permutation {
		inverted[x] = int32(i)
	}
	return inverted
}

// Search reads the answer at the lowest common ancestor of the nodes.
func (x *Index) Search(ctx context.Context, nodes []int32) Community {
	if x.Tree == nil {
		return Community{}
	}
	forest := x.forest
	if hook := trace.From(ctx); hook != nil {
		forest = forest.Traced(func(event trace.Event) {
			event.Value = x.scores.distinct[int(event.Value)]
			hook(event)
		})
	}
	at := forest.Common(nodes)
	if at == hierarchy.None {
		return Community{}
	}
	b := forest.Branches[at]
	return Community{forest.Elements(b), int(x.edgeCounts[at]), x.scores.distinct[b.Level]}
}
