//go:build js && wasm

// Package page runs the user interface. It imports no algorithm: those run in the
// worker.
package page

import (
	"errors"
	"log"
	"sync"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

var (
	window   = bridge.Global()
	document = window.Get("document")
	// glue is declared in public/src/page.js.
	glue = window.Get("coterie")
)

// page joins the state, its components, the worker and the canvas.
type page struct {
	*workers
	*canvas
	history
	storage *storage
	app     *app.App
	events  vugu.EventEnv

	// stale says that the state has changed and a render has yet to be asked for.
	stale          bool
	frameRequested bool
	onFrame        bridge.Value
}

// Run never returns.
func Run() {
	paceCollector()
	wanted := make(chan bool, 1)
	p := &page{events: vugu.NewEventEnvImpl(&sync.RWMutex{}, wanted)}
	p.onFrame, _ = bridge.Func(p.frame)
	p.workers, p.canvas = newWorkers(p), newCanvas(p)
	p.storage = newStorage(p)
	p.app = app.New(p)
	p.app.Start(fragment())
	must(errors.Join(p.listenForInput(), p.followHistory(), p.watchForUpdates()))

	r := newRenderer(p)
	for {
		// In this order, since drawing text makes the browser lay the page out.
		r.render()
		p.paintAhead()
		<-wanted
	}
}

// must exits on an error that only a broken browser gives. The loader shows it.
func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// act changes the state for the user and renders at once.
func (p *page) act(change func()) {
	p.events.Lock()
	change()
	p.events.UnlockRender()
}

// update changes the state and renders in the next frame, so that a burst of the worker's messages renders once.
// A new scene does not wait for that.
func (p *page) update(change func()) {
	p.events.Lock()
	change()
	if p.canPaintAhead() {
		p.events.UnlockRender()
		return
	}
	p.events.UnlockOnly()
	p.stale = true
	p.requestFrame()
}

func (p *page) requestFrame() {
	if !p.frameRequested {
		p.frameRequested = true
		must(window.Call("requestAnimationFrame", p.onFrame).Err())
	}
}

func (p *page) frame(nowMs bridge.Value) {
	p.frameRequested = false
	wasMoving := p.moving
	p.paintFrame(nowMs.Float())
	if wasMoving && !p.moving {
		collectSoon()
	}
	if !p.moving {
		p.catchUp()
	}
	if p.stale {
		p.stale = false
		p.act(func() {})
	}
}
