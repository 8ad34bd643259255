//go:build js && wasm

package page

import (
	"strings"
	"time"

	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// replaceGap stays under the rate at which browsers stop taking changes to the address.
const replaceGap = 350 * time.Millisecond

// history writes the URL's fragment.
type history struct {
	// burst counts the replacements since burstStart. held is one that has to wait, or "".
	burst      int
	burstStart time.Time
	held       string
}

func fragment() string { return window.Get("location").Get("hash").Text() }

func (*history) BaseURL() string {
	base, _, _ := strings.Cut(window.Get("location").Get("href").Text(), "#")
	return base
}

func (h *history) SetAddress(fragment string, replace bool) {
	if time.Since(h.burstStart) > 4*replaceGap {
		h.burst, h.burstStart = 0, time.Now()
	}
	h.burst++
	if replace && h.burst > 8 {
		if h.held == "" {
			time.AfterFunc(replaceGap, h.flush)
		}
		h.held = fragment
		return
	}
	h.flush()
	write(fragment, replace)
}

func (h *history) flush() {
	if h.held != "" {
		write(h.held, true)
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
