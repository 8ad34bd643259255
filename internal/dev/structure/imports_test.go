// Package structure tests the shape of the code: who may import what, and what a new model takes.
package structure

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/coterie-graph/coterie/algo/query"
)

const module = "github.com/coterie-graph/coterie/"

// declarations are the packages of algo that link no algorithm.
const declarations = "algo/query algo/prose algo/progress algo/graph algo/format/reading"

// pageSide is what the main thread may use.
const pageSide = declarations + " internal/protocol internal/figure internal/figure/picture internal/figure/plate internal/figure/report internal/provenance internal/page/"

// mayImport has the packages that each may import. A name that ends in / takes in all below it,
// and the first rule that fits holds.
var mayImport = []struct{ from, allowed string }{
	{"algo/query", "algo/prose"},
	{"algo/", "algo/"},
	{"internal/figure/scene", "algo/ internal/figure/"},
	{"internal/figure/plate", declarations + " internal/figure internal/figure/picture"},
	{"internal/figure/", declarations + " internal/figure"},
	{"internal/protocol", declarations + " internal/figure"},
	{"internal/provenance", declarations + " internal/figure internal/version"},
	{"internal/page/", pageSide},
	{"ui/", pageSide + " ui/"},
	{"wasm/page", pageSide + " ui/ wasm/internal/"},
	{"internal/worker", "algo/ internal/figure/ internal/protocol public/samples"},
	{"wasm/worker", "algo/format algo/format/reading internal/protocol internal/worker wasm/internal/"},
	{"wasm/internal/", "wasm/internal/"},
	{"wasm", "wasm/"},
	{"cmd/", "algo/ internal/figure/ internal/provenance internal/version"},
	{"internal/site", "internal/figure internal/version"},
	{"internal/dev/apptest", "algo/ internal/ ui"},
	{"internal/dev/", "algo/ internal/"},
}

func matches(pattern, path string) bool {
	return path == pattern || strings.HasSuffix(pattern, "/") && strings.HasPrefix(path+"/", pattern)
}

func allows(from, to string) bool {
	for _, rule := range mayImport {
		if matches(rule.from, from) {
			return slices.ContainsFunc(strings.Fields(rule.allowed), func(pattern string) bool { return matches(pattern, to) })
		}
	}
	return false
}

// modelOf returns the model whose algorithm a package holds, or "".
func modelOf(path string) query.Model {
	for _, model := range query.Models() {
		if matches("algo/"+string(model.Name)+"/", path) {
			return model.Name
		}
	}
	return ""
}

func goCommand(t *testing.T, environment []string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir, command.Env = "../../..", append(os.Environ(), environment...)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return string(output)
}

func TestImportsKeepToTheRules(t *testing.T) {
	listing := goCommand(t, []string{"GOOS=js", "GOARCH=wasm"}, "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")
	checked := 0
	for line := range strings.Lines(listing) {
		paths := strings.Fields(line)
		from, isBelowRoot := strings.CutPrefix(paths[0], module)
		for _, path := range paths[1:] {
			to, isOurs := strings.CutPrefix(path, module)
			switch {
			case !isBelowRoot:
			case isOurs && !allows(from, to), isOurs && modelOf(from) != "" && modelOf(to) != "" && modelOf(from) != modelOf(to):
				t.Errorf("%s may not import %s", from, to)
			case matches("algo/", from) && (path == "os" || path == "syscall/js" || path == "net/http"):
				t.Errorf("%s reaches outside the program, through %s", from, path)
			case isOurs:
				checked++
			}
		}
	}
	if checked < 100 {
		t.Errorf("only %d imports were found", checked)
	}
}
