// Package engine answers requests on one open graph. It builds each index when a
// request first needs it.
package engine

import (
	"context"
	"time"

	"github.com/coterie-graph/coterie/algo/attribute"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/influence"
	"github.com/coterie-graph/coterie/algo/intimate"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/kdr"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/truss"
)

// Engine is safe for concurrent use. Searches take turns, because they share
// scratch space. A call that waits for its turn ends when its context does.
type Engine struct {
	graph *graph.Graph
	cores *kcore.Decomposition

	searching   turn // guards the fields below
	forest      *kcore.Forest
	wc          *kcore.WCIndex
	searcher    *intimate.Searcher
	trussness   *truss.Decomposition
	trusses     *truss.Searcher
	centralized *kdr.Searcher
	influences  influences
	inverted    *attribute.Index
	byBareValue map[string][]int32 // the attributes that come from node columns
	interim     func(Answer) error // of the current request
	indexTime   time.Duration      // spent building indexes during the current request

	names, attributeNames catalogue
}

// Open decomposes the graph into cores, which every model needs.
func Open(ctx context.Context, g *graph.Graph) (*Engine, error) {
	cores, err := kcore.Decompose(ctx, g)
	if err != nil {
		return nil, err
	}
	bareName := func(a int32) string { return bareValue(g.AttributeName(a)) }
	return &Engine{
		graph: g, cores: cores, searching: newTurn(),
		influences:     influences{scores: map[string]*influence.Scores{}, budget: indexBudget},
		names:          newCatalogue(g.NodeCount(), g.Name, g.Label, g.Degree),
		attributeNames: newCatalogue(g.AttributeCount(), g.AttributeName, bareName, g.HolderCount),
	}, nil
}

// Graph returns the open graph.
func (e *Engine) Graph() *graph.Graph { return e.graph }

// Cores returns the graph's core decomposition.
func (e *Engine) Cores() *kcore.Decomposition { return e.cores }

// Prepare builds a model's indexes ahead of its first request.
func (e *Engine) Prepare(ctx context.Context, model query.Model) error {
	if _, err := model.Info(); err != nil {
		return err
	}
	if err := e.searching.take(ctx); err != nil {
		return err
	}
	defer e.searching.release()
	return e.need(ctx, model)
}

func (e *Engine) need(ctx context.Context, model query.Model) error {
	switch model {
	case query.Core:
		return e.needForest(ctx)
	case query.Attribute:
		return e.needInverted(ctx)
	case query.Influence:
		return e.needCuts(ctx)
	case query.KDR:
		return e.needCentralized(ctx)
	case query.Truss:
		return e.needTrusses(ctx)
	}
	return e.needSearcher(ctx)
}

// build fills an index on first use. A cancelled build leaves it empty.
func build[Index any](ctx context.Context, e *Engine, index **Index, construct func(context.Context, *kcore.Decomposition) (*Index, error)) (err error) {
	if *index == nil {
		start := time.Now()
		*index, err = construct(ctx, e.cores)
		e.indexTime += time.Since(start)
	}
	return err
}

func (e *Engine) needForest(ctx context.Context) error {
	return build(ctx, e, &e.forest, kcore.NewForest)
}

func (e *Engine) needSearcher(ctx context.Context) error {
	if err := e.needForest(ctx); err != nil {
		return err
	}
	if err := build(ctx, e, &e.wc, kcore.NewWCIndex); err != nil {
		return err
	}
	return build(ctx, e, &e.searcher, func(context.Context, *kcore.Decomposition) (*intimate.Searcher, error) {
		return intimate.NewSearcher(e.wc, e.forest), nil
	})
}
