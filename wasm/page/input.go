//go:build js && wasm

package page

import (
	"errors"

	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/ui/widget"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// listenForInput handles the events that carry files or clipboard text, which the
// components cannot take without reaching into the browser.
func (p *page) listenForInput() error {
	// Entering a child fires before leaving its parent, so depth stays above 0.
	depth := 0
	setDepth := func(event bridge.Value, to int) {
		if event.Get("dataTransfer").Get("types").Call("includes", "Files").Truthy() {
			event.Call("preventDefault")
			depth = max(to, 0)
			document.Get("body").Get("classList").Call("toggle", "dropping", depth > 0)
		}
	}
	return errors.Join(
		window.Listen("dragenter", func(event bridge.Value) { setDepth(event, depth+1) }),
		window.Listen("dragleave", func(event bridge.Value) { setDepth(event, depth-1) }),
		window.Listen("dragover", func(event bridge.Value) { setDepth(event, max(depth, 1)) }),
		window.Listen("drop", func(event bridge.Value) {
			setDepth(event, 0)
			p.takeFiles(event.Get("dataTransfer").Get("files"), p.app.OpenFiles)
		}),
		window.Listen("change", func(event bridge.Value) {
			if input := event.Get("target"); input.Get("type").Text() == "file" {
				take := p.app.OpenFiles
				if input.Call("hasAttribute", widget.AddsFiles).Truthy() {
					take = p.app.Panel().AddFiles
				} else if input.Get("id").Text() == widget.ImportID {
					take = p.app.Import
				}
				p.takeFiles(input.Get("files"), take)
				input.Set("value", "") // or picking the same file again would fire nothing
			}
		}),
		window.Listen("paste", p.paste),
		window.Listen("keydown", p.stepByKey),
		// The text may be huge, so it stays in the browser's memory.
		window.Listen("click", func(event bridge.Value) {
			if event.Get("target").Get("id").Text() == widget.PasteOpenID {
				p.takeText(document.Call("getElementById", widget.PasteTextID).Get("value"), p.app.OpenAsGraph)
			}
		}),
	)
}

func (p *page) takeFiles(list bridge.Value, take func([]protocol.File)) {
	files := p.keepAll(list)
	p.act(func() { take(files) })
}

func (p *page) takeText(text bridge.Value, take func([]protocol.File)) {
	p.takeFiles(arrayOf(window.Get("File").New(arrayOf(text), "Pasted text")), take)
}

// paste takes a list of names before the search box flattens it into one line.
// Outside a text box, it takes copied files or text, whatever they turn out to be.
func (p *page) paste(event bridge.Value) {
	target, clipboard := event.Get("target"), event.Get("clipboardData")
	text := clipboard.Call("getData", "text")
	boxes := map[string]*app.NameBox{widget.QueryBoxID: p.app.Names, widget.AttributeBoxID: p.app.AttributeNames}
	box := boxes[target.Get("id").Text()]
	switch {
	case box != nil:
		p.act(func() {
			if box.Paste(text.Text()) {
				event.Call("preventDefault")
			}
		})
	case target.Call("matches", "textarea, input:is([type=number], [type=text])").Truthy():
	case matches(`\S\s*[\r\n]\s*\S`, text): // cells from a spreadsheet come with a picture of them
		p.takeText(text, p.app.OpenPasted)
	case clipboard.Get("files").Get("length").Int() == 0 && matches(`\S`, text):
		p.takeText(text, p.app.OpenPasted)
	default:
		p.takeFiles(clipboard.Get("files"), p.app.OpenFiles)
	}
}

// matches leaves the text, which may be huge, in the browser's memory.
func matches(pattern string, text bridge.Value) bool {
	return window.Get("RegExp").New(pattern).Call("test", text).Truthy()
}

// stepByKey moves through a replay with the arrow keys, unless the focus is on something that needs them.
func (p *page) stepByKey(event bridge.Value) {
	steps := map[string]int{"ArrowLeft": -1, "ArrowRight": 1}[event.Get("key").Text()]
	const needsArrows = "input, select, textarea, :popover-open"
	if steps == 0 || !p.app.Search.Replaying() || event.Get("target").Call("closest", needsArrows).Truthy() {
		return
	}
	for _, modifier := range []string{"altKey", "ctrlKey", "metaKey", "shiftKey"} {
		if event.Get(modifier).Truthy() {
			return
		}
	}
	event.Call("preventDefault")
	p.act(func() { p.app.Search.Player.Move(steps) })
}
