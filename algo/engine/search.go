package engine

import (
	"context"
	"fmt"
	"time"

	"github.com/coterie-graph/coterie/algo/internal/timelimit"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/trace"
)

// Search answers a request, with the names of the nodes and edges. Finding no community is not an error.
func (e *Engine) Search(ctx context.Context, request query.Request) (query.Result, error) {
	answer, err := e.solve(ctx, question{Request: request})
	if err != nil {
		return query.Result{}, err
	}
	if answer.isOfEdges() && request.Level != query.SummaryLevel {
		return e.spellOutTrusses(ctx, answer.Result)
	}
	for i, members := range answer.Members {
		if err := e.spellOut(ctx, &answer.Communities[i], members); err != nil {
			return query.Result{}, err
		}
		if model, _ := answer.Model.Info(); model.Measure.Orders {
			e.spellOutNodes(&answer.Communities[i], members)
		}
	}
	return answer.Result, nil
}

// Answer is Search with the nodes' numbers in place of their names, and without the edges.
func (e *Engine) Answer(ctx context.Context, request query.Request) (Answer, error) {
	return e.AnswerWithInterims(ctx, request, nil)
}

// AnswerWithInterims is Answer that also hands over the answers that a method has on its way.
// interim must not start another search, and its error ends this one.
func (e *Engine) AnswerWithInterims(ctx context.Context, r query.Request, interim func(Answer) error) (Answer, error) {
	answer, err := e.solve(ctx, question{Request: r, interim: interim})
	return answer.detached(), err
}

// Find is Answer.
//
// Deprecated: Use Answer.
func (e *Engine) Find(ctx context.Context, request query.Request) (Answer, error) {
	return e.Answer(ctx, request)
}

// Follow is AnswerWithInterims.
//
// Deprecated: Use AnswerWithInterims.
func (e *Engine) Follow(ctx context.Context, request query.Request, interim func(Answer) error) (Answer, error) {
	return e.AnswerWithInterims(ctx, request, interim)
}

// solve checks a question, and returns an answer whose lists may be views of an index.
func (e *Engine) solve(ctx context.Context, q question) (Answer, error) {
	request, err := q.Resolve()
	if err != nil {
		return Answer{}, err
	}
	nodes, err := e.LookUp(ctx, request.Query)
	if err != nil {
		return Answer{}, err
	}
	model, _ := request.Model.Info()
	if fault := e.graph.WeightFault(); fault != nil && model.Weights >= query.ReadsWeights {
		return Answer{}, fmt.Errorf("the %s model goes by the weights, but %w", model.Name, fault)
	}
	toExplain, err := e.lookUpEach(ctx, request.Explain)
	if err != nil {
		return Answer{}, err
	}
	q.Request, q.nodes = request, nodes
	return withSolver(ctx, e, q, func(s solver) (Answer, error) {
		ctx, cancel := timelimit.Start(ctx)
		defer cancel()
		answer := Answer{Result: query.Result{Model: q.Model, Method: q.Method, Communities: []query.Community{}}}
		answer.asked = question{Request: request, nodes: nodes, isHasty: q.isHasty}
		start := time.Now()
		if err := solveAndPick(ctx, s, q, &answer); err != nil {
			return Answer{}, err
		}
		answer.ElapsedMs, answer.IndexMs = query.Milliseconds(time.Since(start)), query.Milliseconds(e.indexTime)
		err := e.elaborate(trace.With(ctx, nil), s, toExplain, &answer)
		return answer, err
	})
}

// elaborate adds the explanations and alternatives that a request asks for.
func (e *Engine) elaborate(ctx context.Context, s solver, toExplain []int32, answer *Answer) error {
	if len(toExplain) == 0 && !answer.asked.Alternatives {
		return nil
	}
	subject, err := e.subjectOf(ctx, s, *answer)
	if err != nil {
		return err
	}
	answer.Explanations, err = subject.explainAll(ctx, toExplain)
	if err != nil || !answer.asked.Alternatives || answer.Model == query.Belong { // which has its own
		return err
	}
	others, err := e.alternatives(ctx, subject)
	answer.Tie = others.Tie
	for _, about := range others.Next {
		v, _ := e.graph.Node(about.Node)
		answer.Communities[0].Next = append(answer.Communities[0].Next, e.candidate(v, about.Fit))
	}
	return err
}
