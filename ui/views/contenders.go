package views

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
)

// Contenders has a checkbox for every method of every model.
type Contenders struct {
	ID     string
	Chosen []query.Contender
	Toggle func(query.Contender)
}

func (*Contenders) models() []query.ModelInfo { return query.Models() }

func contenderOf(model query.ModelInfo, method query.MethodInfo) query.Contender {
	return query.Contender{Model: model.Name, Method: method.Name}
}

func (c *Contenders) has(model query.ModelInfo, method query.MethodInfo) bool {
	return slices.Contains(c.Chosen, contenderOf(model, method))
}
