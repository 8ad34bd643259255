// Package worker is the worker without the browser: it takes the page's
// requests, runs them on the engine, and cancels those that are superseded.
package worker

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/internal/figure/scene"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Host is the worker's environment.
type Host interface {
	Post(protocol.Reply)
	// Open opens a file of the user's, or one at a URL.
	Open(protocol.File) (format.File, error)
	// Reader reads files with what the host knows of encodings.
	Reader() format.Reader
	Caches
	// Yield returns once waiting messages have been delivered.
	Yield()
}

const (
	yieldInterval = 8 * time.Millisecond
	// unaskedYieldInterval is shorter, since whatever comes has to wait for work that nobody wanted.
	unaskedYieldInterval = 2 * time.Millisecond
	progressInterval     = 80 * time.Millisecond
)

type lane int

const (
	opening lane = iota
	exploring
	framing
	experimenting
	exporting
	packing
	identifying
	paging
	listing
	explaining
	completing
	resolving
	idling
	caching
	foreseeing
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

// isRunning is false for nil.
func (j *job) isRunning() bool {
	if j == nil {
		return false
	}
	select {
	case <-j.done:
		return false
	default:
		return true
	}
}

// document is an open graph.
type document struct {
	openedBy protocol.ID
	engine   *engine.Engine
	composer *scene.Composer // used by the exploring and the foreseeing lane, in turns
	truth    [][]int32
	// These are for its cache.
	request protocol.Open
	report  reading.Report
	recent  recentAnswers
	// lastExplore is used by the exploring lane alone.
	lastExplore protocol.Explore

	// These are of the last answer and the last replay, and guarded by Session.mutex.
	table      *memberTable
	storyboard *scene.Storyboard
	replayID   protocol.ID
}

// Session serves one graph.
type Session struct {
	host Host

	mutex    sync.Mutex
	newest   [laneCount]*job
	current  *document
	indexing indexing
	// idleWork is that of the newest idling job, or nil if a search has ended it.
	idleWork func(context.Context) error
}

// New returns a session with no graph.
func New(host Host) *Session { return &Session{host: host} }

// Handle starts a request and returns at once.
func (s *Session) Handle(request protocol.Request) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.stop(foreseeing)
	if request.Cancel != 0 {
		s.cancel(request.Cancel)
		return
	}
	if request.Rehearse {
		s.start(opening, unasked, s.rehearse)
		return
	}
	if request.Open != nil {
		s.start(opening, request.ID, func(ctx context.Context) (protocol.Reply, error) {
			return s.open(ctx, request.ID, *request.Open)
		})
		return
	}
	if s.current == nil || s.current.openedBy != request.Graph {
		s.host.Post(protocol.Reply{ID: request.ID, Error: "that graph is not open"})
		return
	}
	if request.Explore != nil {
		s.indexing.stopUnlessFor(request.Explore.Request.Model)
	}
	l, w := call{s, s.current, request.ID}.route(request)
	s.makeWayFor(l)
	s.start(l, request.ID, w)
}

// work answers a request.
type work func(context.Context) (protocol.Reply, error)

// call is the work on one request about the open graph.
type call struct {
	*Session
	*document
	id protocol.ID
}

// post sends a reply apart from the final one.
func (c call) post(reply protocol.Reply) {
	reply.ID = c.id
	c.host.Post(reply)
}

// bind makes work of a handler and its argument.
func bind[T any](handle func(context.Context, T) (protocol.Reply, error), request *T) work {
	return func(ctx context.Context) (protocol.Reply, error) { return handle(ctx, *request) }
}

// route needs the session's mutex.
func (c call) route(r protocol.Request) (lane, work) {
	switch {
	case r.Explore != nil:
		return exploring, bind(c.explore, r.Explore)
	case r.Replay != nil:
		return exploring, bind(c.replay, r.Replay)
	case r.Compare != nil:
		return exploring, bind(c.compare, r.Compare)
	case r.Experiment != nil:
		return experimenting, bind(c.experiment, r.Experiment)
	case r.Export != nil:
		return exporting, bind(c.export, r.Export)
	case r.Pack != nil:
		return packing, bind(c.pack, r.Pack)
	case r.Cache != nil:
		return caching, bind(c.cache, r.Cache)
	case r.Identify != nil:
		return identifying, bind(c.identify, r.Identify)
	case r.Frame != nil:
		return framing, c.frame(*r.Frame)
	case r.Members != nil:
		return paging, bind(c.table.serve, r.Members)
	case r.Roster != nil:
		return listing, bind(c.table.roster, r.Roster)
	case r.Card != nil:
		return explaining, bind(c.table.card, r.Card)
	case r.Complete != nil:
		return completing, bind(c.directory(r.Complete.Subject).complete, &r.Complete.Text)
	case r.Resolve != nil:
		return resolving, bind(c.directory(r.Resolve.Subject).resolve, &r.Resolve.Text)
	}
	return resolving, func(context.Context) (protocol.Reply, error) {
		return protocol.Reply{}, errors.New("the request asks for nothing")
	}
}

func (s *Session) stop(l lane) {
	if j := s.newest[l]; j != nil {
		j.cancel()
	}
}

func (s *Session) cancel(id protocol.ID) {
	for l, j := range s.newest {
		if j == nil || j.id != id {
			continue
		}
		j.cancel()
		if lane(l) == exploring {
			s.indexing.stop()
		}
	}
}

// start answers once the lane's previous job has wound down.
func (s *Session) start(l lane, id protocol.ID, answer work) {
	ctx, cancel := context.WithCancel(context.Background())
	previous, next := s.newest[l], &job{id, cancel, make(chan struct{})}
	s.newest[l] = next
	if previous != nil && l != resolving {
		previous.cancel()
	}
	earlier := []*job{previous}
	if l == exploring { // the two share the composer
		earlier = append(earlier, s.newest[foreseeing])
	}
	go func() {
		defer close(next.done)
		defer cancel()
		for _, j := range earlier {
			if j != nil {
				<-j.done
			}
		}
		if ctx.Err() != nil {
			return
		}
		reply, err := answer(progress.WithObserver(ctx, s.observer(func() protocol.ID { return id })))
		if errors.Is(ctx.Err(), context.Canceled) || id == unasked {
			return
		}
		reply.ID = id
		if err != nil {
			reply.Error = err.Error()
		}
		s.host.Post(reply)
	}()
}

// observer lets newer requests in, which is how a job learns that it is cancelled.
func (s *Session) observer(waiting func() protocol.ID) progress.Observer {
	interval := yieldInterval
	if waiting() == unasked {
		interval = unaskedYieldInterval
	}
	lastYield := time.Now()
	lastReport := lastYield
	return func(update progress.Update) {
		now := time.Now()
		if now.Sub(lastYield) < interval {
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
