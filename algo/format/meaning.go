package format

import (
	"fmt"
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
	if guess, found := meaningOfHeading(w.heading); found {
		return guess
	}
	span := fmt.Sprintf("from %s to %s", prose.Number(w.least), prose.Number(w.most))
	switch {
	case w.negative.count > 0:
		return meaningGuess{meaning: graph.Strength, why: "ratings and correlations can be negative, and distances cannot"}
	case w.fractions == 0:
		return meaningGuess{meaning: graph.Strength, why: "whole numbers " + span + " look like counts"}
	case isFullMatrix:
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
