package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// sifRelations are the kinds of interaction that Cytoscape's manual suggests.
const sifRelations words = "pp pd pr rc cr gl pm mp"

// looksLikeSIF recognises "source relation target…" by the few words in its middle.
func (t table) looksLikeSIF() bool {
	if t.hasEndHeadings() || t.separator != reading.Tab && t.separator != reading.Blanks {
		return false
	}
	rows := slices.Concat(t.titles, t.Rows)
	relations := rows.columnOf(1)
	if len(rows.columnOf(2)) == 0 || 10*len(rows.columnOf(2)) < 9*len(relations) {
		return false
	}
	return t.in.extension() == ".sif" || !t.hasHeader() && rows.overlap(0, 1) == 0 && (mostly(relations, sifRelations.has) ||
		!t.isNumeric(1) && !t.isNumeric(3) && 2*distinct(relations) <= len(relations) && rows.overlap(0, 2) > 0)
}

// readSIF splits at tabs if the file has any, so that names may then hold spaces.
func readSIF(in *input, l *loader) error {
	separator := reading.Blanks
	if strings.Contains(in.head, "\t") {
		separator = reading.Tab
	}
	return readNeighbourLists(in, l, cmp.Or(l.options.Separator, separator), 2)
}

// isAdjacencyList goes by the file's name, because a list of communities looks the same.
func (t table) isAdjacencyList() bool {
	return slices.Contains([]string{".adj", ".adjlist"}, t.in.extension())
}

// readAdjacencyList reads lines that each hold a node and then its neighbours.
func readAdjacencyList(in *input, l *loader) error {
	t, err := study(in, l.options)
	if err != nil {
		return err
	}
	return readNeighbourLists(in, l, t.separator, 1)
}

// readNeighbourLists joins each line's first cell to those from firstTarget on.
func readNeighbourLists(in *input, l *loader, separator reading.Separator, firstTarget int) error {
	l.report.Separator, l.report.Comments = separator, cmp.Or(l.options.Comments, reading.Yes)
	marks := "#%"
	if l.report.Comments == reading.No {
		marks = ""
	}
	return in.eachRow(separator, marks, func(cells Cells, line int) error {
		l.preview(cells, line)
		source, targets := cells[0], cells[min(firstTarget, len(cells)):]
		if len(source) == 0 || filled(cells) > 1 && filled(targets) == 0 {
			l.skip(line, "it does not name two nodes")
			return nil
		}
		if firstTarget == 2 && len(cells) == 1 && slices.ContainsFunc(strings.Fields(string(source)), sifRelations.has) {
			l.skip(line, "it has no tabs, unlike other lines")
			return nil
		}
		if filled(targets) == 0 {
			_, err := l.endNode(source, sourcePrefix, line)
			return err
		}
		for _, target := range targets {
			if len(target) == 0 {
				continue
			}
			if err := l.addEdgeText(source, target, nil, reading.DecimalPoint, line); err != nil {
				return err
			}
		}
		return nil
	})
}
