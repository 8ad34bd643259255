package worker

import (
	"context"
	"time"

	"github.com/coterie-graph/coterie/internal/protocol"
)

// idleDelay lets a moving slider settle before unasked work begins.
const idleDelay = 250 * time.Millisecond

// whenIdle starts work that any newer search or load cancels. The caller holds the mutex.
func (s *Session) whenIdle(work func(context.Context) error) {
	s.start(idling, unasked, func(ctx context.Context) (protocol.Reply, error) {
		select {
		case <-ctx.Done():
			return protocol.Reply{}, ctx.Err()
		case <-time.After(idleDelay):
			return protocol.Reply{}, work(ctx)
		}
	})
}
