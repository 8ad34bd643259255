package app

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/link"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Place is where the user is, beside the graph and the search.
type Place struct {
	// Lesson is nil unless one is being followed.
	Lesson     *Course
	LessonPage int
	// Wanted is a link to a file that the user has yet to open, or nil.
	Wanted *link.Link
	// Embedded is true in an iframe's link.
	Embedded bool

	// written is the URL's fragment, and moved names the number that its last change moved, if that was all.
	written, moved string
	// followed is true until the state that a link led to has been written in its place.
	followed bool
}

const (
	// libraryPatience is how long the first graph waits for storage that does not answer.
	libraryPatience = 4 * time.Second
	// mostLinkFaults keeps the notice on a garbled link short.
	mostLinkFaults = 3
)

// Start opens what a fragment says or, without one, what the user last had open.
func (a *App) Start(fragment string) {
	l, _ := link.Parse(fragment)
	a.Embedded, a.Library.starting = l.Embed, true
	begin := func(fragment string) {
		if a.Library.starting {
			a.OpenLink(fragment)
		}
	}
	// An iframe does not share the user's graphs, and a link with its own graph need not wait for them.
	if a.Embedded || l.Local == "" && (l.HasSource() || courseOf(l) != nil) {
		begin(fragment)
	}
	if a.Embedded {
		return
	}
	a.host.After(libraryPatience, func() { begin(fragment) })
	a.Library.load(func(last string) {
		if a.Wanted != nil { // storage was slow, and may have the file after all
			a.openLocal(*a.Wanted)
		}
		begin(cmp.Or(strings.TrimPrefix(fragment, "#"), last))
		if earlier, _ := link.Parse(last); a.Lesson != nil && courseOf(earlier) == nil {
			a.beforeLesson = cmp.Or(a.beforeLesson, last)
		}
	})
	a.Shelf.Load()
}

// parseLink reads what it can, and warns of the rest.
func parseLink(fragment string) (l link.Link, warning string) {
	l, err := link.Parse(fragment)
	if !slices.Contains(Views(), View(l.View)) {
		l.View, err = "", errors.Join(err, fmt.Errorf("there is no view %s", prose.Quote(l.View)))
	}
	if _, isSample := SampleNamed(l.Sample); !isSample && l.Sample != "" {
		l.Sample, err = "", errors.Join(err, fmt.Errorf("there is no sample %s", prose.Quote(l.Sample)))
	}
	if err == nil {
		return l, ""
	}
	faults := strings.Split(err.Error(), "\n")
	faults = faults[:min(len(faults), mostLinkFaults)]
	return l, "A part of this link was left out: " + strings.Join(faults, ". Also, ") + "."
}

// OpenLink takes on the state in a fragment, as far as that can be read.
func (a *App) OpenLink(fragment string) {
	l, warning := parseLink(fragment)
	course := courseOf(l)
	if course != nil {
		a.noteWayBack()
	}
	a.Place = Place{Lesson: course, Embedded: a.Embedded, followed: true}
	a.Library.starting, a.Loader.Refusal, a.Warning = false, nil, warning
	if course != nil {
		a.LessonPage = min(max(l.Page, 1), len(course.Pages)) - 1
	}
	if course != nil && (!l.HasSource() || l.Size == nil && l.Request.Query == nil) {
		a.TurnTo(a.LessonPage)
	} else {
		a.follow(l)
	}
}

// visit is OpenLink as a new entry of the history.
func (a *App) visit(fragment string) {
	a.OpenLink(fragment)
	a.followed = false
}

// follow opens a link's graph with its search.
func (a *App) follow(l link.Link) {
	switch {
	case l.Recipe != nil:
		source := Generated(*l.Recipe)
		source.Open.Options.Without, source.Open.Options.Where = l.Options.Without, l.Options.Where
		a.goTo(source, settingsOf(l))
	case len(l.Files) > 0:
		a.goTo(sourceOf(l.Files, l.Options), settingsOf(l))
	case l.Local != "":
		a.openLocal(l)
	default:
		a.openLinkedSample(l)
	}
}

// openLinkedSample opens the first if the link names none.
func (a *App) openLinkedSample(l link.Link) {
	sample, _ := SampleNamed(cmp.Or(l.Sample, Samples()[0].Sample))
	if len(l.Request.Query) == 0 && l.Size == nil {
		l.Request.Query, l.Request.K = sample.Request.Query, cmp.Or(l.Request.K, sample.Request.K)
	}
	l.Options.Meaning = cmp.Or(l.Options.Meaning, sample.Open.Options.Meaning)
	sample.Open.Options = l.Options
	a.goTo(sample.Source, settingsOf(l))
}

