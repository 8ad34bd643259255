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
	s.idleWork = work
	s.after(idleDelay, idling, work)
}

// makeWayFor keeps idle work, which may hold the engine for many seconds, from holding up a request. A search
// ends it, and the other users of the engine make it start over. The caller holds the mutex.
func (s *Session) makeWayFor(l lane) {
	switch l {
	case exploring, experimenting:
		s.idleWork = nil
		s.stop(idling)
	case explaining, exporting, resolving:
		if s.idleWork != nil && s.newest[idling].isRunning() {
			s.whenIdle(s.idleWork)
		}
	}
}

// after starts unasked work once a delay has passed. The caller holds the mutex.
func (s *Session) after(delay time.Duration, l lane, work func(context.Context) error) {
	s.start(l, unasked, func(ctx context.Context) (protocol.Reply, error) {
		select {
		case <-ctx.Done():
			return protocol.Reply{}, ctx.Err()
		case <-time.After(delay):
			return protocol.Reply{}, work(ctx)
		}
	})
}
