//go:build js && wasm

// Package worker runs the engine in a Web Worker.
package worker

import (
	"errors"
	"log"

	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/internal/worker"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
	"github.com/coterie-graph/coterie/wasm/internal/cache"
)

// host connects a session to the worker's global scope. When that connection
// fails it exits, which the loader reports to the page.
type host struct {
	// files are the user's, by handle.
	files  bridge.Value
	caches cache.Store
	// A message to oneself is the only way to yield that lets the page's in, and
	// it takes a fraction of a timer's 4 ms.
	yieldPort bridge.Value
	yielded   []chan struct{}
}

// Run never returns.
func Run() {
	paceCollector(struct{}{})
	channel := bridge.Global().Get("MessageChannel").New()
	h := &host{caches: cache.Open(), yieldPort: channel.Get("port2")}
	s := worker.New(h)
	must(errors.Join(
		channel.Get("port1").Listen("message", h.resume),
		channel.Get("port1").Call("start").Err(),
		bridge.Global().Listen("message", func(event bridge.Value) {
			message, err := event.Get("data").Get("bytes").ReadBytes(nil)
			must(err)
			request, err := protocol.DecodeRequest(message)
			must(err)
			if request.CarriesFiles() {
				h.files = event.Get("data").Get("files")
			}
			s.Handle(request)
		}),
	))
	h.Post(protocol.Reply{Ready: protocol.Version})
	select {}
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func (h *host) Post(reply protocol.Reply) {
	message, err := reply.Encode()
	must(err)
	must(bridge.Global().Post(message, bridge.Value{}))
}

func (h *host) Yield() {
	resumed := make(chan struct{})
	h.yielded = append(h.yielded, resumed)
	must(h.yieldPort.Call("postMessage", 0).Err())
	<-resumed
}

func (h *host) resume(bridge.Value) {
	close(h.yielded[0])
	h.yielded = h.yielded[1:]
}
