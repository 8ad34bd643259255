// Package protocol is what the page and the worker say to each other. It knows
// nothing of the transport: a message is a run of bytes.
//
// Each request has an id, which its progress reports and its one final reply
// repeat. A request supersedes the unfinished one in its lane, and a superseded
// or cancelled request may get no final reply.
package protocol

import (
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
)

// Version is in the worker's first message, so that a page notices a worker
// from another build.
const Version = 1

// ID numbers the requests of one page, from 1.
type ID int

// Request is a message to the worker. Exactly one of its pointers is set, unless
// it only cancels or rehearses.
type Request struct {
	ID ID
	// Graph is the id of the Open whose graph is meant. Naming a newly opened
	// graph accepts it; until then the page keeps the previous one too.
	Graph  ID `json:",omitempty"`
	Cancel ID `json:",omitempty"`
	// Rehearse has a spare worker practise loading until an Open comes. It has no id, and gets no reply.
	Rehearse bool `json:",omitempty"`

	Open     *Open     `json:",omitempty"`
	Identify *Identify `json:",omitempty"`
	Explore  *Explore  `json:",omitempty"`
	// Replay and Compare follow an Explore, in its lane.
	Replay  *query.Request `json:",omitempty"`
	Compare *Compare       `json:",omitempty"`
	Export  *Export        `json:",omitempty"`
	// Pack asks for files of the last Open in a form for links.
	Pack       *Open             `json:",omitempty"`
	Frame      *Frame            `json:",omitempty"`
	Experiment *query.Experiment `json:",omitempty"`
	Members    *Members          `json:",omitempty"`
	// Roster asks for all members of the answer to an Explore.
	Roster *ID `json:",omitempty"`
	// Card names a node to explain against the last answer.
	Card     *string     `json:",omitempty"`
	Complete *NameSearch `json:",omitempty"`
	// Cache asks for the graph to be cached under this name, while the worker has nothing else to do.
	Cache *string `json:",omitempty"`
	// Resolve requests queue up instead of superseding each other.
	Resolve *NameSearch `json:",omitempty"`
}

// Reply is a message to the page.
type Reply struct {
	ID ID
	// Ready is the worker's Version, in its first message.
	Ready    int              `json:",omitempty"`
	Progress *progress.Update `json:",omitempty"`
	Error    string           `json:",omitempty"`

	// Outline goes ahead of an Explored that takes a while, and is not final.
	Outline *figure.Outline `json:",omitempty"`
	// Lighter may follow an Explored, unasked. It is the weight that query.Best reaches.
	Lighter *float64 `json:",omitempty"`
	// LargestK may follow an Explored, unasked, whose Result has a community and no LargestK yet.
	LargestK int `json:",omitempty"`
	// Point is a part of the reply to an Experiment, whose final one is empty.
	Point *query.Point `json:",omitempty"`
	// Part is a part of the file for an Export, whose final reply is empty.
	Part   []byte `json:"-"`
	Packed []File `json:",omitempty"`
	// Refused comes with the Error of an Open, and says how far reading got.
	Refused *reading.Report `json:",omitempty"`

	Opened     *Opened     `json:",omitempty"`
	Identified *Identified `json:",omitempty"`
	Explored   *Explored   `json:",omitempty"`
	// Alternatives come with the Explored, or as the final reply after one with AlternativesFollow.
	AlternativesFollow bool          `json:",omitempty"`
	Alternatives       *Alternatives `json:",omitempty"`
	Card               *Card         `json:",omitempty"`
	Replayed           *Replayed     `json:",omitempty"`
	Framed             *figure.Step  `json:",omitempty"`
	Compared           *Compared     `json:",omitempty"`
	Members            *MemberPage   `json:",omitempty"`
	Roster             *Roster       `json:",omitempty"`
	Names              *Names        `json:",omitempty"`
}

// File is a sample, or at a URL, or its own Data, or else a file of the user's, which the
// transport passes along by its Handle.
type File struct {
	Name   string
	Handle int    `json:",omitempty"`
	URL    string `json:",omitempty"`
	Data   []byte `json:",omitempty"`
	Sample bool   `json:",omitempty"`
	// Stamp tells two files of the user's apart that have the same name.
	Stamp string      `json:"-"`
	Use   reading.Use `json:",omitempty"`
}

// Open reads a graph, or generates one if it has a Recipe.
type Open struct {
	Files   []File
	Options reading.Options
	Recipe  *query.Recipe `json:",omitempty"`
	// Query holds names to look for, such as those in use before a reload.
	Query []string
	// Cache names a cache to try before the files. The name must stand for their content and for the program.
	Cache string `json:",omitempty"`
}

