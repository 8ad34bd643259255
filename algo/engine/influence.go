package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/coterie-graph/coterie/algo/influence"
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

const cutGlossary = "A group is k-edge-connected if it stays connected whenever fewer than k of its edges are cut."

type influenceSolver struct {
	*common
	searcher *influence.Searcher
	scores   map[string]*influence.Scores // by source
	budget   int

	// listing guards recent, which HasInfluenceIndex reads without waiting for a search.
	listing sync.Mutex
	recent  []cachedIndex // the last used first
}

func newInfluenceSolver(c *common) solver {
	return &influenceSolver{common: c, scores: map[string]*influence.Scores{}, budget: indexBudget}
}

// cached returns nil if the index is not at hand.
func (s *influenceSolver) cached(key indexKey) *influence.Index {
	s.listing.Lock()
	defer s.listing.Unlock()
	for _, cached := range s.recent {
		if cached.indexKey == key {
			return cached.Index
		}
	}
	return nil
}

// use makes an index the most recent, and drops those that no longer fit.
func (s *influenceSolver) use(key indexKey, index *influence.Index) {
	s.listing.Lock()
	defer s.listing.Unlock()
	s.recent = slices.DeleteFunc(s.recent, func(cached cachedIndex) bool { return cached.indexKey == key })
	s.recent = slices.Insert(s.recent, 0, cachedIndex{key, index})
	bytes := 0
	s.recent = slices.DeleteFunc(s.recent, func(cached cachedIndex) bool {
		bytes += cached.Bytes()
		return bytes > s.budget && cached.indexKey != key
	})
}

// HasInfluenceIndex reports whether the tree for a request's k and influence is at hand.
func (e *Engine) HasInfluenceIndex(request query.Request) bool {
	s, isOpen := e.solvers[query.Influence].(*influenceSolver)
	return isOpen && s.cached(keyOf(request)) != nil
}

// Descend is Answer by the Influence model's Descent, but does not wait for what Prepare builds unless it has to
// say why there is no answer. Until that is built, it leaves LargestK at 0 and is not traced.
func (e *Engine) Descend(ctx context.Context, request query.Request) (Answer, error) {
	request.Model, request.Method = query.Influence, query.Descent
	answer, err := e.solve(ctx, question{Request: request, isHasty: true})
	if err == nil && len(answer.Communities) == 0 && answer.Reason == "" {
		return e.Answer(ctx, request)
	}
	return answer.detached(), err
}

func (s *influenceSolver) needSearcher(ctx context.Context) error {
	return build(s.common, &s.searcher, func() (*influence.Searcher, error) { return influence.NewSearcher(ctx, s.cores) })
}

func (s *influenceSolver) prepare(ctx context.Context, q question) error {
	if !q.isHasty {
		if err := s.needSearcher(ctx); err != nil {
			return err
		}
	}
	if q.nodes == nil {
		return nil
	}
	key := keyOf(q.Request)
	scores := s.scores[key.source]
	err := build(s.common, &scores, func() (*influence.Scores, error) { return influence.Score(ctx, s.graph, key.source) })
	if err != nil {
		return err
	}
	s.scores[key.source] = scores
	if q.Method != query.Index || s.searcher.LargestK(q.nodes) < key.k {
		return nil
	}
	index := s.cached(key)
	err = build(s.common, &index, func() (*influence.Index, error) { return s.searcher.NewIndex(ctx, scores, key.k) })
	if err == nil {
		s.use(key, index)
	}
	return err
}

func (s *influenceSolver) solve(ctx context.Context, q question, answer *Answer) (err error) {
	key := keyOf(q.Request)
	scores := s.scores[key.source]
	answer.Scores = scores
	if s.searcher != nil {
		answer.LargestK = s.searcher.LargestK(q.nodes)
	}
	var found influence.Community
	switch {
	case s.searcher == nil:
		if found, err = influence.Descend(ctx, s.cores, scores, q.nodes, key.k); found.Nodes == nil {
			return err
		}
	case answer.LargestK < key.k:
		s.explainNoComponent(q.nodes, key.k, answer)
		answer.Blocking = s.blocking(q, func(some []int32) bool { return s.searcher.LargestK(some) >= key.k })
		return nil
	case q.Method == query.Baseline:
		found, err = s.searcher.Baseline(ctx, scores, q.nodes, key.k)
	case q.Method == query.Dichotomy:
		found, err = s.searcher.Dichotomy(ctx, scores, q.nodes, key.k)
	case q.Method == query.Descent:
		found, err = s.searcher.Descent(ctx, scores, q.nodes, key.k)
	default:
		found = s.cached(key).Search(ctx, q.nodes)
	}
	answer.add(found.Nodes, query.Community{EdgeCount: found.EdgeCount, K: key.k, Influence: &found.Influence})
	answer.Measure = func(_ int, v int32) float64 { return scores.Of(v) }
	return err
}

func (s *influenceSolver) explainNoComponent(nodes []int32, k int, answer *Answer) {
	largestK := func(nodes ...int32) int { return s.searcher.LargestK(nodes) }
	weakest := slices.MinFunc(nodes, func(a, b int32) int { return largestK(a) - largestK(b) })
	other := slices.MinFunc(nodes, func(a, b int32) int { return largestK(nodes[0], a) - largestK(nodes[0], b) })
	switch first := s.display(nodes[0]); {
	case largestK(weakest) == 0:
		answer.explain("", "%s has no neighbours.", s.display(weakest))
	case largestK(nodes[0], other) == 0:
		answer.explain("", "No path joins %s and %s.", first, s.display(other))
	case largestK(weakest) < k:
		answer.explain(cutGlossary, "%s has %s, and is in no group that is more than %d-edge-connected.",
			s.display(weakest), prose.Plural(s.graph.Degree(weakest), "neighbour"), largestK(weakest))
	default:
		answer.explain(cutGlossary, "%s and %s are in different %d-edge-connected groups.", first, s.display(other), k)
	}
}

func (s *influenceSolver) why(answer subject, v int32, about *query.Explanation) string {
	own, least := answer.Scores.Of(v), *answer.Communities[0].Influence
	switch {
	case about.Member:
		return fmt.Sprintf("Its influence is %s, and the least in the group is %s.", prose.Number(own), prose.Number(least))
	case own < least:
		return fmt.Sprintf("Its influence, %s, is below the group’s %s.", prose.Number(own), prose.Number(least))
	}
	return fmt.Sprintf("It has enough influence, but a cut of fewer than %s would part it from the group.",
		prose.Plural(answer.asked.k(), "edge"))
}
