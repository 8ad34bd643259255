package ui

import (
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
)

const unweightedHelp = "All ties are equally close, so names decide their order."

// Controls holds the query, the sliders and the choice of model.
type Controls struct{ App *app.App }

func (c *Controls) declared(p query.Parameter) query.Parameter {
	_, method := c.App.Settings.Model()
	return method.Declares(p)
}

func (c *Controls) comparing() bool { return c.App.Settings.View == app.Compare }

func (c *Controls) isTruss() bool { return c.App.Settings.Request.Model == query.Truss }

func parameterRange(a *app.App, p query.Parameter) valueRange {
	r := valueRange{
		ID: p.Name, Label: p.Label, Symbol: p.Symbol, Help: p.Help,
		Min: p.Min, Max: p.Max, Limit: p.Max, Value: p.Value(a.Settings.Request), Reach: p.Max,
	}
	return r.usedIf(a, a.Settings.Request.Uses(p) || a.Settings.View == app.Compare)
}

func (r valueRange) usedIf(a *app.App, used bool) valueRange {
	if r.Disabled = !used || a.Graph == nil; !used {
		r.Help = "Plays no part in this search."
	}
	return r
}

// kRange ends one past the largest core, where no query has an answer.
func (c *Controls) kRange() valueRange {
	r := parameterRange(c.App, c.declared(query.K()))
	if r.Max = r.Value; c.App.Graph != nil {
		r.Max = c.App.Graph.MaxCore + 1
	}
	if c.isTruss() { // a k-truss lies in a (k−1)-core
		r.Max = max(r.Max+1, r.Min+1)
	}
	if c.comparing() {
		most := r.Max
		r = parameterRange(c.App, query.K())
		r.Help, r.Max = "For the models that take a k.", most
		r.Reach = r.Max
		return r
	}
	if r.Reach = r.Max; c.App.Answer != nil && c.App.Answer.Result.Model != "" {
		r.Reach = c.App.Answer.Result.LargestK
		r.Effect = fmt.Sprintf("answers up to %d", r.Reach)
		if r.Reach == 0 {
			r.Effect = "no k has an answer"
		}
	}
	return r
}

// γ and h often leave the answer as it is, so their sliders show what they change.

func (c *Controls) gammaRange() valueRange {
	r := parameterRange(c.App, query.Gamma())
	if phase, found := c.App.Phase(query.AnswerPhase); found && !r.Disabled {
		r.Effect = prose.Plural(phase.Steps, "step")
	}
	return r
}

func (c *Controls) hRange() valueRange {
	r := parameterRange(c.App, query.H())
	if phase, found := c.App.Phase(query.CandidatePhase); found && !r.Disabled {
		r.Effect = "candidate of " + prose.Count(phase.Nodes)
	}
	return r
}

func (c *Controls) effortRange() valueRange { return stepsRange(c.App, query.Effort()) }
func (c *Controls) budgetRange() valueRange { return stepsRange(c.App, query.Budget()) }

// stepsRange keeps the slider to what is worth waiting for. More can be typed.
func stepsRange(a *app.App, p query.Parameter) valueRange {
	r := parameterRange(a, p)
	r.Max = max(10*p.Default, r.Value)
	return r
}

func (c *Controls) setEffort(steps int) { c.App.SetParameter(query.Effort(), steps) }
func (c *Controls) setBudget(steps int) { c.App.SetParameter(query.Budget(), steps) }
func (c *Controls) setK(k int)          { c.App.SetParameter(c.declared(query.K()), k) }
func (c *Controls) setGamma(gamma int)  { c.App.SetParameter(query.Gamma(), gamma) }
func (c *Controls) setH(h int)          { c.App.SetParameter(query.H(), h) }

func (c *Controls) modelMenu() menu {
	chosen, _ := c.App.Settings.Model()
	m := menu{ID: "model", Label: "Model", Help: chosen.Help, Value: string(chosen.Name)}
	for _, model := range query.Models() {
		m.Options = append(m.Options, option{string(model.Name), model.Title})
	}
	return m
}

