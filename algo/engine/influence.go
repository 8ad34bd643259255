package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

// indexBudget is how many bytes the influence model's trees may take together. The
// newest stays in any case.
const indexBudget = 256 << 20

type indexKey struct {
	source string
	k      int
}

func keyOf(request query.Request) indexKey {
	return indexKey{cmp.Or(request.Influence, query.PageRank), query.K().Value(request)}
}

type cachedIndex struct {
	indexKey
	*influence.Index
}

// influences holds the influence model's indexes.
type influences struct {
	searcher *influence.Searcher
	scores   map[string]*influence.Scores // by source
	budget   int

	// listing guards recent, which HasInfluenceIndex reads without waiting for a search.
	listing sync.Mutex
	recent  []cachedIndex // the last used first
}

// cached returns nil if the index is not at hand.
func (c *influences) cached(key indexKey) *influence.Index {
	c.listing.Lock()
	defer c.listing.Unlock()
	for _, cached := range c.recent {
		if cached.indexKey == key {
			return cached.Index
		}
	}
	return nil
}

// use makes an index the most recent, and drops those that no longer fit.
func (c *influences) use(key indexKey, index *influence.Index) {
	c.listing.Lock()
	defer c.listing.Unlock()
	c.recent = slices.Insert(slices.DeleteFunc(c.recent, func(cached cachedIndex) bool { return cached.indexKey == key }), 0, cachedIndex{key, index})
	bytes := 0
	c.recent = slices.DeleteFunc(c.recent, func(cached cachedIndex) bool {
		bytes += cached.Bytes()
		return bytes > c.budget && cached.indexKey != key
	})
}

// HasInfluenceIndex reports whether the tree for a request's k and influence is at hand.
func (e *Engine) HasInfluenceIndex(request query.Request) bool {
	return e.influences.cached(keyOf(request)) != nil
}

func (e *Engine) needCuts(ctx context.Context) error {
	return build(ctx, e, &e.influences.searcher, influence.NewSearcher)
}

// needInfluence builds what a request needs beyond its model's index.
func (e *Engine) needInfluence(ctx context.Context, request query.Request, nodes []int32) error {
	c, key := &e.influences, keyOf(request)
	scores := c.scores[key.source]
	err := build(ctx, e, &scores, func(ctx context.Context, _ *kcore.Decomposition) (*influence.Scores, error) {
		return influence.Score(ctx, e.graph, key.source)
	})
	if err != nil {
		return err
	}
	if c.scores[key.source] = scores; request.Method != query.Index || c.searcher.LargestK(nodes) < key.k {
		return nil
	}
	index := c.cached(key)
	err = build(ctx, e, &index, func(ctx context.Context, _ *kcore.Decomposition) (*influence.Index, error) {
		return c.searcher.NewIndex(ctx, scores, key.k)
	})
	if err == nil {
		c.use(key, index)
	}
	return err
}

func (e *Engine) findInfluential(ctx context.Context, request query.Request, nodes []int32, answer *Answer) (err error) {
	c, key := &e.influences, keyOf(request)
	var found influence.Community
	switch answer.LargestK, answer.Scores = c.searcher.LargestK(nodes), c.scores[key.source]; {
	case answer.LargestK < key.k:
		answer.Reason = e.explainNoComponent(nodes, key.k)
		return nil
	case request.Method == query.Baseline:
		found, err = c.searcher.Baseline(ctx, answer.Scores, nodes, key.k)
	case request.Method == query.Dichotomy:
		found, err = c.searcher.Dichotomy(ctx, answer.Scores, nodes, key.k)
	default:
		found = c.cached(key).Search(ctx, nodes)
	}
	answer.add(found.Nodes, query.Community{EdgeCount: found.EdgeCount, K: key.k, Influence: &found.Influence})
	return err
}

func (e *Engine) explainNoComponent(nodes []int32, k int) string {
	largestK := func(nodes ...int32) int { return e.influences.searcher.LargestK(nodes) }
	weakest := slices.MinFunc(nodes, func(a, b int32) int { return largestK(a) - largestK(b) })
	if largestK(weakest) == 0 {
		return e.display(weakest) + " has no neighbours."
	}
	other := slices.MinFunc(nodes, func(a, b int32) int { return largestK(nodes[0], a) - largestK(nodes[0], b) })
	switch {
	case largestK(nodes[0], other) == 0:
		return fmt.Sprintf("No path joins %s and %s.", e.display(nodes[0]), e.display(other))
	case largestK(weakest) < k:
		return fmt.Sprintf("%s has %s, and is in no group that is more than %d-edge-connected.",
			e.display(weakest), prose.Plural(e.graph.Degree(weakest), "neighbour"), largestK(weakest))
	}
	return fmt.Sprintf("%s and %s are in different %d-edge-connected groups.", e.display(nodes[0]), e.display(other), k)
}
