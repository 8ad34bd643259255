package app

import (
	"cmp"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
)

// NewFileOptions is how the page reads a file that no link or record says anything about.
func NewFileOptions() reading.Options {
	return reading.Options{Weighting: graph.Weighting{Meaning: graph.Auto, Negative: graph.DropNegative}}
}

// reread opens the graph's files again with other options, and keeps the query.
func (a *App) reread(change func(*reading.Options)) {
	if a.Graph == nil {
		return
	}
	opening := Opening{Source: a.Graph.Source, keepsQuery: true}
	if a.Opening != nil && a.Opening.keepsQuery {
		opening = *a.Opening
	}
	change(&opening.Open.Options)
	a.open(opening)
}

// SetMeaning says what the weights mean.
func (a *App) SetMeaning(meaning graph.Meaning) {
	a.reread(func(options *reading.Options) { options.Meaning = meaning })
}

// SetNegative says what becomes of negative weights.
func (a *App) SetNegative(rule graph.Negative) {
	a.reread(func(options *reading.Options) { options.Negative = rule })
}

// Negative is the rule for negative weights, or "" if the graph's file has none.
func (a *App) Negative() graph.Negative {
	switch {
	case a.Graph == nil || a.Graph.Report.Negative == "":
		return ""
	case a.Opening != nil && a.Opening.keepsQuery:
		return cmp.Or(a.Opening.Open.Options.Negative, graph.KeepNegative)
	}
	return a.Graph.Report.Negative
}

// DropUnusable leaves out the edges whose weights are no distances, and whole pairs for negative ones.
func (a *App) DropUnusable() {
	a.reread(func(options *reading.Options) {
		options.DropUnusable = true
		if options.Negative != graph.AbsoluteNegative {
			options.Negative = graph.DropNegative
		}
	})
}

// Meaning is what the weights mean, or will once the file is read again.
func (a *App) Meaning() graph.Meaning {
	switch {
	case a.Opening != nil && a.Opening.keepsQuery && !slices.Contains([]graph.Meaning{"", graph.Auto}, a.Opening.Open.Options.Meaning):
		return a.Opening.Open.Options.Meaning
	case a.Graph != nil:
		return a.Graph.Report.Meaning
	}
	return graph.Distance
}

// Weighted reports whether the open graph's edges have weights that are in use.
func (a *App) Weighted() bool {
	return a.Graph != nil && a.Graph.HasValues() && a.Graph.Report.Meaning != graph.Ignore
}

// Notice returns the open graph's notice on a topic, or "".
func (a *App) Notice(topic reading.Topic) string {
	if a.Graph == nil {
		return ""
	}
	notices := a.Graph.Report.Notices
	if at := slices.IndexFunc(notices, func(n reading.Notice) bool { return n.Topic == topic }); at >= 0 {
		return notices[at].Text
	}
	return ""
}

// AnswerMeaning answers the question on the weights, and reads again only if that changes them.
func (a *App) AnswerMeaning(meaning graph.Meaning) {
	g := a.Graph
	if meaning != g.Report.Meaning {
		a.SetMeaning(meaning)
		return
	}
	// Only Auto fills the gaps among the weights, so it stays where there are some.
	if g.Open.Options.Meaning != graph.Auto || a.Notice(reading.AboutMissing) == "" {
		g.Open.Options.Meaning = meaning
	}
	g.Report.Notices = slices.DeleteFunc(g.Report.Notices, func(n reading.Notice) bool { return n.Topic == reading.AboutMeaning })
	a.writeAddress()
}
