package query

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Contender is a model with one of its methods.
type Contender struct {
	Model  Model  `json:"model"`
	Method Method `json:"method"`
}

// ParseContender reads "model/method", or a model for its first method, or a method of the Intimate model.
func ParseContender(text string) (Contender, error) {
	name, methodName, _ := strings.Cut(text, "/")
	if _, err := Models()[0].Method(Method(text)); err == nil {
		name, methodName = "", text
	}
	model, err := Model(name).Info()
	if err != nil {
		return Contender{}, fmt.Errorf("%q is no intimate method such as wc, no model such as truss, and no pair such as kdr/kd", text)
	}
	method, err := model.Method(Method(methodName))
	return Contender{model.Name, method.Name}, err
}

func (c Contender) String() string { return string(c.Model) + "/" + string(c.Method) }

// Contenders lists every method of every model.
func Contenders() (all []Contender) {
	for _, model := range models {
		for _, method := range model.Methods {
			all = append(all, Contender{model.Name, method.Name})
		}
	}
	return all
}

// Request returns another's as the contender runs it: with k raised to the least that it takes.
func (c Contender) Request(r Request) Request {
	r.Model, r.Method = c.Model, c.Method
	model, _ := c.Model.Info()
	if k, takesK := model.Setting(K().Name); takesK && int(k.Min) > K().Min {
		K().Set(&r, max(K().Value(r), int(k.Min)))
	}
	return r
}

// Title names the contender in few words.
func (c Contender) Title() string {
	model, _ := c.Model.Info()
	method, _ := model.Method(c.Method)
	switch {
	case model.Name == models[0].Name:
		return method.Title
	case len(model.Methods) == 1 || method.Name == model.Methods[0].Name:
		return model.Title
	}
	return model.Title + ", " + method.Title
}

// Measures describe a community in terms that every model shares.
type Measures struct {
	Nodes, Edges, MinDegree int
	// Density is the share of all possible edges that it has.
	Weight, Density float64
	// Diameter is only a lower bound if DiameterIsBound, for a very large community.
	Diameter        int
	DiameterIsBound bool
}

// Accuracy compares a community with the ground truth.
type Accuracy struct {
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
}

// Sweep names what an experiment varies.
type Sweep string

// The sweeps.
const (
	SweepK     Sweep = "k"
	SweepSize  Sweep = "q-size"
	SweepGamma Sweep = "gamma"
	SweepH     Sweep = "h"
)

// SweepInfo describes a sweep, with the values that the intimate-core paper tries.
type SweepInfo struct {
	Name   Sweep
	Symbol string
	Values []int
}

// Sweeps lists the sweeps.
func Sweeps() []SweepInfo {
	return []SweepInfo{{SweepK, "k", []int{2, 4, 6, 8}}, {SweepSize, "|Q|", []int{1, 2, 4, 8, 16}},
		{SweepGamma, "γ", []int{0, 50, 100, 200, 400}}, {SweepH, "h", []int{0, 1, 2, 4, 8, 16}}}
}

// Info describes the sweep, or lists the known ones in an error.
func (s Sweep) Info() (SweepInfo, error) {
	if at := slices.IndexFunc(Sweeps(), func(info SweepInfo) bool { return info.Name == s }); at >= 0 {
		return Sweeps()[at], nil
	}
	return SweepInfo{}, fmt.Errorf("cannot sweep %q; choose from %s, %s, %s, %s", s, SweepK, SweepSize, SweepGamma, SweepH)
}

// Draw says where an experiment's queries come from.
type Draw string

// The ways to draw a query.
const (
	// FromTruth takes nodes of one ground-truth community, and measures accuracy against that.
	FromTruth Draw = "truth"
	// Nearby takes a random node and others within two hops.
	Nearby   Draw = "nearby"
	Anywhere Draw = "anywhere"
)

// Experiment runs contenders on the same seeded queries, at each value of a sweep.
type Experiment struct {
	Contenders []Contender
	Sweep      Sweep
	Values     []int
	// K, Size, Gamma and H are the settings that are not swept. A K of 0 gives each query
	// the least coreness of its nodes.
	K, Size, Gamma, H int
	Queries           int
	Draw              Draw
	Seed              uint64
	// PaperWeights replaces the graph's weights by ones derived from the ground truth.
	PaperWeights bool
	// Limit cuts off a contender at a value as soon as one search takes longer.
	Limit time.Duration
}

// At returns the experiment with its swept setting at a value.
func (x Experiment) At(value int) Experiment {
	switch x.Sweep {
	case SweepK:
		x.K = value
	case SweepSize:
		x.Size = value
	case SweepGamma:
		x.Gamma = value
	case SweepH:
		x.H = value
	}
	return x
}

// Check reports settings that are missing or out of range.
func (x Experiment) Check() error {
	const mostSize, mostQueries, mostValues = 10_000, 1_000_000, 40
	if _, err := x.Sweep.Info(); err != nil {
		return err
	}
	switch {
	case len(x.Contenders) == 0:
		return errors.New("choose at least one method")
	case len(x.Values) == 0 || len(x.Values) > mostValues:
		return fmt.Errorf("a sweep takes 1 to %d values", mostValues)
	case x.Queries < 1 || x.Queries > mostQueries:
		return fmt.Errorf("the number of queries must be from 1 to %d, not %d", mostQueries, x.Queries)
	case !slices.Contains([]Draw{FromTruth, Nearby, Anywhere}, x.Draw):
		return fmt.Errorf("queries are drawn as %s, %s or %s, not %q", FromTruth, Nearby, Anywhere, x.Draw)
	case x.Limit <= 0:
		return errors.New("the time limit must be more than 0")
	}
	for _, value := range x.Values {
		at := x.At(value)
		if at.Size < 1 || at.Size > mostSize {
			return fmt.Errorf("the query size must be from 1 to %d, not %d", mostSize, at.Size)
		}
		if at.K == 0 && x.Sweep != SweepK {
			at.K = 1
		}
		if err := errors.Join(K().Check(at.K), Gamma().Check(at.Gamma), H().Check(at.H)); err != nil {
			return err
		}
	}
	return nil
}

// Point is what one contender achieves at one value. The means are over the answered queries.
type Point struct {
	Contender
	Value int `json:"value"`
	// Queries is less than was asked for if the graph has no more that have an answer.
	Queries  int `json:"queries"`
	Answered int `json:"answered"`
	// CutOff says that a search reached the time limit. The point then has no figures.
	CutOff bool `json:"cutOff"`

	Nodes    float64 `json:"nodes,omitzero"`
	Weight   float64 `json:"weight,omitzero"`
	MeanMs   float64 `json:"meanMs,omitzero"`
	MedianMs float64 `json:"medianMs,omitzero"`
	// Accuracy is nil without ground truth.
	Accuracy *Accuracy `json:"accuracy,omitempty"`
}
