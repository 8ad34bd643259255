package beside

import (
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/internal/collect"
	"github.com/coterie-graph/coterie/algo/format/internal/parse"
)

// listWords head columns whose commas separate keywords.
const listWords parse.Words = "keyword tag topic genre interest categories skill attribute"

// KeywordsUnder returns what splits the cells of a column, such as "red; blue" or "['red', 'blue']".
func KeywordsUnder(heading string) func(cell string) []string {
	const outsideLists = ";" + collect.ListSeparator
	isOfLists := listWords.Within(heading)
	return func(cell string) []string {
		isBracketed := strings.HasPrefix(cell, "[") && strings.HasSuffix(cell, "]")
		if isBracketed {
			cell = cell[1 : len(cell)-1]
		}
		separators := outsideLists
		if isBracketed || isOfLists {
			separators = outsideLists + ","
		}
		parts := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(separators, r) })
		for i, part := range parts {
			parts[i] = strings.Trim(part, ` '"`)
		}
		return slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	}
}
