package ui

import (
	"fmt"
	"math"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const pictureLabel = "The group and its surroundings. The member table lists the same group. Arrow keys pan, plus and minus zoom."

// Stage holds the picture and what lies over it.
type Stage struct {
	App     *app.App
	Display Display
}

func (c *Stage) showsProtected() bool {
	return c.App.Replaying() && c.App.Settings.Request.Model == query.Intimate
}

func (c *Stage) busy() bool { return c.App.State() == app.Busy }

func (c *Stage) phase() string {
	if c.App.Opening != nil {
		return prose.Clip(c.App.Opening.Title, 24) + ": " + c.App.Progress().Phase + "…"
	}
	return c.App.Progress().Phase + "…"
}

func (c *Stage) verdict() verdict { return verdict{c.App} }

func (c *Stage) lighterOffer() string { return summary{c.App}.lighterOffer() }

func (c *Stage) showLighter() { c.App.SetMethod(query.Best) }

func (c *Stage) cancelTitle() string {
	if c.App.Improving() && c.App.Opening == nil {
		return "Stop here"
	}
	return "Cancel"
}

// gist stands in for the result panel where that is out of sight, below the controls.
func (c *Stage) gist() string {
	switch {
	case c.App.Replaying():
		return ""
	case c.App.Community() != nil:
		return summary{c.App}.sentence()
	case c.verdict().headline() != "":
		return message(c.verdict().sentence())
	}
	return ""
}

// fraction gives no value for work of unknown length, so the bar just moves.
func (c *Stage) fraction() dataAttributes {
	if update := c.App.Progress(); update.Total > 0 {
		return dataAttributes{{Key: "value", Val: fmt.Sprintf("%.3f", float64(update.Done)/float64(update.Total))}}
	}
	return nil
}

// caption says what the picture leaves out of the answer.
func (c *Stage) caption() string {
	if c.App.Community() == nil || c.App.Replaying() {
		return ""
	}
	members, edges := c.App.Answer.Members.Total, c.App.Answer.EdgeCount
	switch scene := c.App.Answer.Scene; {
	case scene.HiddenMembers > 0 && c.App.ShowsInfluence():
		return fmt.Sprintf("Showing %s of %s members: those nearest the query or the least influential.", prose.Count(members-scene.HiddenMembers), prose.Count(members))
	case scene.HiddenMembers > 0:
		return fmt.Sprintf("Showing the %s members nearest the query, of %s, and %s of %s edges.",
			prose.Count(members-scene.HiddenMembers), prose.Count(members), prose.Count(edges-scene.HiddenEdges), prose.Count(edges))
	case scene.HiddenEdges > 0:
		return fmt.Sprintf("Showing %s of the group’s %s edges.", prose.Count(edges-scene.HiddenEdges), prose.Count(edges))
	}
	return ""
}

func (c *Stage) memberLegend() string {
	switch {
	case c.App.Replaying():
		return "In play"
	case c.App.ShowsRelevance():
		return "Member, sized by relevance"
	case c.App.ShowsInfluence():
		return "Member, sized by influence"
	case c.App.ShowsAttributes():
		return "Other member"
	}
	return "Member"
}

func (c *Stage) attributeLegend() (names []string) {
	for i := 0; c.App.ShowsAttributes() && !c.App.Replaying() && i < len(c.App.Answer.Result.Attributes); i++ {
		if i == int(protocol.Colours) {
			return append(names, "Further attributes")
		}
		names = append(names, prose.Printable(prose.Clip(c.App.Answer.Result.Attributes[i].Name, 18)))
	}
	return names
}

func (c *Stage) hasTree() bool {
	if c.App.Replaying() {
		return c.App.Player.Steps[1].Phase == "Tree"
	}
	return c.App.Answer != nil && len(c.App.Answer.Scene.Tree) > 0
}

func (c *Stage) hasOverlap() bool {
	if !c.App.ShowsTrusses() || c.App.Replaying() {
		return false
	}
	scene := c.App.Answer.Scene
	for i, colour := range scene.NodeColours {
		if colour == protocol.Overlap && scene.Roles[i] == protocol.InGroup {
			return true
		}
	}
	return false
}

// memberClass gives the legend's member the colours on show.
func (c *Stage) memberClass() string {
	if c.App.Replaying() {
		return ""
	}
	if c.App.ShowsAttributes() {
		return "by-attributes"
	}
	if !c.App.ShowsTrusses() {
		return ""
	}
	outline := c.App.Answer.Outline
	if outline.Focus == 0 && outline.Outermost > 1 {
		return "several"
	}
	branch, _ := outline.Branch(c.App.Community().ID)
	return colourClass(branch.Colour)
}

// tieLegend says what a stronger edge means, if anything.
func (c *Stage) tieLegend() string {
	if c.App.Replaying() {
		return ""
	}
	if !c.App.ShowsTrusses() {
		if c.App.Weighted() && !c.App.ShowsRelevance() && !c.App.ShowsInfluence() && !isAttribute(c.App) {
			return "Closer tie"
		}
		return ""
	}
	scene, least, most := c.App.Answer.Scene, math.MaxInt, 0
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
