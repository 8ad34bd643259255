package protocol

import (
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
)

// Replayed is a recorded search. Its scene has every node that any step draws.
type Replayed struct {
	Steps []query.Step
	Scene figure.Scene
}

// Frame asks for a step of the reply to a Replay.
type Frame struct {
	Replay ID
	Step   int
}

// Compare runs one request as several contenders.
type Compare struct {
	Request    query.Request
	Contenders []query.Contender
}

// Compared has a row for each contender that has finished. The last reply has the Gallery.
type Compared struct {
	Rows    []Row
	Gallery *figure.Gallery `json:",omitempty"`
}

// Row describes a contender's first community.
type Row struct {
	query.Contender
	// Problem says why there is none. Note tells of what was chosen for the contender.
	Problem, Note string
	query.Measures
	Communities int
	ElapsedMs   float64
	Accuracy    *query.Accuracy
	// Shared counts the members that it has in common with each earlier row.
	Shared []int
}
