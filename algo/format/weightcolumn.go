package format

import (
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

func (l *loader) guessWeight(t table, c edgeColumns) int {
	spare := func(column int) bool { return column != c.source && column != c.target }
	if t.header.line == 0 {
		return l.guessUnheadedWeight(t, c, spare)
	}
	if extra := columnOf(t.data, len(t.header.cells)); c.count > len(t.header.cells) && len(extra) > 0 {
		l.notice(reading.AboutColumns, "The rows have more cells than the header, such as %s.", prose.Quote(extra[0]))
	}
	weight := l.guessHeadedWeight(t, func(column int) bool {
		return spare(column) && (t.isNumeric(column) && !t.isTime(column) || plainHeading(t.heading(column)) == "weight")
	}, true)
	text, _ := namedWeight(t.header.cells, func(column int) bool { return spare(column) && !t.isNumeric(column) })
	if cells := columnOf(t.data, text); weight == noColumn && len(cells) > 0 && strings.ContainsAny(cells[0], "0123456789") {
		l.notice(reading.AboutColumns, "Column %s was not used as the weight: %s is not a number.", t.describe(text), prose.Quote(cells[0]))
	}
	return weight
}

// guessHeadedWeight goes by the headings of the numeric columns. takeSole allows a
// column whose heading says nothing if it is the only one.
func (l *loader) guessHeadedWeight(t table, isNumeric func(column int) bool, takeSole bool) int {
	weight, certain := namedWeight(t.header.cells, isNumeric)
	numeric := t.columnsWhere(func(column int) bool { return isNumeric(column) && !t.isBookkeeping(column) })
	switch {
	case certain || len(numeric) == 0 || len(numeric) == 1 && weight != noColumn:
		return weight
	case len(numeric) == 1 && takeSole:
		l.notice(reading.AboutColumns, "Column %s was taken as the weight.", t.describe(numeric[0]))
		return numeric[0]
	case weight == noColumn && !takeSole:
		l.notice(reading.AboutColumns, "No weight was read: nothing says that %s %s one.", t.describeAll(numeric), prose.Pick(len(numeric), "holds", "hold"))
		return noColumn
	}
	columns := append([]int{weight}, slices.DeleteFunc(slices.Clone(numeric), func(c int) bool { return c == weight })...)
	var choices []reading.Choice
	for _, column := range columns[:min(len(columns), 6)] {
		if column == noColumn {
			choices = append(choices, choice("No weight", reading.WeightSetting, reading.NoColumn))
		} else {
			choices = append(choices, choice(prose.Clip(t.heading(column), 30), reading.WeightSetting, columnNumber(column)))
		}
	}
	taken := "None was"
	if weight != noColumn {
		taken = t.describe(weight) + " was"
	}
	l.ask(reading.AboutColumns, choices, "Numbers stand in %s, and none is called weight. %s taken as the weight.", t.describeAll(numeric), taken)
	return weight
}

// guessUnheadedWeight takes the column after the ends, even where the first rows
// have none: later ones may.
func (l *loader) guessUnheadedWeight(t table, c edgeColumns, spare func(int) bool) int {
	weight := max(c.source, c.target) + 1
	isDictionary := func(cell string) bool { return cell[0] == '{' }
	if mostly(columnOf(t.data, weight+1), isDictionary) { // after the key of networkx's multigraphs
		weight++
	}
	if cells := columnOf(t.data, weight); mostly(cells, func(cell string) bool { return isDictionary(cell) && cell != "{}" }) &&
		!slices.ContainsFunc(cells, dictionaryWeight.MatchString) {
		l.notice(reading.AboutColumns, "No weight was read, because %s has no key called weight.", prose.Quote(cells[0]))
	}
	if weight < c.count && !t.isEmpty(weight) && (!t.isNumeric(weight) || t.isTime(weight)) {
		weight = noColumn
	}
	unused := t.columnsWhere(func(column int) bool { return spare(column) && column != weight && !t.isEmpty(column) })
	if len(unused) >= 5 && l.options.Format == "" && !slices.ContainsFunc(unused, func(column int) bool { return !t.isNumeric(column) }) {
		l.ask(reading.AboutFormat, []reading.Choice{
			choice("It is an edge table", reading.FormatSetting, reading.Table), choice("It is a matrix", reading.FormatSetting, reading.Matrix),
		}, "Edges were read from %s, but so many columns of numbers could be a matrix.", t.describeAll([]int{c.source, c.target}))
	} else if len(unused) > 0 && l.report.Format != reading.KONECT { // whose fourth column is the time
		l.notice(reading.AboutColumns, "The table has no header. Edges were read from %s; %s %s not used.",
			t.describeAll([]int{c.source, c.target}), t.describeAll(unused), prose.Pick(len(unused), "was", "were"))
	}
	return weight
}
