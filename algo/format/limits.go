package format

import (
	"fmt"
	"runtime"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
)

const inBrowser = runtime.GOARCH == "wasm"

// limits bound what a file may make the reader do. They lie above real use.
type limits struct {
	maxEdges, maxNodes int
	// maxValues counts attributes, cells of node columns and community members.
	maxValues int
	// maxTextBytes bounds the names and values that are kept.
	maxTextBytes int

	maxUnpackedBytes int64
	// Past freelyUnpacked bytes, a file may unpack to only mostRatio times its size.
	// Text rarely shrinks to less than a fiftieth; a bomb shrinks to a thousandth.
	freelyUnpacked, mostRatio int64
	// maxBufferedZip bounds an archive that must be held in memory.
	maxBufferedZip int64
	maxMembers     int

	// maxLineBytes also bounds one tag or value of XML and JSON.
	maxLineBytes, maxNameBytes int
	maxCellsPerRow, maxNesting int

	// noShortcuts lets tests compare the fast paths with the general one.
	noShortcuts bool
}

func defaultLimits() limits {
	l := limits{
		maxEdges: 500_000_000, maxNodes: 200_000_000, maxValues: 200_000_000, maxTextBytes: 2000 << 20,
		maxUnpackedBytes: 32 << 30, freelyUnpacked: 128 << 20, mostRatio: 100, maxBufferedZip: 512 << 20, maxMembers: 32,
		maxLineBytes: 16 << 20, maxNameBytes: 4096, maxCellsPerRow: 1_000_000, maxNesting: 100,
	}
	if inBrowser {
		// WebAssembly has 4 GB.
		l.maxEdges, l.maxNodes, l.maxValues, l.maxTextBytes, l.maxUnpackedBytes = 50_000_000, 10_000_000, 8_000_000, 300<<20, 4<<30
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

// budget counts what one load keeps in memory against the limits.
type budget struct {
	limits
	// linking counts work that reads no bytes, and notices a cancellation.
	linking *progress.Meter

	textBytes, values int // kept so far
}

// keepText accounts for text that stays in memory.
func (b *budget) keepText(bytes int) error {
	b.textBytes += bytes
	if b.textBytes > b.maxTextBytes {
		return tooMany(b.maxTextBytes>>20, "MB of names and values")
	}
	return nil
}

// keepValue accounts for one value about a node or an edge.
func (b *budget) keepValue(bytes int) error {
	b.values++
	if b.values > b.maxValues {
		return tooMany(b.maxValues, "attribute values")
	}
	return b.keepText(bytes)
}

func (l *limits) checkNesting(depth, line int) error {
	if depth > l.maxNesting {
		return fmt.Errorf("line %d is nested more than %d levels deep", line, l.maxNesting)
	}
	return nil
}
