package app

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/link"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// address keeps the URL's fragment and the state in step.
type address struct {
	written string
	// moved names the number that the last change moved, if that was all it did.
	moved string
	// followed is true until the state that a link led to has been written in its place.
	followed bool
}

// Start opens what a fragment says or, without one, what the user last had open.
func (a *App) Start(fragment string) {
	l, _ := link.Parse(fragment)
	a.Embedded, a.Shelf.starting = l.Embed, true
	// An iframe does not share the user's graphs, and a link with its own graph need not wait for them.
	if a.Embedded || l.Local == "" && (l.HasSource() || l.Lesson != "") {
		a.Follow(fragment)
	}
	if !a.Embedded {
		a.loadShelf(fragment)
	}
}

// mostLinkFaults keeps the notice on a garbled link short.
const mostLinkFaults = 3

// Follow takes on the state in a fragment, as far as that can be read.
func (a *App) Follow(fragment string) {
	l, err := link.Parse(fragment)
	a.address, a.Shelf.starting, a.Wanted, a.Lesson, a.Warning = address{followed: true}, false, nil, nil, ""
	a.Refusal = nil
	if view := View(l.View); !slices.Contains(Views(), view) {
		l.View, err = "", errors.Join(err, fmt.Errorf("there is no view %s", prose.Quote(l.View)))
	}
	sample, isSample := SampleNamed(l.Sample)
	if !isSample && l.Sample != "" {
		l.Sample, err = "", errors.Join(err, fmt.Errorf("there is no sample %s", prose.Quote(l.Sample)))
	}
	if err != nil {
		faults := strings.Split(err.Error(), "\n")
		a.Warning = "A part of this link was left out: " + strings.Join(faults[:min(len(faults), mostLinkFaults)], ". Also, ") + "."
	}
	if a.Lesson = lessonOn(l.Lesson); a.Lesson != nil {
		if a.LessonPage = min(l.Page, len(a.Lesson.Pages)-1); !l.HasSource() {
			a.TurnTo(a.LessonPage)
			return
		}
	}
	switch {
	case l.Recipe != nil:
		a.goTo(Generated(*l.Recipe), settingsOf(l))
	case len(l.Files) > 0:
		a.goTo(Source{Title: l.Files[0].Name, Open: protocol.Open{Files: l.Files, Options: l.Options}}, settingsOf(l))
	case l.Local != "":
		a.followLocal(l)
	case isSample:
		a.followSample(sample, l)
	default:
		a.followSample(Samples()[0], l)
	}
}

func (a *App) followSample(sample Sample, l link.Link) {
	if len(l.Request.Query) == 0 && l.Size == nil {
		l.Request.Query, l.Request.K = sample.Request.Query, cmp.Or(l.Request.K, sample.Request.K)
	}
	l.Options.Meaning = cmp.Or(l.Options.Meaning, sample.Open.Options.Meaning)
	sample.Open.Options = l.Options
	a.goTo(sample.Source, settingsOf(l))
}

func settingsOf(l link.Link) *Settings {
	s := settingsFor(l.Request)
	s.Request.Attributes = s.Request.Attributes[:min(len(s.Request.Attributes), MostAttributes)]
	s.Chosen = withoutRepeats(s.Chosen)
	if s.Size = len(s.Chosen); l.Size != nil && s.Size > 0 {
		s.Size = min(max(*l.Size, 1), max(s.Size, usualMostSize))
	}
	s.seed, s.Focus, s.ShowsTree, s.View, s.Contenders = l.Seed, l.Focus, l.ShowsTree, View(l.View), l.Contenders
	s.plan, s.Automatic = l.Experiment, l.Automatic && len(s.Chosen) == 1
	s.wantsStart = s.Size == 0 && l.Size == nil
	return &s
}

// Link describes the state. There must be a graph.
func (a *App) Link() link.Link {
	s, g := a.Settings, a.Graph
	l := link.Link{
		Sample: g.Sample, Recipe: g.Open.Recipe, Options: g.Open.Options, Request: s.Request, Size: &s.Size,
		Seed: s.seed, Focus: s.Focus, ShowsTree: s.ShowsTree, View: string(s.View), Contenders: s.Contenders, Embed: a.Embedded,
		Automatic: s.Automatic, Experiment: s.plan,
	}
	l.Request.Query = s.Chosen
	usual := link.Essential(s.Request)
	l.Request.Model, l.Request.Method = usual.Model, usual.Method
	if sample, isSample := SampleNamed(g.Sample); isSample && l.Options.Meaning == sample.Open.Options.Meaning {
		l.Options.Meaning = ""
	} else if g.Key != "" {
		l.Local, l.Key = g.Title, g.Key
	} else if !isSample {
		l.Files = g.Open.Files
	}
	if a.Lesson != nil {
		l.Lesson, l.Page = a.Lesson.Model, a.LessonPage
	}
	return l
}

// writeAddress makes one entry of the history of each change, and of each run of a slider.
func (a *App) writeAddress() {
	if a.Wanted != nil || a.Graph == nil || a.Opening != nil {
		return
	}
	fragment := a.Link().String()
	if fragment == a.address.written {
		return
	}
	moved := link.Moved(a.address.written, fragment)
	a.host.SetAddress(fragment, a.Embedded || a.address.followed || moved != "" && moved == a.address.moved)
	a.address = address{written: fragment, moved: moved}
	a.shelve(fragment)
}

// OpenURL opens the graph at a web address.
func (a *App) OpenURL(address string) {
	file, err := link.Remote(address)
	if a.Lesson, a.Wanted = nil, nil; err != nil {
		a.Refusal = &Refusal{Text: err.Error() + "."}
		return
	}
	a.open(Opening{Source: Source{Title: file.Name, Open: protocol.Open{Files: []protocol.File{file}, Options: NewFileOptions()}}})
}
