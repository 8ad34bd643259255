// Package app is the page's state and everything that changes it. It touches neither the DOM nor
// the worker, so it is tested natively.
//
// Each part owns its state and knows nothing of the App, which joins them: a change of the Form
// starts a Search, whose answer goes into the address and the Library.
package app

import (
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Host is what the page's state acts on.
type Host interface {
	// Send holds a request back until the worker is ready.
	Send(protocol.Request)
	RestartWorker()
	screen
	Storage() Storage

	// SetAddress writes the URL's fragment.
	SetAddress(fragment string, change AddressChange)
	// BaseURL is the page's, without a fragment.
	BaseURL() string
	saver
	cutter
}

// App is not safe for concurrent use.
type App struct {
	Loader  *Loader
	Library *Library
	Shelf   *Shelf
	Form    *Form
	// These are made anew for each graph.
	Search    *Search
	Lab       *Lab
	Sharing   *Sharing
	Inspector *Inspector
	// Names finds query nodes, and WhyNames a node to explain.
	Names, AttributeNames, WhyNames *NameBox

	Place
	Alerts

	// beforeLesson is the fragment to return to when the lesson ends, or empty.
	beforeLesson string
	host         Host
	wire         *wire
}

// Alerts are what the page has to tell, apart from the answer and the reading of its files.
type Alerts struct {
	// Warning tells of a link or of storage that did not work as it should.
	Warning string
	// Incident tells of a worker that died, and deaths counts them since the last answer.
	Incident string
	deaths   int
	// UpdateWaits once a new version has been downloaded.
	UpdateWaits bool
}

// New returns the state of a page that has yet to Start.
func New(host Host) *App {
	a := &App{host: host, wire: newWire(host.Send)}
	a.Form = newForm(func() {
		a.Form.step = 0 // another search has other steps
		a.refresh()
	})
	warn := func(text string) { a.Warning = text }
	a.Library = newLibrary(a.wire, host.Storage(), warn, a.filesStored)
	a.Shelf = newShelf(host.Storage(), warn)
	a.Loader = newLoader(a.wire, a.Form, a.Library, a.finishOpening)
	a.startAfresh(nil)
	return a
}

// Graph is nil until the first one is open.
func (a *App) Graph() *Graph { return a.Loader.Graph }

// startAfresh drops all that was about the last graph.
func (a *App) startAfresh(g *Graph) {
	clear(a.wire.waiting)
	a.Form.Graph = g
	a.Search = newSearch(a.wire, a.host, a.Form, a.answered, a.writeAddress)
	a.Lab = newLab(a.wire, a.Form, a.host, a.writeAddress)
	a.Sharing = newSharing(a.wire, a.host, a.Search, a.writeAddress).withChoicesOf(a.Sharing)
	a.Inspector = &Inspector{task: task{wire: a.wire}}
	a.Names = newNameBox(a.wire, protocol.Nodes, a.chooseNodes)
	a.WhyNames = newNameBox(a.wire, protocol.Nodes, func(nodes ...protocol.Match) { a.Inspector.Open(nodes[0].Name) })
	a.AttributeNames = newNameBox(a.wire, protocol.Attributes, func(attributes ...protocol.Match) {
		if !a.Form.ChooseAttributes(namesOf(attributes)) {
			a.AttributeNames.Problem = "The page takes no more attributes. The command line takes any number."
		}
	})
}

// Receive takes in a reply, unless its request has been superseded.
func (a *App) Receive(reply protocol.Reply) {
	if reply.Lighter != nil || reply.LargestK > 0 {
		a.Search.amend(reply)
	} else if handle := a.wire.waiting[reply.ID]; handle != nil {
		handle(reply)
	}
}

// refresh searches for what the form says, once a worker has the graph.
func (a *App) refresh() {
	if a.Loader.Refusal.IsOfFilter() { // the user has moved on
		a.Loader.Refusal = nil
	}
	switch g := a.Graph(); {
	case g == nil:
	case !g.lost:
		a.Search.run()
	case a.Loader.Opening == nil:
		a.deaths = 0
		a.Loader.reread(nil)
	}
}

func (a *App) answered(final bool) {
	a.writeAddress()
	if !final {
		return
	}
	a.deaths = 0
	a.Library.cache(a.Graph())
	if a.Form.View == Explore && a.Search.Overview() == nil {
		a.Inspector.refresh()
	} else {
		a.Inspector.Close()
	}
	if a.Form.View == Experiments && a.Lab.Ran == nil {
		a.Lab.Run()
	}
}

// finishOpening goes on from a load, after which the Loader has a new graph unless it failed.
func (a *App) finishOpening(opening Opening, failed bool) {
	if failed {
		a.stayWithoutNewGraph("No graph is open.")
		return
	}
	if missing := a.Form.takeGraph(a.Graph(), opening); missing > 0 {
		a.Warning = fmt.Sprintf("This graph lacks %s of the link’s query.", prose.Plural(missing, "node"))
	}
	lookup := a.Names.Lookup
	a.startAfresh(a.Graph())
	if opening.keepsQuery {
		a.Names.Lookup = lookup
	} else {
		a.deaths = 0
	}
	if a.deaths >= mostDeaths {
		a.Search.interrupt("This search stopped the engine twice. Change it, or try again.")
	} else {
		a.refresh()
	}
}

func (a *App) stayWithoutNewGraph(why string) {
	if a.Search.Answer == nil && !a.Search.task.running() {
		a.Search.Interruption = why
	}
	a.writeAddress() // a link may have led here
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
	switch answer := a.Search.Answer; {
	case a.Progress().Phase != "":
		return Busy
	case answer == nil || answer.Result.Error != "":
		return Failed
	case a.Search.Community() == nil:
		return Empty
	}
	return Done
}

// Progress describes the work that the user waits for. Its Phase is empty if there is none.
func (a *App) Progress() progress.Update {
	tasks := []*task{&a.Loader.task, &a.Loader.identifying, &a.Search.task, &a.Inspector.task}
	for _, t := range slices.Concat(tasks, a.Names.resolving, a.AttributeNames.resolving, a.WhyNames.resolving) {
		if t.running() {
			return t.progress
		}
	}
	if a.Library.waitedFor() {
		return progress.Update{Phase: "Opening what you had"}
	}
	return progress.Update{}
}

// Cancel gives up the work that the user waits for. A cancelled load leaves the open graph as it was.
func (a *App) Cancel() {
	a.Names.cancel()
	a.AttributeNames.cancel()
	a.WhyNames.cancel()
	a.Inspector.task.cancel()
	if a.Loader.Busy() {
		a.Loader.cancel()
		a.stayWithoutNewGraph("Opening was cancelled.")
	} else {
		a.Search.cancel()
	}
}
