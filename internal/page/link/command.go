package link

import (
	"fmt"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// Command is the command line for a search, quoted for a POSIX shell. The graph comes from
// the recipe unless that is nil, and else from the files, whose names are their paths.
func Command(recipe *query.Recipe, files []protocol.File, options reading.Options, request query.Request) string {
	var words []string
	add := func(flag string, values ...string) {
		for _, value := range values {
			words = append(words, flag, quote(value))
		}
	}
	if recipe != nil {
		words = append(words, fmt.Sprintf("coterie gen %s -n %d --degree %d --mixing %g --weights %s --seed %d -o generated.csv --attributes attributes.csv &&",
			recipe.Shape, recipe.Nodes, recipe.Degree, *recipe.Mixing, recipe.Weights, recipe.Seed))
		files = []protocol.File{{Name: "generated.csv"}, {Name: "attributes.csv", Use: reading.AttributesUse}}
	}
	words = append(words, "coterie search")
	for _, file := range files {
		if strings.HasPrefix(file.Name, "-") {
			file.Name = "./" + file.Name
		}
		switch file.Use {
		case reading.Unused:
		case "", reading.GraphUse:
			words = append(words, quote(file.Name))
		default:
			add("--"+string(file.Use), file.Name)
		}
	}
	for _, setting := range reading.Settings() {
		add("--"+setting.Name, unless(setting.Get(options), "")...)
	}
	if options.DropUnusable {
		words = append(words, "--drop-unusable")
	}
	request = Essential(request)
	l := Link{Request: request}
	for _, f := range searchFields() {
		switch {
		case f.name == query.K().Name && !request.Uses(query.K()):
		case f.name == "q" || f.name == "a" || f.name == "k":
			add("-"+f.name, f.get(l)...)
		default:
			add("--"+query.FlagName(f.name), f.get(l)...)
		}
	}
	return strings.Join(words, " ")
}

// Essential leaves out of a request what plays no part in it, and the default model and method.
func Essential(request query.Request) query.Request {
	model, _ := request.Model.Info()
	kept := query.Request{Query: request.Query}
	if model.Name != query.Models()[0].Name {
		kept.Model = model.Name
	}
	if request.Method != model.Methods[0].Name {
		kept.Method = request.Method
	}
	for _, p := range query.Parameters() {
		if request.Uses(p) {
			p.Set(&kept, p.Value(request))
		}
	}
	for _, p := range query.Reals() {
		if request.UsesReal(p) {
			p.Set(&kept, p.Value(request))
		}
	}
	switch model.Name {
	case query.Truss:
		kept.Criterion = request.Criterion
	case query.KDR:
		kept.Steiner = request.Steiner
	case query.Influence:
		kept.Influence = request.Influence
	case query.Attribute:
		kept.Attributes, kept.Score = request.Attributes, request.Score
	}
	return kept
}

func quote(word string) string {
	if word != "" && strings.Trim(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:,+@%") == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
