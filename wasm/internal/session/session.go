// Package session is the worker without the browser: it takes the page's
// requests, runs them on the engine, and cancels those that are superseded.
package session

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/scene"
)

// Host is the worker's environment.
type Host interface {
	Post(protocol.Reply)
	Open(protocol.File) (format.File, error)
	// Yield returns once waiting messages have been delivered.
	Yield()
}

const (
	yieldInterval    = 8 * time.Millisecond
	progressInterval = 80 * time.Millisecond
)

type lane int

const (
	opening lane = iota
	exploring
	paging
	completing
	resolving
	idling
	laneCount
)

// unasked is the id of work that the page does not wait for, and hears nothing of.
const unasked protocol.ID = 0

// job is a request that is waiting or running.
type job struct {
	id     protocol.ID
	cancel context.CancelFunc
	done   chan struct{}
}

// document is an open graph.
type document struct {
	id       protocol.ID
	engine   *engine.Engine
	composer *scene.Composer // used by the exploring lane alone
	table    *memberTable    // of the last answer; guarded by Session.mutex
}

// Session serves one page.
type Session struct {
	host Host

	mutex   sync.Mutex
	newest  [laneCount]*job
	current *document
	// offered is opened but not yet accepted: the page may have cancelled it.
	offered  *document
	indexing indexing
}

// New returns a session with no graph.
func New(host Host) *Session { return &Session{host: host} }

// Handle starts a request and returns at once.
func (s *Session) Handle(request protocol.Request) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.offered != nil && s.offered.id == request.Graph {
		s.indexing.stop()
		s.current, s.offered, s.indexing = s.offered, nil, indexing{}
	}
	if request.Cancel != 0 {
		s.cancel(request.Cancel)
		return
	}
	if request.Open != nil || request.Explore != nil {
		s.stopIdling()
	}
	if request.Open != nil {
		s.start(opening, request.ID, func(ctx context.Context) (protocol.Reply, error) { return s.open(ctx, request.ID, *request.Open) })
		return
	}
	d := s.current
	switch {
	case d == nil || d.id != request.Graph:
		s.host.Post(protocol.Reply{ID: request.ID, Error: "that graph is no longer open"})
	case request.Explore != nil:
		s.indexing.stopUnlessFor(request.Explore.Request.Model)
		s.start(exploring, request.ID, func(ctx context.Context) (protocol.Reply, error) {
			return s.explore(ctx, d, request.ID, *request.Explore)
		})
	case request.Members != nil:
		table := d.table
		s.start(paging, request.ID, func(ctx context.Context) (protocol.Reply, error) { return table.serve(ctx, *request.Members) })
	case request.Complete != nil:
		s.start(completing, request.ID, func(ctx context.Context) (protocol.Reply, error) {
			return d.directory(request.Complete.Subject).complete(ctx, request.Complete.Text)
		})
	case request.Resolve != nil:
		s.start(resolving, request.ID, func(ctx context.Context) (protocol.Reply, error) {
			return d.directory(request.Resolve.Subject).resolve(ctx, request.Resolve.Text)
		})
	default:
		s.host.Post(protocol.Reply{ID: request.ID, Error: "the request asks for nothing"})
	}
}

func (s *Session) cancel(id protocol.ID) {
	for l, j := range s.newest {
		if j == nil || j.id != id {
			continue
		}
		if j.cancel(); lane(l) == exploring {
			s.indexing.stop()
		}
	}
	if s.offered != nil && s.offered.id == id {
		s.offered = nil
	}
}

// start runs work once the lane's previous job has wound down.
func (s *Session) start(l lane, id protocol.ID, work func(context.Context) (protocol.Reply, error)) {
	ctx, cancel := context.WithCancel(context.Background())
	previous, next := s.newest[l], &job{id, cancel, make(chan struct{})}
	s.newest[l] = next
	if previous != nil && l != resolving {
		previous.cancel()
	}
	go func() {
		defer close(next.done)
		defer cancel()
		if previous != nil {
			<-previous.done
		}
		if ctx.Err() != nil {
			return
		}
		reply, err := work(progress.WithObserver(ctx, s.observer(func() protocol.ID { return id })))
		if errors.Is(ctx.Err(), context.Canceled) || id == unasked {
			return
		}
		if reply.ID = id; err != nil {
			reply.Error = err.Error()
		}
		s.host.Post(reply)
	}()
}

// observer lets newer requests in, which is how a job learns that it is cancelled.
func (s *Session) observer(waiting func() protocol.ID) progress.Observer {
	lastYield := time.Now()
	lastReport := lastYield
	return func(update progress.Update) {
		now := time.Now()
		if now.Sub(lastYield) < yieldInterval {
			return
		}
		if id := waiting(); id != unasked && now.Sub(lastReport) >= progressInterval {
			s.host.Post(protocol.Reply{ID: id, Progress: &update})
			lastReport = now
		}
		s.host.Yield()
		lastYield = time.Now()
	}
}
