// Package engine answers requests on one open graph. It builds each index when a
// request first needs it.
package engine

import (
	"context"
	"fmt"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/kcore"
	"github.com/coterie-graph/coterie/algo/query"
)

// Engine is safe for concurrent use. Searches take turns, because they share
// scratch space. A call that waits for its turn ends when its context does.
type Engine struct {
	common
	searching turn // guards the indexes, common or a solver's
	solvers   map[query.Model]solver

	names, attributeNames catalogue
}

// Open decomposes the graph into cores, which every model needs.
func Open(ctx context.Context, g *graph.Graph) (*Engine, error) {
	cores, err := kcore.Decompose(ctx, g)
	if err != nil {
		return nil, err
	}
	e := new(Engine)
	e.start(cores)
	return e, nil
}

func (e *Engine) start(cores *kcore.Decomposition) {
	g := cores.Graph()
	bareName := func(a int32) string { return bareValue(g.AttributeName(a)) }
	*e = Engine{
		common: common{graph: g, cores: cores}, searching: newTurn(), solvers: map[query.Model]solver{},
		names:          newCatalogue(g.NodeCount(), g.Name, g.Label, g.Degree),
		attributeNames: newCatalogue(g.AttributeCount(), g.AttributeName, bareName, g.HolderCount),
	}
	for model, newSolver := range solvers {
		e.solvers[model] = newSolver(&e.common)
	}
}

// Graph returns the open graph.
func (e *Engine) Graph() *graph.Graph { return e.graph }

// Cores returns the graph's core decomposition.
func (e *Engine) Cores() *kcore.Decomposition { return e.cores }

// Prepare builds a model's indexes ahead of its first request.
func (e *Engine) Prepare(ctx context.Context, model query.Model) error {
	info, err := model.Info()
	if err != nil {
		return err
	}
	_, err = withSolver(ctx, e, anyOf(info.Name), func(s solver) (solver, error) { return s, nil })
	return err
}

// withSolver waits for its turn, and uses a question's solver once that has its indexes.
func withSolver[S solver, T any](ctx context.Context, e *Engine, q question, use func(S) (T, error)) (T, error) {
	var none T
	if err := e.searching.take(ctx); err != nil {
		return none, err
	}
	defer e.searching.release()
	s, found := e.solvers[q.Model].(S)
	if !found {
		return none, fmt.Errorf("the %s model is declared, but the engine has no entry for it", q.Model)
	}
	e.indexTime = 0
	if err := s.prepare(ctx, q); err != nil {
		return none, err
	}
	return use(s)
}
