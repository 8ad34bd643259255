package worker_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/internal/worker"
)

// harness plays the page. A file's name is its content, except that "endless"
// never ends.
type harness struct {
	*worker.Session
	worker.Caches
	t       *testing.T
	replies chan protocol.Reply
	lastID  protocol.ID
	graph   protocol.ID
}

func (h *harness) Post(reply protocol.Reply) { h.replies <- reply }
func (*harness) Reader() format.Reader       { return format.Reader{} }
func (*harness) Yield()                      {}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, strings.Repeat("# more\n", 100)), nil }

func (*harness) Open(file protocol.File) (format.File, error) {
	if file.Name == "endless" {
		return format.File{Content: io.MultiReader(strings.NewReader("a b\n"), endless{})}, nil
	}
	return format.File{Content: strings.NewReader(file.Name)}, nil
}

func (h *harness) send(request protocol.Request) protocol.ID {
	h.lastID++
	request.ID, request.Graph = h.lastID, h.graph
	h.Handle(request)
	return request.ID
}

// ask fails the test if any other request is answered first.
func (h *harness) ask(request protocol.Request) protocol.Reply {
	h.t.Helper()
	id := h.send(request)
	for {
		switch reply := <-h.replies; {
		case reply.Progress != nil || reply.Lighter != nil:
		case reply.ID != id:
			h.t.Fatalf("got %+v while waiting for %d", reply, id)
		default:
			return reply
		}
	}
}

func opening(content string) protocol.Request {
	return protocol.Request{Open: &protocol.Open{Files: []protocol.File{{Name: content}}}}
}

func newHarness(t *testing.T) *harness {
	h := &harness{t: t, replies: make(chan protocol.Reply, 100)}
	h.Session = worker.New(h)
	return h
}

func start(t *testing.T, content string) *harness {
	h := newHarness(t)
	h.graph = h.ask(opening(content)).ID
	return h
}

func coreOf(name string) protocol.Request {
	return protocol.Request{Explore: &protocol.Explore{Request: query.Request{Model: query.Core, Query: []string{name}, K: new(1)}, Size: 1}}
}

func TestALoadReportsProgressUntilItIsSuperseded(t *testing.T) {
	h := newHarness(t)
	h.graph = h.send(opening("endless"))
	if reply := <-h.replies; reply.ID != h.graph || reply.Progress == nil {
		t.Fatalf("got %+v", reply)
	}
	if reply := h.ask(coreOf("a")); reply.Error == "" {
		t.Errorf("a graph answered before it was read: %+v", reply)
	}
	if reply := h.ask(opening("x y\ny z\n")); reply.Opened == nil || reply.Opened.Nodes != 3 {
		t.Errorf("got %+v", reply)
	}
}

func TestMembersComeInSortedPages(t *testing.T) {
	var file strings.Builder
	for i := range 50 {
		fmt.Fprintf(&file, "hub n%d %d\n", i, 50-i)
	}
	h := start(t, file.String())
	first := h.ask(coreOf("n30"))
	if page := first.Explored.Members; page.Total != 51 || len(page.Rows) != protocol.MembersPerPage || page.Rows[0].Name != "n30" || page.Rows[1].Closest != "n49" {
		t.Errorf("the first page is %+v", page)
	}
	last := protocol.Request{Members: &protocol.Members{Answer: first.ID, Order: protocol.MemberOrder{Column: protocol.ByWeight}, Offset: 49}}
	if rows := h.ask(last).Members.Rows; len(rows) != 2 || rows[0].Name != "n0" || rows[1].Weight != 1275 {
		t.Errorf("the heaviest are %+v", rows)
	}
	filtered := protocol.Request{Members: &protocol.Members{Answer: first.ID, Order: protocol.MemberOrder{Filter: " Ñ3"}}}
	if page := h.ask(filtered).Members; page.Matching != 11 || page.Total != 51 || page.Rows[0].Name != "n30" || page.Rows[1].Name != "n3" {
		t.Errorf("the filtered page is %+v", page)
	}
	h.ask(coreOf("hub"))
	if reply := h.ask(last); reply.Error == "" {
		t.Errorf("a page of a replaced answer came: %+v", reply)
	}
}

func TestListsAreSplitOnlyAsFarAsNeeded(t *testing.T) {
	h := start(t, "Jon\tJon Snow\nJon Snow\tRoy, Al\n7\tJon\n007\t7\n")
	for text, want := range map[string]string{
		"jon":                  "Jon|",
		"sno":                  "Jon Snow|",
		"Roy, Al":              "Roy, Al|",
		"7 007":                "7;007|",
		`["7", "jon snow"]`:    "7;Jon Snow|",
		"Roy, Al\r\nJon Snowe": "Roy, Al|Jon Snowe",
		"zzz":                  "|zzz",
	} {
		names := h.ask(protocol.Request{Resolve: &protocol.NameSearch{Text: text}}).Names
		var found []string
		for _, node := range names.Found {
			found = append(found, node.Name)
		}
		var missing []string
		for _, name := range names.Missing {
			missing = append(missing, name.Text)
		}
		if got := strings.Join(found, ";") + "|" + strings.Join(missing, ";"); got != want {
			t.Errorf("%q gave %q, want %q", text, got, want)
		}
	}
}
