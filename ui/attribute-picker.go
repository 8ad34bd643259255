package ui

import (
	"slices"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// AttributePicker holds the settings of the attribute model.
type AttributePicker struct{ App *app.App }

func isAttribute(a *app.App) bool { return a.Settings.Request.Model == query.Attribute }

func attributeClass(position int) string { return colourClass(protocol.AttributeColour(position)) }

func (c *AttributePicker) offers() []protocol.Match {
	if c.App.Answer == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.App.Answer.Offers), func(offer protocol.Match) bool {
		return slices.Contains(c.App.Settings.Request.Attributes, offer.Name)
	})
}

func (c *AttributePicker) offersHelp() string {
	if len(c.App.Settings.Request.Attributes) == 0 {
		return "Suggested from the query. Until you choose, the coloured ones are used."
	}
	return "Suggested from the query, the most shared first."
}

// offerClass colours an offer that stands in for the user's choice.
func (c *AttributePicker) offerClass(offer protocol.Match) string {
	if at := slices.IndexFunc(c.App.Answer.Result.Attributes, func(a query.AttributeCount) bool { return a.Name == offer.Name }); at >= 0 {
		return "chip offer attribute " + attributeClass(at)
	}
	return "chip offer"
}

func describeOffer(offer protocol.Match) string {
	return "Add " + shortName(offer.Label) + ", held by " + offer.About
}

func (c *AttributePicker) choose(event vugu.DOMEvent, offer protocol.Match) {
	if !isRepeatClick(event) {
		c.App.ChooseAttributes(offer)
	}
}

func (c *AttributePicker) remove(event vugu.DOMEvent, name string) {
	if !isRepeatClick(event) {
		c.App.RemoveAttribute(name)
	}
}

func (c *AttributePicker) scoreMenu() menu { return choiceMenu(c.App, query.ScoreChoice()) }

func (c *AttributePicker) setScore(name string) { c.App.SetScore(query.Score(name)) }
