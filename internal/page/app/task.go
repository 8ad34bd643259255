package app

import (
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// wire sends requests to the worker, and hands each reply to whoever still waits for it.
type wire struct {
	send   func(protocol.Request)
	lastID protocol.ID
	// graph is the id of the request that opened the graph.
	graph   protocol.ID
	waiting map[protocol.ID]func(protocol.Reply)
}

func newWire(send func(protocol.Request)) *wire {
	return &wire{send: send, waiting: map[protocol.ID]func(protocol.Reply){}}
}

func (w *wire) post(request protocol.Request) protocol.ID {
	w.lastID++
	request.ID, request.Graph = w.lastID, w.graph
	w.send(request)
	return request.ID
}

// task is one request at a time: a new one supersedes the last.
type task struct {
	wire     *wire
	id       protocol.ID
	progress progress.Update
}

// start has handle take the replies, but for those on progress, until the task ends.
func (t *task) start(phase string, request protocol.Request, handle func(protocol.Reply)) {
	t.end()
	t.id, t.progress = t.wire.post(request), progress.Update{Phase: phase}
	t.wire.waiting[t.id] = func(reply protocol.Reply) {
		if reply.Progress != nil {
			t.progress = *reply.Progress
		} else {
			handle(reply)
		}
	}
}

// ask is start for a request that has one reply.
func (t *task) ask(phase string, request protocol.Request, handle func(protocol.Reply)) {
	t.start(phase, request, func(reply protocol.Reply) {
		t.end()
		handle(reply)
	})
}

func (t *task) running() bool { return t.wire.waiting[t.id] != nil }

func (t *task) end() { delete(t.wire.waiting, t.id) }

// cancel ends the task in the worker, too.
func (t *task) cancel() {
	if t.running() {
		t.end()
		t.wire.post(protocol.Request{Cancel: t.id})
	}
}
