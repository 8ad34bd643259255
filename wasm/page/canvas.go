//go:build js && wasm

package page

import (
	"errors"
	"strings"
	"unsafe"

	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/figure/picture"
	"github.com/coterie-graph/coterie/ui/widget"
	"github.com/coterie-graph/coterie/wasm/internal/bridge"
)

// canvas shows the picture. It lives outside Vugu, which would render the whole page for every move of
// the pointer.
type canvas struct {
	page    *page
	picture *picture.Picture
	size    picture.Point
	dirty   bool
	// moving says that the next frame will differ from the last.
	moving bool
	// hasNewScene holds until that is painted, and isAhead from a painting between frames until the next.
	hasNewScene, isAhead bool

	element, painter        bridge.Value
	darkMode, reducedMotion bridge.Value
}

const themeKey = "coterie-theme"

func newCanvas(p *page) *canvas {
	c := &canvas{
		page: p, element: document.Call("createElement", "canvas"),
		darkMode:      window.Call("matchMedia", "(prefers-color-scheme: dark)"),
		reducedMotion: window.Call("matchMedia", "(prefers-reduced-motion: reduce)"),
	}
	c.painter = glue.Get("Painter").New(c.element)
	c.picture = picture.New(func(text string) float64 { return c.painter.Call("measure", text).Float() })
	onResize, _ := bridge.Func(func(entries bridge.Value) {
		area := entries.Index(0).Get("contentRect")
		c.size = picture.Point{X: area.Get("width").Float(), Y: area.Get("height").Float()}
		c.picture.Resize(c.size)
		// At once, or the old painting would show stretched for a frame.
		c.dirty = true
		c.paint(now())
	})
	if theme := window.TryGet("localStorage").Call("getItem", themeKey); theme.Truthy() {
		document.Get("documentElement").Get("dataset").Set("theme", theme)
	}
	c.readTheme(bridge.Value{})
	document.Get("documentElement").Call("toggleAttribute", "data-framed", isFramed())
	must(errors.Join(
		window.Get("ResizeObserver").New(onResize).Call("observe", c.element).Err(),
		c.darkMode.Listen("change", c.readTheme),
		c.listenForGestures(),
	))
	return c
}

// attach puts the canvas into the element that the components keep for it.
func (c *canvas) attach() {
	if holder := document.Call("getElementById", widget.PictureID); !holder.Call("contains", c.element).Truthy() {
		must(holder.Call("replaceChildren", c.element).Err())
	}
}

func (c *canvas) invalidate() {
	c.dirty = true
	c.page.requestFrame()
}

func now() float64 { return window.Get("performance").Call("now").Float() }

func (c *canvas) canPaintAhead() bool { return c.hasNewScene && !c.isAhead }

// paintAhead paints a new scene in the time that would be spent waiting for a frame.
func (c *canvas) paintAhead() {
	if c.canPaintAhead() {
		c.paint(now())
		c.isAhead = true
	}
}

// paintFrame leaves a frame as it is if it has been painted ahead.
func (c *canvas) paintFrame(nowMs float64) {
	if c.isAhead && c.dirty && !c.hasNewScene {
		c.page.requestFrame()
	} else {
		c.paint(nowMs)
	}
	c.isAhead = false
}

func (c *canvas) paint(nowMs float64) {
	c.hasNewScene = false
	if !c.dirty {
		return
	}
	if c.size.X == 0 { // hidden by another view; it stays dirty for its return
		c.markMoving(false)
		return
	}
	c.picture.Still = c.reducedMotion.Get("matches").Truthy()
	frame := c.picture.Paint(nowMs)
	// safejs copies only bytes. WebAssembly's byte order is that of typed arrays.
	batches := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(frame.Batches))), 4*len(frame.Batches))
	must(c.painter.Call("paint", bridge.Bytes(batches), strings.Join(frame.Texts, "\n"),
		c.size.X, c.size.Y, frame.Moving).Err())
	must(c.element.Get("classList").Call("toggle", "over-node", c.picture.OverNode()).Err())
	c.markMoving(frame.Moving)
	c.dirty = frame.Moving
	if c.dirty {
		c.page.requestFrame()
	}
}

// markMoving tells a script that drives the page whether the picture is still to change.
func (c *canvas) markMoving(moving bool) {
	c.moving = moving
	must(c.element.Get("classList").Call("toggle", "moving", moving).Err())
}

func (c *canvas) readTheme(bridge.Value) {
	var names []any
	for _, ink := range figure.Inks {
		names = append(names, ink.Name)
	}
	must(c.painter.Call("readInks", names...).Err())
	c.invalidate()
}

func (c *canvas) ToggleTheme() {
	settings := document.Get("documentElement").Get("dataset")
	theme, next := settings.Get("theme").Text(), "dark"
	if theme == "dark" || theme == "" && c.darkMode.Get("matches").Truthy() {
		next = "light"
	}
	window.TryGet("localStorage").Call("setItem", themeKey, next) // where that is denied, it lasts for the visit
	c.readTheme(settings.Set("theme", next))
}

func (c *canvas) Draw(scene figure.Scene, fresh bool) {
	c.picture.Show(scene, fresh)
	c.hasNewScene = true
	c.invalidate()
}

func (c *canvas) Fit() {
	c.picture.Fit()
	c.invalidate()
}

func (c *canvas) FitAll() {
	c.picture.FitAll()
	c.invalidate()
}

func (c *canvas) Zoom(factor float64) {
	c.picture.Zoom(factor)
	c.invalidate()
}
