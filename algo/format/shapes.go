package format

import (
	"errors"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

func (t table) hasEndHeadings() bool {
	_, headed := t.headedEnds()
	_, joined := t.joinedEnds()
	return headed || joined
}

// hasUniqueKeys reports whether the first column names each row's own thing, and
// the second names none of them.
func (t table) hasUniqueKeys() bool {
	keys := t.columnOf(0)
	return len(keys) == len(t.Rows) && distinct(keys) == len(keys) && t.overlap(0, 1) == 0
}

// isNodeTable recognises a header such as "Id,Label" and little else.
func (t table) isNodeTable() bool {
	if t.hasEndHeadings() || !keyWords.heads(t.heading(0)) {
		return false
	}
	return labelWords.heads(t.heading(1)) && t.distinctIn(0) == len(t.Rows) &&
		(t.columnCount() == 2 || t.overlap(1, 2) == 0)
}

// mayBeNodeTable recognises rows that give each of many nodes one of few values.
func (t table) mayBeNodeTable() bool {
	keys := t.columnOf(0)
	return !t.hasEndHeadings() && len(keys) >= 20 && distinct(keys) == len(keys) &&
		(keyWords.heads(t.heading(0)) && t.hasUniqueKeys() ||
			t.columnCount() == 2 && 4*t.distinctIn(1) <= len(keys) && t.distinctIn(1) > 1)
}

// isRagged recognises lines of many different lengths.
func (t table) isRagged() bool {
	lengths, long := map[int]bool{}, 0
	for _, r := range t.Rows {
		lengths[filled(r.cells)] = true
		if filled(r.cells) > 3 {
			long++
		}
	}
	_, sameWidth := t.widths()
	return !t.hasHeader() && len(lengths) >= 3 && 5*long >= len(t.Rows) && 10*sameWidth < 7*len(t.Rows)
}

// refuseRagged asks what a table is whose lines differ in length.
func (t table) refuseRagged(l *log) error {
	l.report.Separator = t.separator
	t.show(l)
	l.notice(reading.AboutFormat, "The lines differ in length, as in an adjacency list or a list of communities. "+
		"Communities can be added beside a graph.").
		offer("Each line is a node and its neighbours", reading.FormatSetting, reading.AdjacencyList).
		offer("Each line starts with an edge", reading.FormatSetting, reading.Table)
	return errors.New("its lines differ in length, so it is no edge table")
}
