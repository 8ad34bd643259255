package format

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// IsKONECT recognises the start of such a file.
var IsKONECT = regexp.MustCompile(`^\s*%\s*(?:sym|asym|bip)\s+\w`).MatchString

// konectCounts is the second line, "% edges sources targets".
var konectCounts = regexp.MustCompile(`^[^\n]*\n%[ \t]*(\d+)[ \t]+\d+[ \t]+\d+[ \t]*\n`)

// readKONECT reads the edge table under a line such as "% bip unweighted". In a
// bipartite one, both columns number their own nodes from 1.
func readKONECT(in *input, l *loader) error {
	kind := strings.Fields(strings.TrimLeft(in.head[:min(len(in.head), 80)], "% \n"))
	if cellAt(kind, 0) == "bip" {
		l.report.Sides = cmp.Or(l.options.Sides, reading.SeparateSides)
	}
	l.options.Header = cmp.Or(l.options.Header, reading.No)
	l.options.Comments = cmp.Or(l.options.Comments, reading.Yes)
	if err := readEdgeTable(in, l); err != nil {
		return err
	}
	if match := konectCounts.FindStringSubmatch(in.head); match != nil {
		declared, _ := strconv.Atoi(match[1])
		if found := l.edgeRows + l.report.SkippedRows; found < declared {
			l.checkCount(declared, found, "edge")
		}
	}
	return nil
}
