package structure

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coterie-graph/coterie/algo"
	"github.com/coterie-graph/coterie/algo/query"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestEveryDeclaredModelHasAnEntryInTheEngine(t *testing.T) {
	g := must(algo.Open(t.Context(), strings.NewReader("a b\nb c\n")))
	for _, model := range query.Models() {
		if err := g.Prepare(t.Context(), model.Name); err != nil {
			t.Error(err)
		}
	}
}

// runWithToy runs a test of testdata/toy_test.go in a copy of the module that has some of the toy's files.
func runWithToy(t *testing.T, test string, packages ...string) {
	t.Helper()
	write := func(content string) string {
		path := filepath.Join(t.TempDir(), "file")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	const opening = "type Request struct {\n"
	request := string(must(os.ReadFile("../../../algo/query/request.go")))
	files := map[string]string{
		"algo/query/request.go":   write(strings.Replace(request, opening, opening+"Reach *int `json:\"reach,omitempty\"`\n", 1)),
		"cmd/coterie/toy_test.go": must(filepath.Abs("testdata/toy_test.go")),
	}
	for _, name := range packages {
		files["algo/"+name+"/toy.go"] = must(filepath.Abs("testdata/" + name + ".go"))
	}
	overlay := write(string(must(json.Marshal(map[string]map[string]string{"Replace": files}))))
	output := goCommand(t, nil, "test", "-overlay", overlay, "-vet=off", "-count=1", "-v", "-run", test, "./cmd/coterie")
	if !strings.Contains(output, "--- PASS: "+test) {
		t.Fatal(output)
	}
}

func TestAModelTakesADeclarationAndAnEntry(t *testing.T) {
	runWithToy(t, "TestToyIsEverywhere", "query", "engine")
}

func TestAModelWithoutAnEntryIsAnError(t *testing.T) {
	runWithToy(t, "TestToyWithoutAnEntry", "query")
}
