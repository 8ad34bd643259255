package format

import (
	"errors"
	"regexp"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// IsDIMACS recognises the start of such a file.
var IsDIMACS = regexp.MustCompile(`^(?:\s*c[^\n]*\n)*\s*p[ \t]+[a-zA-Z]\w*[ \t]+\d+[ \t]+\d+\s`).MatchString

// readDIMACS reads the colouring, clique, shortest-path and flow forms, and the bare
// pairs of the PACE challenges.
func readDIMACS(in *input, l *loader) error {
	n := numbering{l, 1}
	var size []int
	edges := 0
	err := in.eachRow(reading.Blanks, "c%#", func(cells Cells, line int) error {
		n.preview(cells, line)
		switch kind := string(cells[0]); {
		case kind == "p" && len(cells) >= 4 && size == nil:
			if string(cells[1]) == "sp" { // a shortest-path problem
				n.weights.heading = "length"
			}
			size = parseCounts(cells[2:4])
		case (kind == "n" || kind == "v") && len(cells) >= 3:
			return n.describeNumbered(cells[1], "value", string(cells[2]), line)
		case kind == "e" || kind == "a":
			edges++
			if len(cells) == 6 { // a minimum-cost arc has its bounds before its cost
				cells[3] = cells[5]
			}
			return n.addNumberedEdge(cells[1:], line)
		case !isInteger(kind):
			n.skip(line, "it is no edge")
		default:
			edges++
			return n.addNumberedEdge(cells, line)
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
		n.checkCount(size[1], edges, "edge")
	}
	return n.addDeclaredNodes("", size[0])
}
