package engine_test

import (
	"context"
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

// stall starts work, and holds it at its first report of progress until the test ends.
func stall(t *testing.T, work func(context.Context) error) {
	stalled := make(chan struct{})
	ctx := progress.WithObserver(t.Context(), func(progress.Update) {
		if t.Context().Err() == nil {
			close(stalled)
			<-t.Context().Done()
		}
	})
	var running sync.WaitGroup
	running.Go(func() { _ = work(ctx) }) // it ends by cancellation
	t.Cleanup(running.Wait)
	<-stalled
}

func errorOf[T any](_ T, err error) error { return err }

func TestWaitingForAnothersIndexEndsWithTheContext(t *testing.T) {
	e, nodes := open(t, testgraph.Paper()), []int32{0}
	stall(t, func(ctx context.Context) error { return e.Prepare(ctx, query.Truss) })
	stall(t, func(ctx context.Context) error { return errorOf(e.Match(ctx, "v", 1)) })
	stall(t, func(ctx context.Context) error { return errorOf(e.MatchAttributes(ctx, "p", 1)) })

	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	for name, call := range map[string]func() error{
		"Search":            func() error { return errorOf(e.Search(ctx, query.Request{Query: []string{"v1"}})) },
		"Prepare":           func() error { return e.Prepare(ctx, query.Core) },
		"Suggest":           func() error { return errorOf(e.Suggest(ctx, nodes, 1, 0)) },
		"SuggestAttributes": func() error { return errorOf(e.SuggestAttributes(ctx, nodes, 1)) },
		"Trussness":         func() error { return errorOf(e.Trussness(ctx)) },
		"TrussCover":        func() error { return errorOf(e.TrussCover(ctx, 1)) },
		"Match":             func() error { return errorOf(e.Match(ctx, "v", 1)) },
		"MatchAttributes":   func() error { return errorOf(e.MatchAttributes(ctx, "p", 1)) },
		"HasInfluenceIndex": func() error { // has no context, so it must not wait at all
			e.HasInfluenceIndex(query.Request{})
			return context.DeadlineExceeded
		},
	} {
		ended := make(chan error, 1)
		go func() { ended <- call() }()
		select {
		case err := <-ended:
			if !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("%s returned %v", name, err)
			}
		case <-time.After(5 * time.Second):
			t.Errorf("%s is still waiting", name)
		}
	}
}
