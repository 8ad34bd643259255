//go:build js && wasm

package page

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// workerLink carries the protocol to and from the worker, and starts one when a
// request needs it.
type workerLink struct {
	page *page
	// files are the user's, by handle. They are references to the disk, not copies.
	files bridge.Value

	worker  bridge.Value
	release []func()
	// Messages sent before the worker's handshake would be lost.
	ready   bool
	waiting []protocol.Request
}

func newWorkerLink(p *page) *workerLink {
	return &workerLink{page: p, files: window.Get("Array").New()}
}

func (l *workerLink) keepAll(list bridge.Value) []protocol.File {
	files := make([]protocol.File, list.Get("length").Int())
	for i := range files {
		file := list.Index(i)
		files[i] = protocol.File{Name: file.Get("name").Text(), Handle: l.files.Call("push", file).Int() - 1, Stamp: fmt.Sprint(file.Get("size").Int(), file.Get("lastModified").Int())}
	}
	return files
}

func (l *workerLink) Send(request protocol.Request) {
	if !l.worker.Truthy() {
		l.start()
	}
	if !l.ready {
		l.waiting = append(l.waiting, request)
		return
	}
	if request.Open != nil {
		request.Open = l.withWholeURLs(*request.Open)
	}
	message, err := request.Encode()
	must(err)
	var files bridge.Value
	if request.Open != nil {
		files = l.files
	}
	must(l.worker.Post(message, files))
}

// withWholeURLs resolves URLs against the page, since the worker has an address of its own.
func (l *workerLink) withWholeURLs(open protocol.Open) *protocol.Open {
	open.Files = slices.Clone(open.Files)
	for i, file := range open.Files {
		if file.URL != "" {
			open.Files[i].URL = cmp.Or(window.Get("URL").New(file.URL, l.page.BaseURL()).Get("href").Text(), file.URL)
		}
	}
	return &open
}

func (l *workerLink) RestartWorker() {
	if l.worker.Truthy() {
		must(l.worker.Set("onmessage", nil).Set("onerror", nil).Call("terminate").Err())
	}
	for _, release := range l.release {
		release()
	}
	*l = workerLink{page: l.page, files: l.files}
}

func (l *workerLink) start() {
	onMessage, releaseMessage := bridge.Func(func(event bridge.Value) {
		if err := l.receive(event.Get("data")); err != nil {
			l.died(err.Error())
		}
	})
	onError, releaseError := bridge.Func(func(event bridge.Value) {
		event.Call("preventDefault")
		l.died(cmp.Or(event.Get("message").Text(), "its script could not be loaded"))
	})
	l.release = []func(){releaseMessage, releaseError}
	l.worker = glue.Call("startWorker").Set("onmessage", onMessage).Set("onerror", onError)
	must(l.worker.Err())
}

func (l *workerLink) died(why string) {
	l.page.update(func() { l.page.app.WorkerDied(why) })
}

func (l *workerLink) receive(data bridge.Value) error {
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
	case l.ready:
		l.page.update(func() { l.page.app.Receive(reply) })
		return nil
	case reply.Ready != protocol.Version:
		return errors.New("it belongs to another version of Coterie; reload the page")
	}
	l.ready = true
	for _, request := range l.waiting {
		l.Send(request)
	}
	l.waiting = nil
	return nil
}
