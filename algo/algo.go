// Package algo is the short way into Coterie's Go API: open a graph's file, and search it.
//
// Requests and results are declared in algo/query, and the options of reading in
// algo/format/reading. Each algorithm also has a package of its own.
package algo

import (
	"context"
	"io"
	"io/fs"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/query"
)

// Request asks for the community around some nodes.
type Request = query.Request

// Graph is ready to be searched.
type Graph struct {
	*engine.Engine
	// Report says how its files were read, with notices of all that was guessed or left out.
	Report reading.Report
	// Truth holds the ground-truth communities that came with it, if any.
	Truth [][]int32
}

// Open reads a graph as the page does, and any node tables beside it. An *os.File gives its
// name, which is a hint at its format.
func Open(ctx context.Context, contents ...io.Reader) (Graph, error) {
	files := make([]format.File, len(contents))
	for i, content := range contents {
		files[i].Content = content
		if file, isFile := content.(fs.File); isFile {
			info, err := file.Stat()
			if err != nil {
				return Graph{}, err
			}
			files[i].Name, files[i].Size = info.Name(), info.Size()
		}
	}
	return Read(ctx, reading.Automatic(), files...)
}

// Read is Open with options. If it fails, the Report says how far reading got.
func Read(ctx context.Context, options reading.Options, files ...format.File) (Graph, error) {
	data, err := format.Read(ctx, options, files...)
	g := Graph{Report: data.Report, Truth: data.Communities}
	if err == nil {
		g.Engine, err = engine.Open(ctx, data.Graph)
	}
	return g, err
}
