package format

import (
	"cmp"
	"fmt"
	"math"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

// weightTally sums up a file's weights, to guess what they mean and to say what became of the odd ones.
type weightTally struct {
	// heading is what the file calls them.
	heading string
	// count leaves out self-loops, and zeros that mean no edge.
	count, zeros int

	*log
	options              reading.Options
	fractions            int
	least, most          float64 // of the magnitudes
	unweighted, negative lineList
}

func (w *weightTally) add(value float64, line int) {
	if value < 0 {
		w.negative.add(line)
	}
	value = math.Abs(value)
	if w.count == 0 || value < w.least {
		w.least = value
	}
	if value > w.most {
		w.most = value
	}
	w.count++
	if value != math.Floor(value) {
		w.fractions++
	}
}

// vary reports whether some weight is not 1.
func (w *weightTally) vary() bool {
	return w.count > 0 && (w.least != 1 || w.most != 1 || w.fractions > 0 || w.negative.count > 0)
}

func (w *weightTally) reportZeros(edgeRows int) {
	if w.zeros == 0 {
		return
	}
	ask := func(format string) *question {
		return w.notice(reading.AboutZeros, format, prose.Plural(w.zeros, "row")).
			offer("0 means no edge", reading.ZerosSetting, reading.ZeroIsAbsent).
			offer("0 is an edge’s weight", reading.ZerosSetting, reading.ZeroIsEdge)
	}
	switch {
	case w.options.Zeros != "" || w.report.Format == reading.MatrixMarket && w.report.Zeros != "":
	case w.report.Zeros == reading.ZeroIsAbsent:
		ask("A weight of 0 was taken to mean no edge, in %s. Their nodes were kept.")
	case 10*w.zeros >= edgeRows && !distanceWords.within(w.heading):
		ask("A weight of 0, in %s, was read as an edge. It could mean that there is none.").takenAs(reading.ZeroIsEdge)
	}
	w.report.Zeros = cmp.Or(w.report.Zeros, reading.ZeroIsEdge)
}

func (w *weightTally) reportWeights(g *graph.Graph, guess meaningGuess) {
	w.reportNegative()
	if !w.vary() || w.options.Meaning == graph.Ignore {
		return
	}
	unusable := prose.Plural(w.report.Unusable, "edge")
	if fault := g.WeightFault(); fault != nil {
		w.notice(reading.AboutUnusable, "The intimate model cannot use the weights of %s: %s.", unusable, fault)
	} else if w.report.Unusable > 0 {
		w.notice(reading.AboutSkipped, "Dropped %s with unusable weights.", unusable)
	}
	w.askAboutMeaning(guess)
	w.reportMissing()
}

func (w *weightTally) reportNegative() {
	switch {
	case w.report.Negative == graph.DropNegative:
		w.notice(reading.AboutNegative, "Left out %s with a negative weight (%s), which stands for distrust or opposition. Their nodes were kept.",
			prose.Plural(w.report.DroppedPairs, "pair"), w.negative)
	case w.report.Negative == graph.AbsoluteNegative && w.options.Meaning != graph.Ignore:
		w.notice(reading.AboutNegative, "The sign of %s was ignored (%s).", prose.Plural(w.negative.count, "negative weight"), w.negative)
	}
}

func (w *weightTally) reportMissing() {
	isAuto, isStrength := w.options.Meaning == graph.Auto, w.report.Meaning == graph.Strength
	if isAuto && isStrength && w.zeros > 0 && w.report.Zeros == reading.ZeroIsEdge {
		w.notice(reading.AboutMissing, "A strength of 0, in %s, counts as the weakest other in the file.", prose.Plural(w.zeros, "row"))
	}
	count := w.unweighted.count
	if count == 0 {
		return
	}
	edges := fmt.Sprintf("%s that %s none (%s)", prose.Plural(count, "edge"), prose.Pick(count, "has", "have"), w.unweighted)
	switch {
	case isAuto:
		w.notice(reading.AboutMissing, "The weakest weight in the file was used for %s.", edges)
	case isStrength && w.most < 1, !isStrength && w.least > 1:
		w.notice(reading.AboutMissing, "A weight of 1 was used for %s. That is closer than any weight given.", edges)
	default:
		w.notice(reading.AboutMissing, "A weight of 1 was used for %s.", edges)
	}
}
