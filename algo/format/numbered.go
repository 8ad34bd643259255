package format

import (
	"strconv"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// numbering adds nodes and edges by number.
type numbering struct {
	*loader
	// leastNumber tells whether the file counts from 0 or 1.
	leastNumber int
}

// parseCounts returns nil unless every cell is a count.
func parseCounts[T string | []byte](cells []T) []int {
	counts := make([]int, len(cells))
	for i, cell := range cells {
		var ok bool
		counts[i], ok = parseCount([]byte(cell))
		if !ok {
			return nil
		}
	}
	return counts
}

// addNumberedEdge adds the edge in cells: two numbers, and a weight if there is one.
func (n *numbering) addNumberedEdge(cells Cells, line int) error {
	source, sourceOK := parseCount(cellAt(cells, 0))
	target, targetOK := parseCount(cellAt(cells, 1))
	if !sourceOK || !targetOK {
		n.skip(line, "it does not start with two node numbers")
		return nil
	}
	var room [2][20]byte
	n.leastNumber = min(n.leastNumber, source, target)
	return n.addEdgeText(strconv.AppendInt(room[0][:0], int64(source), 10), strconv.AppendInt(room[1][:0], int64(target), 10),
		cellAt(cells, 2), reading.DecimalPoint, line)
}

// addDeclaredNodes makes sure of count nodes, numbered from 1 unless the file used 0.
func (n *numbering) addDeclaredNodes(prefix string, count int) error {
	if !n.mayAddDeclared(count, n.builder.NodeCount()) {
		return nil
	}
	name := []byte(prefix)
	for i := range count {
		if _, err := n.node(strconv.AppendInt(name, int64(n.leastNumber+i), 10), 0); err != nil {
			return err
		}
		if err := n.linking.Add(8); err != nil {
			return err
		}
	}
	return nil
}

func (n *numbering) describeNumbered(name []byte, column, value string, line int) error {
	if _, err := n.node(name, line); err != nil {
		return err
	}
	n.described = append(n.described, describedNode{name: string(name), fields: []field{{name: column, value: value}}})
	return n.keepValue(len(name) + len(value))
}
