// Package snapshot saves an open graph with its core indexes, so that it opens again many times faster
// than its files are read.
//
// A snapshot is a cache, not a file format: its layout can change in any release, so keep the files.
// Checksums find damage but not forgery, so read only what you have written.
package snapshot

import (
	"bufio"
	"context"
	"errors"
	"io"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/codec"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
)

// ErrStale is the error for a snapshot that has another stamp, or the layout of another release.
var ErrStale = errors.New("the snapshot is of other files or of another release")

// layout changes whenever the same graph would be written differently.
const layout = "Coterie snapshot 1"

// Write saves a graph, after building the indexes of the intimate model if it lacks them. The stamp
// should name all that the graph depends on: its files, the options of reading, and the program's version.
// Searches can go on meanwhile, and the memory that it takes does not grow with the graph.
func Write(ctx context.Context, out io.Writer, g algo.Graph, stamp string) error {
	if g.Engine == nil {
		return check.ErrNoGraph
	}
	if err := g.Prepare(ctx, query.Intimate); err != nil {
		return err
	}
	buffered := bufio.NewWriter(out)
	c := codec.NewWriter(buffered, progress.Start(ctx, "Saving the graph", 0))
	fields(c, &g, stamp)
	if c.Err() != nil {
		return c.Err()
	}
	return buffered.Flush()
}

// Read opens a snapshot of size bytes that was written with the same stamp. It fills the graph's arrays
// directly, and fails on a snapshot that is stale, cut short or altered.
func Read(ctx context.Context, in io.Reader, size int64, stamp string) (algo.Graph, error) {
	g := algo.Graph{Engine: new(engine.Engine)}
	c := codec.NewReader(bufio.NewReader(in), size, progress.Start(ctx, "Restoring the graph", size))
	fields(c, &g, stamp)
	if c.Err() != nil {
		return algo.Graph{}, c.Err()
	}
	return g, nil
}

func fields(c *codec.Codec, g *algo.Graph, stamp string) {
	for _, wanted := range []string{layout, stamp} {
		found := wanted
		codec.String(c, &found)
		if found != wanted {
			c.Fail(ErrStale)
		}
	}
	codec.Plain(c, &g.Report)
	codec.Declared(c, g.Engine)
	codec.Lists(c, &g.Truth)
}
