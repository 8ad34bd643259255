package scene

import (
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
)

// The columns that the graph itself gives. The mark keeps their names apart from a file's headings.
const (
	neighboursColumn = "@neighbours"
	attributeColumn  = "@attribute"
)

// column reads a figure.Column.
type column struct {
	figure.Column
	// text is "" for a node without a value. number is nil unless the column is numeric.
	text   func(v int32) string
	number func(v int32) (value float64, known bool)
	// isQuantity tells numbers that measure from numbers that only name categories. It may take a while.
	isQuantity func() bool
	// colours remembers those of the values last on show, so that they stay while a slider moves.
	colours map[string]figure.Colour
}

// Columns lists what the nodes can be coloured and sized by.
func (c *Composer) Columns() (columns []figure.Column) {
	for _, column := range c.columns {
		columns = append(columns, column.Column)
	}
	return columns
}

func (c *Composer) column(name string) *column {
	if at := slices.IndexFunc(c.columns, func(column *column) bool { return column.Name == name }); at >= 0 {
		return c.columns[at]
	}
	return nil
}

func columnsOf(g *graph.Graph) (columns []*column) {
	for _, own := range g.Columns() {
		columns = append(columns, tableColumn(own))
	}
	never, always := func() bool { return false }, func() bool { return true }
	if g.AttributeCount() > 0 && len(columns) == 0 {
		var none Answer
		first := func(v int32) string { return strings.Join(none.FirstAttributes(g, v), ", ") }
		described := figure.Column{Name: attributeColumn, Title: "Attribute"}
		columns = append(columns, &column{Column: described, text: first, isQuantity: never})
	}
	return append(columns, &column{
		Column:     figure.Column{Name: neighboursColumn, Title: "Neighbours", IsNumeric: true},
		text:       func(v int32) string { return prose.Count(g.Degree(v)) },
		number:     func(v int32) (float64, bool) { return float64(g.Degree(v)), true },
		isQuantity: always,
	})
}

func tableColumn(own graph.Column) *column {
	c := &column{Column: figure.Column{Name: own.Name, Title: prose.Capitalized(own.Name), IsNumeric: own.Numbers != nil}}
	c.text = func(v int32) string {
		if at, known := slices.BinarySearch(own.Nodes, v); known {
			return own.Values[at]
		}
		return ""
	}
	c.isQuantity = sync.OnceValue(func() bool { return c.IsNumeric && !areCodes(own.Numbers) })
	if c.IsNumeric {
		c.number = func(v int32) (float64, bool) {
			if at, known := slices.BinarySearch(own.Nodes, v); known {
				return own.Numbers[at], !math.IsNaN(own.Numbers[at]) && !math.IsInf(own.Numbers[at], 0)
			}
			return 0, false
		}
	}
	return c
}

// areCodes recognises a few values, and whole numbers that count from 0 or 1 with hardly a gap and repeat,
// as those of departments or clusters do.
func areCodes(numbers []float64) bool {
	const mostCodes = 200
	seen, highest, areCounted := map[float64]bool{}, 0.0, true
	for _, number := range numbers {
		seen[number], highest = true, max(highest, number)
		areCounted = areCounted && number >= 0 && number == math.Floor(number)
		if len(seen) > mostCodes {
			return false
		}
	}
	isDense := areCounted && highest <= 1.1*float64(len(seen)) && 2*len(seen) <= len(numbers)
	return len(seen) <= figure.Shades || isDense
}
