package controls

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/ui/widget"
)

const playsNoPart = "Plays no part in this search."

// Setting is the slider or the menu of any model's setting.
type Setting struct {
	Search *app.Search
	Of     query.Setting
}

func (c *Setting) form() *app.Form { return c.Search.Form }

// own returns the setting as the chosen model declares it, if it does.
func (c *Setting) own() (query.Setting, bool) {
	model, _ := c.form().Model()
	if own, found := model.Setting(c.Of.Name); found {
		return own, true
	}
	return c.Of, false
}

func (c *Setting) isUsed() bool {
	f := c.form()
	reads := func(as query.Contender) bool { return as.Request(f.Request).Reads(c.Of.Name) }
	if c.Of.LinksQuery && f.Size < 2 {
		return false
	}
	return f.Request.Reads(c.Of.Name) ||
		f.View == app.Compare && (c.Of.Place == query.Always || slices.ContainsFunc(f.Contenders(), reads))
}

func (c *Setting) isShown() bool {
	switch c.Of.Place {
	case query.Always:
		model, _ := c.form().Model()
		_, takesK := model.Setting(query.K().Name)
		return takesK || c.form().View == app.Compare
	case query.WithMethod:
		return c.isUsed()
	}
	_, isOwn := c.own()
	return isOwn
}

func (c *Setting) slider() widget.Range {
	s, _ := c.own()
	g, answer, isUsed := c.form().Graph, c.Search.Answer, c.isUsed()
	steps := func(number float64) int { return int(math.Round(number * math.Pow10(s.Decimals))) }
	value, _ := strconv.ParseFloat(s.Value(c.form().Request), 64) // the setting wrote it
	r := widget.Range{
		ID: s.Name, Label: s.Label, Symbol: s.Symbol, Help: s.Help, Decimals: s.Decimals, Disabled: g == nil,
		Min: steps(s.Min), Max: steps(s.Max), Limit: steps(s.Max), Value: steps(value),
	}
	switch {
	case s.Natural != nil:
		c.fitToAnswer(&r)
	case s.UsualMax > 0:
		r.Max = max(s.UsualMax, r.Value)
	case s.AboveCore > 0 && g == nil:
		r.Max = r.Value
	case s.AboveCore > 0:
		r.Max = max(g.MaxCore+s.AboveCore, r.Min+1)
	}
	r.Reach = r.Max
	switch {
	case s.AboveCore > 0 && c.form().View == app.Compare:
		r.Label, r.Help = c.Of.Label, "For the models that take a k."
	case answer == nil || answer.Result.Model == "":
	case s.AboveCore > 0 && answer.Result.LargestK == 0 && len(answer.Result.Communities) > 0: // it is yet to come
	case s.AboveCore > 0:
		r.Reach, r.Effect = answer.Result.LargestK, fmt.Sprint("answers up to ", answer.Result.LargestK)
		if r.Reach == 0 {
			r.Effect = "no k has an answer"
		}
	case s.Effect != nil && isUsed:
		r.Effect = s.Effect(answer.Result)
	}
	if !isUsed {
		r.Disabled, r.Help = true, playsNoPart
	}
	return r
}

// natural returns the values that suit the answer on show.
func (c *Setting) natural() []int {
	if community := c.Search.Community(); community != nil && c.Of.Natural != nil {
		return c.Of.Natural(*community)
	}
	return nil
}

// fitToAnswer has the slider stand at the model's choice, with room on both sides of the natural values.
func (c *Setting) fitToAnswer(r *widget.Range) {
	const leastMax = 30
	r.Value = cmp.Or(r.Value, c.answeredSize())
	r.Marks = c.natural()
	r.Min, r.Max = max(c.form().Size-len(c.Search.Absent()), 2), max(leastMax, 2*slices.Max(append([]int{0}, r.Marks...)))
	if c.Search.IsOfList() {
		r.Min, r.Effect = max(len(c.Search.Community().Query), 2), fmt.Sprint("of group ", c.form().Picked+1)
	}
	if g := c.form().Graph; g != nil {
		r.Max, r.Limit = min(r.Max, g.Nodes), g.Nodes
	}
	r.Value = max(r.Value, r.Min)
	r.Max = max(r.Max, r.Value)
}

// answeredSize is that of the answer on show or, in a comparison, of the one that reads the setting.
func (c *Setting) answeredSize() int {
	if compared := c.Search.Comparison; compared != nil {
		for _, row := range compared.Rows {
			if row.Request(c.form().Request).Reads(c.Of.Name) {
				return row.Nodes
			}
		}
	} else if community := c.Search.Community(); community != nil {
		return community.NodeCount
	}
	return 0
}

func (c *Setting) isChosen() bool { return c.Of.Value(c.form().Request) != c.Of.Default }

func (c *Setting) slide(steps int) {
	s, _ := c.own()
	if s.Natural != nil {
		c.Search.SetNatural(s, steps)
	} else {
		c.form().Set(s, strconv.FormatFloat(float64(steps)/math.Pow10(s.Decimals), 'f', -1, 64))
	}
}

// options adds the graph's columns to those of a setting that takes one.
func (c *Setting) options() []query.Option {
	options := slices.Clone(c.Of.Options)
	if g := c.form().Graph; g != nil && c.Of.Kind == query.Column {
		for _, name := range g.Influences[min(len(options), len(g.Influences)):] {
			options = append(options, query.Option{Name: name, Title: "Column " + widget.Name(name)})
		}
	}
	return options
}

func (c *Setting) menu() widget.Menu {
	m := widget.Menu{ID: c.Of.Name, Label: c.Of.Label}
	for i, option := range c.options() {
		m.Options = append(m.Options, widget.Option{Value: widget.OptionValue(i, option.Name), Title: option.Title})
		if option.Name == c.Of.Value(c.form().Request) {
			m.Value, m.Help = widget.OptionValue(i, option.Name), cmp.Or(option.Help, c.Of.Help)
		}
	}
	if !c.isUsed() {
		m.Disabled, m.Help = true, playsNoPart
	}
	return m
}

func (c *Setting) pick(value string) {
	for i, option := range c.options() {
		if widget.OptionValue(i, option.Name) == value {
			c.form().Set(c.Of, option.Name)
		}
	}
}
