package app

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/link"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Sharing is the state of links and exports on their way.
type Sharing struct {
	// Writing is the export under way, if any.
	Writing query.ExportInfo
	// Note tells how the last action ended.
	Note string

	exporting, packing protocol.ID
	file               Download
}

// Download gathers a file in parts, outside the page's own memory.
type Download interface {
	Add(part []byte)
	Save(name string)
}

// CanExport is false while there is no answer on show for an export that needs one.
func (a *App) CanExport(as query.Export) bool {
	return a.Graph != nil && (!as.NeedsQuery() || a.Community() != nil && a.Settings.View.ShowsAnswer())
}

// Export downloads a file, in place of any that is being written.
func (a *App) Export(info query.ExportInfo) {
	switch s := &a.Sharing; {
	case !a.CanExport(info.Name):
	case info.Name.IsPicture():
		a.host.SavePicture(a.fileName("picture", info.Extension), info.Name, a.Answer.Scene)
	default:
		s.Writing, s.Note, s.file = info, "", a.host.NewDownload()
		s.exporting = a.send(protocol.Request{Export: &protocol.Export{Request: a.FullRequest(), As: info.Name}})
	}
}

// CancelExport gives up the file that is being written.
func (a *App) CancelExport() {
	a.send(protocol.Request{Cancel: a.Sharing.exporting})
	a.Sharing = Sharing{}
}

func (a *App) receiveExport(reply protocol.Reply) {
	switch s := &a.Sharing; {
	case reply.Progress != nil:
	case reply.Part != nil:
		s.file.Add(reply.Part)
	case reply.Error != "":
		*s = Sharing{Note: "The export failed: " + reply.Error + "."}
	default:
		name := a.fileName(string(s.Writing.Name), s.Writing.Extension)
		s.file.Save(name)
		*s = Sharing{Note: "Saved " + name + "."}
	}
}

// Pack asks for the graph's files in a form that a link can hold.
func (a *App) Pack() {
	a.Sharing.Note, a.Sharing.packing = "", a.send(protocol.Request{Pack: &protocol.Open{Files: a.Graph.Open.Files}})
}

func (a *App) receivePacked(reply protocol.Reply) {
	switch {
	case reply.Progress != nil:
	case reply.Error != "":
		a.Sharing.Note = "The graph cannot go into a link: " + reply.Error + "."
	default:
		a.Graph.Key, a.Graph.Open.Files, a.Sharing.Note = "", reply.Packed, "The link now holds the graph. Anyone who has it can read the graph."
		a.writeAddress()
	}
}

// Command is the command line for the search on show.
func (a *App) Command() string {
	g := a.Graph
	files := slices.Clone(g.Open.Files)
	for i, file := range files {
		if at := slices.IndexFunc(g.Report.Files, func(f reading.FileUse) bool { return f.Name == file.Name }); at >= 0 {
			files[i].Use = g.Report.Files[at].Use
		}
		if file.Sample {
			files[i].Name = "public/samples/" + file.Name
		}
	}
	options := g.Open.Options
	if g.Report.Negative == "" {
		options.Negative = ""
	}
	if options.Meaning == graph.Auto && !g.HasValues() {
		options.Meaning = ""
	}
	return link.Command(g.Open.Recipe, files, options, a.FullRequest())
}

// Copy puts text on the clipboard.
func (a *App) Copy(what, text string) {
	a.host.Copy(text, func(err error) {
		if a.Sharing.Note = "Copied the " + what + "."; err != nil {
			a.Sharing.Note = "The browser did not allow copying. Select the text instead."
		}
	})
}

// Address is the whole link, for the page itself or for an iframe.
func (a *App) Address(embed bool) string {
	l := a.Link()
	l.Embed = embed
	return a.host.BaseURL() + "#" + l.String()
}

// fileName names a download after the graph.
func (a *App) fileName(content, extension string) string {
	stem, _, _ := strings.Cut(a.Graph.Title, ".")
	words := strings.FieldsFunc(prose.Clip(stem, 40), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if "."+content != extension {
		words = append(words, content)
	}
	return strings.ToLower(cmp.Or(strings.Join(words, "-"), "graph")) + extension
}
