package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
)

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

// DropUnusable leaves out the edges whose weights are no distances.
func (a *App) DropUnusable() {
	a.reread(func(options *reading.Options) { options.DropUnusable = true })
}

// Meaning is what the weights mean, or will once the file is read again.
func (a *App) Meaning() graph.Meaning {
	switch {
	case a.Opening != nil && a.Opening.keepsQuery && a.Opening.Open.Options.Meaning != "":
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

// ConfirmDistances answers the question on the weights without reading again.
func (a *App) ConfirmDistances() {
	a.Graph.Open.Options.Meaning = graph.Distance
	a.Graph.Report.Notices = slices.DeleteFunc(a.Graph.Report.Notices, func(n reading.Notice) bool { return n.Topic == reading.AboutMeaning })
	a.writeAddress()
}
