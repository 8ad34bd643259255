package main

import (
	"fmt"
	"os/exec"
)

// Each peer's script reads the file and finds its core numbers. It prints the milliseconds
// that this took, without the start of the interpreter, and the highest core.
const (
	pythonScript = `
import sys, time, %s
start = time.perf_counter()
cores = %s
print(1000 * (time.perf_counter() - start), max(cores))`

	graphologyScript = `
const Graph = require("graphology"), { coreNumber } = require("graphology-cores");
const start = performance.now(), graph = new Graph({ type: "undirected" });
for (const line of require("fs").readFileSync(process.argv[1], "utf8").split("\n")) {
  if (line) graph.mergeEdge(...line.split("\t"));
}
const cores = Object.values(coreNumber(graph));
console.log(performance.now() - start, cores.reduce((a, b) => Math.max(a, b)));`
)

type peer struct {
	name    string
	command func() *exec.Cmd
}

func (p peer) run() (milliseconds float64, maxCore int) {
	must(fmt.Sscan(output(p.command()), &milliseconds, &maxCore))
	return milliseconds, maxCore
}

func python(module, cores, path string) func() *exec.Cmd {
	// Debian's packages install for the system's Python, which may not be first on PATH.
	for _, program := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(program, "-c", "import "+module).Run() == nil {
			return func() *exec.Cmd { return exec.Command(program, "-c", fmt.Sprintf(pythonScript, module, cores), path) }
		}
	}
	panic("a peer is missing: install python3-" + module)
}

// peers start with igraph as it reads names, which is the job that Coterie does.
func (b *bench) peers() []peer {
	path := b.bareDBLP()
	output(exec.Command("npm", "install", "--prefix", b.folder, "--no-audit", "--no-fund", "graphology@0.26.0", "graphology-cores@0.0.1"))
	return []peer{
		{"igraph, `Read_Ncol`", python("igraph", "igraph.Graph.Read_Ncol(sys.argv[1], directed=False).coreness()", path)},
		{"graphology", func() *exec.Cmd {
			command := exec.Command("node", "-e", graphologyScript, path)
			command.Dir = b.folder
			return command
		}},
		{"networkx", python("networkx", "networkx.core_number(networkx.read_edgelist(sys.argv[1])).values()", path)},
		{"igraph, `Read_Edgelist`: numbers only", python("igraph", "igraph.Graph.Read_Edgelist(sys.argv[1], directed=False).coreness()", path)},
	}
}
