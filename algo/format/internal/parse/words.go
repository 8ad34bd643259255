// Package parse says what the text of one cell is: a number, a missing value, or a known heading.
// It also has the few helpers for lists of cells that every stage uses.
package parse

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Words is a vocabulary of headings, in the form that PlainHeading gives.
type Words string

// Has reports whether a plain heading is one of the words.
func (w Words) Has(heading string) bool {
	return heading != "" && strings.Contains(" "+string(w)+" ", " "+heading+" ")
}

// Heads reports whether a heading is one of the words, in any case and punctuation.
func (w Words) Heads(heading string) bool { return w.Has(PlainHeading(heading)) }

// Within reports whether one of the words is a part of the heading.
func (w Words) Within(heading string) bool {
	heading = PlainHeading(heading)
	for word := range strings.FieldsSeq(string(w)) {
		if strings.Contains(heading, word) {
			return true
		}
	}
	return false
}

// The vocabularies that several stages share.
const (
	SourceWords Words = "source src from origin sender quelle von origen origem fuente"
	TargetWords Words = "target tgt trg dst dest destination to receiver recipient ziel nach destino cible"
	// KeyWords head the column that names a node table's nodes, and LabelWords, the
	// clearest first, the one to show them by.
	KeyWords      Words = "id node nodeid key vertex"
	LabelWords    Words = "label name title displayname"
	DistanceWords Words = "distance dist cost length delay duration latency interval miles dissimilar"
	StrengthWords Words = "strength count score freq confidence similarity times occurrence interactions " +
		"flights passengers volume amount capacity intensity affinity correlation"
)

// PlainHeading keeps a heading's letters and digits, in lower case.
func PlainHeading(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

var wordOfHeading = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\p{Lu}+|\pL+|\d+`)

// HeadingWords splits "fromStation_id2" into from, station, id and 2.
func HeadingWords(heading string) []string {
	words := wordOfHeading.FindAllString(heading[:min(len(heading), 80)], -1)
	return Map(words, strings.ToLower)
}

// Filled counts the cells that are not empty.
func Filled[T string | []byte](cells []T) int {
	count := 0
	for _, cell := range cells {
		if len(cell) > 0 {
			count++
		}
	}
	return count
}

// CellAt returns an empty cell for a column that the row does not have.
func CellAt[T string | []byte](cells []T, column int) (cell T) {
	if column >= 0 && column < len(cells) {
		return cells[column]
	}
	return cell
}

// Without returns a copy that lacks the items which pass the test.
func Without[T any](items []T, test func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), test)
}

// All reports whether every item passes the test.
func All[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// First returns at most count items from the start.
func First[T any](items []T, count int) []T { return items[:min(len(items), count)] }

// Map converts each item.
func Map[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
