package worker

import (
	"cmp"
	"context"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// mostEdgesIndexedAtOnce have their weak cuts found in about a tenth of a second.
const mostEdgesIndexedAtOnce = 100_000

// asksForTree reports whether a search would be read from an influence tree.
func asksForTree(search query.Request) bool {
	return search.Model == query.Influence && cmp.Or(search.Method, query.Index) == query.Index
}

// indexNowOrLater builds the model's indexes, or leaves those of a large graph for later if descent can do without.
func (x *exploration) indexNowOrLater(ctx context.Context) error {
	search := x.request.Request
	if !asksForTree(search) || x.engine.Graph().EdgeCount() <= mostEdgesIndexedAtOnce {
		return x.index(ctx, x.document, search.Model)
	}
	x.later = func(ctx context.Context) error { return x.engine.Prepare(ctx, search.Model) }
	return nil
}

// descend answers a search that would wait for a tree, and repeats it when idle, for the indexes that this builds.
func (x *exploration) descend(ctx context.Context, search query.Request) (engine.Answer, error) {
	found, err := x.engine.Descend(ctx, search)
	if err != nil {
		return engine.Answer{}, err
	}
	lacksLargestK := found.LargestK == 0 && len(found.Communities) > 0
	x.later = func(ctx context.Context) error {
		if lacksLargestK {
			if err := x.postLargestK(ctx, search); err != nil {
				return err
			}
		}
		_, err := x.engine.Answer(ctx, search)
		return err
	}
	return found, nil
}

// postLargestK does not wait for the tree, which takes several times as long.
func (x *exploration) postLargestK(ctx context.Context, search query.Request) error {
	search.Method = query.Descent
	found, err := x.engine.Answer(ctx, search)
	if err == nil {
		x.post(protocol.Reply{LargestK: found.LargestK})
	}
	return err
}
