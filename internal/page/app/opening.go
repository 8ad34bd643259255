package app

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/link"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Source is all that it takes to open a graph, again if need be.
type Source struct {
	// Sample is its name in links, if it is one.
	Sample string
	// Key is its name in storage, if its files are the user's, and shelved says that they are there.
	Key     string
	shelved bool
	Title   string
	Credit  string
	Open    protocol.Open
}

// Graph is the open graph.
type Graph struct {
	Source
	protocol.Opened
	// NoticesRead hides the notices once the user has dismissed them.
	NoticesRead bool
	// Attachment is nil unless files have just been added to it unasked.
	Attachment *Attachment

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
	// attachment is nil unless files were taken to describe the open graph.
	attachment *Attachment
}

// OpenAsGraph opens files in place of the open graph, with the search that a link or storage
// has for them.
func (a *App) OpenAsGraph(files []protocol.File) {
	opening := Opening{Source: Source{Title: files[0].Name, Key: keyOf(files)}}
	opening.Open = protocol.Open{Files: files, Options: NewFileOptions()}
	if l := cmp.Or(a.Wanted, a.storedLink(opening.Key)); l != nil {
		opening.settings = settingsOf(*l)
		// A file of another name may be a renamed copy, but its columns may differ.
		if slices.ContainsFunc(files, func(f protocol.File) bool { return f.Name == l.Local }) {
			opening.Open.Options = l.Options
		} else {
			opening.Open.Options.Weighting = l.Options.Weighting
		}
	}
	a.Lesson, a.Wanted, a.Shelf.refused = nil, nil, ""
	a.open(opening)
}

// storedLink returns how a stored graph was last read and searched, or nil.
func (a *App) storedLink(key string) *link.Link {
	at := a.Shelf.find(key)
	if at < 0 {
		return nil
	}
	l, _ := link.Parse(a.Shelf.Records[at].Link) // what can be read of it will do
	return &l
}

// OpenSample opens a sample with its query.
func (a *App) OpenSample(sample Sample) {
	settings := settingsFor(sample.Request)
	settings.View, a.Lesson, a.Wanted = a.Settings.View, nil, nil
	a.open(Opening{Source: sample.Source, settings: &settings})
}

// goTo opens a graph unless it is open, and takes on some settings unless they are nil.
func (a *App) goTo(source Source, settings *Settings) {
	if a.Graph == nil || a.Opening != nil || settings == nil || settings.wantsStart || !a.Graph.isSame(source) {
		a.open(Opening{Source: source, settings: settings})
		return
	}
	if !reflect.DeepEqual(settings.plan, a.Settings.plan) {
		a.StopExperiment()
		a.Lab = newLab(a.Graph, settings.plan)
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
	a.arrival = arrival{}
	opening.progress, a.Shelf.starting, a.Shelf.fetching = progress.Update{Phase: "Starting"}, false, ""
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
		a.writeAddress() // a link may have led here
		return
	}
	previous := a.Graph
	a.Graph = &Graph{Source: opening.Source, Opened: *reply.Opened, id: opening.id, labels: map[string]string{}}
	a.Graph.Attachment = opening.attachment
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
	case opening.settings != nil:
		a.adopt(*opening.settings)
	default:
		a.Settings.Request.Attributes, a.Settings.plan = nil, nil
		a.Settings.start([]string{reply.Opened.Start}, startSize, reply.Opened.StartK)
	}
	a.fitSettings()
	a.Answer, a.Outline, a.Player, a.Comparison, a.Lab, a.Sharing = nil, nil, nil, nil, newLab(a.Graph, a.Settings.plan), Sharing{}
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

// adopt takes on settings that came with the graph, as far as it has their nodes.
func (a *App) adopt(settings Settings) {
	g, missing := a.Graph, len(settings.Chosen)-len(a.Graph.Known)
	a.Settings, a.Order = settings, protocol.MemberOrder{}
	a.Settings.Chosen, a.Settings.Size = g.Known, max(settings.Size-missing, min(len(g.Known), 1))
	if missing > 0 {
		a.Warning = fmt.Sprintf("This graph lacks %s of the link’s query.", prose.Plural(missing, "node"))
	}
	if len(g.Known) == 0 && (missing > 0 || settings.wantsStart) {
		a.Settings.start([]string{g.Start}, startSize, min(query.K().Value(settings.Request), g.StartK))
	}
}

// nameAfterItsFile matters when several files were dropped, in any order.
func (g *Graph) nameAfterItsFile() {
	for _, file := range g.Open.Files {
		if !file.Sample && slices.Contains(g.Report.Files, reading.FileUse{Name: file.Name, Use: reading.GraphUse}) {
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
