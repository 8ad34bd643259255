package query

import "fmt"

// Toy is the query and its first few neighbours.
const Toy Model = "toy"

func Reach() Parameter {
	return Parameter{
		Name: "reach", Label: "Reach", Help: "How many neighbours to take.",
		Min: 1, Max: 9, Default: 2, field: func(r *Request) **int { return &r.Reach },
	}
}

func init() {
	models = append(models, ModelInfo{
		Name: Toy, Title: "Toy", Noun: "handful", Help: "The first neighbours.",
		Methods: []MethodInfo{method("first", "First", "Takes them by name.", Reach().setting())},
		Measure: Measure{Name: "fame", Title: "Fame", Format: countOf},
		Figures: func(c Community, _ string) []Figure { return []Figure{{Name: "Toys", Value: fmt.Sprint(c.NodeCount)}} },
		Summary: func(Community) string { return "just a toy" },
	})
}
