package app

import (
	"cmp"
	"reflect"
	"strings"
	"unicode"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/link"
	"github.com/coterie-graph/coterie/internal/protocol"
	"github.com/coterie-graph/coterie/internal/provenance"
)

// Source is all that it takes to open a graph, again if need be.
type Source struct {
	// Sample is its name in links, if it is one.
	Sample string
	// Key is its name in storage, if its files are the user's, and stored says that they are there.
	Key    string
	stored bool
	Title  string
	Credit string
	Open   protocol.Open
	// packed holds the files in a form for links, once the user has asked for that.
	packed []protocol.File
}

// Graph is the open graph.
type Graph struct {
	Source
	protocol.Opened
	// NoticesRead hides the notices once the user has dismissed them.
	NoticesRead bool
	// Attached are the files that have just been added to it unasked, if any.
	Attached []protocol.File

	// labels are those of the nodes that have been in the query, by name.
	labels map[string]string
	// lost is true while the worker that held the graph is dead and no other has it.
	lost bool
	// cacheTried says that the worker has been asked to cache it.
	cacheTried bool
}

// IsOnlyHere reports whether a link can name the graph's files, but not bring them.
func (g *Graph) IsOnlyHere() bool { return g.Key != "" && g.packed == nil }

// link names the graph and says how it is read.
func (g *Graph) link() link.Link {
	l := link.Link{Sample: g.Sample, Recipe: g.Open.Recipe, Options: g.Open.Options}
	switch sample, isSample := SampleNamed(g.Sample); {
	case isSample && l.Options.Meaning == sample.Open.Options.Meaning:
		l.Options.Meaning = ""
	case g.Key != "":
		l.Local, l.Key = g.Title, g.Key
	case !isSample:
		l.Files = g.Open.Files
	}
	return l
}

// HasValues reports whether the file gives weights, or repeats are counted as such.
func (g *Graph) HasValues() bool { return provenance.HasValues(g.Report) }

// Weighted reports whether the graph's edges have weights that are in use.
func (g *Graph) Weighted() bool { return g != nil && g.HasValues() && g.Report.Meaning != graph.Ignore }

// suits is false where a model needs attributes that are not there.
func (g *Graph) suits(model query.ModelInfo) bool {
	return !model.NeedsAttributes() || g != nil && g.Attributes > 0
}

// Notice returns the graph's notice on a topic, or "".
func (g *Graph) Notice(topic reading.Topic) string {
	for i := 0; g != nil && i < len(g.Report.Notices); i++ {
		if g.Report.Notices[i].Topic == topic {
			return g.Report.Notices[i].Text
		}
	}
	return ""
}

func (g *Graph) learnLabels(nodes []protocol.Match) {
	for _, node := range nodes {
		g.labels[node.Name] = node.Label
	}
}

// useOf returns "" for a file that the report does not name, such as an archive.
func useOf(report reading.Report, name string) reading.Use {
	for _, file := range report.Files {
		if file.Name == name {
			return file.Use
		}
	}
	return ""
}

// fileName names a download after the graph.
func (g *Graph) fileName(content, extension string) string {
	return fileName(g.Title, content, extension)
}

func fileName(title, content, extension string) string {
	stem, _, _ := strings.Cut(title, ".")
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	words := strings.FieldsFunc(prose.Clip(stem, 40), isGap)
	if "."+content != extension {
		words = append(words, content)
	}
	return strings.ToLower(cmp.Or(strings.Join(words, "-"), "graph")) + extension
}

func (s Source) isSame(other Source) bool {
	s.Open.Query, other.Open.Query = nil, nil
	return reflect.DeepEqual(s.Open, other.Open)
}

// rekey follows a change of files. With a file of the user's, even a sample is theirs, and has to
// be stored. The key is new, so that opening the first file alone does not replace them all.
func (s *Source) rekey() {
	s.Key, s.Sample, s.stored, s.packed = keyOf(s.Open.Files), "", false, nil
	for _, sample := range Samples() {
		if reflect.DeepEqual(sample.Open.Files, s.Open.Files) {
			s.Key, s.Sample = "", sample.Sample
		}
	}
}
