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
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }) {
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

// experimentFields are all written, so that a link does not depend on the defaults.
func experimentFields() []field {
	plan := func(l *Link) *query.Experiment {
		l.Experiment = cmp.Or(l.Experiment, new(UsualExperiment()))
		return l.Experiment
	}
	get := func(value func(*query.Experiment) string) func(Link) []string {
		return func(l Link) []string {
			if l.Experiment == nil {
				return nil
			}
			return []string{value(l.Experiment)}
		}
	}
	number := func(name string, value func(*query.Experiment) int, set func(*query.Experiment, int)) field {
		written := get(func(x *query.Experiment) string { return strconv.Itoa(max(value(x), 0)) })
		return whole(name, written, func(l *Link, n int) error {
			set(plan(l), n)
			return nil
		})
	}
	setting := func(name string, of func(*query.Experiment) *int) field {
		return number(name, func(x *query.Experiment) int { return *of(x) }, func(x *query.Experiment, n int) { *of(x) = n })
	}
	return []field{
		{name: "lab-sweep", get: get(func(x *query.Experiment) string { return string(x.Sweep) }), set: func(l *Link, name string) error {
			sweep, err := query.Sweep(name).Info()
			if err == nil {
				plan(l).Sweep, plan(l).Values = sweep.Name, sweep.Values
			}
			return err
		}},
		{name: "lab-values", slides: true, get: get(func(x *query.Experiment) string { return Join(x.Values, ",") }), set: func(l *Link, text string) error {
			values, err := ParseValues(text)
			if err == nil {
				plan(l).Values = values
			}
			return err
		}},
		{name: "lab-methods", get: get(func(x *query.Experiment) string { return Join(x.Contenders, ",") }), set: func(l *Link, text string) error {
			contenders, err := parseContenders(text)
			if err == nil {
				plan(l).Contenders = contenders
			}
			return err
		}},
		setting("lab-k", func(x *query.Experiment) *int { return &x.K }),
		setting("lab-q-size", func(x *query.Experiment) *int { return &x.Size }),
		setting("lab-gamma", func(x *query.Experiment) *int { return &x.Gamma }),
		setting("lab-h", func(x *query.Experiment) *int { return &x.H }),
		setting("lab-queries", func(x *query.Experiment) *int { return &x.Queries }),
		number("lab-seed", func(x *query.Experiment) int { return int(x.Seed) }, func(x *query.Experiment, n int) { x.Seed = uint64(n) }),
		number("lab-limit", func(x *query.Experiment) int { return int(x.Limit.Milliseconds()) },
			func(x *query.Experiment, n int) { x.Limit = time.Duration(n) * time.Millisecond }),
		{name: "lab-draw", get: get(func(x *query.Experiment) string { return string(x.Draw) }), set: func(l *Link, name string) error {
			changed := UsualExperiment()
			changed.Draw = query.Draw(name)
			err := changed.Check()
			if err == nil {
				plan(l).Draw = changed.Draw
			}
			return err
		}},
		{name: "lab-paper-weights", get: get(func(x *query.Experiment) string { return strconv.FormatBool(x.PaperWeights) }), set: func(l *Link, value string) error {
			plan(l).PaperWeights = isOn(value)
			return nil
		}},
	}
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
