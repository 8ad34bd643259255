package worker

import (
	"context"
	"slices"
	"time"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const (
	// foresightDelay leaves the processor to the page while it paints the answer.
	foresightDelay = 20 * time.Millisecond
	// foresightLimit bounds the work that may be in vain.
	foresightLimit = 500 * time.Millisecond
)

// foresee finds and lays out the answers to requests that may come next. Any request cancels it.
// The caller holds the mutex.
func (c call) foresee(guesses []protocol.Explore) {
	c.after(foresightDelay, foreseeing, func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(ctx, foresightLimit)
		defer cancel()
		for _, guess := range guesses {
			if ctx.Err() != nil {
				break
			}
			x := exploration{call: c, request: guess}
			x.prepare(ctx)
		}
		return ctx.Err()
	})
}

// prepare does the slow parts of an exploration. It gives up in silence, as for a guess that is out of range.
func (x *exploration) prepare(ctx context.Context) {
	if x.search(ctx) != nil || x.composer.Rehearse(ctx, x.answer) != nil || len(x.answer.Members) == 0 {
		return
	}
	_, _ = x.alternatives(ctx)
}

// nextMoves guesses that the slider which has just moved goes on as far again, or a step either way.
// If none has, that is k.
func nextMoves(before, now protocol.Explore) (guesses []protocol.Explore) {
	moved, distance := parameterSlider(query.K()), -1
	if sharesStart(before.Request.Query, now.Request.Query) {
		for _, s := range []slider{sizeSlider(), parameterSlider(query.Gamma()), parameterSlider(query.H()), moved} {
			if s.value(now) != s.value(before) {
				moved, distance = s, s.value(now)-s.value(before)
			}
		}
	}
	step := min(max(distance, -1), 1)
	for _, by := range slices.Compact([]int{distance, step, -step}) {
		guesses = append(guesses, moved.with(now, moved.value(now)+by))
	}
	return guesses
}

// sharesStart reports whether two queries differ by no more than |Q| does.
func sharesStart(a, b []string) bool {
	shorter := min(len(a), len(b))
	return shorter > 0 && slices.Equal(a[:shorter], b[:shorter])
}

// slider is a number of a request.
type slider struct {
	value func(protocol.Explore) int
	with  func(protocol.Explore, int) protocol.Explore
}

func parameterSlider(parameter query.Parameter) slider {
	return slider{
		value: func(e protocol.Explore) int { return parameter.Value(e.Request) },
		with: func(e protocol.Explore, value int) protocol.Explore {
			parameter.Set(&e.Request, value)
			return e
		},
	}
}

func sizeSlider() slider {
	return slider{
		value: func(e protocol.Explore) int { return e.Size },
		with: func(e protocol.Explore, size int) protocol.Explore {
			e.Size = max(size, 1)
			e.Request.Query = e.Request.Query[:min(len(e.Request.Query), e.Size)]
			return e
		},
	}
}
