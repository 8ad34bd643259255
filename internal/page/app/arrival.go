package app

import (
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// arrival is files that the worker is telling apart from a new graph. Its id is 0 when there are none.
type arrival struct {
	id    protocol.ID
	files []protocol.File
}

// Attachment is files that were taken to describe the graph that was open.
type Attachment struct {
	Files []protocol.File
}

// OpenFiles takes what the user picked or dropped: a graph, or files about the open one.
func (a *App) OpenFiles(files []protocol.File) { a.identify(protocol.Identify{Files: files}) }

// OpenPasted takes pasted text, which can also be names for the query.
func (a *App) OpenPasted(text []protocol.File) {
	a.identify(protocol.Identify{Files: text, MayList: true})
}

func (a *App) identify(request protocol.Identify) {
	if len(request.Files) == 0 {
		return
	}
	canAsk := a.Graph != nil && !a.Graph.lost && !a.Replacing()
	// Samples are numbered from 1, as many graphs are, so a match with them says little.
	request.MayDescribe = canAsk && a.Graph.Credit == "" && a.Wanted == nil && a.storedLink(keyOf(request.Files)) == nil
	if canAsk && (request.MayList || request.MayDescribe) {
		a.arrival = arrival{a.send(protocol.Request{Identify: &request}), request.Files}
	} else {
		a.OpenAsGraph(request.Files)
	}
}

func (a *App) receiveIdentity(reply protocol.Reply) {
	if reply.Progress != nil {
		return
	}
	files := a.arrival.files
	a.arrival = arrival{}
	switch found := reply.Identified; {
	case found != nil && found.Listed != nil:
		a.Names.Type("")
		a.Names.take(*found.Listed)
	case found != nil && found.Uses != nil:
		a.attach(files, found.Uses)
	default: // reading them tells what is wrong with them, if anything
		a.OpenAsGraph(files)
	}
}

func (a *App) attach(files []protocol.File, uses []reading.FileUse) {
	a.Refusal = nil
	opening := a.withFiles(files)
	for _, file := range uses {
		if file.Use != reading.Unused {
			opening.Open.Options.SetUse(file.Name, file.Use)
		}
	}
	opening.attachment = &Attachment{files}
	a.open(opening)
}
