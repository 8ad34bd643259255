package ui

import (
	"fmt"
	"strconv"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/app"
	"github.com/coterie-graph/coterie/internal/prose"
)

const samplesID = "samples"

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
	if g := c.App.Graph; g != nil && c.App.Opening == nil {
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

func (*TopBar) samples() []app.Sample { return app.Samples() }

func (*TopBar) generatedSizes() []int { return app.GeneratedSizes() }

func (*TopBar) count(n int) string { return prose.Count(n) }

// recipePart is a menu and what it changes.
type recipePart struct {
	menu
	set func(value string)
}

func (c *TopBar) recipe() []recipePart {
	r := &c.App.Recipe
	return []recipePart{{
		menu{ID: "shape", Label: "Shape", Value: string(r.Shape), Options: []option{{string(query.LFR), "LFR-style"}, {string(query.PowerLaw), "Power law"}}},
		func(value string) { r.Shape = query.Shape(value) },
	}, {
		menu{ID: "generated-weights", Label: "Weights", Value: string(r.Weights), Options: []option{{string(query.PaperWeights), "Closer inside"}, {string(query.UniformWeights), "Random"}, {string(query.NoWeights), "None"}}},
		func(value string) { r.Weights = query.Weights(value) },
	}, {
		menu{ID: "degree", Label: "Mean degree", Value: strconv.Itoa(r.Degree), Options: []option{{"4", "4"}, {"10", "10"}, {"20", "20"}, {"40", "40"}}},
		func(value string) { r.Degree, _ = strconv.Atoi(value) },
	}, {
		menu{ID: "mixing", Label: "Edges between communities", Value: fmt.Sprint(*r.Mixing), Options: []option{{"0.05", "5%"}, {"0.15", "15%"}, {"0.3", "30%"}, {"0.5", "50%"}}},
		func(value string) { mixing, _ := strconv.ParseFloat(value, 64); r.Mixing = &mixing },
	}}
}

func (c *TopBar) hasFiles() bool { return c.App.Graph != nil && len(c.App.Graph.Open.Files) > 0 }

// toggleReading is about the open graph, so it gives up any refused files.
func (c *TopBar) toggleReading() {
	shown := c.App.ShowsReading && c.App.Refusal == nil
	c.App.CloseReading()
	c.App.ShowsReading = !shown
}
