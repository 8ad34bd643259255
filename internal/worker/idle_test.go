package worker_test

import (
	"context"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coterie-graph/coterie/internal/protocol"
)

func TestIdleWorkStartsOverAfterACardUnlessItIsDoneOrASearchHasCome(t *testing.T) {
	card, search := protocol.Request{Card: new("n1")}, coreOf("n1")
	for _, c := range []struct {
		name     string
		takes    time.Duration
		requests []protocol.Request
		want     []string
	}{
		{"a card", time.Minute, []protocol.Request{card}, []string{"cancelled", "done"}},
		{"a card after the work", 0, []protocol.Request{card}, []string{"done"}},
		{"a card after a search", time.Minute, []protocol.Request{search, card}, []string{"cancelled"}},
	} {
		synctest.Test(t, func(t *testing.T) {
			h := start(t, clique("n", 4))
			h.ask(search)
			var ends []string
			h.WhenIdle(func(ctx context.Context) error {
				select {
				case <-ctx.Done():
					time.Sleep(time.Second) // so that it is still running at the next request
					ends = append(ends, "cancelled")
				case <-time.After(c.takes):
					ends = append(ends, "done")
				}
				return nil
			})
			time.Sleep(time.Second)
			for _, request := range c.requests {
				h.ask(request)
			}
			time.Sleep(time.Hour)
			synctest.Wait()
			if !slices.Equal(ends, c.want) {
				t.Errorf("with %s, the work was %q", c.name, ends)
			}
		})
	}
}
