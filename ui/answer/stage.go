package answer

import (
	"fmt"
	"math"

	"github.com/coterie-graph/coterie/ui/widget"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/page/app"
)

const pictureLabel = "The group and its surroundings. The member table lists the same group. Arrow keys pan, plus and minus zoom."

// Stage holds the picture and what lies over it.
type Stage struct {
	App     *app.App
	Display widget.Display
}

// model is that of the picture, unless a replay has taken that over.
func (c *Stage) model() (model query.ModelInfo) {
	if c.App.Search.Replaying() {
		return model
	}
	return c.App.Search.Model()
}

// scene is empty unless the picture shows a model's answer.
func (c *Stage) scene() *figure.Scene {
	if c.model().Name == "" {
		return &figure.Scene{}
	}
	return &c.App.Search.Answer.Scene
}

func (c *Stage) showsProtected() bool {
	return c.App.Search.Replaying() && c.App.Search.Model().Weights == query.SumsWeights
}

func (c *Stage) busy() bool { return c.App.State() == app.Busy }

func (c *Stage) phase() string {
	if c.App.Loader.Opening != nil {
		return prose.Clip(c.App.Loader.Opening.Title, 24) + ": " + c.App.Progress().Phase + "…"
	}
	return c.App.Progress().Phase + "…"
}

func (c *Stage) verdict() verdict { return verdict{c.App} }

func (c *Stage) lighterOffer() string { return summaryOf(c.App).lighterOffer() }

func (c *Stage) showLighter() { c.App.Form.SetMethod(query.Best) }

func (c *Stage) cancelTitle() string {
	if c.App.Search.Improving() && c.App.Loader.Opening == nil {
		return "Stop here"
	}
	return "Cancel"
}

// gist stands in for the result panel where that is out of sight, below the controls.
func (c *Stage) gist() string {
	switch {
	case c.App.Search.Replaying():
		return ""
	case c.App.Search.Community() != nil:
		return summaryOf(c.App).sentence()
	case c.verdict().headline() != "":
		return widget.Message(c.verdict().sentence())
	}
	return ""
}

// fraction gives no value for work of unknown length, so the bar just moves.
func (c *Stage) fraction() widget.Attributes {
	if update := c.App.Progress(); update.Total > 0 {
		return widget.Attributes{{Key: "value", Val: fmt.Sprintf("%.3f", float64(update.Done)/float64(update.Total))}}
	}
	return nil
}

// caption says what the picture leaves out of the answer.
func (c *Stage) caption() string {
	scene := c.scene()
	if scene.HiddenMembers <= 0 && scene.HiddenEdges <= 0 {
		return ""
	}
	members, edges := c.App.Search.Answer.Members.Total, c.App.Search.Answer.EdgeCount
	drawnMembers, allMembers := prose.Count(members-scene.HiddenMembers), prose.Count(members)
	drawnEdges, allEdges := prose.Count(edges-scene.HiddenEdges), prose.Count(edges)
	switch least := c.model().Measure.Least; {
	case scene.HiddenMembers == 0:
		return fmt.Sprintf("Showing %s of the group’s %s edges.", drawnEdges, allEdges)
	case least != "":
		return fmt.Sprintf("Showing %s of %s members: those nearest the query or the %s.", drawnMembers, allMembers, least)
	}
	return fmt.Sprintf("Showing the %s members nearest the query, of %s, and %s of %s edges.",
		drawnMembers, allMembers, drawnEdges, allEdges)
}

func (c *Stage) memberLegend() string {
	switch measure := c.model().Measure; {
	case c.App.Search.Replaying():
		return "In play"
	case measure.Name != "":
		return "Member, sized by " + measure.Name
	case len(c.scene().Palettes) > 0:
		return "Other member"
	}
	return "Member"
}

func (c *Stage) leastLegend() string {
	if least := c.model().Measure.Least; least != "" {
		return widget.Capitalized(least)
	}
	return ""
}

func (c *Stage) attributeLegend() (names []string) {
	for i := 0; len(c.scene().Palettes) > 0 && i < len(c.App.Search.Answer.Result.Attributes); i++ {
		if i == int(figure.Colours) {
			return append(names, "Further attributes")
		}
		names = append(names, prose.Printable(prose.Clip(c.App.Search.Answer.Result.Attributes[i].Name, 18)))
	}
	return names
}

func (c *Stage) hasTree() bool {
	if c.App.Search.Replaying() {
		return c.App.Search.Player.Steps[1].Phase == "Tree"
	}
	return len(c.scene().Tree) > 0
}

func (c *Stage) hasOverlap() bool {
	scene := c.scene()
	for i, colour := range scene.NodeColours {
		if colour == figure.Overlap && scene.Roles[i] == figure.InGroup {
			return true
		}
	}
	return false
}

// memberClass gives the legend's member the colours on show.
func (c *Stage) memberClass() string {
	if len(c.scene().Palettes) > 0 {
		return "by-attributes"
	}
	if len(c.scene().NodeColours) == 0 {
		return ""
	}
	outline := c.App.Search.Answer.Outline
	if outline.Alone == 0 && outline.Outermost > 1 {
		return "several"
	}
	branch, _ := outline.Branch(c.App.Search.Community().ID)
	return widget.ColourClass(branch.Colour)
}

// tieLegend says what a stronger edge means, if anything.
func (c *Stage) tieLegend() string {
	if c.model().Weights != query.IgnoresWeights && c.App.Graph().Weighted() {
		return "Closer tie"
	}
	scene, least, most := c.scene(), math.MaxInt, 0
	for i, trussness := range scene.Trussness {
		if scene.Ties[i] > 0 {
			least, most = min(least, int(trussness)), max(most, int(trussness))
		}
	}
	if least >= most {
		return ""
	}
	return fmt.Sprintf("Trussness %d to %d", least, most)
}
