//go:build js && wasm

package page

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// workers carries the protocol to and from the workers. Each graph gets a worker of its own,
// because WebAssembly's memory never shrinks: ending a worker is the only way to give it back.
// A load that runs out of memory then spares the open graph, too.
type workers struct {
	page *page
	// files are the user's, by handle. They are references to the disk, not copies.
	files bridge.Value
	// active has the open graph, opening reads the next, and spare has started ahead of its use. Any may be nil.
	active, opening, spare *worker
	rehearsal              sync.Once
	// postponed is the work that waits for the load, or nil.
	postponed func()
}

type worker struct {
	value   bridge.Value
	release []func()
	// graph is the id of its Open.
	graph protocol.ID
	// Messages sent before its handshake would be lost.
	ready   bool
	waiting []protocol.Request
}

// spareDelay lets a new graph's first answer come first.
const spareDelay = 700 * time.Millisecond

func newWorkers(p *page) *workers {
	l := &workers{page: p, files: window.Get("Array").New()}
	l.spare = l.start()
	return l
}

func (l *workers) keepAll(list bridge.Value) []protocol.File {
	files := make([]protocol.File, list.Get("length").Int())
	for i := range files {
		file := list.Index(i)
		files[i] = protocol.File{Name: file.Get("name").Text(), Handle: l.files.Call("push", file).Int() - 1,
			Stamp: fmt.Sprint(file.Get("size").Int(), file.Get("lastModified").Int())}
	}
	return files
}

// Send takes the first request that names a newly read graph as its acceptance.
func (l *workers) Send(request protocol.Request) {
	if l.opening != nil && request.Graph == l.opening.graph {
		l.active.end()
		l.active, l.opening = l.opening, nil
		l.prepareSpare()
	}
	switch {
	case request.Open != nil:
		l.opening.end()
		l.opening, l.spare = l.spare, nil
		if l.opening == nil {
			l.opening = l.start()
		}
		l.opening.graph, request.Open = request.ID, l.withWholeURLs(*request.Open)
		l.post(l.opening, request)
	case l.opening != nil && request.Cancel == l.opening.graph:
		l.giveUpOpening()
	case l.active != nil:
		l.post(l.active, request)
	}
}

func (l *workers) prepareSpare() {
	time.AfterFunc(spareDelay, func() {
		if l.spare == nil && l.opening == nil {
			l.spare = l.start()
			l.rehearsal.Do(func() { l.post(l.spare, protocol.Request{Rehearse: true}) })
		}
	})
}

func (l *workers) giveUpOpening() {
	l.opening.end()
	l.opening = nil
	l.prepareSpare()
	l.runPostponed()
}

// afterOpening waits for any load to fail or to bring its first answer.
// It takes the place of work that waits already.
func (l *workers) afterOpening(work func()) {
	l.postponed = work
	if l.opening == nil {
		l.runPostponed()
	}
}

func (l *workers) runPostponed() {
	if work := l.postponed; work != nil {
		l.postponed = nil
		work()
	}
}

func (l *workers) post(w *worker, request protocol.Request) {
	if !w.ready {
		w.waiting = append(w.waiting, request)
		return
	}
	message, err := request.Encode()
	must(err)
	var files bridge.Value
	if request.CarriesFiles() {
		files = l.files
	}
	must(w.value.Post(message, files))
}

// withWholeURLs resolves URLs against the page, since a worker has an address of its own.
func (l *workers) withWholeURLs(open protocol.Open) *protocol.Open {
	open.Files = slices.Clone(open.Files)
	for i, file := range open.Files {
		if file.URL != "" {
			open.Files[i].URL = cmp.Or(window.Get("URL").New(file.URL, l.page.BaseURL()).Get("href").Text(), file.URL)
		}
	}
	return &open
}

func (l *workers) RestartWorker() {
	for _, w := range []*worker{l.active, l.opening, l.spare} {
		w.end()
	}
	l.active, l.opening, l.spare = nil, nil, nil
}

func (w *worker) end() {
	if w == nil {
		return
	}
	must(w.value.Set("onmessage", nil).Set("onerror", nil).Call("terminate").Err())
	for _, release := range w.release {
		release()
	}
}

func (l *workers) start() *worker {
	w := &worker{}
	onMessage, releaseMessage := bridge.Func(func(event bridge.Value) {
		if err := l.receive(w, event.Get("data")); err != nil {
			l.died(w, err.Error())
		}
	})
	onError, releaseError := bridge.Func(func(event bridge.Value) {
		event.Call("preventDefault")
		l.died(w, cmp.Or(event.Get("message").Text(), "its script could not be loaded"))
	})
	w.release = []func(){releaseMessage, releaseError}
	w.value = glue.Call("startWorker").Set("onmessage", onMessage).Set("onerror", onError)
	must(w.value.Err())
	return w
}

func (l *workers) died(w *worker, why string) {
	switch w {
	case l.active:
		l.page.update(func() { l.page.app.WorkerDied(why) })
	case l.opening:
		l.deliver(w, protocol.Reply{ID: w.graph, Error: "the engine stopped while reading it: " + prose.Clip(why, 300)})
	default:
		l.spare.end()
		l.spare = nil
	}
}

func (l *workers) deliver(w *worker, reply protocol.Reply) {
	if w == l.opening && reply.Error != "" {
		l.giveUpOpening()
	}
	if l.opening == nil && reply.Explored != nil {
		l.runPostponed()
	}
	l.page.update(func() { l.page.app.Receive(reply) })
}

func (l *workers) receive(w *worker, data bridge.Value) error {
	if why := data.Get("died").Text(); why != "" {
		return errors.New(why)
	}
	message, err := data.Get("bytes").ReadBytes(nil)
	if err != nil {
		return err
	}
	reply, err := protocol.DecodeReply(message)
	switch {
	case err != nil:
		return err
	case w.ready:
		l.deliver(w, reply)
		return nil
	case reply.Ready != protocol.Version:
		return errors.New("it belongs to another version of Coterie; reload the page")
	}
	w.ready = true
	for _, request := range w.waiting {
		l.post(w, request)
	}
	w.waiting = nil
	return nil
}
