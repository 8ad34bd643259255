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

//go:generate go tool vugugen -r -s -skip-go-mod -skip-main
//go:generate go run ./internal/tidygen

import (
	"github.com/coterie-graph/coterie/ui/widget"

	"github.com/coterie-graph/coterie/internal/page/app"
)

// Root is the whole page.
type Root struct {
	App     *app.App
	Display widget.Display
}

func (c *Root) showsComparison() bool { return c.App.Form.View == app.Compare }
func (c *Root) showsLab() bool        { return c.App.Form.View == app.Experiments && c.App.Graph() != nil }
