//go:build js && wasm

package page

import (
	"cmp"
	"time"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/figure/picture"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

func (p *page) After(wait time.Duration, change func()) {
	time.AfterFunc(wait, func() { p.update(change) })
}

func arrayOf(element bridge.Value) bridge.Value { return window.Get("Array").Call("of", element) }

// download is an array of a file's parts.
type download struct{ parts bridge.Value }

func (*page) NewDownload() app.Download { return download{window.Get("Array").New()} }

func (d download) Add(part []byte) {
	d.parts.Call("push", window.Get("Blob").New(arrayOf(bridge.Bytes(part))))
}

func (d download) Save(name string) {
	document.Call("createElement", "a").Set("href",
		objectURL(window.Get("Blob").New(d.parts))).Set("download", name).Call("click")
}

func objectURL(blob bridge.Value) bridge.Value {
	url := window.Get("URL").Call("createObjectURL", blob)
	time.AfterFunc(time.Minute, func() { window.Get("URL").Call("revokeObjectURL", url) })
	return url
}

func (p *page) SavePicture(name string, as query.Export, scene figure.Scene) {
	var svg picture.SVG
	p.picture.Snapshot(scene, &svg)
	parts := arrayOf(bridge.Bytes(svg.Bytes()))
	if as == query.PictureSVG {
		download{parts}.Save(name)
		return
	}
	go func() {
		image := window.Get("Image").New().Set("src",
			objectURL(window.Get("Blob").New(parts, map[string]any{"type": "image/svg+xml"})))
		err := image.Call("decode").Await().Err()
		canvas := window.Get("OffscreenCanvas").New(picture.PixelRatio*picture.StillWidth,
			picture.PixelRatio*picture.StillHeight)
		canvas.Call("getContext", "2d").Call("drawImage", image, 0, 0, canvas.Get("width"), canvas.Get("height"))
		blob := canvas.Call("convertToBlob").Await()
		if err := cmp.Or(err, blob.Err()); err != nil {
			p.update(func() { p.app.Sharing.Note = "The browser could not make a PNG (" + err.Error() + "). Try SVG." })
			return
		}
		download{arrayOf(blob)}.Save(name)
	}()
}

func (p *page) Copy(text string, done func(error)) {
	written := window.Get("navigator").Get("clipboard").Call("writeText", text)
	go func() {
		err := written.Await().Err()
		p.update(func() { done(err) })
	}()
}

// watchForUpdates listens to offline.js.
func (p *page) watchForUpdates() error {
	p.app.UpdateWaits = glue.Get("waiting").Truthy()
	return window.Listen("coterie-update", func(bridge.Value) { p.update(func() { p.app.UpdateWaits = true }) })
}

// Update waits for storage, so that the reload finds all that was to be kept.
func (p *page) Update() { p.storage.queue(func() { glue.Call("update") }) }
