package query

import (
	"slices"
	"strings"
	"unicode"
)

// Kind is the sort of value that a Setting takes.
type Kind int

// The kinds.
const (
	// AttributeList takes any number of the graph's attributes.
	AttributeList Kind = iota
	// Column takes one of the Options, or the heading of a node column of numbers.
	Column
	Whole
	Fraction
	Menu
	// Switch is a Menu of true and false.
	Switch
)

// Placement says when the page shows a setting's control.
type Placement int

// The placements.
const (
	WithModel  Placement = iota // while its model is chosen
	WithMethod                  // only while it plays a part
	Advanced                    // with its model, on request
	Always                      // under every model that takes a k
	Nowhere
)

// Control says how the page offers a setting.
type Control struct {
	Place Placement
	// UsualMax, unless it is 0, ends a slider early. More can be typed.
	UsualMax int
	// AboveCore, unless it is 0, ends a slider that far past the graph's highest core.
	AboveCore int
	// Decimals is how many a slider shows.
	Decimals int
	// LinksQuery says that it plays no part for a single query node.
	LinksQuery bool
	// Natural is nil unless the model chooses the value where a request has 0. It returns the values
	// that suit an answer, and a change of the query leaves the choice to the model again.
	Natural func(Community) []int
	// Effect says what it did in a search, since it may leave the answer as it is. It can be nil.
	Effect func(Result) string
}

// Setting is any declared field of a Request, read and written as text. Controls, flags, links
// and validation all follow from it.
type Setting struct {
	// Name is the JSON field. Flag is the command line's, and Letter its short form, if any.
	Name, Flag, Letter string
	// Symbol is what the papers call it, and Label the same in plain words.
	Symbol, Label, Help string
	Kind                Kind
	Default             string
	Min, Max            float64
	Options             []Option
	Control

	declaration declaration
	get         func(Request) []string
	set         func(*Request, string) error
	check       func(Request) error
	// applies is nil for a setting that no other one can switch off.
	applies func(Request) bool
}

// Values returns what a request has for the setting: nothing if it leaves it out.
func (s Setting) Values(r Request) []string {
	if s.get == nil {
		return nil
	}
	return s.get(r)
}

// Value returns the first of Values, or the default.
func (s Setting) Value(r Request) string { return append(s.Values(r), s.Default)[0] }

// Set reads text into a request. A list takes it as one more item.
func (s Setting) Set(r *Request, text string) error {
	if s.set == nil {
		return noSuchSetting(s.Name)
	}
	return s.set(r, text)
}

// Check reports a value that is out of range.
func (s Setting) Check(r Request) error {
	if s.check == nil {
		return nil
	}
	return s.check(r)
}

// shown gives a setting its control.
func (s Setting) shown(control Control) Setting {
	s.Control = control
	return s
}

func (s Setting) when(applies func(Request) bool) Setting {
	s.applies = applies
	return s
}

// Settings lists the settings of all models, each as the first method that has it declares it.
func Settings() (all []Setting) {
	for _, model := range models {
		for _, method := range model.Methods {
			for _, s := range method.Settings {
				if _, listed := settingNamed(all, s.Name); !listed {
					all = append(all, s)
				}
			}
		}
	}
	return all
}

func settingNamed(settings []Setting, name string) (Setting, bool) {
	if at := slices.IndexFunc(settings, func(s Setting) bool { return s.Name == name }); at >= 0 {
		return settings[at], true
	}
	return Setting{}, false
}

// FlagName spells a field such as rankLimit as rank-limit.
func FlagName(field string) string {
	var flag strings.Builder
	for _, r := range field {
		if unicode.IsUpper(r) {
			flag.WriteByte('-')
		}
		flag.WriteRune(unicode.ToLower(r))
	}
	return flag.String()
}
