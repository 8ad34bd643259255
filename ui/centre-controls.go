package ui

import (
	"math"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// usualMostEta keeps the slider fine where η matters. More can be typed.
const usualMostEta = 400

const treeNeeds = "A tree needs Loc-kdr and two query nodes."

// CentreControls holds the settings of the query-centralized model.
type CentreControls struct {
	App      *app.App
	advanced bool
}

func isCentralized(a *app.App) bool { return a.Settings.Request.Model == query.KDR }

// setting is a slider and what it changes.
type setting struct {
	valueRange
	set func(value int)
}

func (c *CentreControls) whole(p query.Parameter) setting {
	return setting{parameterRange(c.App, p), func(value int) { c.App.SetParameter(p, value) }}
}

func (c *CentreControls) fractional(p query.Real, decimals int) setting {
	scale := math.Pow10(decimals)
	steps := func(value float64) int { return int(math.Round(value * scale)) }
	r := valueRange{
		ID: p.Name, Label: p.Label, Symbol: p.Symbol, Help: p.Help, Decimals: decimals,
		Min: steps(p.Min), Max: steps(p.Max), Limit: steps(p.Max), Reach: steps(p.Max), Value: steps(p.Value(c.App.Settings.Request)),
	}
	return setting{r.usedIf(c.App, c.App.Settings.Request.UsesReal(p)), func(value int) { c.App.SetReal(p, float64(value)/scale) }}
}

func (c *CentreControls) mainSettings() []setting {
	eta := c.whole(query.Eta())
	eta.Max = max(usualMostEta, eta.Value)
	return []setting{c.fractional(query.Alpha(), 2), eta}
}

func (c *CentreControls) advancedSettings() []setting {
	ofTree := []setting{c.fractional(query.C(), 1), c.whole(query.RankLimit())}
	for i := 0; !c.hasTree() && i < len(ofTree); i++ {
		ofTree[i].valueRange = ofTree[i].usedIf(c.App, false)
	}
	return append(ofTree, c.fractional(query.Epsilon(), 2))
}

func (c *CentreControls) steinerMenu() menu {
	m := choiceMenu(c.App, query.SteinerChoice())
	if m.Disabled = !c.hasTree(); m.Disabled {
		m.Help = treeNeeds
	}
	return m
}

func (c *CentreControls) setSteiner(name string) { c.App.SetSteiner(query.Steiner(name)) }

func (c *CentreControls) treeTitle() string {
	if c.hasTree() {
		return "Show the tree that links the query"
	}
	return treeNeeds
}

func (c *CentreControls) hasTree() bool {
	return c.App.Settings.Request.Method != query.KD && c.App.Settings.Size > 1
}
