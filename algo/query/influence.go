package query

import (
	"fmt"

	"github.com/coterie-graph/coterie/algo/prose"
)

// Influence is the k-edge-connected group around the query whose least influential member ranks highest.
const Influence Model = "influence"

// The methods of Influence after Index. Attribute has a Baseline too.
const (
	Descent   Method = "descent"
	Dichotomy Method = "dichotomy"
	Baseline  Method = "baseline"
)

// The sources of influence that every graph has.
const (
	PageRank = "pagerank"
	Degree   = "degree"
)

// ConnectivityK is K as the Influence model means it.
func ConnectivityK() Parameter {
	k := K()
	k.Label, k.Help = "Connectivity", "It takes cutting at least k edges to split the group."
	return k
}

func influenceModel() ModelInfo {
	k := kSetting(ConnectivityK(), 1)
	source := Choice{
		Name: "influence", Label: "Influence", Help: "A column of numbers in a node table works too.",
		Options: []Option{{Name: PageRank, Title: "PageRank"}, {Name: Degree, Title: "Number of neighbours"}},
		field:   func(r *Request) *string { return &r.Influence },
	}.setting()
	source.Kind, source.check, source.declaration = Column, nil, nil // only the graph knows its columns
	return ModelInfo{
		Name: Influence, Title: "Influential group", Noun: "group", Objective: "Influence",
		Help: "The k-edge-connected group whose least influential member ranks highest. " +
			"Its paper was retracted; its definition is sound.",
		Citation: Citation{
			Authors: "Meng et al.",
			Reference: "S. Meng, H. Yang, X. Liu, Z. Chen, J. Xuan and Y. Wu, “Personalized Influential Community " +
				"Search in Large Networks: A K-ECC-Based Model”, Discrete Dynamics in Nature and Society, " +
				"article 5363946 (2021)",
			Caveat: "The publisher retracted that paper in 2024; Coterie takes its definition, and none of its results.",
		},
		Methods: []MethodInfo{
			method(Index, "Index", "Reads the answer from a tree for this k.", k, source),
			method(Descent, "Descent", "Tries the query’s own influence, and then halves the range below.", k, source),
			method(Dichotomy, "Dichotomy", "Halves the range of influence in each step.", k, source),
			method(Baseline, "Baseline", "Drops the least influential, one value at a time. Slow on large graphs.",
				k, source),
		},
		Metrics: []Metric{modelMetric("influence", "influence", func(c Community) float64 { return orZero(c.Influence) })},
		Measure: Measure{
			Name: "influence", Title: "Influence", Help: "influence", Format: prose.Number,
			Ranked: true, Least: "least influential",
		},
		Sentence: func(c Community) string {
			return "Of the groups that it takes " + prose.Plural(c.K, "edge") +
				" to cut apart, it has the most influential weakest member."
		},
		Figures: func(c Community, _ string) []Figure {
			return []Figure{{"Influence", prose.Number(orZero(c.Influence)), "The influence of the least influential member"}}
		},
		Summary: func(c Community) string {
			return fmt.Sprintf("%d-edge-connected, least influence %.15g", c.K, orZero(c.Influence))
		},
	}
}
