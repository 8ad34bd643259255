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
	if a.Replacing() {
		a.refuse(*a.Opening, protocol.Reply{Error: "the engine stopped while reading it"})
	}
	a.Opening, a.arrival, a.Lab.running, a.Sharing = nil, arrival{}, 0, Sharing{}
	for _, box := range a.boxes() {
		box.Close()
		box.resolving = nil
	}
	a.interrupt("The engine is not running.")
	a.Incident = "The engine stopped: " + prose.Clip(why, 300) + "."
	a.host.RestartWorker()
	if a.Graph == nil {
		return
	}
	if a.Graph.lost = true; a.deaths <= mostDeaths {
		a.Incident += " It was restarted, and your query is kept."
		a.reopen()
	}
}

func (a *App) reopen() { a.open(Opening{Source: a.Graph.Source, keepsQuery: true}) }

// Retry takes up what was cancelled or given up.
func (a *App) Retry() {
	a.deaths = 0
	if a.Graph == nil {
		a.OpenSample(Samples()[0])
		return
	}
	a.Search()
}
