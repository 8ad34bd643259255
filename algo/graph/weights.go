package graph

import (
	"fmt"
	"math"
	"slices"
)

// Meaning says how an edge's value becomes a distance.
type Meaning string

// The meanings of an edge's value. The zero value is Distance.
const (
	Distance Meaning = "distance" // smaller is closer
	Strength Meaning = "strength" // larger is closer; the distance is 1/value
	Ignore   Meaning = "ignore"   // every edge weighs 1
	// Auto is Strength unless Builder.SettleMeaning says otherwise. An edge without a value,
	// or with a strength of 0, is then as weak as the weakest other.
	Auto Meaning = "auto"
)

// Merge says what a pair of nodes weighs when it is listed several times.
type Merge string

// The merge rules. They apply to the values as given, before a strength is
// inverted. The zero value is Closest.
const (
	Closest Merge = "closest"
	Sum     Merge = "sum" // counts the repeats when edges have no values
	Mean    Merge = "mean"
)

// Negative says what becomes of a negative value, which stands for distrust or opposition.
type Negative string

// The rules for negative values. The zero value is KeepNegative.
const (
	KeepNegative     Negative = "keep"     // an edge, with a WeightError
	DropNegative     Negative = "drop"     // no edge, whatever else lists the pair
	AbsoluteNegative Negative = "absolute" // the magnitude counts
)

// Weighting says how the values given with edges become weights.
type Weighting struct {
	Meaning  Meaning  `json:"meaning,omitempty"`
	Merge    Merge    `json:"merge,omitempty"`
	Negative Negative `json:"negative,omitempty"`
	// DropUnusable leaves out edges whose value is no usable distance, instead
	// of keeping them and recording a WeightError.
	DropUnusable bool `json:"dropUnusable,omitempty"`
}

// Validate reports an unknown meaning or rule.
func (w Weighting) Validate() error {
	if !slices.Contains([]Meaning{"", Distance, Strength, Ignore, Auto}, w.Meaning) {
		return fmt.Errorf("weights can mean distance, strength, ignore or auto, not %q", w.Meaning)
	}
	if !slices.Contains([]Merge{"", Closest, Sum, Mean}, w.Merge) {
		return fmt.Errorf("repeated edges can merge by closest, sum or mean, not %q", w.Merge)
	}
	if !slices.Contains([]Negative{"", KeepNegative, DropNegative, AbsoluteNegative}, w.Negative) {
		return fmt.Errorf("negative weights can be treated by keep, drop or absolute, not %q", w.Negative)
	}
	return nil
}

// WeightError describes a value that cannot serve as a distance.
type WeightError struct {
	Line    int // where the edge was read, or 0
	Value   float64
	Problem string
}

func (e *WeightError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("the weight %g %s", e.Value, e.Problem)
	}
	return fmt.Sprintf("the weight %g on line %d %s", e.Value, e.Line, e.Problem)
}

// largestValue leaves room to add up every edge of any graph.
const (
	largestValue  = 1e290
	leastStrength = 1 / largestValue
)

// problem returns why value is unusable, or "".
func (w Weighting) problem(value float64) string {
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return "is not a finite number"
	case value < 0:
		return "is negative"
	case value > largestValue:
		return "is too large to add up"
	case w.Meaning == Strength && value < leastStrength:
		return "is a strength that has no distance 1/w"
	}
	return ""
}

func (w Weighting) makeDistances(values []float64) {
	areStrengths := w.Meaning == Strength
	for i, value := range values {
		if areStrengths {
			values[i] = 1 / value
		} else {
			values[i] = math.Abs(value) // -0 would make sums depend on the rows' order
		}
	}
}

// merge joins the values of one pair. It may reorder them.
func (w Weighting) merge(values []float64) float64 {
	if w.Merge != Sum && w.Merge != Mean {
		if w.Meaning == Strength {
			return slices.Max(values)
		}
		return slices.Min(values)
	}
	slices.Sort(values) // rounding must not depend on the rows' order
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	if w.Merge == Mean {
		return sum / float64(len(values))
	}
	return sum
}