// Identify asks what some files are to the open graph.
type Identify struct {
	Files []File
	// Listing says how readily a lone file is taken for a list of names.
	Listing Listing
	// MayDescribe allows the files to describe nodes.
	MayDescribe bool
}

// Listing says where a text came from that may be a list of names.
type Listing int

// The origins, from the least likely to be a list.
const (
	Dropped Listing = iota
	Pasted
	// Declared is a file that the user says is one.
	Declared
)

// Identified is empty for files that hold a graph of their own.
type Identified struct {
	Listed *Names            `json:",omitempty"`
	Uses   []reading.FileUse `json:",omitempty"`
}

// CarriesFiles reports whether the request names files by their handles.
func (r Request) CarriesFiles() bool { return r.Open != nil || r.Identify != nil }

// Opened describes a graph.
type Opened struct {
	Nodes, Edges, MaxCore, Attributes int
	Report                            reading.Report
	// Influences lists the sources of influence.
	Influences []string
	Columns    []figure.Column
	// Known are the names of Open.Query that the graph has.
	Known []string
	// Start is a node that makes a good first query at StartK.
	Start  string
	StartK int
	// WantsCache says that the graph came from files that are slow to read.
	WantsCache bool `json:",omitempty"`
}

// Explore searches around Request.Query and as many suggested nodes as Size asks
// for beyond them, and lays out the picture.
type Explore struct {
	Request query.Request
	Size    int
	Seed    uint64
	Order   MemberOrder
	// Picked and Alone are as in scene.Choice. With Alone, a size is that of the picked group.
	Picked int  `json:",omitempty"`
	Alone  bool `json:",omitempty"`
	Look   figure.Look
	// WantsAlternatives asks who else belongs.
	WantsAlternatives bool `json:",omitempty"`
	// ShowTree asks for the Steiner tree in the scene.
	ShowTree bool `json:",omitempty"`
	// Rearrange forgets where the nodes were.
	Rearrange bool `json:",omitempty"`
}

// Explored is an answer.
type Explored struct {
	// Interim says that the search goes on, and another Explored will follow.
	Interim bool `json:",omitempty"`
	figure.Shown
	// Offers are attributes worth adding. A search that names none uses the first of them.
	Offers    []Match `json:",omitempty"`
	Suggested []string
	// Absent are the names of the query that the filters have taken out of the graph.
	Absent []string `json:",omitempty"`
	// Leading are the first few members: the query, and then those closest to it.
	Leading []Leader `json:",omitempty"`
	// Labelled describes the query nodes that have a label.
	Labelled []Match `json:",omitempty"`
	Members  MemberPage
	Scene    figure.Scene
}

// MemberColumn is what the member table can be sorted by.
type MemberColumn int

// The columns. Sorting ByName puts the query nodes first.
const (
	ByName MemberColumn = iota
	ByTies
	ByWeight
	ByCoreness
	ByMeasure
)

// MemberOrder sorts the member table, and keeps the members whose name or label contains Filter.
type MemberOrder struct {
	Column     MemberColumn
	Descending bool
	Filter     string
}

// MembersPerPage keeps a render of the page within a frame.
const MembersPerPage = 20

// Members asks for a page of the answer to an Explore.
type Members struct {
	Answer ID
	Order  MemberOrder
	Offset int
}

// MemberPage is a part of the member table.
type MemberPage struct {
	// Matching counts those of the Total that pass the filter.
	Offset, Matching, Total int
	Rows                    []Member
}

// MostInRoster keeps what the page has to take in at once to a fraction of a second.
const MostInRoster = 100_000

// Roster is empty for an answer of over MostInRoster members. Labels is empty unless the graph has them.
type Roster struct{ Names, Labels []string }

// Member is a row of the member table.
type Member struct {
	Node        int32
	Name, Label string
	Role        figure.Role
	// Ties counts its edges in the group, and Weight sums their weights in the file's own numbers.
	Ties     int
	Weight   float64
	Coreness int
	// Closest labels the member at the other end of its closest edge.
	Closest    string
	Attributes []string `json:",omitempty"`

	// Measure is the model's, and IsLeast says that it marks the member.
	Measure float64 `json:",omitempty"`
	IsLeast bool    `json:",omitempty"`
	// Within names its communities, where several are on show.
	Within []string `json:",omitempty"`
	// Fill is its colour in the picture, unless that is the usual one.
	Fill figure.Fill `json:",omitempty"`
	// Palette has the colours of the attributes sought that it holds.
	Palette figure.Palette `json:",omitempty"`
}
