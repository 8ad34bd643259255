// Package query declares what can be asked of the engine and what it answers.
// It links no algorithm, so the page can use it without carrying the engine.
package query

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Request asks for the community around some nodes. Fields left out take their
// defaults. A parameter that the chosen method does not use has no effect.
type Request struct {
	Model  Model    `json:"model,omitempty"`
	Method Method   `json:"method,omitempty"`
	Query  []string `json:"query"`
	K      *int     `json:"k,omitempty"`
	Gamma  *int     `json:"gamma,omitempty"`
	H      *int     `json:"h,omitempty"`
	Effort *int     `json:"effort,omitempty"`
	Budget *int     `json:"budget,omitempty"`

	Criterion Criterion `json:"criterion,omitempty"`
	Level     Level     `json:"level,omitempty"`

	Alpha     *float64 `json:"alpha,omitempty"`
	Eta       *int     `json:"eta,omitempty"`
	Epsilon   *float64 `json:"epsilon,omitempty"`
	Steiner   Steiner  `json:"steiner,omitempty"`
	C         *float64 `json:"c,omitempty"`
	RankLimit *int     `json:"rankLimit,omitempty"`

	// Influence is PageRank, the default, or Degree, or the heading of a node column.
	Influence string `json:"influence,omitempty"`

	// Attributes are those that the Attribute model looks for. One from a node column is
	// "heading=value", or only the value if no other column has it.
	Attributes []string `json:"attributes,omitempty"`
	Score      Score    `json:"score,omitempty"`
}

// ParseRequest reads one JSON request. An unknown field is an error.
func ParseRequest(text []byte) (Request, error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	var request Request
	if err := decoder.Decode(&request); err != nil {
		return Request{}, explainJSON(err)
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return Request{}, errors.New("text follows the request; write one request a line")
	}
	return request, nil
}

func explainJSON(err error) error {
	if name, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown {
		return fmt.Errorf("unknown parameter %s", name)
	}
	mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok {
		return fmt.Errorf("the request is not valid JSON: %w", err)
	}
	field, _, _ := strings.Cut(mismatch.Field, ".")
	switch field {
	case "":
		return errors.New("a request is a JSON object")
	case "query", "attributes":
		return fmt.Errorf(`%s is a list of names in quotes, such as ["7", "Ann"]`, field)
	case "model", "method", "criterion", "level", "steiner", "influence", "score":
		return fmt.Errorf("%s is a name in quotes", field)
	}
	if slices.ContainsFunc(Reals(), func(p Real) bool { return p.Name == field }) {
		return fmt.Errorf("%s must be a number, not %s", field, mismatch.Value)
	}
	return fmt.Errorf("%s must be a whole number, not %s", field, mismatch.Value)
}

// Resolve checks the request and returns it with its model and method filled in.
func (r Request) Resolve() (Request, error) {
	model, err := r.Model.Info()
	if err != nil {
		return Request{}, err
	}
	method, err := model.Method(r.Method)
	if err != nil {
		return Request{}, err
	}
	r.Model, r.Method = model.Name, method.Name
	for _, choice := range Choices() {
		if _, err := choice.Value(r); err != nil {
			return Request{}, err
		}
	}
	// A method may narrow the range of a parameter that it uses.
	inUse := slices.DeleteFunc(method.Parameters, func(p Parameter) bool { return !r.Uses(p) })
	for _, parameter := range append(inUse, Parameters()...) {
		if err := parameter.Check(parameter.Value(r)); err != nil {
			return Request{}, err
		}
	}
	for _, parameter := range Reals() {
		if err := parameter.Check(parameter.Value(r)); err != nil {
			return Request{}, err
		}
	}
	if len(r.Query) == 0 {
		return Request{}, errors.New("the query names no node")
	}
	return r, nil
}

// Uses reports whether a parameter affects the request's answer.
func (r Request) Uses(parameter Parameter) bool {
	model, _ := r.Model.Info()
	method, _ := model.Method(r.Method)
	if r.Model == Truss && r.Criterion != "" && r.Criterion != WithK {
		return false
	}
	if parameter.Name == RankLimit().Name && r.Steiner != "" && r.Steiner != Heuristic {
		return false
	}
	return slices.ContainsFunc(method.Parameters, func(p Parameter) bool { return p.Name == parameter.Name })
}

// UsesReal is Uses for a real parameter.
func (r Request) UsesReal(parameter Real) bool {
	switch {
	case r.Model != KDR:
		return false
	case r.Method == KD:
		return parameter.Name == Alpha().Name
	}
	return parameter.Name != C().Name || r.Steiner != Mehlhorn
}
