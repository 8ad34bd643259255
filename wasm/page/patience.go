//go:build js && wasm

package page

import "time"

// shortWait is how long work may take before the page shows that it is busy.
const shortWait = 200 * time.Millisecond

// patience marks the document with data-slow during a longer wait. A delay in the style sheet would do, but the
// browser prepares a delayed animation at once, which took much of a frame at each move of a slider.
type patience struct {
	// timer is nil unless the page is busy.
	timer *time.Timer
}

// follow runs after each render.
func (p *patience) follow(busy bool) {
	switch {
	case busy && p.timer == nil:
		p.timer = time.AfterFunc(shortWait, func() { markSlow(p.timer != nil) })
	case !busy && p.timer != nil:
		p.timer.Stop()
		p.timer = nil
		markSlow(false)
	}
}

func markSlow(slow bool) { document.Get("documentElement").Call("toggleAttribute", "data-slow", slow) }
