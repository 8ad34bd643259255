package app

import (
	"cmp"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Loader opens graphs, and keeps the last that it could.
type Loader struct {
	// Graph is nil until the first one is open.
	Graph *Graph
	// Opening is the graph on its way, if any.
	Opening *Opening
	// Refusal is the last attempt to open files, if it failed.
	Refusal *Refusal
	// ShowsReading says that the panel on how the files were read is open.
	ShowsReading bool

	task, identifying task
	form              *Form
	library           *Library
	finished          func(opening Opening, failed bool)
}

// Opening is a graph that the worker is reading.
type Opening struct {
	Source
	// settings are those to start with, or nil. If keepsQuery is set, the current ones stay.
	settings   *Settings
	keepsQuery bool
	// fromPanel says that the user is at work in the panel on reading.
	fromPanel bool
	// refilters says that only the filters change.
	refilters bool
	attached  []protocol.File
}

// Refusal is an attempt to open files that failed.
type Refusal struct {
	Text    string
	Report  reading.Report
	attempt Opening
}

func newLoader(w *wire, form *Form, library *Library, finished func(Opening, bool)) *Loader {
	return &Loader{task: task{wire: w}, identifying: task{wire: w}, form: form, library: library, finished: finished}
}

// Busy reports whether files are on their way that may change the graph.
func (l *Loader) Busy() bool { return l.Opening != nil || l.identifying.running() }

// Replacing reports whether another graph is on its way, which will reset the query.
func (l *Loader) Replacing() bool { return l.Opening != nil && !l.Opening.keepsQuery }

func (l *Loader) open(opening Opening) {
	l.identifying.end()
	l.library.stopWaiting()
	if opening.keepsQuery {
		opening.Open.Query = l.form.Chosen
	} else if opening.settings != nil {
		opening.Open.Query = opening.settings.Chosen
	}
	l.Opening = &opening
	request := opening.Open
	request.Cache = l.library.cacheOf(opening.Source)
	l.task.ask("Starting", protocol.Request{Open: &request}, func(reply protocol.Reply) {
		l.Opening = nil
		if reply.Opened == nil {
			l.refuse(opening, reply)
		} else {
			l.accept(opening, reply)
		}
		l.finished(opening, reply.Opened == nil)
	})
}

func (l *Loader) cancel() {
	l.identifying.cancel()
	l.task.cancel()
	l.Opening = nil
}

func (l *Loader) accept(opening Opening, reply protocol.Reply) {
	g := &Graph{Source: opening.Source, Opened: *reply.Opened, Attached: opening.attached, labels: map[string]string{}}
	for _, file := range g.Open.Files { // they may have been dropped in any order
		if !file.Sample && useOf(g.Report, file.Name) == reading.GraphUse {
			g.Title = file.Name
		}
	}
	recovered := opening.keepsQuery && l.Graph.lost
	if recovered || opening.refilters {
		g.NoticesRead, g.labels = l.Graph.NoticesRead, l.Graph.labels
	}
	if recovered { // writing the cache may be what killed the worker
		g.cacheTried = l.Graph.cacheTried
	} else {
		l.Refusal = nil
	}
	if !opening.keepsQuery && !opening.fromPanel {
		l.ShowsReading = len(Questions(g.Report)) > 0
	}
	l.Graph, l.task.wire.graph = g, reply.ID
}

// IsOfFilter reports whether it was only a filter that failed.
func (r *Refusal) IsOfFilter() bool { return r != nil && r.attempt.refilters }

func (l *Loader) refuse(attempt Opening, reply protocol.Reply) {
	if attempt.refilters {
		l.Refusal = &Refusal{Text: "The filter was not applied: " + reply.Error + ".", attempt: attempt}
		return
	}
	subject := prose.Quote(attempt.Title) + " was"
	if len(attempt.Open.Files) > 1 {
		subject = "The files were"
	}
	l.Refusal = &Refusal{subject + " not opened: " + reply.Error + ".", *cmp.Or(reply.Refused, &reading.Report{}), attempt}
	l.ShowsReading = attempt.fromPanel && l.ShowsReading || len(Questions(l.Refusal.Report)) > 0
}

// reread opens the graph's files again, with any change to their options, and keeps the query.
func (l *Loader) reread(change func(*reading.Options)) {
	opening, isOpen := l.rereading()
	if !isOpen {
		return
	}
	if change != nil {
		change(&opening.Open.Options)
	}
	l.open(opening)
}

// rereading plans to open the graph again, with any change that is on its way.
func (l *Loader) rereading() (opening Opening, isOpen bool) {
	switch {
	case l.Graph == nil:
		return Opening{}, false
	case l.Opening != nil && l.Opening.keepsQuery:
		return *l.Opening, true
	}
	return Opening{Source: l.Graph.Source, keepsQuery: true}, true
}

// Weighting says how the weights were read, or will be once the file is read again. Its Negative
// is empty if the file has no negative weight.
func (l *Loader) Weighting() graph.Weighting {
	if l.Graph == nil {
		return graph.Weighting{Meaning: graph.Distance}
	}
	w := graph.Weighting{Meaning: l.Graph.Report.Meaning, Negative: l.Graph.Report.Negative}
	if l.Opening == nil || !l.Opening.keepsQuery {
		return w
	}
	wanted := l.Opening.Open.Options
	if wanted.Meaning != graph.Auto {
		w.Meaning = cmp.Or(wanted.Meaning, w.Meaning)
	}
	if w.Negative != "" {
		w.Negative = cmp.Or(wanted.Negative, graph.KeepNegative)
	}
	return w
}

// SetMeaning says what the weights mean.
func (l *Loader) SetMeaning(meaning graph.Meaning) {
	l.reread(func(options *reading.Options) { options.Meaning = meaning })
}

// SetNegative says what becomes of negative weights.
func (l *Loader) SetNegative(rule graph.Negative) {
	l.reread(func(options *reading.Options) { options.Negative = rule })
}

// DropUnusable leaves out the edges whose weights are no distances, and whole pairs for negative ones.
func (l *Loader) DropUnusable() {
	l.reread(func(options *reading.Options) {
		options.DropUnusable = true
		if options.Negative != graph.AbsoluteNegative {
			options.Negative = graph.DropNegative
		}
	})
}
