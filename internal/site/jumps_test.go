package site

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// mazes returns Go functions of random gotos, whose loops overlap and have several entries.
func mazes(random *rand.Rand) string {
	var source strings.Builder
	source.WriteString("package main\nfunc init() {\n")
	for range 150 {
		rooms := 2 + random.IntN(14)
		source.WriteString("mazes = append(mazes, func(state uint32) uint32 {\nsteps := 0\ngoto room0\n")
		for room := range rooms {
			fmt.Fprintf(&source, "room%d:\nsteps++\nstate = state*31 + %d\n", room, random.Uint32())
			source.WriteString("if steps > 60 { return state }\n")
			if random.IntN(3) == 0 {
				source.WriteString("state = next(state)\n")
			}
			for range random.IntN(3) {
				fmt.Fprintf(&source, "if state>>%d&1 == 0 { goto room%d }\n", 8+random.IntN(20), random.IntN(rooms))
			}
			fmt.Fprintf(&source, "goto room%d\n", (room+1)%rooms)
		}
		source.WriteString("})\n")
	}
	return source.String() + "}\n"
}

func TestAProgramWithDirectJumpsPrintsWhatItDoesNatively(t *testing.T) {
	needNode(t)
	g := &gatherer{ctx: t.Context(), root: t.TempDir()}
	write := func(name string, content []byte) {
		if err := os.WriteFile(filepath.Join(g.root, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run := func(words ...string) string {
		command := exec.CommandContext(t.Context(), words[0], words[1:]...)
		command.Dir = g.root
		if words[0] == "node" {
			command.Env = []string{} // Go's runtime has little room for one
		}
		printed, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%.2000s", words[0], err, printed)
		}
		return string(printed)
	}
	write("main.go", []byte(g.read("testdata", "flow/main.go")))
	write("mazes.go", []byte(mazes(rand.New(rand.NewPCG(1, 2)))))
	g.runGo("build", "-o", "flow.wasm", "main.go", "mazes.go")
	module, err := os.ReadFile(filepath.Join(g.root, "flow.wasm"))
	if err != nil {
		t.Fatal(g.err, err)
	}
	direct, err := directJumps(module)
	if err != nil {
		t.Fatal(err)
	}
	write("direct.wasm", direct)

	// A function whose shape is not known would only stay slow, which no other test notices.
	if before, after := countDispatchers(t, module), countDispatchers(t, direct); before < 500 || after > 0 {
		t.Errorf("of %d dispatchers, %d are left", before, after)
	}
	got := run("node", filepath.Join(g.runGo("env", "GOROOT"), "lib/wasm/wasm_exec_node.js"), "direct.wasm")
	if want := run("go", "run", "main.go", "mazes.go"); got != want || strings.Count(want, "\n") < 3000 {
		t.Errorf("it printed\n…%s\nand natively\n…%s", got[max(len(got)-200, 0):], want[max(len(want)-200, 0):])
	}
}

// countDispatchers counts the tables that go by the bare label, as Go's do, in functions with a loop.
func countDispatchers(t *testing.T, module []byte) (count int) {
	t.Helper()
	_, err := rewriteSection(module, codeSection, func(r *moduleReader) []byte {
		for range r.number() {
			_, code := decode(r.take(r.number()))
			inLoop := false
			for at := range code {
				inLoop = inLoop || startsWith(code[at:], opLoop)
				if inLoop && startsWith(code[at:], opLocalGet, opBranchTable) {
					count++
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return count
}
