package worker

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// interimPause leaves most of the time to the search, and the eye time to follow.
const interimPause = 150 * time.Millisecond

// follow runs a search, and posts the answers that it has on its way. They are drawn beside
// it, so that the last of a burst is shown without waiting for another.
func (x *exploration) follow(ctx context.Context, search query.Request) (engine.Answer, error) {
	if !search.Method.Improves() {
		return x.engine.Answer(ctx, search)
	}
	latest, ended := make(chan engine.Answer, 1), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() { x.drawInterims(ctx, latest, ended) })
	defer drawing.Wait()
	defer close(ended)
	return x.engine.AnswerWithInterims(ctx, search, func(soFar engine.Answer) error {
		select {
		case <-latest:
		default:
		}
		latest <- soFar
		return nil
	})
}

func (x *exploration) drawInterims(ctx context.Context, latest <-chan engine.Answer, ended <-chan struct{}) {
	for {
		select {
		case <-ended:
			return
		case soFar := <-latest:
			// A failure here is a cancellation, which the search meets too.
			if interim := *x; interim.show(ctx, soFar) == nil && interim.draw(ctx) == nil {
				interim.Interim = true
				x.post(protocol.Reply{Explored: &interim.Explored})
			}
		}
		select {
		case <-ended:
			return
		case <-time.After(interimPause):
		}
	}
}

// offerLighter tries the local search on one of the paper's answers, once the user rests.
func (x *exploration) offerLighter(search query.Request, found engine.Answer) {
	// Only the answers that can be lighter say whether they are optimal.
	if len(found.Communities) == 0 || found.Method.Improves() || *cmp.Or(found.Communities[0].Optimal, new(true)) {
		return
	}
	search.Method = query.Best
	x.later = func(ctx context.Context) error {
		best, err := x.engine.Answer(ctx, search)
		if err == nil && *best.Communities[0].Weight < *found.Communities[0].Weight {
			x.post(protocol.Reply{Lighter: best.Communities[0].Weight})
		}
		return err
	}
}
