// Package files holds what opens, reads and shares graphs.
package files

import (
	"strconv"

	"github.com/coterie-graph/coterie/ui/widget"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// TopBar names the open graph and opens others.
type TopBar struct {
	App     *app.App
	Display widget.Display
}

func (c *TopBar) summaryData() (data widget.Attributes) {
	if g := c.App.Graph(); g != nil && !c.App.Loader.Busy() {
		return data.With("nodes", strconv.Itoa(g.Nodes)).With("edges", strconv.Itoa(g.Edges))
	}
	return nil
}

func (c *TopBar) title() string {
	if c.App.Graph() == nil {
		return ""
	}
	return widget.Name(c.App.Graph().Title)
}

func (c *TopBar) counts() string {
	g := c.App.Graph()
	if g == nil {
		return ""
	}
	return prose.Plural(g.Nodes, "node") + " · " + prose.Plural(g.Edges, "edge") + " · max core " + prose.Count(g.MaxCore)
}

func (c *TopBar) hasFiles() bool { return c.App.Graph() != nil && len(c.App.Graph().Open.Files) > 0 }

// toggleReading is about the open graph, so it gives up any refused files.
func (c *TopBar) toggleReading() {
	shown := c.App.Loader.ShowsReading && c.App.Loader.Refusal == nil
	c.App.Panel().Close()
	c.App.Loader.ShowsReading = !shown
}
