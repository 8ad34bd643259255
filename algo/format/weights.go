package format

import (
	"cmp"
	"fmt"
	"math"
	"slices"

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

// Words in the heading of the weights that say what they mean.
const (
	plainDistances words = "distance distances dist cost length delay latency miles km dissimilarity"
	// likelyDistances can also measure how much two nodes have to do with each other.
	likelyDistances words = "time minutes hours seconds price rank pvalue pval evalue"
	opinionWords    words = "rating trust sentiment"
)

// meaningGuess is what a file's weights seem to mean.
type meaningGuess struct {
	meaning graph.Meaning
	why     string
	// certain says that the file leaves no doubt.
	certain bool
}

func (w *weightTally) guessMeaning(isFullMatrix bool) meaningGuess {
	if !w.vary() && w.options.Merge != graph.Sum {
		return meaningGuess{meaning: graph.Distance, certain: true}
	}
	if guess := meaningOfHeading(w.heading); guess.meaning != "" {
		return guess
	}
	span := fmt.Sprintf("from %s to %s", prose.Number(w.least), prose.Number(w.most))
	meaning, why := graph.Strength, "the file does not say, and most files hold strengths"
	switch {
	case w.negative.count > 0:
		why = "ratings and correlations can be negative, and distances cannot"
	case w.fractions == 0:
		why = "whole numbers " + span + " look like counts"
	case isFullMatrix:
		meaning, why = graph.Distance, "a full matrix with 0 on its diagonal looks like distances"
	case w.most <= 1:
		why = "values " + span + " could be confidences or similarities"
	}
	return meaningGuess{meaning, why, false}
}

// meaningOfHeading has no meaning for a heading that suggests none.
func meaningOfHeading(heading string) meaningGuess {
	parts := append(headingWords(heading), plainHeading(heading))
	suggests := "the heading " + prose.Quote(heading) + " suggests "
	certain := slices.ContainsFunc(parts, plainDistances.has)
	isStrength := strengthWords.within(heading) || slices.ContainsFunc(parts, opinionWords.has)
	switch {
	case certain, distanceWords.within(heading), !isStrength && slices.ContainsFunc(parts, likelyDistances.has):
		return meaningGuess{graph.Distance, suggests + "distances", certain}
	case isStrength:
		return meaningGuess{graph.Strength, suggests + "strengths", true}
	}
	return meaningGuess{}
}

// askAboutMeaning asks where the weights were read by a guess, or by default against the evidence.
func (w *weightTally) askAboutMeaning(guess meaningGuess) {
	ask := func(format string) *question {
		return w.notice(reading.AboutMeaning, format, guess.why).
			offer("Smaller is closer", reading.WeightsSetting, graph.Distance).
			offer("Larger is closer", reading.WeightsSetting, graph.Strength)
	}
	switch {
	case w.least == w.most:
	case w.options.Meaning == "" && guess.meaning == graph.Strength:
		ask("The weights were read as distances, where smaller is closer, but %s.")
	case w.options.Meaning != graph.Auto || guess.certain:
	case guess.meaning == graph.Distance:
		ask("The weights were read as distances, where smaller is closer: %s.")
	default:
		ask("The weights were read as strengths, where larger is closer: %s.").takenAs(graph.Strength)
	}
}
