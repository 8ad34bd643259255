package worker

import (
	"bytes"
	"context"
	"math/rand/v2"
	"strconv"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// A rehearsal's tables have just enough nodes for the browser to find the loops of loading hot.
const (
	rehearsedNodes  = 20_000
	rehearsedDegree = 3
)

// rehearse loads two made-up tables and forgets them. A browser compiles a function when it is first called,
// and optimizes it only after it has run for a while. All workers of a page share that code, so this takes
// the compiler's work out of the user's first load.
func (s *Session) rehearse(ctx context.Context) (protocol.Reply, error) {
	for _, isNamed := range []bool{false, true} {
		table := format.File{Content: bytes.NewReader(madeUpTable(isNamed))}
		data, err := s.host.Reader().Read(ctx, reading.Automatic(), table)
		if err != nil {
			return protocol.Reply{}, err
		}
		e, err := engine.Open(ctx, data.Graph)
		if err != nil {
			return protocol.Reply{}, err
		}
		if err := e.Prepare(ctx, query.Intimate); err != nil {
			return protocol.Reply{}, err
		}
	}
	return protocol.Reply{}, nil
}

// madeUpTable has plain numbers, or else a header, names and weights.
func madeUpTable(isNamed bool) (table []byte) {
	prefix, separator := "", byte('\t')
	if isNamed {
		table, prefix, separator = []byte("source,target,weight\n"), "Person ", ','
	}
	random := rand.New(rand.NewPCG(1, 2))
	for v := range int64(rehearsedNodes) {
		for range rehearsedDegree {
			table = strconv.AppendInt(append(table, prefix...), v+1, 10)
			table = append(table, separator)
			table = strconv.AppendInt(append(table, prefix...), random.Int64N(v+1), 10)
			if isNamed {
				table = strconv.AppendInt(append(table, ",0."...), 1+random.Int64N(99), 10)
			}
			table = append(table, '\n')
		}
	}
	return table
}
