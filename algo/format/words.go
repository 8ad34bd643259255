package format

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// words is a vocabulary of headings, in the form that plainHeading gives.
type words string

func (w words) has(heading string) bool {
	return heading != "" && strings.Contains(" "+string(w)+" ", " "+heading+" ")
}

// heads reports whether a heading is one of the words, in any case and punctuation.
func (w words) heads(heading string) bool { return w.has(plainHeading(heading)) }

// within reports whether one of the words is a part of the heading.
func (w words) within(heading string) bool {
	heading = plainHeading(heading)
	return slices.ContainsFunc(strings.Fields(string(w)), func(word string) bool { return strings.Contains(heading, word) })
}

const (
	sourceWords words = "source src from origin sender quelle von origen origem fuente"
	targetWords words = "target tgt trg dst dest destination to receiver recipient ziel nach destino cible"
	// keyWords head the column that names a node table's nodes, and labelWords, the
	// clearest first, the one to show them by.
	keyWords      words = "id node nodeid key vertex"
	labelWords    words = "label name title displayname"
	distanceWords words = "distance dist cost length delay duration latency interval miles dissimilar"
	strengthWords words = "strength count score freq confidence similarity times occurrence interactions " +
		"flights passengers volume amount capacity intensity affinity correlation"
)

// plainHeading keeps a heading's letters and digits, in lower case.
func plainHeading(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

var wordOfHeading = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+|\pL+|\d+`)

// headingWords splits "fromStation_id2" into from, station, id and 2.
func headingWords(heading string) []string {
	return strings.Fields(strings.ToLower(strings.Join(wordOfHeading.FindAllString(heading[:min(len(heading), 80)], -1), " ")))
}
