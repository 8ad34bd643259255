//go:build js && wasm

package page

import (
	"strings"
	"time"

	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// replaceGap stays under the rate at which browsers stop taking changes to the address.
const replaceGap = 350 * time.Millisecond

// history writes the URL's fragment.
type history struct {
	// held has yet to be written, unless it is "". heldReplaces says that it takes the present entry's place.
	held         string
	heldReplaces bool
	// burst counts the replacements since burstStart, and pausing says that there were too many.
	burst      int
	burstStart time.Time
	pausing    bool
}

func fragment() string { return window.Get("location").Get("hash").Text() }

func (*history) BaseURL() string {
	base, _, _ := strings.Cut(window.Get("location").Get("href").Text(), "#")
	return base
}

// SetAddress holds a move's address until the picture rests. A slider has one for each answer, and each costs
// the browser a frame's work.
func (p *page) SetAddress(fragment string, change app.AddressChange) {
	if !change.Replaces {
		p.flush()
	}
	if p.held == "" {
		p.heldReplaces = change.Replaces
	}
	p.held = fragment
	switch {
	case change.IsMove:
		p.requestFrame()
	case change.Replaces:
		p.catchUp()
	default:
		p.flush()
	}
}

// catchUp writes what is held, now or after a pause.
func (h *history) catchUp() {
	if h.held == "" || h.pausing {
		return
	}
	if time.Since(h.burstStart) > 4*replaceGap {
		h.burst, h.burstStart = 0, time.Now()
	}
	h.burst++
	if h.burst <= 8 || !h.heldReplaces {
		h.flush()
		return
	}
	h.pausing = true
	time.AfterFunc(replaceGap, func() {
		h.pausing = false
		h.flush()
	})
}

func (h *history) flush() {
	if h.held != "" {
		write(h.held, h.heldReplaces)
		h.held = ""
	}
}

// write ignores a refusal, as from a sandboxed iframe: the page works without its address.
func write(fragment string, replace bool) {
	method := "pushState"
	if replace {
		method = "replaceState"
	}
	window.Get("history").Call(method, nil, "", "#"+fragment)
}

func (p *page) followHistory() error {
	return window.Listen("hashchange", func(bridge.Value) {
		p.held = ""
		p.act(func() { p.app.OpenLink(fragment()) })
	})
}
