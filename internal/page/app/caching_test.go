package app_test

import (
	"errors"
	"testing"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// keepingBrowser finishes storing a graph's files when a test says so.
type keepingBrowser struct {
	*browser
	storage keepingStorage
}

type keepingStorage struct {
	app.Storage
	kept func(error)
}

func (b *keepingBrowser) Storage() app.Storage { return &b.storage }

func (s *keepingStorage) Keep(_, _ string, files []protocol.File, done func(error)) {
	if files != nil {
		s.kept = done
	}
}

var largeFile = protocol.File{Name: "large.csv", Stamp: "1"}

// openLarge returns with the first answer on show, and the files on their way to storage.
func openLarge(t *testing.T, files ...protocol.File) (*harness, *keepingStorage) {
	host := &keepingBrowser{browser: &browser{}}
	host.storage.Storage = host.browser.Storage()
	h := &harness{t: t, browser: host.browser, App: app.New(host)}
	h.Start("")
	h.OpenAsGraph(files)
	h.finishOpeningLarge()
	h.answer(h.last(), 10)
	return h, &host.storage
}

func (h *harness) finishOpeningLarge() {
	opened := protocol.Opened{Nodes: 100, MaxCore: 9, Start: "hub", StartK: 5, WantsCache: true}
	h.Receive(protocol.Reply{ID: h.last().ID, Opened: &opened})
}

func (h *harness) expectCachings(when string, want int) {
	h.t.Helper()
	got := 0
	for _, request := range h.sent {
		if request.Cache != nil {
			got++
		}
	}
	if got != want {
		h.t.Fatalf("%s, a cache has been asked for %d times, want %d", when, got, want)
	}
}

func TestAGraphIsCachedOnceItIsStoredAndAnswered(t *testing.T) {
	h, storage := openLarge(t, largeFile)
	h.expectCachings("before the files are stored", 0)
	storage.kept(nil)
	h.expectCachings("once they are", 1)
	h.Form.SetParameter(query.K(), 2)
	h.answer(h.last(), 10)
	h.expectCachings("after another search", 1)

	h.WorkerDied("it ran out of memory")
	h.finishOpeningLarge()
	h.answer(h.last(), 10)
	h.expectCachings("after the worker's death", 1)

	h.Loader.SetMeaning(graph.Strength)
	if h.last().Open.Cache == "" {
		t.Error("stored files are read without a look at their cache")
	}
	h.finishOpeningLarge()
	h.expectCachings("before the answer on another reading", 1)
	h.answer(h.last(), 10)
	h.expectCachings("after it", 2)

	caching := h.last().ID
	h.Forget(h.Library.Records[0])
	if h.last().Cancel != caching {
		t.Error("deleting the graph lets its cache be written")
	}
	h.Loader.SetMeaning(graph.Distance)
	h.finishOpeningLarge()
	h.answer(h.last(), 10)
	h.expectCachings("once the graph is deleted", 2)
}

func TestOnlyStoredContentHasACache(t *testing.T) {
	h, storage := openLarge(t, largeFile)
	storage.kept(errors.New("it is full"))
	h.expectCachings("with files that were refused", 0)

	h, storage = openLarge(t, protocol.File{Name: "edges.csv", URL: "edges.csv"}, largeFile)
	storage.kept(nil)
	h.expectCachings("with a file at a URL", 0)

	h, storage = openLarge(t, largeFile)
	storage.kept(nil)
	h.OpenAsGraph([]protocol.File{largeFile})
	if h.last().Open.Cache != "" {
		t.Error("a file from the disk is taken for the stored one")
	}
}