func (c *Controls) methodMenu() menu {
	model, chosen := c.App.Settings.Model()
	m := menu{ID: "method", Label: "Method", Help: chosen.Help, Value: string(chosen.Name), Disabled: len(model.Methods) == 1}
	for _, method := range model.Methods {
		m.Options = append(m.Options, option{string(method.Name), method.Title})
	}
	return m
}

func (c *Controls) criterionMenu() menu { return choiceMenu(c.App, query.CriterionChoice()) }

func (c *Controls) isInfluence() bool { return c.App.Settings.Request.Model == query.Influence }

func (c *Controls) influenceMenu() menu {
	m := menu{ID: "influence", Label: "Influence", Help: "A column of numbers in a node table works too.", Value: query.PageRank}
	for i := 0; c.App.Graph != nil && i < len(c.App.Graph.Influences); i++ {
		source := c.App.Graph.Influences[i]
		o := option{shortName(source), "Column " + shortName(source)}
		switch {
		case source == query.PageRank:
			o.Title = "PageRank"
		case source == query.Degree:
			o.Title = "Number of neighbours"
		case o.Value != source: // two clipped headings can be alike
			o.Value += fmt.Sprint(i)
		}
		if m.Options = append(m.Options, o); source == c.App.Settings.Request.Influence {
			m.Value = o.Value
		}
	}
	return m
}

func (c *Controls) setInfluence(value string) {
	c.App.SetInfluence(slices.IndexFunc(c.influenceMenu().Options, func(o option) bool { return o.Value == value }))
}

func choiceMenu(a *app.App, choice query.Choice) menu {
	chosen, _ := choice.Value(a.Settings.Request)
	m := menu{ID: choice.Name, Label: choice.Label, Help: chosen.Help, Value: chosen.Name}
	for _, o := range choice.Options {
		m.Options = append(m.Options, option{o.Name, o.Title})
	}
	return m
}

func (c *Controls) meaningMenu() menu {
	setting, _ := reading.SettingNamed(reading.WeightsSetting)
	m := menu{ID: setting.Name, Label: setting.Label, Value: string(c.App.Meaning()), Options: optionsOf(setting)}
	m.Options = slices.DeleteFunc(m.Options, func(o option) bool { return o.Value == string(graph.Auto) })
	switch g := c.App.Graph; {
	case g == nil || !g.HasValues():
		m.Disabled, m.Options, m.Help = true, []option{{m.Value, "None in this graph"}}, unweightedHelp
	case c.App.Meaning() == graph.Strength:
		m.Help = "Weights are strengths, used as the distance 1/w."
	case c.App.Meaning() == graph.Ignore:
		m.Help = unweightedHelp
	default:
		m.Disabled, m.Help = g.Open.Recipe != nil, "Weights are distances, as in the paper."
	}
	if c.isTruss() || c.isInfluence() || isCentralized(c.App) || isAttribute(c.App) {
		m.Help = "They matter only for suggestions here."
	}
	return m
}

func (c *Controls) negativeMenu() menu {
	setting, _ := reading.SettingNamed(reading.NegativeSetting)
	m := menu{ID: setting.Name, Label: setting.Label, Value: string(c.App.Negative()), Options: optionsOf(setting)}
	switch c.App.Negative() {
	case graph.DropNegative:
		m.Help = "A pair with any negative weight is left out."
	case graph.AbsoluteNegative:
		m.Help = "Opposition then counts as much as agreement."
	default:
		m.Help = "They are ties, which the intimate model cannot weigh."
	}
	return m
}

func (c *Controls) setNegative(name string)  { c.App.SetNegative(graph.Negative(name)) }
func (c *Controls) setModel(name string)     { c.App.SetModel(query.Model(name)) }
func (c *Controls) setMethod(name string)    { c.App.SetMethod(query.Method(name)) }
func (c *Controls) setCriterion(name string) { c.App.SetCriterion(query.Criterion(name)) }
func (c *Controls) setMeaning(name string)   { c.App.SetMeaning(graph.Meaning(name)) }

func (c *Controls) credit() string {
	if c.App.Graph == nil || c.App.Graph.Credit == "" {
		return ""
	}
	return "Sample: " + c.App.Graph.Credit + "."
}
