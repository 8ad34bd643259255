package query

import "fmt"

// Real declares a parameter that need not be a whole number.
type Real struct {
	// Name, Symbol, Label and Help are as in Parameter.
	Name, Symbol, Label, Help string
	Min, Max, Default         float64

	field func(*Request) **float64
}

// Alpha declares the decay of relevance from hop to hop.
func Alpha() Real {
	return Real{
		Name: "alpha", Symbol: "α", Label: "Reach of relevance", Help: "Higher lets the query’s pull reach farther.",
		Min: 0.01, Max: 0.99, Default: 0.9,
		field: func(r *Request) **float64 { return &r.Alpha },
	}
}

// Epsilon declares the share of a candidate that one step of trimming removes.
func Epsilon() Real {
	return Real{
		Name: "epsilon", Symbol: "ε", Label: "Trimming step", Help: "The share of the candidate removed at once.",
		Min: 0, Max: 1, Default: 0.03,
		field: func(r *Request) **float64 { return &r.Epsilon },
	}
}

// C declares the factor by which a path's length grows at each hop.
func C() Real {
	return Real{
		Name: "c", Symbol: "c", Label: "Cost of a hop", Help: "Multiplies a path’s length at each hop.",
		Min: 1, Max: 10, Default: 3,
		field: func(r *Request) **float64 { return &r.C },
	}
}

// Reals lists the real parameters of all models.
func Reals() []Real { return []Real{Alpha(), Epsilon(), C()} }

// Value returns the parameter's value in a request, or its default.
func (p Real) Value(r Request) float64 {
	if p.field == nil {
		return p.Default
	}
	if value := *p.field(&r); value != nil {
		return *value
	}
	return p.Default
}

// Set gives the parameter a value in a request.
func (p Real) Set(r *Request, value float64) {
	if p.field != nil {
		*p.field(r) = &value
	}
}

// Check reports a value outside the parameter's range.
func (p Real) Check(value float64) error {
	if value >= p.Min && value <= p.Max {
		return nil
	}
	return fmt.Errorf("%s must be from %g to %g, not %g", p.Name, p.Min, p.Max, value)
}
