package ui

import (
	"strconv"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// TopBar names the open graph and opens others.
type TopBar struct {
	App     *app.App
	Display Display
}

// dataAttributes are the hooks for outside scripts.
type dataAttributes []vugu.VGAttribute

func (d dataAttributes) AttributeList() []vugu.VGAttribute { return d }

func (d dataAttributes) with(name, value string) dataAttributes {
	return append(d, vugu.VGAttribute{Key: "data-" + name, Val: value})
}

func (c *TopBar) summaryData() (data dataAttributes) {
	if g := c.App.Graph; g != nil && !c.App.Loading() {
		return data.with("nodes", strconv.Itoa(g.Nodes)).with("edges", strconv.Itoa(g.Edges))
	}
	return nil
}

func (c *TopBar) title() string {
	if c.App.Graph == nil {
		return ""
	}
	return shortName(c.App.Graph.Title)
}

func (c *TopBar) counts() string {
	g := c.App.Graph
	if g == nil {
		return ""
	}
	return prose.Plural(g.Nodes, "node") + " · " + prose.Plural(g.Edges, "edge") + " · max core " + prose.Count(g.MaxCore)
}

func (c *TopBar) hasFiles() bool { return c.App.Graph != nil && len(c.App.Graph.Open.Files) > 0 }

// toggleReading is about the open graph, so it gives up any refused files.
func (c *TopBar) toggleReading() {
	shown := c.App.ShowsReading && c.App.Refusal == nil
	c.App.CloseReading()
	c.App.ShowsReading = !shown
}
