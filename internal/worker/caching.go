package worker

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"runtime"
	"slices"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/snapshot"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Caches keeps snapshots of graphs by name.
type Caches interface {
	OpenCache(name string) (content io.Reader, size int64, found bool)
	// KeepCache replaces a cache by all that write writes, unless either fails.
	KeepCache(name string, write func(io.Writer) error) error
	DropCache(name string)
}

// Files under both of these are read in about half a second or less. Going by size, and not by the
// clock, treats a graph the same way every time.
const (
	slowBytes = 8_000_000
	slowEdges = 500_000
)

func isSlowToRead(files []format.File, g *graph.Graph) bool {
	var size int64
	for _, file := range files {
		size += file.Size
	}
	return size >= slowBytes || g.EdgeCount() >= slowEdges
}

// stampOf adds to a cache's name how its files are read.
func stampOf(name string, request protocol.Open) string {
	source := protocol.Open{Cache: name, Files: slices.Clone(request.Files), Options: request.Options}
	for i := range source.Files {
		source.Files[i].Handle = 0 // it lasts for one visit
	}
	stamp, _ := json.Marshal(source) // it has come as JSON
	return string(stamp)
}

// restore opens a graph from its cache, if that is current and sound.
func (s *Session) restore(ctx context.Context, request protocol.Open) (restored algo.Graph, found bool) {
	if request.Cache == "" {
		return algo.Graph{}, false
	}
	content, size, found := s.host.OpenCache(request.Cache)
	if !found {
		return algo.Graph{}, false
	}
	restored, err := snapshot.Read(ctx, content, size, stampOf(request.Cache, request))
	// A stale cache stays until it is replaced, since the other reading may be refused or cancelled.
	if err != nil && !errors.Is(err, snapshot.ErrStale) && ctx.Err() == nil {
		s.host.DropCache(request.Cache)
		runtime.GC() // so that the files are read into the same memory
	}
	return restored, err == nil
}

// cache writes the graph's cache. It reports no progress, for each report would render the page.
func (c call) cache(ctx context.Context, name string) (protocol.Reply, error) {
	ctx = progress.WithObserver(ctx, nil)
	g := algo.Graph{Engine: c.engine, Report: c.report, Truth: c.truth}
	return protocol.Reply{}, c.host.KeepCache(name, func(out io.Writer) error {
		return snapshot.Write(ctx, politeWriter{c.Session, out}, g, stampOf(name, c.request))
	})
}

// politeWriter lets requests in before each write, and leaves the worker to them until all are done.
type politeWriter struct {
	session *Session
	out     io.Writer
}

func (w politeWriter) Write(p []byte) (int, error) {
	w.session.host.Yield()
	for j := w.session.runningBeside(caching); j != nil; j = w.session.runningBeside(caching) {
		<-j.done
	}
	return w.out.Write(p)
}

func (s *Session) runningBeside(own lane) *job {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for l, j := range s.newest {
		if lane(l) != own && j.isRunning() {
			return j
		}
	}
	return nil
}
