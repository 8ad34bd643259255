package app

import (
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// mostDeaths is how often the same work may kill the worker before the page stops
// repeating it unasked.
const mostDeaths = 2

// WorkerDied restarts the worker, opens the graph again and keeps the query.
func (a *App) WorkerDied(why string) {
	a.deaths++
	if a.Loader.Replacing() {
		a.Loader.refuse(*a.Loader.Opening, protocol.Reply{Error: "the engine stopped while reading it"})
	}
	a.Loader.Opening = nil
	clear(a.wire.waiting)
	a.Search.interrupt("The engine is not running.")
	a.Incident = "The engine stopped: " + prose.Clip(why, 300) + "."
	a.host.RestartWorker()
	if a.Graph() == nil {
		return
	}
	a.Graph().lost = true
	if a.deaths <= mostDeaths {
		a.Incident += " It was restarted, and your query is kept."
		a.Loader.reread(nil)
	}
}

// Retry takes up what was cancelled or given up.
func (a *App) Retry() {
	a.deaths = 0
	if a.Graph() == nil {
		a.OpenSample(Samples()[0])
	} else {
		a.refresh()
	}
}
