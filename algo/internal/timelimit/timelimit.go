// Package timelimit carries a limit whose clock starts later than its context, so that
// the engine can leave out the time that a search waits for its turn and its indexes.
package timelimit

import (
	"context"
	"time"
)

type limitKey struct{}

// With returns a context that holds a limit, not yet running.
func With(ctx context.Context, limit time.Duration) context.Context {
	return context.WithValue(ctx, limitKey{}, limit)
}

// Start starts the clock of a context's limit, if it has one.
func Start(ctx context.Context) (context.Context, context.CancelFunc) {
	if limit, found := ctx.Value(limitKey{}).(time.Duration); found {
		return context.WithTimeout(ctx, limit)
	}
	return ctx, func() {}
}
