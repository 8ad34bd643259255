//go:build js && wasm

package main

import (
	"strings"
	"time"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

func (p *page) After(wait time.Duration, change func()) {
	time.AfterFunc(wait, func() { p.update(change) })
}

func (p *page) Save(name string, content []byte) {
	download(name, window.Get("Blob").New(arrayOf(bridge.Bytes(content))))
}

func arrayOf(element bridge.Value) bridge.Value { return window.Get("Array").Call("of", element) }

func download(name string, blob bridge.Value) {
	url := window.Get("URL").Call("createObjectURL", blob)
	document.Call("createElement", "a").Set("href", url).Set("download", name).Call("click")
	time.AfterFunc(time.Minute, func() { window.Get("URL").Call("revokeObjectURL", url) })
}

func (p *page) followLink() {
	if name, isLesson := strings.CutPrefix(window.Get("location").Get("hash").Text(), "#lesson="); isLesson {
		p.app.StartLesson(query.Model(name))
	}
}
