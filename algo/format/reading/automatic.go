package reading

import "github.com/coterie-graph/coterie/algo/graph"

// Automatic returns the options for a file of which nothing is known: they work out what its weights
// mean, and take a negative one for no tie.
func Automatic() Options {
	return Options{Weighting: graph.Weighting{Meaning: graph.Auto, Negative: graph.DropNegative}}
}
