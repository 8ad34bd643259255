package collect

import (
	"cmp"
	"hash/maphash"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/internal/word"
	"github.com/coterie-graph/coterie/algo/prose"
)

// mostNamesCompared bounds the time that a mere courtesy takes.
const mostNamesCompared = 200_000

// likeness is the same for names that someone may have meant to be the same: in
// another case, spacing or Unicode form, with a full stop, or 7.0 for 7.
func likeness(name string) string {
	name = strings.TrimRight(folded(name), ".")
	if strings.ContainsAny(name, ".+") {
		if number, err := strconv.ParseFloat(name, 64); err == nil && number == float64(int32(number)) {
			return strconv.Itoa(int(number))
		}
	}
	return name
}

// folded is in lower case and compatible form, without spaces or invisible characters.
func folded(name string) string {
	var room [64]byte
	kept := room[:0]
	for _, c := range []byte(name) {
		switch {
		case c >= utf8.RuneSelf:
			return strings.Map(foldRune, norm.NFKC.String(name))
		case c-'A' < 26:
			kept = append(kept, c-'A'+'a')
		case c > ' ' && c != unicode.MaxASCII:
			kept = append(kept, c)
		}
	}
	return string(kept)
}

func foldRune(r rune) rune {
	if unicode.IsSpace(r) || unicode.In(r, unicode.Cc, unicode.Cf) {
		return -1
	}
	return unicode.ToLower(r)
}

// respell returns the spelling under which a name is a node.
func (b *Builder) respell(name []byte) []byte {
	if !isASCII(name) && !norm.NFC.IsNormal(name) {
		name = []byte(b.Composed(string(name)))
	}
	if b.Options.Spellings != reading.SpellingsMerged || b.Graph.Has(name) {
		return name
	}
	like := likeness(string(name))
	b.spellings[like] = cmp.Or(b.spellings[like], string(name))
	return []byte(b.spellings[like])
}

// Composed spells each accented letter as one character, as a keyboard does and some file systems do not.
func (b *Builder) Composed(name string) string {
	if norm.NFC.IsNormalString(name) || !b.Allows(reading.Rules2) {
		return name
	}
	return norm.NFC.String(name)
}

func isASCII(name []byte) bool {
	for ; len(name) > word.Size; name = name[word.Size:] {
		if word.At(name, 0)&word.Tops != 0 {
			return false
		}
	}
	return word.Head(word.Roomy(name))&word.Tops == 0
}

// Find looks a name up in the finished graph, by any spelling that was merged.
func (b *Builder) Find(g *graph.Graph, name string) (v int32, found bool) {
	v, found = g.Node(name)
	if !found && len(b.spellings) > 0 {
		return g.Node(b.spellings[likeness(name)])
	}
	return v, found
}

// mangledName matches what a spreadsheet makes of a name such as SEPT2, in a workbook and in its CSV.
var mangledName = regexp.MustCompile(`(?i)^(?:\d{4}-\d\d-\d\d|\d\d?[-.] ?` + months + `(?:-\d+)?|` + months + `-\d\d)$`)

const months = `(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`

// reportDates leaves dates alone if there are so many that they must be meant.
func (b *Builder) reportDates(g *graph.Graph, words []int32) {
	var dates []string
	for _, v := range words {
		name := g.Name(v)
		if (parse.IsDigit(name[0]) || len(name) == len("Mar-01") && name[3] == '-') && mangledName.MatchString(name) {
			dates = append(dates, name)
		}
	}
	if count := len(dates); count > 0 && 2*count <= g.NodeCount() && count <= 100 {
		b.Note(reading.AboutNames, "%s %s: %s. A spreadsheet has probably changed a name such as SEPT2 or MARCH1. "+
			"Give the column the format Text, and enter the names again.",
			prose.Plural(count, "name"), prose.Pick(count, "is a date", "are dates"), prose.QuoteAll(dates))
	}
}

// ReportOddNames points out what is kept apart because names are text, but may be a slip.
func (b *Builder) ReportOddNames(g *graph.Graph) error {
	var words []int32
	for v := range int32(g.NodeCount()) {
		if name := g.Name(v); !parse.IsInteger(name) && len(words) <= mostNamesCompared {
			words = append(words, v)
		}
	}
	if len(words) == 0 || len(words) > mostNamesCompared {
		return nil
	}
	if 20*len(words) < g.NodeCount() {
		quoted := parse.Map(parse.Map(parse.First(words, 3), g.Name), prose.Quote)
		b.Note(reading.AboutNames, "Nearly all names are whole numbers, but not %s.", prose.List(quoted, len(words)))
	}

	if _, found := g.Node("Total"); found {
		b.Note(reading.AboutNames, "A node is called “Total”. If that row or column holds sums, delete it.")
	}

	b.reportDates(g, words)
	return b.reportLookalikes(g, words)
}

func (b *Builder) reportLookalikes(g *graph.Graph, words []int32) error {
	seed := maphash.MakeSeed()
	first := make(map[uint64]int32, len(words))
	var pairs []string
	count := 0
	for _, v := range words {
		like := likeness(g.Name(v))
		hash := maphash.String(seed, like)
		other, seen := first[hash]
		if !seen {
			first[hash] = v
			if parse.IsInteger(like) {
				other, seen = g.Node(like)
			}
		}
		if seen {
			count++
			if len(pairs) < 2 {
				pairs = append(pairs, prose.Quote(g.Name(other))+" and "+prose.Quote(g.Name(v)))
			}
		}
		if err := b.Linking.Add(32); err != nil {
			return err
		}
	}
	if count > 0 {
		b.Report.Spellings = reading.SpellingsApart
		b.Note(reading.AboutNames, "Names that are nearly the same stayed separate nodes, in %s: %s.",
			prose.Plural(count, "case"), strings.Join(pairs, "; ")).
			Suggest("Merge them", reading.SpellingsSetting, reading.SpellingsMerged)
	}
	return nil
}
