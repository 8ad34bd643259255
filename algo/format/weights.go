package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

func (l *loader) chooseDecimal(cells []string, separator reading.Separator) {
	if l.report.Decimal = l.options.Decimal; l.report.Decimal != "" {
		return
	}
	var doubtful string
	if l.report.Decimal, doubtful = detectDecimal(cells, separator); doubtful == "" {
		return
	}
	var choices []reading.Choice
	for _, decimal := range []reading.Decimal{reading.DecimalPoint, reading.DecimalComma} {
		value, _ := parseNumber([]byte(doubtful), decimal)
		choices = append(choices, choice(fmt.Sprintf("It is %g", value), reading.DecimalSetting, decimal))
	}
	if l.report.Decimal == reading.DecimalComma {
		slices.Reverse(choices)
	}
	value, _ := parseNumber([]byte(doubtful), l.report.Decimal)
	l.ask(reading.AboutDecimal, choices, "The weight %s can be read in two ways. It was taken as %g.", prose.Quote(doubtful), value)
}

// chooseZeros takes a table that is mostly zeros for a matrix written out row by row.
func (l *loader) chooseZeros(cells []string) {
	zeros := 0
	for _, cell := range cells {
		if value, ok := parseNumber([]byte(cell), l.report.Decimal); ok && value == 0 {
			zeros++
		}
	}
	if l.report.Zeros == "" && 2*zeros > len(cells) && len(cells) >= 4 && !distanceWords.within(plainHeading(l.weightHeading)) {
		l.report.Zeros = reading.ZeroIsAbsent
	}
}

func (l *loader) reportZeros() {
	if l.zeros == 0 {
		return
	}
	absent, edge := choice("0 means no edge", reading.ZerosSetting, reading.ZeroIsAbsent), choice("0 is an edge’s weight", reading.ZerosSetting, reading.ZeroIsEdge)
	rows := prose.Plural(l.zeros, "row")
	switch {
	case l.options.Zeros != "" || l.report.Format == reading.MatrixMarket && l.report.Zeros != "":
	case l.report.Zeros == reading.ZeroIsAbsent:
		l.ask(reading.AboutZeros, []reading.Choice{absent, edge}, "A weight of 0 was taken to mean no edge, in %s. Their nodes were kept.", rows)
	case 10*l.zeros >= l.edgeRows && !distanceWords.within(plainHeading(l.weightHeading)):
		l.ask(reading.AboutZeros, []reading.Choice{edge, absent}, "A weight of 0, in %s, was read as an edge. It could mean that there is none.", rows)
	}
	l.report.Zeros = cmp.Or(l.report.Zeros, reading.ZeroIsEdge)
}

func (l *loader) reportWeights(g *graph.Graph, guess meaningGuess) {
	l.reportZeros()
	l.reportNegative()
	if !l.weights.vary() || l.options.Meaning == graph.Ignore {
		return
	}
	unusable := prose.Plural(l.report.Unusable, "edge")
	if fault := g.WeightFault(); fault != nil {
		l.notice(reading.AboutUnusable, "The intimate model cannot use the weights of %s: %s.", unusable, fault)
	} else if l.report.Unusable > 0 {
		l.notice(reading.AboutSkipped, "Dropped %s with unusable weights.", unusable)
	}
	l.askAboutMeaning(guess)
	l.reportMissing()
}

func (l *loader) reportNegative() {
	switch {
	case l.report.Negative == graph.DropNegative:
		l.notice(reading.AboutNegative, "Left out %s with a negative weight (%s), which stands for distrust or opposition. Their nodes were kept.",
			prose.Plural(l.report.DroppedPairs, "pair"), l.negative)
	case l.report.Negative == graph.AbsoluteNegative && l.options.Meaning != graph.Ignore:
		l.notice(reading.AboutNegative, "The sign of %s was ignored (%s).", prose.Plural(l.negative.count, "negative weight"), l.negative)
	}
}

func (l *loader) reportMissing() {
	isAuto, isStrength := l.options.Meaning == graph.Auto, l.report.Meaning == graph.Strength
	if isAuto && isStrength && l.zeros > 0 && l.report.Zeros == reading.ZeroIsEdge {
		l.notice(reading.AboutMissing, "A strength of 0, in %s, counts as the weakest other in the file.", prose.Plural(l.zeros, "row"))
	}
	count := l.unweighted.count
	if count == 0 {
		return
	}
	edges := fmt.Sprintf("%s that %s none (%s)", prose.Plural(count, "edge"), prose.Pick(count, "has", "have"), l.unweighted)
	switch {
	case isAuto:
		l.notice(reading.AboutMissing, "The weakest weight in the file was used for %s.", edges)
	case isStrength && l.weights.most < 1, !isStrength && l.weights.least > 1:
		l.notice(reading.AboutMissing, "A weight of 1 was used for %s. That is closer than any weight given.", edges)
	default:
		l.notice(reading.AboutMissing, "A weight of 1 was used for %s.", edges)
	}
}
