package collect

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/internal/notice"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/span"
	"github.com/coterie-graph/coterie/algo/prose"
)

// Weights sums up a file's weights, to guess what they mean and to say what became of the odd ones.
type Weights struct {
	// Heading is what the file calls them.
	Heading string
	// Count leaves out self-loops, and zeros that mean no edge.
	Count, Zeros int

	*notice.Log
	options              reading.Options
	hasFractions         bool
	least, most          float64 // of the magnitudes
	unweighted, negative notice.Lines
}

func (w *Weights) add(value float64) {
	value = math.Abs(value)
	if w.Count == 0 || value < w.least {
		w.least = value
	}
	if value > w.most {
		w.most = value
	}
	w.Count++
	w.hasFractions = w.hasFractions || isFraction(value)
}

func isFraction(value float64) bool { return value != math.Floor(value) }

// addAll accounts for edges on consecutive lines, unless one of their values is not ordinary.
func (w *Weights) addAll(values []float64, firstLine, edges int) (added bool) {
	if len(values) == 0 {
		w.unweighted.AddEach(firstLine, edges)
		return true
	}
	least, most, areOrdinary := span.Of(values)
	if !areOrdinary {
		return false
	}
	if w.Count == 0 || least < w.least {
		w.least = least
	}
	w.most = max(w.most, most)
	w.Count += len(values)
	w.hasFractions = w.hasFractions || slices.ContainsFunc(values, isFraction)
	return true
}

// vary reports whether some weight is not 1.
func (w *Weights) vary() bool {
	return w.Count > 0 && (w.least != 1 || w.most != 1 || w.hasFractions || w.negative.Count > 0)
}

func (w *Weights) reportZeros(edgeRows int) {
	if w.Zeros == 0 {
		return
	}
	ask := func(format string) *notice.Question {
		return w.Note(reading.AboutZeros, format, prose.Plural(w.Zeros, "row")).
			Offer("0 means no edge", reading.ZerosSetting, reading.ZeroIsAbsent).
			Offer("0 is an edge’s weight", reading.ZerosSetting, reading.ZeroIsEdge)
	}
	switch {
	case w.options.Zeros != "" || w.Report.Format == reading.MatrixMarket && w.Report.Zeros != "":
	case w.Report.Zeros == reading.ZeroIsAbsent:
		ask("A weight of 0 was taken to mean no edge, in %s. Their nodes were kept.")
	case 10*w.Zeros >= edgeRows && !parse.DistanceWords.Within(w.Heading):
		ask("A weight of 0, in %s, was read as an edge. It could mean that there is none.").TakenAs(reading.ZeroIsEdge)
	}
	w.Report.Zeros = cmp.Or(w.Report.Zeros, reading.ZeroIsEdge)
}

func (w *Weights) reportWeights(g *graph.Graph, guess meaningGuess) {
	w.reportNegative()
	if !w.vary() || w.options.Meaning == graph.Ignore {
		return
	}
	if fault := g.WeightFault(); fault != nil {
		w.reportFault(fault)
	} else if w.Report.Unusable > 0 {
		w.Note(reading.AboutSkipped, "Dropped %s with unusable weights.", prose.Plural(w.Report.Unusable, "edge"))
	}
	w.askAboutMeaning(guess)
	w.reportMissing()
}

func (w *Weights) reportFault(first *graph.WeightError) {
	w.Note(reading.AboutUnusable, "The intimate and belong models cannot use the weights of %s: %s.",
		prose.Plural(w.Report.Unusable, "edge"), first)
}

func (w *Weights) reportNegative() {
	switch {
	case w.Report.Negative == graph.DropNegative:
		w.Note(reading.AboutNegative, "Left out %s with a negative weight (%s), "+
			"which stands for distrust or opposition. Their nodes were kept.",
			prose.Plural(w.Report.DroppedPairs, "pair"), w.negative)
	case w.Report.Negative == graph.AbsoluteNegative && w.options.Meaning != graph.Ignore:
		w.Note(reading.AboutNegative, "The sign of %s was ignored (%s).",
			prose.Plural(w.negative.Count, "negative weight"), w.negative)
	}
}

