// Package app is the page's state and everything that changes it. It touches
// neither the DOM nor the worker, so it is tested natively.
package app

import (
	"time"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/link"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Host is what the page's state acts on.
type Host interface {
	// Send holds a request back until the worker is ready.
	Send(protocol.Request)
	RestartWorker()
	// Draw shows a scene. A fresh one has nothing in common with the last.
	Draw(scene protocol.Scene, fresh bool)
	// After changes the state later.
	After(time.Duration, func())
	Storage() Storage

	// SetAddress writes the URL's fragment, as a new entry of the history or in place of the present one.
	SetAddress(fragment string, replace bool)
	// BaseURL is the page's, without a fragment.
	BaseURL() string
	Copy(text string, done func(error))
	NewDownload() Download
	SavePicture(name string, as query.Export, scene protocol.Scene)
}

// App is not safe for concurrent use.
type App struct {
	host   Host
	lastID protocol.ID

	// Graph is nil until the first one is open.
	Graph *Graph
	// Opening is the graph on its way, if any.
	Opening *Opening
	arrival arrival
	// Refusal is the last attempt to open files, if it failed.
	Refusal *Refusal
	// ShowsReading says that the panel on how the files were read is open.
	ShowsReading bool
	// Incident tells of a worker that died.
	Incident string
	deaths   int // since the last answer

	Settings Settings
	// Answer is the last one, and stays on show while the next is sought.
	Answer *Answer
	search task
	// Outline is that of the answer or, once it has come ahead, of the next.
	Outline *protocol.Outline
	// Interruption says why there is no answer and none is being sought.
	Interruption string
	rearrange    bool
	Order        protocol.MemberOrder
	paging       protocol.ID

	Names, AttributeNames NameBox

	// Player and Comparison are nil unless their view has something to show.
	Player     *Player
	Comparison *protocol.Compared
	// comparedSoFar holds the rows of a comparison under way, or is nil.
	comparedSoFar *protocol.Compared
	// Pace is a position in Paces.
	Pace int
	Lab  Lab
	// Lesson is nil unless one is being followed.
	Lesson     *Lesson
	LessonPage int
	// Recipe is for the next generated graph.
	Recipe query.Recipe

	Shelf   Shelf
	Sharing Sharing
	address address
	// Wanted is a link to a file that the user has yet to open, or nil.
	Wanted *link.Link
	// Warning tells of a link or of storage that did not work as it should.
	Warning string
	// Embedded is true in an iframe's link, and UpdateWaits once a new version has been downloaded.
	Embedded, UpdateWaits bool
}

// task is a request that the user waits for. Its ID is 0 when there is none.
type task struct {
	id       protocol.ID
	progress progress.Update
}

// New returns the state of a page that has yet to Start.
func New(host Host) *App {
	a := &App{host: host, Recipe: query.Recipe{Seed: 1}.WithDefaults()}
	a.Names = NameBox{app: a, subject: protocol.Nodes, choose: func(nodes ...protocol.Match) {
		a.Graph.learnLabels(nodes)
		a.Choose(namesOf(nodes)...)
	}}
	a.AttributeNames = NameBox{app: a, subject: protocol.Attributes, choose: a.ChooseAttributes}
	a.SetModel(query.Intimate)
	return a
}

func (a *App) send(request protocol.Request) protocol.ID {
	a.lastID++
	if request.ID = a.lastID; a.Graph != nil {
		request.Graph = a.Graph.id
	}
	a.host.Send(request)
	return request.ID
}

// Receive takes in a reply, unless its request has been superseded.
func (a *App) Receive(reply protocol.Reply) {
	switch {
	case reply.ID == 0:
	case a.Opening != nil && reply.ID == a.Opening.id:
		a.Opening.receive(reply, a.finishOpening)
	case reply.ID == a.arrival.id:
		a.receiveIdentity(reply)
	case reply.Lighter != nil:
		if a.Answer != nil && reply.ID == a.Answer.id {
			a.Answer.lighter = reply.Lighter
		}
	case reply.ID == a.search.id && reply.Outline != nil:
		a.Outline = reply.Outline
	case reply.ID == a.Sharing.exporting:
		a.receiveExport(reply)
	case reply.ID == a.Sharing.packing:
		a.receivePacked(reply)
	case reply.ID == a.Lab.running:
		a.Lab.receive(reply)
	case a.Player != nil && reply.ID == a.Player.framing && reply.Framed != nil:
		a.Player.receive(*reply.Framed)
	case reply.ID == a.search.id:
		a.search.receive(reply, a.finishSearch)
	case reply.ID == a.paging && reply.Members != nil && a.Answer != nil:
		a.Answer.Members = *reply.Members
	default:
		for _, box := range a.boxes() {
			box.receive(reply)
		}
	}
}

func (t *task) receive(reply protocol.Reply, finish func(protocol.Reply)) {
	if reply.Progress != nil {
		t.progress = *reply.Progress
	} else {
		finish(reply)
	}
}

// State is the condition of the result panel.
type State string

// The states.
const (
	Busy   State = "busy"
	Done   State = "done"
	Empty  State = "empty"
	Failed State = "error"
)

// State tells whether the answer on show is current, and of what kind it is.
func (a *App) State() State {
	switch {
	case a.Loading() || a.Shelf.starting || a.Shelf.fetching != "" || a.search.id != 0 || len(a.Names.resolving)+len(a.AttributeNames.resolving) > 0:
		return Busy
	case a.Answer == nil || a.Answer.Result.Error != "":
		return Failed
	case a.Community() == nil:
		return Empty
	}
	return Done
}

// Loading reports whether files are on their way that may change the graph.
func (a *App) Loading() bool { return a.Opening != nil || a.arrival.id != 0 }

// Progress describes the work that the user waits for.
func (a *App) Progress() progress.Update {
	switch {
	case a.Opening != nil:
		return a.Opening.progress
	case a.arrival.id != 0:
		return progress.Update{Phase: "Looking at what you gave"}
	case a.search.id != 0:
		return a.search.progress
	}
	if a.Shelf.starting || a.Shelf.fetching != "" {
		return progress.Update{Phase: "Opening what you had"}
	}
	return progress.Update{Phase: "Matching names"}
}

// Cancel gives up the work that the user waits for. A cancelled load leaves the
// open graph as it was, and a search that was improving its group leaves that.
func (a *App) Cancel() {
	for _, box := range a.boxes() {
		for _, id := range box.resolving {
			a.send(protocol.Request{Cancel: id})
		}
		box.resolving = nil
	}
	switch {
	case a.arrival.id != 0:
		a.send(protocol.Request{Cancel: a.arrival.id})
		a.arrival = arrival{}
	case a.Opening != nil:
		a.send(protocol.Request{Cancel: a.Opening.id})
		if a.Opening = nil; a.Answer == nil && a.search.id == 0 {
			a.Interruption = "Opening was cancelled."
		}
		a.writeAddress() // a link may have led here
	case a.Improving():
		a.send(protocol.Request{Cancel: a.search.id})
		a.search, a.Player = task{}, nil
		a.draw(a.Answer.Scene)
	case a.comparedSoFar != nil:
		a.send(protocol.Request{Cancel: a.search.id})
		a.search, a.Comparison, a.comparedSoFar = task{}, a.comparedSoFar, nil
	case a.search.id != 0:
		a.send(protocol.Request{Cancel: a.search.id})
		a.interrupt("The search was cancelled.")
	}
}
