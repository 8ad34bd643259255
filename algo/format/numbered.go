package format

import (
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// parseCount reads a whole number that is not negative.
func parseCount(cell []byte) (count int, ok bool) {
	for _, c := range cell {
		if !isDigit(c) {
			return 0, false
		}
		count = 10*count + int(c-'0')
	}
	return count, len(cell) > 0 && len(cell) <= 18
}

func isDigit(c byte) bool { return c-'0' < 10 }

// parseCounts returns nil unless every cell is a count.
func parseCounts(cells [][]byte) []int {
	counts := make([]int, len(cells))
	for i, cell := range cells {
		var ok bool
		if counts[i], ok = parseCount(cell); !ok {
			return nil
		}
	}
	return counts
}

// eachRow visits the cells of every line that is not empty or a comment.
func (l *loader) eachRow(in *input, separator reading.Separator, commentMarks string, visit func(split *splitter, line int) error) error {
	split := l.splitter(separator)
	for in.lines.next() {
		if startsWithOneOf(in.lines.text(), commentMarks) {
			continue
		}
		if !split.splitRow(in.lines) {
			l.skip(in.lines.number, "a quote is never closed")
		} else if filled(split.cells) > 0 {
			if err := visit(split, in.lines.number); err != nil {
				return err
			}
		}
	}
	return in.lines.err
}

func startsWithOneOf(line []byte, marks string) bool {
	for _, c := range line {
		if c != ' ' && c != '\t' {
			return strings.IndexByte(marks, c) >= 0
		}
	}
	return false
}

// addNumberedEdge adds the edge in cells: two numbers, and a weight if there is one.
func (l *loader) addNumberedEdge(cells [][]byte, line int) error {
	source, sourceOK := parseCount(cellAt(cells, 0))
	target, targetOK := parseCount(cellAt(cells, 1))
	if !sourceOK || !targetOK {
		l.skip(line, "it does not start with two node numbers")
		return nil
	}
	var room [2][20]byte
	l.leastNumber = min(l.leastNumber, source, target)
	return l.addEdgeText(strconv.AppendInt(room[0][:0], int64(source), 10), strconv.AppendInt(room[1][:0], int64(target), 10),
		cellAt(cells, 2), reading.DecimalPoint, line)
}

// mayAddDeclared says whether to create the declared nodes that the file never
// mentions. Their number must be in proportion to what it does hold.
func (l *loader) mayAddDeclared(declared, mentioned int) bool {
	if declared <= 10*mentioned+10_000 {
		return true
	}
	l.notice(reading.AboutCounts, "The file declares %s but mentions only %s. The others have no edges and were left out.",
		prose.Plural(declared, "node"), prose.Count(mentioned))
	return false
}

// addDeclaredNodes makes sure of count nodes, numbered from 1 unless the file used 0.
func (l *loader) addDeclaredNodes(prefix string, count int) error {
	if !l.mayAddDeclared(count, l.builder.NodeCount()) {
		return nil
	}
	name := []byte(prefix)
	for i := range count {
		if _, err := l.node(strconv.AppendInt(name, int64(min(l.leastNumber, 1)+i), 10), 0); err != nil {
			return err
		}
		if err := l.linking.Add(8); err != nil {
			return err
		}
	}
	return nil
}

// checkCount reports a file that holds something else than it declares, such as one
// whose download broke off.
func (l *loader) checkCount(declared, found int, noun string) {
	if declared == found {
		return
	}
	advice := ""
	if found < declared {
		advice = " It may be cut short."
	}
	l.notice(reading.AboutCounts, "The file declares %s but holds %s.%s", prose.Plural(declared, noun), prose.Count(found), advice)
}
