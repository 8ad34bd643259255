package figure

import "github.com/coterie-graph/coterie/algo/query"

// Shown describes the part of a result that is on show.
type Shown struct {
	// Result counts but does not list its community: the one that was picked, or the first.
	Result query.Result
	// Glossary explains the term that the Result's reason uses, if any.
	Glossary string `json:",omitempty"`
	// EdgeCount covers all the communities on show.
	EdgeCount int
	// Outline is nil unless truss communities hold the query, at some k.
	Outline *Outline `json:",omitempty"`
	// Circles is nil unless there are several communities to pick from.
	Circles *Circles `json:",omitempty"`
	// Least labels the first few of the LeastCount members that a query.Measure marks.
	Least      []string `json:",omitempty"`
	LeastCount int      `json:",omitempty"`
	// BestK is that of the core that attributes choose, which need not be on show.
	BestK int `json:",omitempty"`
}

// Circles lists the best of several communities.
type Circles struct {
	Listed       []Circle
	Total, Shown int
}

// Circle is a counted community, known by the label of its foremost member.
type Circle struct {
	query.Community
	Lead string
}
