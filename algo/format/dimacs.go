package format

import (
	"errors"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// readDIMACS reads the colouring, clique, shortest-path and flow forms, and the bare
// pairs of the PACE challenges.
func (l *loader) readDIMACS(in *input) error {
	var size []int
	edges := 0
	err := l.eachRow(in, reading.Blanks, "c%#", func(split *splitter, line int) error {
		l.previewLine(line, split)
		cells := split.cells
		switch kind := string(cells[0]); {
		case kind == "p" && len(cells) >= 4 && size == nil:
			if string(cells[1]) == "sp" { // a shortest-path problem
				l.weightHeading = "length"
			}
			size = parseCounts(cells[2:4])
		case (kind == "n" || kind == "v") && len(cells) >= 3:
			return l.describeNumbered(cells[1], "value", string(cells[2]), line)
		case kind == "e" || kind == "a":
			edges++
			if len(cells) == 6 { // a minimum-cost arc has its bounds before its cost
				cells[3] = cells[5]
			}
			return l.addNumberedEdge(cells[1:], line)
		case !isInteger(kind):
			l.skip(line, "it is no edge")
		default:
			edges++
			return l.addNumberedEdge(cells, line)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if size == nil {
		return errors.New("there is no line such as “p edge 5 7” with the numbers of nodes and edges")
	}
	if 2*edges != size[1] && edges != 2*size[1] { // files count either direction or both
		l.checkCount(size[1], edges, "edge")
	}
	return l.addDeclaredNodes("", size[0])
}

func (l *loader) describeNumbered(name []byte, column, value string, line int) error {
	if _, err := l.node(name, line); err != nil {
		return err
	}
	l.described = append(l.described, describedNode{string(name), []field{{column, value}}})
	return l.keepValue(len(name) + len(value))
}
