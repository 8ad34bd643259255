package query

import (
	"fmt"
	"strings"
)

// Criterion says which of the truss communities that hold the query are wanted.
type Criterion string

// The criteria. The zero value is WithK.
const (
	WithK Criterion = "k"
	MaxK  Criterion = "max"
	AnyK  Criterion = "any"
)

// Level says how much of a truss community is listed.
type Level string

// The levels. The zero value is EdgeLevel.
const (
	EdgeLevel    Level = "edges"
	SummaryLevel Level = "summary"
)

// Steiner says how the KDR model's local method connects the query nodes.
type Steiner string

// The strategies. The zero value is Heuristic.
const (
	Heuristic Steiner = "heuristic"
	Pruning   Steiner = "pruning"
	Mehlhorn  Steiner = "mehlhorn"
)

// Score says how the Attribute model rates a core.
type Score string

// The scores, by the numbers of their equations. The zero value is F2.
const (
	F1 Score = "f1"
	F2 Score = "f2"
	F3 Score = "f3"
)

// Choice declares a parameter that takes one of a few names.
type Choice struct {
	// Name is the JSON field and the command-line flag.
	Name, Label, Help string
	// Options starts with the default.
	Options []Option

	field func(*Request) *string
	// readers are the methods that it affects.
	readers []Contender
}

// Option is one value of a Choice.
type Option struct{ Name, Title, Help string }

// CriterionChoice declares Request.Criterion.
func CriterionChoice() Choice {
	return Choice{
		Name: "criterion", Label: "Show", Help: "Which truss communities that hold the query to return.",
		Options: []Option{
			{string(WithK), "Those for k", "The communities at the k that you set."},
			{string(MaxK), "The strongest", "Those of the highest k that the query shares."},
			{string(AnyK), "All of them", "Every community that holds the query, at any k."},
		},
		field:   func(r *Request) *string { return (*string)(&r.Criterion) },
		readers: []Contender{{Truss, Index}},
	}
}

// LevelChoice declares Request.Level.
func LevelChoice() Choice {
	return Choice{
		Name: "level", Label: "Detail", Help: "Whether to list each truss community's nodes and edges, or only count them.",
		Options: []Option{{Name: string(EdgeLevel), Title: "Edges"}, {Name: string(SummaryLevel), Title: "Summary"}},
		field:   func(r *Request) *string { return (*string)(&r.Level) },
		readers: []Contender{{Truss, Index}},
	}
}

// SteinerChoice declares Request.Steiner.
func SteinerChoice() Choice {
	return Choice{
		Name: "steiner", Label: "Tree", Help: "How kdr’s local method connects the query nodes.",
		Options: []Option{
			{string(Heuristic), "Follow the scent", "Looks first where the query nodes’ pulls meet."},
			{string(Pruning), "Prune by distance", "Stops once no shorter tree can be found."},
			{string(Mehlhorn), "Mehlhorn’s method", "Explores the whole graph."},
		},
		field:   func(r *Request) *string { return (*string)(&r.Steiner) },
		readers: []Contender{{KDR, Local}},
	}
}

// ScoreChoice declares Request.Score.
func ScoreChoice() Choice {
	return Choice{
		Name: "score", Label: "Score", Help: "How the attribute model rates a core.",
		Options: []Option{
			{string(F2), "Any of them (f2)", "Adds up, for each attribute, its holders times their share of the core."},
			{string(F3), "All of them (f3)", "The geometric mean of holders times share, so a missing attribute gives 0."},
			{string(F1), "Held by all (f1)", "Counts the attributes that every member holds."},
		},
		field:   func(r *Request) *string { return (*string)(&r.Score) },
		readers: []Contender{{Attribute, Forest}, {Attribute, Baseline}},
	}
}

// Choices lists the choices of all models.
func Choices() []Choice {
	return []Choice{CriterionChoice(), LevelChoice(), SteinerChoice(), ScoreChoice()}
}

// Value returns the option that a request has, or lists the options in an error.
func (c Choice) Value(r Request) (Option, error) {
	if c.field == nil {
		return Option{}, fmt.Errorf("a request has no choice %q", c.Name)
	}
	name := *c.field(&r)
	var names []string
	for _, option := range c.Options {
		if name == "" || name == option.Name {
			return option, nil
		}
		names = append(names, option.Name)
	}
	return Option{}, fmt.Errorf("%s cannot be %q; choose from %s", c.Name, name, strings.Join(names, ", "))
}

// Set gives the choice a value in a request.
func (c Choice) Set(r *Request, name string) {
	if c.field != nil {
		*c.field(r) = name
	}
}
