package worker_test

import (
	"bytes"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/internal/worker"
)

// cachingHost gives every file the same content, and outlasts its sessions.
type cachingHost struct {
	*harness
	content io.Reader
	caches  map[string][]byte
}

func (h *cachingHost) Open(protocol.File) (format.File, error) {
	const claimedSize = 1 << 30
	return format.File{Size: claimedSize, Content: h.content}, nil
}

func (h *cachingHost) OpenCache(name string) (io.Reader, int64, bool) {
	content, found := h.caches[name]
	return bytes.NewReader(content), int64(len(content)), found
}

func (h *cachingHost) KeepCache(name string, write func(io.Writer) error) error {
	var out bytes.Buffer
	err := write(&out)
	if err == nil {
		h.caches[name] = out.Bytes()
	}
	return err
}

func (h *cachingHost) DropCache(name string) { delete(h.caches, name) }

// open reads some content in a new session.
func (h *cachingHost) open(content string, request protocol.Open) protocol.Opened {
	h.Session, h.content = worker.New(h), strings.NewReader(content)
	reply := h.ask(protocol.Request{Open: &request})
	h.graph = reply.ID
	return *reply.Opened
}

func newCachingHost(t *testing.T) *cachingHost {
	return &cachingHost{harness: newHarness(t), caches: map[string][]byte{}}
}

func ties() protocol.Open {
	return protocol.Open{Files: []protocol.File{{Name: "ties", Handle: 1}}, Cache: "name"}
}

func TestACacheStandsOnlyForTheSameReadingOfTheSameFiles(t *testing.T) {
	h := newCachingHost(t)
	want := h.open("a b\nb c\nc a\n", ties())
	if !want.WantsCache || start(t, "a b\n").ask(opening("a b\n")).Opened.WantsCache {
		t.Fatal("the size of a file does not decide whether it wants a cache")
	}
	h.ask(protocol.Request{Cache: new("name")})

	later := ties()
	later.Files[0].Handle, later.Query = 2, []string{"a", "x"}
	want.WantsCache, want.Known = false, []string{"a"}
	if got := h.open("x y\n", later); !reflect.DeepEqual(got, want) {
		t.Errorf("the cache gives %+v, want %+v", got, want)
	}
	h.caches["renamed"] = h.caches["name"]
	for what, change := range map[string]func(*protocol.Open){
		"no name":      func(o *protocol.Open) { o.Cache = "" },
		"another name": func(o *protocol.Open) { o.Cache = "renamed" },
		"another file": func(o *protocol.Open) { o.Files[0].Name = "other" },
		"an option":    func(o *protocol.Open) { o.Options.Header = reading.No },
		"a filter":     func(o *protocol.Open) { o.Options.Without = []string{"z"} },
	} {
		request := ties()
		change(&request)
		if got := h.open("x y\n", request); got.Edges != 1 || !got.WantsCache || len(h.caches) != 2 {
			t.Errorf("%s gives %+v, and leaves %d caches", what, got, len(h.caches))
		}
	}

	h.caches["name"] = h.caches["name"][:len(h.caches["name"])-1]
	if got := h.open("x y\n", ties()); got.Edges != 1 || h.caches["name"] != nil {
		t.Errorf("a damaged cache gives %+v, or is left", got)
	}
}

func TestCachingWaitsForOtherWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h := newCachingHost(t)
		h.open("a b\n", ties())
		content, source := io.Pipe()
		h.content = content
		h.send(protocol.Request{Pack: new(ties())})
		h.send(protocol.Request{Cache: new("name")})
		synctest.Wait()
		if len(h.caches) > 0 {
			t.Error("the cache was written beside other work")
		}
		source.CloseWithError(io.EOF)
		synctest.Wait()
		if len(h.caches) == 0 {
			t.Error("the cache was not written after it")
		}
	})
}
