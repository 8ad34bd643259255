package engine

import (
	"context"
	"fmt"
	"time"

	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
	"github.com/coterie-graph/coterie/algo/truss"
)

func (e *Engine) needTrussness(ctx context.Context) error {
	return build(ctx, e, &e.trussness, func(ctx context.Context, _ *kcore.Decomposition) (*truss.Decomposition, error) {
		return truss.Decompose(ctx, e.graph)
	})
}

// Trussness returns the graph's truss decomposition.
func (e *Engine) Trussness(ctx context.Context) (*truss.Decomposition, error) {
	if err := e.searching.take(ctx); err != nil {
		return nil, err
	}
	defer e.searching.release()
	err := e.needTrussness(ctx)
	return e.trussness, err
}

func (e *Engine) needTrusses(ctx context.Context) error {
	// Two steps, so that a cancellation in the second does not waste the first.
	if err := e.needTrussness(ctx); err != nil {
		return err
	}
	return build(ctx, e, &e.trusses, func(ctx context.Context, _ *kcore.Decomposition) (*truss.Searcher, error) {
		index, err := truss.NewIndex(ctx, e.trussness)
		if err != nil {
			return nil, err
		}
		return truss.NewSearcher(index), nil
	})
}

// TrussCover gathers the edges of the truss communities with these ids.
func (e *Engine) TrussCover(ctx context.Context, ids ...int) (*truss.Cover, error) {
	if err := e.searching.take(ctx); err != nil {
		return nil, err
	}
	defer e.searching.release()
	if err := e.needTrusses(ctx); err != nil {
		return nil, err
	}
	return e.trusses.Cover(ctx, ids...)
}

func summaries(communities []truss.Community) []query.Community {
	list := make([]query.Community, len(communities))
	for i, c := range communities {
		list[i] = query.Community{ID: c.ID, Parent: c.Parent, LeastK: c.LeastK, K: c.K, NodeCount: c.NodeCount, EdgeCount: c.EdgeCount}
	}
	return list
}

func (e *Engine) findTrusses(ctx context.Context, request query.Request, nodes []int32, answer *Answer) error {
	common, err := e.trusses.Common(ctx, nodes)
	if err != nil {
		return err
	}
	if len(common) > 0 {
		answer.LargestK = common[0].K
	}
	k := query.TrussK().Value(request)
	answer.Hierarchy, answer.Communities = summaries(common), summaries(truss.Select(common, request.Criterion, k))
	ids := make([]int, len(answer.Communities))
	for i, c := range answer.Communities {
		ids[i] = c.ID
	}
	if err := e.trusses.Trace(ctx, trace.Event{Kind: trace.Select}, ids); err != nil || len(ids) > 0 {
		return err
	}
	if len(common) == 0 {
		k = truss.LeastK // the obstacle that no other k removes
	}
	answer.Reason, err = e.explainNoTruss(trace.With(ctx, nil), nodes, k)
	return err
}

func (e *Engine) explainNoTruss(ctx context.Context, nodes []int32, k int) (string, error) {
	weakest, least := nodes[0], k
	for _, v := range nodes {
		highest := 2
		for i := range int32(e.graph.Degree(v)) {
			highest = max(highest, e.trussness.Trussness(e.graph.FirstArc(v)+i))
		}
		if highest < least {
			weakest, least = v, highest
		}
	}
	switch {
	case least < truss.LeastK:
		return e.display(weakest) + " is in no triangle.", nil
	case least < k:
		return fmt.Sprintf("%s is only in %s-truss.", e.display(weakest), prose.WithArticle(least)), nil
	}
	for _, v := range nodes[1:] {
		common, err := e.trusses.Common(ctx, []int32{nodes[0], v})
		if err != nil {
			return "", err
		}
		if len(common) == 0 || common[0].K < k {
			return fmt.Sprintf("%s and %s are in different %d-truss communities.", e.display(nodes[0]), e.display(v), k), nil
		}
	}
	return fmt.Sprintf("%s shares %s-truss community with each of the others, but no one community holds them all.", e.display(nodes[0]), prose.WithArticle(k)), nil
}

// spellOutTrusses adds its time to the result's, since gathering the edges is the search at that level.
func (e *Engine) spellOutTrusses(ctx context.Context, result *query.Result) error {
	if err := e.searching.take(ctx); err != nil {
		return err
	}
	defer e.searching.release()
	start := time.Now()
	for i := range result.Communities {
		if err := e.spellOutTruss(ctx, &result.Communities[i]); err != nil {
			return err
		}
	}
	result.ElapsedMs += query.Milliseconds(time.Since(start))
	return nil
}

// spellOutTruss lists a community's own edges, which are not all those among its nodes.
func (e *Engine) spellOutTruss(ctx context.Context, community *query.Community) error {
	cover, err := e.trusses.Cover(ctx, community.ID)
	if err != nil {
		return err
	}
	e.spellOutNodes(community, cover.Nodes)
	community.Edges, community.Trussness = make([][2]string, 0, cover.EdgeCount), make([]int, 0, cover.EdgeCount)
	meter := progress.Start(ctx, "Listing the answer", int64(cover.EdgeCount))
	for ends, trussness := range cover.Edges() {
		community.Edges = append(community.Edges, [2]string{e.graph.Name(ends[0]), e.graph.Name(ends[1])})
		community.Trussness = append(community.Trussness, trussness)
		if err := meter.Add(1); err != nil {
			return err
		}
	}
	return nil
}
