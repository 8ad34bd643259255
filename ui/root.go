// Package ui holds the page's Vugu components. They show an app.App and pass the
// user's actions to it.
//
// Templates keep to four rules, each of which avoids a fault in Vugu 0.4:
//   - Text is set with .textContent, because vg-content corrupts non-ASCII text.
//   - Text from the user is clipped, because a value over 16 KB fails the render.
//   - Parts that come and go use :hidden, or sit alone on a line of their own in a
//     permanent element, because diffing is positional and skips an empty element.
//   - Anything focusable has a dynamic attribute or a handler, because wholly
//     static parts are created anew at every render.
package ui

//go:generate go tool vugugen -s -skip-go-mod -skip-main
//go:generate go run ./internal/tidygen 0_components_gen.go

import (
	"strconv"
	"strings"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// The ids of the elements that the page handles outside Vugu.
const (
	PictureID      = "picture"
	QueryBoxID     = "query"
	AttributeBoxID = "attribute"
	// PasteTextID is the box for a pasted graph, and PasteOpenID the button that opens it.
	PasteTextID = "paste-text"
	PasteOpenID = "paste-open"
	// ReadingID is the panel on reading, which takes the focus when it appears.
	ReadingID = "reading"
)

// AddsFiles marks a file input that adds to the open files.
const AddsFiles = "data-adds"

// ZoomStep is how far a button or a key zooms in.
const ZoomStep = 1.5

// Display is the picture's camera, the colour theme and the page's version.
type Display interface {
	Fit()
	FitAll()
	Zoom(factor float64)
	ToggleTheme()
	// Update reloads the page as the version that waits.
	Update()
}

// Root is the whole page.
type Root struct {
	App     *app.App
	Display Display
}

func (c *Root) showsComparison() bool { return c.App.Settings.View == app.Compare }
func (c *Root) showsLab() bool        { return c.App.Settings.View == app.Experiments && c.App.Graph != nil }

func shortName(name string) string { return prose.Printable(prose.Clip(name, 120)) }

func capitalized(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

func message(text string) string { return prose.Clip(text, 1500) }

// isRepeatClick recognises the second half of a double click, which lands on whatever
// has slid under the pointer.
func isRepeatClick(event vugu.DOMEvent) bool { return event.PropFloat64("detail") > 1 }

// focusKey is a control's data-key, by which the focus follows it to another
// position. Once it is gone, the focus moves to the id in the nearest data-return.
func focusKey(group, name string) string { return group + ": " + shortName(name) }

// aria spells a boolean as ARIA needs it; Vugu would drop or rename it.
func aria(state bool) string { return strconv.FormatBool(state) }
