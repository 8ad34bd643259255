package format

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
)

// sampleTable finds the separator and returns the first rows, split by it.
func sampleTable(in *input, options reading.Options) (sample, error) {
	separator := cmp.Or(in.separator, options.Separator)
	if separator == "" {
		if err := in.detectWrapping(); err != nil {
			return sample{}, err
		}
	}
	err := in.sample(func() bool {
		separator = cmp.Or(separator, in.declaredSeparator())
		return false
	})
	if err != nil {
		return sample{}, err
	}
	if separator != "" {
		return takeSample(in, separator, options)
	}
	var samples []sample
	for _, candidate := range separators {
		s, err := takeSample(in, candidate, options)
		if err != nil {
			return sample{}, err
		}
		samples = append(samples, s)
	}
	return likeliest(samples), nil
}

// likeliest picks, among the separators that split about as many rows as any,
// one that yields a known header; else one whose first columns look like the
// ends of edges; else the one least likely to be part of a name.
func likeliest(samples []sample) sample {
	splitRows := make([]int, len(samples))
	for i, s := range samples {
		for _, r := range s.plainRows() {
			if filled(r.cells) >= 2 {
				splitRows[i]++
			}
		}
	}
	var eligible []sample
	for i, s := range samples {
		if splitRows[i] == 0 || s.isAlignedByTabs() {
			continue
		}
		if s.hasHeaderThatFits() {
			return s
		}
		if 2*splitRows[i] >= slices.Max(splitRows) {
			eligible = append(eligible, s)
		}
	}
	if at := slices.IndexFunc(eligible, sample.looksLikeEdges); at >= 0 {
		return eligible[at]
	}
	if len(eligible) > 0 {
		return eligible[0]
	}
	return samples[len(samples)-1]
}

func (s sample) hasHeaderThatFits() bool {
	rows := s.plainRows()
	at := findNamedHeader(rows)
	if at < 0 {
		return false
	}
	usual, _ := rows[at+1:].commonest(filled)
	return usual >= 2 || at == len(rows)-1
}

// isAlignedByTabs recognises columns lined up with varying numbers of tabs,
// which are runs of blanks.
func (s sample) isAlignedByTabs() bool {
	if s.separator != reading.Tab {
		return false
	}
	rows := s.plainRows()
	_, sameFilled := rows.commonest(filled)
	_, sameWidth := rows.widths()
	return sameFilled == len(rows) && sameWidth < len(rows) && !slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Contains(cell, " ") })
	})
}

// cutNumbers matches the end of one number and the start of the next.
var cutNumbers = regexp.MustCompile(`[;\t]-?\d+$`)

func (s sample) looksLikeEdges() bool {
	rows := s.plainRows()
	// Decimal commas repeat too, but leave the true separator in the cells.
	if mostly(slices.Concat(rows.columnOf(0), rows.columnOf(1)), cutNumbers.MatchString) {
		return false
	}
	if s.separator == reading.Blanks {
		// Names of several words share words too, but leave text in a third cell.
		third := rows.columnOf(2)
		if len(third) > 0 && !mostly(third, func(cell string) bool { return isNumber(cell) || cell[0] == '{' }) {
			return false
		}
	}
	return rows.mostlyIn(0, isInteger) && rows.mostlyIn(1, isInteger) ||
		20*rows.overlap(0, 1) >= len(rows)
}
