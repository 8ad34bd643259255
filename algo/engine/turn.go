package engine

import (
	"context"

	"github.com/coterie-graph/coterie/algo/internal/check"
)

// turn is a lock that a caller can stop waiting for.
type turn chan struct{}

func newTurn() turn { return make(turn, 1) }

// take heeds the context only if it has to wait, so that the outcome is never left to chance.
func (t turn) take(ctx context.Context) error {
	if t == nil { // of an Engine that Open did not make
		return check.ErrNoGraph
	}
	select {
	case t <- struct{}{}:
		return nil
	default:
	}
	select {
	case t <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (t turn) release() { <-t }
