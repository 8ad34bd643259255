package worker

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const (
	// mostListBytes is far above any list of names that a person pastes.
	mostListBytes = 1 << 20
	// studiedLines is how much of a text decides whether it is a list.
	studiedLines = 20
)

// identify tells a list of names, and files about the open graph's nodes, from another graph.
func (c call) identify(ctx context.Context, request protocol.Identify) (protocol.Reply, error) {
	var found protocol.Identified
	if request.MayList {
		listed, err := c.readList(ctx, c.directory(protocol.Nodes), request.Files[0])
		if err != nil {
			return protocol.Reply{}, err
		}
		found.Listed = listed
	}
	if found.Listed == nil && request.MayDescribe {
		files, err := c.openFiles(request.Files)
		if err != nil {
			return protocol.Reply{}, err
		}
		found.Uses = format.UsesBeside(ctx, c.engine.Graph(), files...)
	}
	return protocol.Reply{Identified: &found}, nil
}

// readList returns nil for a file that is no list of names.
func (s *Session) readList(ctx context.Context, nodes directory, file protocol.File) (*protocol.Names, error) {
	opened, err := s.openFile(file)
	if err != nil || opened.Size > mostListBytes {
		return nil, err
	}
	content, err := io.ReadAll(opened.Content)
	if err != nil {
		return nil, err
	}
	if isList, err := nodes.isList(ctx, string(content)); !isList {
		return nil, err
	}
	reply, err := nodes.resolve(ctx, string(content))
	return reply.Names, err
}

// isList recognises text that cannot be edges, or whose names are known and, unlike the ends
// of edges, seldom repeat.
func (d directory) isList(ctx context.Context, text string) (bool, error) {
	lines := strings.FieldsFunc(strings.TrimSpace(text), func(r rune) bool { return r == '\r' || r == '\n' })
	lines = lines[:min(len(lines), studiedLines)]
	hasCells := func(line string) bool { return strings.ContainsAny(strings.Trim(line, " \t,;"), " \t,;|") }
	if len(lines) < 2 || !slices.ContainsFunc(lines, hasCells) {
		return true, nil
	}
	list, err := d.readList(ctx, strings.Join(lines, "\n"))
	if err != nil || len(list.found) <= len(list.unknown) {
		return false, err
	}
	if len(list.found)+len(list.unknown) <= len(lines) { // a name a line
		return true, nil
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(list.found)))
	return 10*len(distinct) > 9*len(list.found), nil
}
