// Package ui holds the page's Vugu components. They show an app.App and pass the
// user's actions to it.
//
// Templates keep to three rules:
//   - Text is set with .textContent, which the browser need not parse.
//   - Text from the user is clipped, so that no render takes long.
//   - Parts that come and go use :hidden, or sit alone in a permanent element, because
//     diffing is positional.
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
