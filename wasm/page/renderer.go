//go:build js && wasm

package page

import (
	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/page/renderdiff"
	"github.com/coterie-graph/coterie/ui"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// renderer brings the DOM up to the components, and their events to them.
type renderer struct {
	page    *page
	root    *ui.Root
	builder *vugu.BuildEnv
	differ  *renderdiff.Differ
	patcher bridge.Value

	rendering bool
	revealed  string
	card      card
	patience  patience
}

func newRenderer(p *page) *renderer {
	builder, err := vugu.NewBuildEnv(p.events)
	must(err)
	r := &renderer{page: p, root: &ui.Root{App: p.app, Display: p}, builder: builder, differ: renderdiff.New()}
	onEvent, _ := bridge.Func(r.handle)
	r.patcher = glue.Get("Patcher").New(document.Call("getElementById", "app"), onEvent)
	return r
}

// handle ignores the blur or change that a browser fires when a render removes or disables the focused input.
func (r *renderer) handle(heard bridge.Value) {
	if r.rendering {
		return
	}
	id, event := renderdiff.ID(heard.Get("id").Int()), heard.Get("event")
	r.page.act(func() { r.differ.Handle(id, event.Get("type").Text(), domEvent{event, r.page.events}) })
}

func (r *renderer) render() {
	p := r.page
	focus, hadPanel := noteFocus(), readingPanel().Truthy()
	p.events.RLock()
	patch := r.differ.Changes(r.builder.RunBuild(r.root))
	p.events.RUnlock()

	r.rendering = true
	must(r.patcher.Call("apply", patch).Err())
	focus.restore()
	r.revealed = reveal(r.revealed)
	if panel := readingPanel(); !hadPanel && panel.Truthy() {
		panel.Call("focus")
	}
	if p.picture.Select(p.app.Inspector.Name) {
		p.invalidate()
	}
	r.card.follow(p.picture)
	r.patience.follow(p.app.State() == app.Busy)
	r.rendering = false
	p.attach()
}
