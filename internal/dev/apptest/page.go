package apptest

import (
	"strings"
	"testing"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/staticrender"

	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/internal/worker"
	"github.com/coterie-graph/coterie/ui"
)

// Page joins the page's state to a real worker, through the encoding that lies between them.
type Page struct {
	Host
	App *app.App
	// Scene is the last that was drawn.
	Scene figure.Scene

	session *worker.Session
	replies chan []byte
	// contents are those of the user's files, by their handles.
	contents []string
}

// NewPage returns one whose App has yet to start.
func NewPage() *Page {
	p := &Page{replies: make(chan []byte, 1000)}
	p.session, p.App = worker.New(workerSide{page: p}), app.New(p)
	return p
}

// Send hands a request to the worker.
func (p *Page) Send(request protocol.Request) {
	message, _ := request.Encode() // a test would wait in vain
	request, _ = protocol.DecodeRequest(message)
	p.session.Handle(request)
}

// Draw keeps the scene.
func (p *Page) Draw(scene figure.Scene, _ bool) { p.Scene = scene }

// File returns a file as if the user had picked it.
func (p *Page) File(name, content string) protocol.File {
	p.contents = append(p.contents, content)
	return protocol.File{Name: name, Handle: len(p.contents), Stamp: content}
}

// Settle takes in replies until the page waits for none.
func (p *Page) Settle() {
	p.Until(func() bool { return p.App.State() != app.Busy && !p.App.Lab.Running() })
}

// Until takes in replies until a condition holds.
func (p *Page) Until(holds func() bool) {
	for !holds() {
		reply, _ := protocol.DecodeReply(<-p.replies)
		p.App.Receive(reply)
	}
}

// HTML renders the settled page.
func (p *Page) HTML(t *testing.T) string {
	t.Helper()
	p.Settle()
	return Render(t, p.App)
}

// Render renders a page as it is.
func Render(t *testing.T, a *app.App) string {
	t.Helper()
	builder, err := vugu.NewBuildEnv()
	if err != nil {
		t.Fatal(err)
	}
	var html strings.Builder
	if err := staticrender.New(&html).Render(builder.RunBuild(&ui.Root{App: a})); err != nil {
		t.Fatal(err)
	}
	return html.String()
}

type workerSide struct {
	worker.Caches // never used, since nothing is stored
	page          *Page
}

func (w workerSide) Post(reply protocol.Reply) {
	message, _ := reply.Encode()
	w.page.replies <- message
}

func (w workerSide) Open(file protocol.File) (format.File, error) {
	content := w.page.contents[file.Handle-1]
	return format.File{Name: file.Name, Size: int64(len(content)), Content: strings.NewReader(content)}, nil
}

func (workerSide) Reader() format.Reader { return format.Reader{} }

func (workerSide) Yield() {}
