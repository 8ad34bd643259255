package main

import (
	"fmt"

	"github.com/coterie-graph/coterie/internal/dev/realgraph"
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
	command []string
}

func python(module, cores, path string) []string {
	program := realgraph.Python(module)
	if program == "" {
		panic("a peer is missing: install python3-" + module)
	}
	return []string{program, "-c", fmt.Sprintf(pythonScript, module, cores), path}
}

func igraph(reader, path string) []string {
	return python("igraph", "igraph.Graph."+reader+"(sys.argv[1], directed=False).coreness()", path)
}

func (b *bench) timePeer(command []string) (elapsed float64, maxCore int) {
	must(fmt.Sscan(output(b.folder, command...), &elapsed, &maxCore))
	return elapsed, maxCore
}

// peers start with igraph as it reads names, which is the job that Coterie does.
func (b *bench) peers() []peer {
	path := b.bareDBLP()
	output("", "npm", "install", "--prefix", b.folder, "--no-audit", "--no-fund",
		"graphology@0.26.0", "graphology-cores@0.0.1")
	return []peer{
		{"igraph, `Read_Ncol`", igraph("Read_Ncol", path)},
		{"graphology", []string{"node", "-e", graphologyScript, path}},
		{"networkx", python("networkx", "networkx.core_number(networkx.read_edgelist(sys.argv[1])).values()", path)},
		{"igraph, `Read_Edgelist`: numbers only", igraph("Read_Edgelist", path)},
	}
}
