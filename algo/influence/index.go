package influence

import (
	"context"
	"errors"

	"github.com/coterie-graph/coterie/algo/internal/garbage"
	"github.com/coterie-graph/coterie/algo/internal/hierarchy"
	"github.com/coterie-graph/coterie/algo/progress"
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
	nodeAt, links, err := s.peel(ctx, scores, k)
	if err != nil {
		return nil, err
	}
	defer s.splitter.Release()
	garbage.Collect(len(nodeAt))
	meter := progress.Start(ctx, "Indexing influence", int64(len(links)))
	n := s.newNesting(len(nodeAt), meter, func(int32) int { return k })
	if err := n.sweepByInfluence(links); err != nil {
		return nil, err
	}
	garbage.Collect(len(nodeAt))
	tree := n.finish()
	tree.forest.Rename(nodeAt, s.graph.NodeCount())
	return &Index{tree, scores}, nil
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
