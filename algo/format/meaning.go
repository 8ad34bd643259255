package format

import (
	"fmt"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
)

// Words in the heading of the weights that say what they mean.
const (
	plainDistances words = "distance distances dist cost length delay latency miles km dissimilarity"
	// likelyDistances can also measure how much two nodes have to do with each other.
	likelyDistances words = "time minutes hours seconds price rank pvalue pval evalue"
	opinionWords    words = "rating trust sentiment"
)

// weightProfile sums up the weights, to guess what they mean.
type weightProfile struct {
	count, fractions int
	// least and most are of the magnitudes.
	least, most float64
	signed      bool
}

func (p *weightProfile) add(value float64) {
	p.signed = p.signed || value < 0
	value = math.Abs(value)
	if p.count == 0 || value < p.least {
		p.least = value
	}
	if value > p.most {
		p.most = value
	}
	p.count++
	if value != math.Floor(value) {
		p.fractions++
	}
}

// vary reports whether some weight is not 1.
func (p *weightProfile) vary() bool {
	return p.count > 0 && (p.least != 1 || p.most != 1 || p.fractions > 0 || p.signed)
}

// meaningGuess is what a file's weights seem to mean.
type meaningGuess struct {
	meaning graph.Meaning
	why     string
	// certain says that the file leaves no doubt.
	certain bool
}

func (l *loader) guessMeaning() meaningGuess {
	if !l.weights.vary() && l.options.Merge != graph.Sum {
		return meaningGuess{meaning: graph.Distance, certain: true}
	}
	if guess, found := meaningOfHeading(l.weightHeading); found {
		return guess
	}
	w := l.weights
	span := fmt.Sprintf("from %s to %s", prose.Number(w.least), prose.Number(w.most))
	switch {
	case w.signed:
		return meaningGuess{meaning: graph.Strength, why: "ratings and correlations can be negative, and distances cannot"}
	case w.fractions == 0:
		return meaningGuess{meaning: graph.Strength, why: "whole numbers " + span + " look like counts"}
	case l.isFullMatrixWithoutDiagonal():
		return meaningGuess{meaning: graph.Distance, why: "a full matrix with 0 on its diagonal looks like distances"}
	case w.most <= 1:
		return meaningGuess{meaning: graph.Strength, why: "values " + span + " could be confidences or similarities"}
	}
	return meaningGuess{meaning: graph.Strength, why: "the file does not say, and most files hold strengths"}
}

func meaningOfHeading(heading string) (guess meaningGuess, found bool) {
	plain := plainHeading(heading)
	parts := append(headingWords(heading), plain)
	suggests := "the heading " + prose.Quote(heading) + " suggests "
	switch {
	case slices.ContainsFunc(parts, plainDistances.has):
		return meaningGuess{graph.Distance, suggests + "distances", true}, true
	case distanceWords.within(plain):
		return meaningGuess{graph.Distance, suggests + "distances", false}, true
	case strengthWords.within(plain) || slices.ContainsFunc(parts, opinionWords.has):
		return meaningGuess{graph.Strength, suggests + "strengths", true}, true
	case slices.ContainsFunc(parts, likelyDistances.has):
		return meaningGuess{graph.Distance, suggests + "distances", false}, true
	}
	return meaningGuess{}, false
}

// isFullMatrixWithoutDiagonal tells distances from similarities, whose diagonal is their largest value.
// A symmetric matrix gives each pair once.
func (l *loader) isFullMatrixWithoutDiagonal() bool {
	n := int64(l.builder.NodeCount())
	return l.report.Format == reading.Matrix && l.loops.count == 0 && n > 3 && int64(l.weights.count) == n*(n-1)/2
}

// askAboutMeaning asks where the weights were read by a guess, or by default against the evidence.
func (l *loader) askAboutMeaning(guess meaningGuess) {
	smaller := choice("Smaller is closer", reading.WeightsSetting, graph.Distance)
	larger := choice("Larger is closer", reading.WeightsSetting, graph.Strength)
	const asDistances = "The weights were read as distances, where smaller is closer"
	switch {
	case l.weights.least == l.weights.most:
	case l.options.Meaning == "" && guess.meaning == graph.Strength:
		l.ask(reading.AboutMeaning, []reading.Choice{smaller, larger}, "%s, but %s.", asDistances, guess.why)
	case l.options.Meaning != graph.Auto || guess.certain:
	case guess.meaning == graph.Distance:
		l.ask(reading.AboutMeaning, []reading.Choice{smaller, larger}, "%s: %s.", asDistances, guess.why)
	default:
		l.ask(reading.AboutMeaning, []reading.Choice{larger, smaller},
			"The weights were read as strengths, where larger is closer: %s.", guess.why)
	}
}
