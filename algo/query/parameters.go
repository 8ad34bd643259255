package query

import (
	"fmt"
	"math"
	"unicode"
)

// Parameter declares one setting of a search. Sliders, flags and validation all
// come from these declarations.
type Parameter struct {
	// Name is the JSON field and, with hyphens between its words, the command-line flag.
	Name string
	// Symbol is what the papers call it, and Label the same in plain words.
	Symbol, Label string
	Help          string

	Min, Max, Default int

	field func(*Request) **int
}

// FlagName spells a field such as rankLimit as rank-limit.
func FlagName(field string) string {
	var flag []rune
	for _, r := range field {
		if unicode.IsUpper(r) {
			flag = append(flag, '-')
		}
		flag = append(flag, unicode.ToLower(r))
	}
	return string(flag)
}

// K declares the least number of neighbours that a member has in its group.
func K() Parameter {
	return Parameter{
		Name: "k", Symbol: "k", Label: "Neighbours each",
		Help: "The fewest neighbours a member may have.",
		Min:  1, Max: math.MaxInt32, Default: 3,
		field: func(r *Request) **int { return &r.K },
	}
}

// TrussK is K as the Truss model means it.
func TrussK() Parameter {
	k := K()
	k.Label, k.Help, k.Min = "Trussness", "Every edge is in at least k − 2 triangles.", 3
	return k
}

// ConnectivityK is K as the Influence model means it.
func ConnectivityK() Parameter {
	k := K()
	k.Label, k.Help = "Connectivity", "It takes cutting at least k edges to split the group."
	return k
}

// Gamma declares the candidate size at which refinement turns careful.
func Gamma() Parameter {
	return Parameter{
		Name: "gamma", Symbol: "γ", Label: "Careful trimming",
		Help: "Trims by halves to this size, then node by node.",
		Min:  0, Max: 400, Default: 100,
		field: func(r *Request) **int { return &r.Gamma },
	}
}

// H declares the depth of the depth expansion.
func H() Parameter {
	return Parameter{
		Name: "h", Symbol: "h", Label: "Look ahead",
		Help: "How many extra hops to follow the closest ties.",
		Min:  0, Max: 16, Default: 1,
		field: func(r *Request) **int { return &r.H },
	}
}

// Effort declares how long the local search goes on.
func Effort() Parameter {
	return Parameter{
		Name: "effort", Label: "Effort",
		Help: "Steps spent looking for a lighter group.",
		Min:  0, Max: 1_000_000, Default: 1500,
		field: func(r *Request) **int { return &r.Effort },
	}
}

// Budget declares how long branch and bound goes on.
func Budget() Parameter {
	return Parameter{
		Name: "budget", Label: "Proof budget",
		Help: "Steps spent ruling out lighter groups.",
		Min:  0, Max: 5_000_000, Default: 20_000,
		field: func(r *Request) **int { return &r.Budget },
	}
}

// Eta declares the largest size of the KDR model's candidate.
func Eta() Parameter {
	return Parameter{
		Name: "eta", Symbol: "η", Label: "Size limit",
		Help: "The search stops growing at this many nodes.",
		Min:  2, Max: 2000, Default: 200,
		field: func(r *Request) **int { return &r.Eta },
	}
}

// RankLimit declares how far down its queues the heuristic for a Steiner tree looks.
func RankLimit() Parameter {
	return Parameter{
		Name: "rankLimit", Label: "Rank limit",
		Help: "Lower trusts the scent more than distance.",
		Min:  1, Max: 500, Default: 50,
		field: func(r *Request) **int { return &r.RankLimit },
	}
}

// Parameters lists the whole-number parameters of all models.
func Parameters() []Parameter {
	return []Parameter{K(), Gamma(), H(), Effort(), Budget(), Eta(), RankLimit()}
}

// Value returns the parameter's value in a request, or its default.
func (p Parameter) Value(r Request) int {
	if p.field == nil {
		return p.Default
	}
	if value := *p.field(&r); value != nil {
		return *value
	}
	return p.Default
}

// Set gives the parameter a value in a request.
func (p Parameter) Set(r *Request, value int) {
	if p.field != nil {
		*p.field(r) = &value
	}
}

// Check reports a value outside the parameter's range.
func (p Parameter) Check(value int) error {
	switch {
	case value >= p.Min && value <= p.Max:
		return nil
	case value < p.Min && p.Max == math.MaxInt32:
		return fmt.Errorf("%s must be at least %d, not %d", p.Name, p.Min, value)
	}
	return fmt.Errorf("%s must be from %d to %d, not %d", p.Name, p.Min, p.Max, value)
}
