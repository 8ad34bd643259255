//go:build js && wasm

package page

import (
	"github.com/coterie-graph/coterie/ui/widget"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// focus is where the keyboard was before a render. A render reuses elements by position,
// so afterwards the same element may stand for another node, or be gone.
type focus struct {
	element bridge.Value
	// key and returnID come from data-key and the nearest data-return.
	key, returnID string
}

func readingPanel() bridge.Value { return document.Call("getElementById", widget.ReadingID) }

func keyOf(element bridge.Value) string { return element.Get("dataset").Get("key").Text() }

// noteFocus ignores the focus that a click leaves: moving it could scroll the page
// or open a phone's keyboard.
func noteFocus() focus {
	element := document.Call("querySelector", ":focus-visible")
	if !element.Truthy() {
		return focus{}
	}
	return focus{element, keyOf(element), element.Call("closest", "[data-return]").Get("dataset").Get("return").Text()}
}

func (f focus) restore() {
	if !f.element.Truthy() || keyOf(f.element) == f.key && f.element.Call("checkVisibility").Truthy() {
		return
	}
	target := document.Call("querySelector", "[data-key="+window.Get("CSS").Call("escape", f.key).Text()+"]")
	if !target.Truthy() {
		target = document.Call("getElementById", f.returnID)
	}
	target.Call("focus")
}
