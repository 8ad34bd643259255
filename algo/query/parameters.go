package query

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/prose"
)

// Parameter is a setting that takes a whole number.
type Parameter struct {
	// These are as in Setting.
	Name, Symbol, Label, Help string
	Min, Max, Default         int

	field func(*Request) **int
}

// Real is a setting that need not be a whole number.
type Real struct {
	// These are as in Setting.
	Name, Symbol, Label, Help string
	Min, Max, Default         float64

	field func(*Request) **float64
}

// Choice is a setting that takes one of a few names.
type Choice struct {
	Name, Label, Help string
	// Options starts with the default.
	Options []Option

	field func(*Request) *string
}

// Option is one value of a Choice.
type Option struct{ Name, Title, Help string }

// K declares the least number of neighbours that a member has in its group.
func K() Parameter {
	return Parameter{
		Name: "k", Symbol: "k", Label: "Neighbours each", Help: "The fewest neighbours a member may have.",
		Min: 1, Max: math.MaxInt32, Default: 3, field: func(r *Request) **int { return &r.K },
	}
}

// kSetting offers a model's k up to the first value that no query has an answer for.
func kSetting(k Parameter, aboveCore int) Setting {
	s := k.setting().shown(Control{Place: Always, AboveCore: aboveCore})
	s.Letter = k.Name
	return s
}

// Value returns the parameter's value in a request, or its default.
func (p Parameter) Value(r Request) int { return numberIn(r, p.field, p.Default) }

// Value returns the parameter's value in a request, or its default.
func (p Real) Value(r Request) float64 { return numberIn(r, p.field, p.Default) }

func numberIn[T int | float64](r Request, field func(*Request) **T, usual T) T {
	if field == nil || *field(&r) == nil {
		return usual
	}
	return **field(&r)
}

// Value returns the option that a request has, or lists the options in an error.
func (c Choice) Value(r Request) (Option, error) {
	if c.field == nil {
		return Option{}, noSuchSetting(c.Name)
	}
	name := *c.field(&r)
	option, known := pick(c.Options, name, func(o Option) string { return o.Name })
	if known != "" {
		return Option{}, fmt.Errorf("%s cannot be %q; choose from %s", c.Name, name, known)
	}
	return option, nil
}

// pick returns the item with a name, or for "" the first. If there is none, it lists the known names.
func pick[T any, Name ~string](items []T, name Name, nameOf func(T) Name) (found T, known string) {
	var names []string
	for _, item := range items {
		if name == "" || name == nameOf(item) {
			return item, ""
		}
		names = append(names, string(nameOf(item)))
	}
	return found, cmp.Or(strings.Join(names, ", "), "none")
}

func noSuchSetting(name string) error { return fmt.Errorf("a request has no setting %q", name) }

// Set gives the parameter a value in a request.
func (p Parameter) Set(r *Request, value int) { store(r, p.field, &value) }

// Set gives the parameter a value in a request.
func (p Real) Set(r *Request, value float64) { store(r, p.field, &value) }

// Set gives the choice a value in a request.
func (c Choice) Set(r *Request, name string) { store(r, c.field, name) }

func store[T any](r *Request, field func(*Request) *T, value T) {
	if field != nil {
		*field(r) = value
	}
}

// Check reports a value outside the parameter's range.
func (p Parameter) Check(value int) error {
	if value < p.Min && p.Max == math.MaxInt32 {
		return fmt.Errorf("%s must be at least %d, not %d", p.Name, p.Min, value)
	}
	return checkRange(p.Name, value, p.Min, p.Max)
}

// Check reports a value outside the parameter's range.
func (p Real) Check(value float64) error { return checkRange(p.Name, value, p.Min, p.Max) }

func checkRange[T int | float64](name string, value, least, most T) error {
	if value >= least && value <= most {
		return nil
	}
	return fmt.Errorf("%s must be from %v to %v, not %v", name, least, most, value)
}

func (p Parameter) setting() Setting {
	s := scalarSetting(p.Name, p.field, p.Default, strconv.Atoi, "a whole number")
	s.Kind, s.Symbol, s.Label, s.Help = Whole, p.Symbol, p.Label, p.Help
	s.Min, s.Max = float64(p.Min), float64(p.Max)
	s.check = func(r Request) error { return p.Check(p.Value(r)) }
	s.declaration = p
	return s
}

func (p Real) setting() Setting {
	parse := func(text string) (float64, error) { return strconv.ParseFloat(text, 64) }
	s := scalarSetting(p.Name, p.field, p.Default, parse, "a number")
	s.Kind, s.Symbol, s.Label, s.Help = Fraction, p.Symbol, p.Label, p.Help
	s.Min, s.Max = p.Min, p.Max
	s.check = func(r Request) error { return p.Check(p.Value(r)) }
	s.declaration = p
	return s
}

func scalarSetting[T int | float64 | bool](
	name string, field func(*Request) **T, usual T, parse func(string) (T, error), what string,
) Setting {
	s := Setting{Name: name, Flag: FlagName(name), Default: fmt.Sprint(usual)}
	s.get = func(r Request) []string {
		if *field(&r) == nil {
			return nil
		}
		return []string{fmt.Sprint(**field(&r))}
	}
	s.set = func(r *Request, text string) error {
		value, err := parse(text)
		if err != nil {
			return fmt.Errorf("%s must be %s, not %s", name, what, prose.Quote(text))
		}
		*field(r) = &value
		return nil
	}
	return s
}

func (c Choice) setting() Setting {
	s := Setting{Name: c.Name, Flag: c.Name, Label: c.Label, Help: c.Help, Kind: Menu, declaration: c}
	s.Options, s.Default = c.Options, c.Options[0].Name
	s.get = func(r Request) []string {
		return slices.DeleteFunc([]string{*c.field(&r)}, func(name string) bool { return name == "" })
	}
	s.set = func(r *Request, name string) error {
		c.Set(r, name)
		return nil
	}
	s.check = func(r Request) error {
		_, err := c.Value(r)
		return err
	}
	return s
}

// Parameters lists the whole-number parameters of all models.
func Parameters() []Parameter { return declared[Parameter](Settings()) }

// Reals lists the real parameters of all models.
func Reals() []Real { return declared[Real](Settings()) }

// Choices lists the choices of all models.
func Choices() []Choice { return declared[Choice](Settings()) }

// declaration is a Parameter, a Real or a Choice.
type declaration interface{ setting() Setting }

func declared[T declaration](settings []Setting) (list []T) {
	for _, s := range settings {
		if d, isOne := s.declaration.(T); isOne {
			list = append(list, d)
		}
	}
	return list
}
