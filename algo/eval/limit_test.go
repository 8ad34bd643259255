package eval_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/eval"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// These tests run on synctest's clock, which moves only while they sleep.

func openPaper(t *testing.T) *engine.Engine {
	return open(t, testgraph.Build(t, testgraph.Paper()).WithAttributes([]graph.Attribute{{Value: "hue=red"}}))
}

// slowIn makes each report from some phases take an hour.
func slowIn(ctx context.Context, phases ...string) context.Context {
	return progress.WithObserver(ctx, func(update progress.Update) {
		if slices.Contains(phases, update.Phase) {
			time.Sleep(time.Hour)
		}
	})
}

func TestNoIndexCountsAgainstTheLimit(t *testing.T) {
	indexing := []string{
		"Nesting cores", "Sorting neighbours", "Counting triangles", "Nesting communities",
		"Finding weak cuts", "Computing PageRank", "Ordering by influence", "Indexing influence",
		"Indexing attributes", "Weighing edges",
	}
	for _, model := range query.Models() {
		for _, method := range model.Methods {
			synctest.Test(t, func(t *testing.T) {
				as, start := query.Contender{Model: model.Name, Method: method.Name}, time.Now()
				ctx, request := slowIn(t.Context(), indexing...), query.Request{Query: []string{"v1"}}
				answer, err := eval.Try(ctx, openPaper(t), request, as, time.Second)
				if err != nil || answer.ElapsedMs != 0 || time.Since(start) < time.Hour {
					t.Errorf("%s: %g ms of %s, %v", as, answer.ElapsedMs, time.Since(start), err)
				}
			})
		}
	}
}

func TestTheSearchItselfCountsAgainstTheLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, start := slowIn(t.Context(), "Connecting the query", "Trimming the candidate"), time.Now()
		request := query.Request{Query: []string{"v8", "v10"}}
		_, err := eval.Try(ctx, openPaper(t), request, query.Contender{}, time.Second)
		if !errors.Is(err, eval.ErrCutOff) || time.Since(start) != time.Hour {
			t.Errorf("got %v after %s", err, time.Since(start))
		}
	})
}
