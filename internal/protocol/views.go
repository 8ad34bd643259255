package protocol

import "github.com/coterie-graph/coterie/algo/query"

// Replayed is a recorded search. Its scene has every node that any step draws.
type Replayed struct {
	Steps []query.Step
	Scene Scene
}

// Frame asks for a step of the reply to a Replay.
type Frame struct {
	Replay ID
	Step   int
}

// Framed is what changes in a replay's scene from step to step.
type Framed struct {
	Step  int
	Roles []Role
	Ties  []uint8
	Marks []Mark
	Tree  []int32
}

// Mark points out a node in a step.
type Mark = uint8

// The marks.
const (
	Unmarked Mark = iota
	Protected
	Tried
	Joined
	Left
)

// Compare runs one request as several contenders.
type Compare struct {
	Request    query.Request
	Contenders []query.Contender
}

// Compared has a row for each contender that has finished. The last reply has the Gallery.
type Compared struct {
	Rows    []Row
	Gallery *Gallery `json:",omitempty"`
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

// GallerySize is the width of a Gallery's pictures. Their height is three quarters of it.
const GallerySize = 600

// Gallery draws several communities on one layout, as SVG path data.
type Gallery struct {
	// Context is the nodes and edges of them all, and Query the query nodes.
	Context, Query Sketch
	Labels         []Label
	// Pictures runs parallel to the rows.
	Pictures []Sketch
}

// Sketch has a stroke of no length for each node.
type Sketch struct {
	Nodes, Edges string
	// Drawn counts the nodes.
	Drawn int
}

// Label is text at a place.
type Label struct {
	Text string
	X, Y int
}
