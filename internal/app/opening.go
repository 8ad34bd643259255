package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Source is all that it takes to open a graph, again if need be.
type Source struct {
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
	// sample brings its own query. If keepsQuery is set, the current one stays.
	sample     *Sample
	keepsQuery bool
	// fromPanel says that the user is at work in the panel on reading.
	fromPanel bool
}

// OpenFiles opens what the user picked or dropped.
func (a *App) OpenFiles(files []protocol.File) {
	if len(files) > 0 {
		a.open(Opening{Source: Source{Title: files[0].Name, Open: protocol.Open{Files: files}}})
	}
}

// OpenSample opens a sample with its query.
func (a *App) OpenSample(sample Sample) {
	sample.Open.Query = sample.Request.Query
	a.open(Opening{Source: sample.Source, sample: &sample})
}

// Replacing reports whether another graph is on its way, which will reset the query.
func (a *App) Replacing() bool { return a.Opening != nil && !a.Opening.keepsQuery }

func (a *App) open(opening Opening) {
	opening.progress = progress.Update{Phase: "Starting"}
	if opening.keepsQuery {
		opening.Open.Query = a.Settings.Chosen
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
	case opening.sample != nil && len(reply.Opened.Known) > 0:
		a.Settings.Request, _ = opening.sample.Request.Resolve()
		a.Settings.start(reply.Opened.Known, len(reply.Opened.Known), query.K().Value(a.Settings.Request))
	default:
		a.Settings.Request.Attributes = nil
		a.Settings.start([]string{reply.Opened.Start}, startSize, reply.Opened.StartK)
	}
	if !slices.Contains(a.Graph.Influences, a.Settings.Request.Influence) {
		a.Settings.Request.Influence = ""
	}
	if a.Answer, a.Outline, a.Settings.Focus = nil, nil, 0; !opening.keepsQuery {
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
