package app

import (
	"reflect"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/internal/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Source is all that it takes to open a graph, again if need be.
type Source struct {
	// Sample is its name in links, if it is one.
	Sample string
	Title  string
	Credit string
	Open   protocol.Open
}

// Graph is the open graph.
type Graph struct {
	Source
	protocol.Opened
	// NoticesRead hides the notices once the user has dismissed them.
	NoticesRead bool

	id protocol.ID
	// labels are those of the nodes that have been in the query, by name.
	labels map[string]string
	// drawn is false until the graph's first scene.
	drawn bool
	// lost is true while the worker that held the graph is dead and no other has it.
	lost bool
}

// HasValues reports whether the file gives weights, or repeats are counted as such.
func (g *Graph) HasValues() bool { return g.Report.HasWeights || g.Report.Merge == graph.Sum }

// Opening is a graph that the worker is reading.
type Opening struct {
	Source
	task
	// settings are those to start with, or nil. If keepsQuery is set, the current ones stay.
	settings   *Settings
	keepsQuery bool
	// fromPanel says that the user is at work in the panel on reading.
	fromPanel bool
}

// OpenFiles opens what the user picked or dropped.
func (a *App) OpenFiles(files []protocol.File) {
	if len(files) > 0 {
		a.Lesson = nil
		a.open(Opening{Source: Source{Title: files[0].Name, Open: protocol.Open{Files: files}}})
	}
}

// OpenSample opens a sample with its query.
func (a *App) OpenSample(sample Sample) {
	settings := settingsFor(sample.Request)
	settings.View, a.Lesson = a.Settings.View, nil
	a.open(Opening{Source: sample.Source, settings: &settings})
}

// goTo opens a graph unless it is open, and takes on some settings unless they are nil.
func (a *App) goTo(source Source, settings *Settings) {
	if a.Graph == nil || a.Opening != nil || settings == nil || !a.Graph.isSame(source) {
		a.open(Opening{Source: source, settings: settings})
		return
	}
	a.Settings, a.Order = *settings, protocol.MemberOrder{}
	a.fitSettings()
	a.Search()
}

func (s Source) isSame(other Source) bool {
	s.Open.Query, other.Open.Query = nil, nil
	return reflect.DeepEqual(s.Open, other.Open)
}

func (a *App) fitSettings() {
	if !slices.Contains(a.Graph.Influences, a.Settings.Request.Influence) {
		a.Settings.Request.Influence = ""
	}
}

// Replacing reports whether another graph is on its way, which will reset the query.
func (a *App) Replacing() bool { return a.Opening != nil && !a.Opening.keepsQuery }

func (a *App) open(opening Opening) {
	opening.progress = progress.Update{Phase: "Starting"}
	if opening.keepsQuery {
		opening.Open.Query = a.Settings.Chosen
	} else if opening.settings != nil {
		opening.Open.Query = opening.settings.Chosen
	}
	opening.id = a.send(protocol.Request{Open: &opening.Open})
	a.Opening = &opening
}

func (a *App) finishOpening(reply protocol.Reply) {
	opening := a.Opening
	a.Opening = nil
	if reply.Opened == nil {
		a.refuse(*opening, reply)
		if a.Answer == nil && a.search.id == 0 {
			a.Interruption = "No graph is open."
		}
		return
	}
	previous := a.Graph
	a.Graph = &Graph{Source: opening.Source, Opened: *reply.Opened, id: opening.id, labels: map[string]string{}}
	a.Graph.nameAfterItsFile()
	for _, box := range a.boxes() {
		box.reset()
	}
	if previous == nil || !previous.lost || !opening.keepsQuery {
		a.Refusal = nil
	}
	if !opening.keepsQuery && !opening.fromPanel {
		a.ShowsReading = len(Questions(a.Graph.Report)) > 0
	}
	// The names that the user chose while the same file was being read stay too.
	chosen := slices.DeleteFunc(slices.Clone(a.Settings.Chosen), func(name string) bool {
		return slices.Contains(opening.Open.Query, name) && !slices.Contains(reply.Opened.Known, name)
	})
	switch {
	case opening.keepsQuery && (len(chosen) > 0 || len(a.Settings.Chosen) == 0):
		a.Settings.Chosen, a.Graph.NoticesRead = chosen, previous.lost && previous.NoticesRead
	case opening.settings != nil && len(reply.Opened.Known) > 0:
		a.Settings, a.Order = *opening.settings, protocol.MemberOrder{}
		a.Settings.Size = max(a.Settings.Size-(len(a.Settings.Chosen)-len(reply.Opened.Known)), 1)
		a.Settings.Chosen = reply.Opened.Known
	default:
		a.Settings.Request.Attributes = nil
		a.Settings.start([]string{reply.Opened.Start}, startSize, reply.Opened.StartK)
	}
	a.fitSettings()
	a.Answer, a.Outline, a.Player, a.Comparison, a.Lab = nil, nil, nil, nil, newLab(a.Graph)
	if opening.settings == nil {
		a.Settings.Focus = 0
	}
	if !opening.keepsQuery {
		a.deaths = 0
	}
	if a.deaths >= mostDeaths {
		a.interrupt("This search stopped the engine twice. Change it, or try again.")
		return
	}
	a.Search()
}

// nameAfterItsFile matters when several files were dropped, in any order.
func (g *Graph) nameAfterItsFile() {
	for _, file := range g.Open.Files {
		if file.URL == "" && slices.Contains(g.Report.Files, reading.FileUse{Name: file.Name, Use: reading.GraphUse}) {
			g.Title = file.Name
		}
	}
}

// Refusal is an attempt to open files that failed.
type Refusal struct {
	Text    string
	Report  reading.Report
	attempt Opening
}

func (a *App) refuse(attempt Opening, reply protocol.Reply) {
	a.Refusal = &Refusal{Text: prose.Quote(attempt.Title) + " was not opened: " + reply.Error + ".", attempt: attempt}
	if len(attempt.Open.Files) > 1 {
		a.Refusal.Text = "The files were not opened: " + reply.Error + "."
	}
	if reply.Refused != nil {
		a.Refusal.Report = *reply.Refused
	}
	a.ShowsReading = attempt.fromPanel && a.ShowsReading || len(Questions(a.Refusal.Report)) > 0
}