func (w *Weights) reportMissing() {
	isAuto, isStrength := w.options.Meaning == graph.Auto, w.Report.Meaning == graph.Strength
	if isAuto && isStrength && w.Zeros > 0 && w.Report.Zeros == reading.ZeroIsEdge {
		w.Note(reading.AboutMissing, "A strength of 0, in %s, counts as the weakest other in the file.",
			prose.Plural(w.Zeros, "row"))
	}
	count := w.unweighted.Count
	if count == 0 {
		return
	}
	edges := fmt.Sprintf("%s that %s none (%s)",
		prose.Plural(count, "edge"), prose.Pick(count, "has", "have"), w.unweighted)
	switch {
	case isAuto:
		w.Note(reading.AboutMissing, "The weakest weight in the file was used for %s.", edges)
	case isStrength && w.most < 1, !isStrength && w.least > 1:
		w.Note(reading.AboutMissing, "A weight of 1 was used for %s. That is closer than any weight given.", edges)
	default:
		w.Note(reading.AboutMissing, "A weight of 1 was used for %s.", edges)
	}
}

// Words in the heading of the weights that say what they mean.
const (
	plainDistances parse.Words = "distance distances dist cost length delay latency miles km dissimilarity"
	// likelyDistances can also measure how much two nodes have to do with each other.
	likelyDistances parse.Words = "time minutes hours seconds price rank pvalue pval evalue"
	opinionWords    parse.Words = "rating trust sentiment"
)

// meaningGuess is what a file's weights seem to mean.
type meaningGuess struct {
	meaning graph.Meaning
	why     string
	// certain says that the file leaves no doubt.
	certain bool
}

func (w *Weights) guessMeaning(isFullMatrix bool) meaningGuess {
	if !w.vary() && w.options.Merge != graph.Sum {
		return meaningGuess{meaning: graph.Distance, certain: true}
	}
	if guess := meaningOfHeading(w.Heading); guess.meaning != "" {
		return guess
	}
	span := fmt.Sprintf("from %s to %s", prose.Number(w.least), prose.Number(w.most))
	meaning, why := graph.Strength, "the file does not say, and most files hold strengths"
	switch {
	case w.negative.Count > 0:
		why = "ratings and correlations can be negative, and distances cannot"
	case !w.hasFractions:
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
	parts := append(parse.HeadingWords(heading), parse.PlainHeading(heading))
	suggests := "the heading " + prose.Quote(heading) + " suggests "
	certain := slices.ContainsFunc(parts, plainDistances.Has)
	isStrength := parse.StrengthWords.Within(heading) || slices.ContainsFunc(parts, opinionWords.Has)
	switch {
	case certain, parse.DistanceWords.Within(heading), !isStrength && slices.ContainsFunc(parts, likelyDistances.Has):
		return meaningGuess{graph.Distance, suggests + "distances", certain}
	case isStrength:
		return meaningGuess{graph.Strength, suggests + "strengths", true}
	}
	return meaningGuess{}
}

// askAboutMeaning asks where the weights were read by a guess, or by default against the evidence.
func (w *Weights) askAboutMeaning(guess meaningGuess) {
	ask := func(format string) *notice.Question {
		return w.Note(reading.AboutMeaning, format, guess.why).
			Offer("Smaller is closer", reading.WeightsSetting, graph.Distance).
			Offer("Larger is closer", reading.WeightsSetting, graph.Strength)
	}
	switch {
	case w.least == w.most:
	case w.options.Meaning == "" && guess.meaning == graph.Strength:
		ask("The weights were read as distances, where smaller is closer, but %s.")
	case w.options.Meaning != graph.Auto || guess.certain:
	case guess.meaning == graph.Distance:
		ask("The weights were read as distances, where smaller is closer: %s.")
	default:
		ask("The weights were read as strengths, where larger is closer: %s.").TakenAs(graph.Strength)
	}
}
