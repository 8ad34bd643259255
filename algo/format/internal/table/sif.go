package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/internal/collect"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/format/reading"
)

// sifRelations are the kinds of interaction that Cytoscape's manual suggests.
const sifRelations parse.Words = "pp pd pr rc cr gl pm mp"

// LooksLikeSIF recognises "source relation target…" by the few words in its middle.
func (t Table) LooksLikeSIF() bool {
	if t.HasEndHeadings() || t.Separator != reading.Tab && t.Separator != reading.Blanks {
		return false
	}
	rows := slices.Concat(t.titles, t.Rows)
	relations := rows.Values(1)
	if len(rows.Values(2)) == 0 || 10*len(rows.Values(2)) < 9*len(relations) {
		return false
	}
	if t.In.Extension() == ".sif" {
		return true
	}
	return !t.HasHeader() && rows.Overlap(0, 1) == 0 && (Mostly(relations, sifRelations.Has) ||
		!t.isNumeric(1) && !t.isNumeric(3) && 2*Distinct(relations) <= len(relations) && rows.Overlap(0, 2) > 0)
}

// ReadSIF splits at tabs if the file has any, so that names may then hold spaces.
func ReadSIF(in *text.Input, b *collect.Builder) error {
	separator := reading.Blanks
	if strings.Contains(in.Head, "\t") {
		separator = reading.Tab
	}
	return readNeighbourLists(in, b, cmp.Or(b.Options.Separator, separator), 2)
}

// IsAdjacencyList goes by the file's name, because a list of communities looks the same.
func (t Table) IsAdjacencyList() bool {
	return slices.Contains([]string{".adj", ".adjlist"}, t.In.Extension())
}

// ReadAdjacencyList reads lines that each hold a node and then its neighbours.
func ReadAdjacencyList(in *text.Input, b *collect.Builder) error {
	t, err := Study(in, b.Options)
	if err != nil {
		return err
	}
	return readNeighbourLists(in, b, t.Separator, 1)
}

// readNeighbourLists joins each line's first cell to those from firstTarget on.
func readNeighbourLists(in *text.Input, b *collect.Builder, separator reading.Separator, firstTarget int) error {
	b.Report.Separator, b.Report.Comments = separator, cmp.Or(b.Options.Comments, reading.Yes)
	marks := "#%"
	if b.Report.Comments == reading.No {
		marks = ""
	}
	return in.EachRow(separator, marks, func(cells text.Cells, line int) error {
		b.Preview(cells, line)
		source, targets := cells[0], cells[min(firstTarget, len(cells)):]
		if len(source) == 0 || parse.Filled(cells) > 1 && parse.Filled(targets) == 0 {
			b.Skip(line, "it does not name two nodes")
			return nil
		}
		if firstTarget == 2 && len(cells) == 1 && slices.ContainsFunc(strings.Fields(string(source)), sifRelations.Has) {
			b.Skip(line, "it has no tabs, unlike other lines")
			return nil
		}
		if parse.Filled(targets) == 0 {
			_, err := b.EndNode(source, collect.SourcePrefix, line)
			return err
		}
		for _, target := range targets {
			if len(target) == 0 {
				continue
			}
			if err := b.AddEdgeText(source, target, nil, reading.DecimalPoint, line); err != nil {
				return err
			}
		}
		return nil
	})
}
