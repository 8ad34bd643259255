// Package numbered reads the formats that number their nodes and declare how many there are.
package numbered

import (
	"strconv"

	"github.com/coterie-graph/coterie/algo/format/internal/collect"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/internal/text"
	"github.com/coterie-graph/coterie/algo/format/reading"
)

// numbering adds nodes and edges by number.
type numbering struct {
	*collect.Builder
	// leastNumber tells whether the file counts from 0 or 1.
	leastNumber int
}

// parseCounts returns nil unless every cell is a count.
func parseCounts[T string | []byte](cells []T) []int {
	counts := make([]int, len(cells))
	for i, cell := range cells {
		var ok bool
		counts[i], ok = parse.Count([]byte(cell))
		if !ok {
			return nil
		}
	}
	return counts
}

// addNumberedEdge adds the edge in cells: two numbers, and a weight if there is one.
func (n *numbering) addNumberedEdge(cells text.Cells, line int) error {
	source, sourceOK := parse.Count(parse.CellAt(cells, 0))
	target, targetOK := parse.Count(parse.CellAt(cells, 1))
	if !sourceOK || !targetOK {
		n.Skip(line, "it does not start with two node numbers")
		return nil
	}
	var room [2][20]byte
	n.leastNumber = min(n.leastNumber, source, target)
	sourceName := strconv.AppendInt(room[0][:0], int64(source), 10)
	targetName := strconv.AppendInt(room[1][:0], int64(target), 10)
	return n.AddEdgeText(sourceName, targetName, parse.CellAt(cells, 2), reading.DecimalPoint, line)
}

// addDeclaredNodes makes sure of count nodes, numbered from 1 unless the file used 0.
func (n *numbering) addDeclaredNodes(prefix string, count int) error {
	if !n.MayAddDeclared(count, n.Graph.NodeCount()) {
		return nil
	}
	name := []byte(prefix)
	for i := range count {
		if _, err := n.Node(strconv.AppendInt(name, int64(n.leastNumber+i), 10), 0); err != nil {
			return err
		}
		if err := n.Linking.Add(8); err != nil {
			return err
		}
	}
	return nil
}

func (n *numbering) describeNumbered(name []byte, column, value string, line int) error {
	if _, err := n.Node(name, line); err != nil {
		return err
	}
	n.Described = append(n.Described,
		collect.DescribedNode{Name: string(name), Fields: []collect.Field{{Name: column, Value: value}}})
	return n.KeepValue(len(name) + len(value))
}
