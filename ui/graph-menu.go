package ui

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
)

const samplesID = "samples"

// mostRecent keeps a render short. Older graphs stay stored, and show as others are deleted.
const mostRecent = 20

// GraphMenu offers stored graphs, samples and other ways to get a graph.
type GraphMenu struct {
	App     *app.App
	address string
}

func (c *GraphMenu) recent() []app.Record {
	return c.App.Shelf.Records[:min(len(c.App.Shelf.Records), mostRecent)]
}

func describeRecord(record app.Record) string {
	parts := []string{prose.Plural(record.Nodes, "node"), prose.Plural(record.Edges, "edge")}
	if record.Beside > 0 {
		parts = append(parts, prose.Plural(record.Beside+1, "file"))
	}
	return strings.Join(append(parts, time.UnixMilli(record.Used).Format("2 Jan 2006")), " · ")
}

func (c *GraphMenu) forget(event vugu.DOMEvent, record app.Record) {
	if !isRepeatClick(event) {
		c.App.Forget(record)
	}
}

func (c *GraphMenu) openAddress(event vugu.DOMEvent) {
	event.PreventDefault()
	event.JSEventTarget().Call("closest", "[popover]").Call("hidePopover")
	c.App.OpenURL(c.address)
}

func (*GraphMenu) samples() []app.Sample { return app.Samples() }

func (*GraphMenu) generatedSizes() []int { return app.GeneratedSizes() }

func (*GraphMenu) count(n int) string { return prose.Count(n) }

// recipePart is a menu and what it changes.
type recipePart struct {
	menu
	set func(value string)
}

func (c *GraphMenu) recipe() []recipePart {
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
