package link

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
)

// mostValues keeps an experiment's charts readable.
const mostValues = 12

// UsualExperiment is the intimate-core paper's first. It fills in what a link leaves out.
func UsualExperiment() query.Experiment {
	x := query.Experiment{
		Sweep: query.SweepK, Values: query.Sweeps()[0].Values,
		K: 6, Size: 5, Gamma: query.Gamma().Default, H: query.H().Default,
		Queries: 20, Draw: query.Nearby, Seed: 1, Limit: 2 * time.Second,
	}
	for _, method := range []query.Method{query.WC, query.LEKSPath, query.LEKSTree, query.ICGM} {
		x.Contenders = append(x.Contenders, query.Contender{Model: query.Intimate, Method: method})
	}
	return x
}

// ParseValues reads the values of a sweep, and sorts them.
func ParseValues(text string) (values []int, err error) {
	isGap := func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }
	for word := range strings.FieldsFuncSeq(text, isGap) {
		value, err := strconv.Atoi(word)
		if err != nil {
			return nil, fmt.Errorf("%s is not a whole number", prose.Quote(word))
		}
		values = append(values, value)
	}
	slices.Sort(values)
	values = slices.Compact(values)
	if len(values) == 0 || len(values) > mostValues {
		return nil, fmt.Errorf("list from 1 to %d values", mostValues)
	}
	return values, nil
}

// Join writes values with a separator between them.
func Join[T int | query.Contender](values []T, separator string) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = fmt.Sprint(value)
	}
	return strings.Join(words, separator)
}

func experimentFields() []field {
	plan := func(l *Link) *query.Experiment {
		l.Experiment = cmp.Or(l.Experiment, new(UsualExperiment()))
		return l.Experiment
	}
	sweep := text("lab-sweep", func(l *Link) *query.Sweep { return &plan(l).Sweep }, nil)
	sweep.set = func(l *Link, name string) error {
		info, err := query.Sweep(name).Info()
		if err == nil {
			plan(l).Sweep, plan(l).Values = info.Name, info.Values
		}
		return err
	}
	return allOf(func(l Link) bool { return l.Experiment != nil },
		sweep,
		joined("lab-values", func(l *Link) *[]int { return &plan(l).Values }, ParseValues),
		joined("lab-methods", func(l *Link) *[]query.Contender { return &plan(l).Contenders }, parseContenders),
		whole("lab-k", func(l *Link) *int { return &plan(l).K }),
		whole("lab-q-size", func(l *Link) *int { return &plan(l).Size }),
		whole("lab-gamma", func(l *Link) *int { return &plan(l).Gamma }),
		whole("lab-h", func(l *Link) *int { return &plan(l).H }),
		whole("lab-queries", func(l *Link) *int { return &plan(l).Queries }),
		whole("lab-seed", func(l *Link) *uint64 { return &plan(l).Seed }),
		counted("lab-limit", func(l *Link) *time.Duration { return &plan(l).Limit }, time.Millisecond),
		text("lab-draw", func(l *Link) *query.Draw { return &plan(l).Draw }, checkDraw),
		flag("lab-paper-weights", func(l *Link) *bool { return &plan(l).PaperWeights }))
}

// joined is a list with commas.
func joined[T int | query.Contender](name string, of func(*Link) *[]T, parse func(string) ([]T, error)) field {
	get := func(l Link) []string { return []string{Join(*of(&l), ",")} }
	return field{name, get, func(l *Link, text string) error {
		values, err := parse(text)
		return keepIf(err, of(l), values)
	}, true}
}

func checkDraw(draw query.Draw) error {
	x := UsualExperiment()
	x.Draw = draw
	return x.Check()
}

func parseContenders(text string) (contenders []query.Contender, err error) {
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		c, err := query.ParseContender(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(contenders, c) {
			contenders = append(contenders, c)
		}
	}
	return contenders, nil
}