// openLocal opens the file that a link names, or asks for it.
func (a *App) openLocal(l link.Link) {
	open := func(files []protocol.File, err error) {
		if err == nil {
			source := sourceOf(files, l.Options)
			source.Title, source.Key, source.stored, a.Wanted = l.Local, l.Key, true, nil
			if g := a.Graph(); g != nil && g.Key == l.Key {
				source.packed = g.packed
			}
			a.goTo(source, settingsOf(l))
			return
		}
		if a.Graph() == nil && a.Wanted == nil {
			a.openLinkedSample(link.Link{})
		}
		a.Wanted = &l
	}
	if g := a.Graph(); g != nil && l.Key != "" && g.Key == l.Key {
		open(g.Open.Files, nil)
	} else {
		a.Library.fetch(l.Key, open)
	}
}

// GiveUpWanted stops asking for a link's file, and so ends any lesson on it.
func (a *App) GiveUpWanted() { a.Wanted, a.Lesson = nil, nil }

// Reopen opens a stored graph as the user left it.
func (a *App) Reopen(record Record) { a.visit(record.Link) }

// searchLink describes the graph and the search. There must be a graph.
func (a *App) searchLink() link.Link {
	source := a.Graph().link()
	l := a.Form.link().About(source)
	l.Options = source.Options
	return l
}

// forOthers puts the graph itself into a link about the open one, if it has been packed.
func (a *App) forOthers(l link.Link) link.Link {
	if g := a.Graph(); g.packed != nil && g.Key == l.Key {
		return l.About(link.Link{Files: g.packed})
	}
	return l
}

// link describes the whole state.
func (a *App) link() link.Link {
	l := a.forOthers(a.searchLink())
	l.Embed = a.Embedded
	if a.Lesson != nil {
		l.Lesson, l.Page = a.Lesson.model, a.LessonPage+1
	}
	if a.Lesson != nil && l.Lesson == "" {
		l.OwnLesson = a.Lesson.Lesson
	}
	return l
}

// Address is the whole link, for the page itself or for an iframe.
func (a *App) Address(embed bool) string {
	l := a.link()
	l.Embed = embed
	return a.addressOf(l)
}

func (a *App) addressOf(l link.Link) string { return a.host.BaseURL() + "#" + l.String() }

// AddressChange says how a fragment follows the last.
type AddressChange struct {
	// Replaces says that it takes the present entry's place in the history, and IsMove that only a number is new.
	Replaces, IsMove bool
}

// writeAddress makes one entry of the history of each change, and of each run of a slider.
func (a *App) writeAddress() {
	if a.Wanted != nil || a.Graph() == nil || a.Loader.Opening != nil {
		return
	}
	fragment := a.link().String()
	if fragment == a.written {
		return
	}
	moved := link.Moved(a.written, fragment)
	replaces := a.Embedded || a.followed || moved != "" && moved == a.moved
	a.host.SetAddress(fragment, AddressChange{Replaces: replaces, IsMove: moved != ""})
	a.written, a.moved, a.followed = fragment, moved, false
	a.store()
}

// store leaves what the user had before a lesson alone, unless the lesson has brought a file.
func (a *App) store() {
	g := a.Graph()
	if !a.Embedded && a.written != "" && (a.Lesson == nil || g.Key != "" && a.Library.find(g.Key) < 0) {
		a.Library.keep(g, a.searchLink().String())
	}
}

// StorageReset catches up with storage that was closed under the page, as clearing a site's data does.
func (a *App) StorageReset() {
	a.Library.Records = nil
	a.Library.load(func(string) { a.store() })
	a.Shelf.Load()
}

// WouldLose names what a reload would not bring back, or returns "".
func (a *App) WouldLose() string {
	switch g := a.Graph(); {
	case len(a.Shelf.unstored) > 0:
		return "Some saved searches are not stored, so export them first."
	case g != nil && g.Key != "" && a.Library.find(g.Key) < 0:
		return "This graph is not stored, so you will have to open its file again."
	case len(a.Lab.Points) > 0 && a.Form.View == Experiments:
		return "Save the experiment first, if you want to keep its points."
	}
	return ""
}
