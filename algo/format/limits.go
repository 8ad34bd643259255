package format

import (
	"fmt"
	"runtime"

	"github.com/coterie-graph/coterie/algo/prose"
)

const inBrowser = runtime.GOARCH == "wasm"

// limits bound what a file may make the reader do. They lie above real use.
type limits struct {
	edges, nodes int
	// values counts attributes, cells of node columns and community members.
	values int
	// textBytes bounds the names and values that are kept.
	textBytes int

	unpackedBytes int64
	// Past freelyUnpacked bytes, a file may unpack to only mostRatio times its size.
	// Text rarely shrinks to less than a fiftieth; a bomb shrinks to a thousandth.
	freelyUnpacked, mostRatio int64
	// bufferedZip bounds an archive that must be held in memory.
	bufferedZip int64
	members     int

	// lineBytes also bounds one tag or value of XML and JSON.
	lineBytes, nameBytes int
	cellsPerRow, nesting int

	// noShortcuts lets tests compare the fast paths with the general one.
	noShortcuts bool
}

func defaultLimits() limits {
	l := limits{
		edges: 500_000_000, nodes: 200_000_000, values: 200_000_000, textBytes: 2000 << 20,
		unpackedBytes: 32 << 30, freelyUnpacked: 128 << 20, mostRatio: 100, bufferedZip: 512 << 20, members: 32,
		lineBytes: 16 << 20, nameBytes: 4096, cellsPerRow: 1_000_000, nesting: 100,
	}
	if inBrowser {
		// WebAssembly has 4 GB.
		l.edges, l.nodes, l.values, l.textBytes, l.unpackedBytes = 50_000_000, 10_000_000, 8_000_000, 300<<20, 4<<30
	}
	return l
}

func tooMany(limit int, what string) error {
	advice := ""
	if inBrowser {
		advice = "; the command line takes larger graphs"
	}
	return fmt.Errorf("the graph has more than %s %s%s", prose.Count(limit), what, advice)
}

// keepText accounts for text that stays in memory.
func (l *loader) keepText(bytes int) error {
	if l.textBytes += bytes; l.textBytes > l.limits.textBytes {
		return tooMany(l.limits.textBytes>>20, "MB of names and values")
	}
	return nil
}

// keepValue accounts for one value about a node or an edge.
func (l *loader) keepValue(bytes int) error {
	if l.values++; l.values > l.limits.values {
		return tooMany(l.limits.values, "attribute values")
	}
	return l.keepText(bytes)
}

func (l *loader) checkNesting(depth, line int) error {
	if depth > l.limits.nesting {
		return fmt.Errorf("line %d is nested more than %d levels deep", line, l.limits.nesting)
	}
	return nil
}
