package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/eval"
	"github.com/coterie-graph/coterie/algo/format"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/query"
)

// file makes a file the first time that it is asked for.
func (b *bench) file(name string, write func(*bytes.Buffer)) string {
	if _, err := os.Stat(b.path(name)); err != nil {
		var out bytes.Buffer
		write(&out)
		check(os.WriteFile(b.path(name), out.Bytes(), 0o644))
	}
	return b.path(name)
}

func (b *bench) dblp() string {
	return b.file("com-dblp.txt", func(out *bytes.Buffer) {
		must(out.ReadFrom(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(b.dblpPacked)))))))
	})
}

func (b *bench) dblpEdges(visit func(u, v string)) {
	for line := range strings.Lines(string(must(os.ReadFile(b.dblp())))) {
		if ends := strings.Fields(line); line[0] != '#' {
			visit(ends[0], ends[1])
		}
	}
}

// bareDBLP has no comments, which igraph cannot read.
func (b *bench) bareDBLP() string {
	return b.file("bare.txt", func(out *bytes.Buffer) {
		b.dblpEdges(func(u, v string) { out.WriteString(u + "\t" + v + "\n") })
	})
}

var syllables = strings.Fields("ka mi lo te su na ri vo be du an el or is um ya")

// madeUpName gives each id a name of its own, such as "Kamilo Tesuna".
func madeUpName(id string) string {
	var letters []byte
	for i, code := 0, uint32(must(strconv.Atoi(id)))*2654435761; i < 6; i, code = i+1, code>>4 {
		letters = append(letters, syllables[code&15]...)
	}
	return fmt.Sprintf("%c%s %c%s", letters[0]-32, letters[1:6], letters[6]-32, letters[7:])
}

// namesOnlyDBLP is CSV with made-up names.
func (b *bench) namesOnlyDBLP() string {
	return b.file("names-only.csv", func(out *bytes.Buffer) {
		out.WriteString("source,target\n")
		b.dblpEdges(func(u, v string) { out.WriteString(madeUpName(u) + "," + madeUpName(v) + "\n") })
	})
}

// namedDBLP has weights of three decimals too.
func (b *bench) namedDBLP() string { return b.withWeights("named.csv", madeUpName) }

func (b *bench) weightedDBLP() string {
	return b.withWeights("weighted.csv", func(id string) string { return id })
}

func (b *bench) withWeights(file string, name func(id string) string) string {
	random := rand.New(rand.NewPCG(1, 0))
	return b.file(file, func(out *bytes.Buffer) {
		out.WriteString("source,target,distance\n")
		b.dblpEdges(func(u, v string) { fmt.Fprintf(out, "%s,%s,0.%03d\n", name(u), name(v), 1+random.IntN(999)) })
	})
}

// generated is an LFR-style graph of about so many million edges, with its attributes beside it.
func (b *bench) generated(millions, degree int, weights query.Weights) (edges, attributes string) {
	stem := b.path(fmt.Sprint("lfr-", millions))
	edges, attributes = stem+".csv", stem+"-attributes.csv"
	nodes := 2_060_000 * millions / degree // a few stubs find no partner
	output("", b.coterie, "gen", "-n", strconv.Itoa(nodes), "--degree", strconv.Itoa(degree),
		"--weights", string(weights), "-o", edges, "--attributes", attributes)
	return edges, attributes
}

// bare has only the pairs of a generated graph, for igraph.
func (b *bench) bare(generated string) string {
	return b.file("bare-"+filepath.Base(generated), func(out *bytes.Buffer) {
		_, rows, _ := strings.Cut(string(must(os.ReadFile(generated))), "\n")
		for row := range strings.Lines(rows) {
			cells := strings.Split(row, ",")
			out.WriteString(cells[0] + "\t" + cells[1] + "\n")
		}
	})
}

func open(path string) *engine.Engine {
	file := must(os.Open(path))
	data := must(format.Read(context.Background(), reading.Options{}, format.File{Content: file}))
	check(file.Close())
	return must(engine.Open(context.Background(), data.Graph))
}

// nearbyQueries draws five nodes within two hops of one, in one connected k-core.
func nearbyQueries(e *engine.Engine, count, k int) (queries [][]string) {
	experiment := query.Experiment{Queries: count, Size: 5, K: k, Draw: query.Nearby, Seed: 1}
	for _, trial := range must(eval.DrawQueries(context.Background(), e, nil, experiment)) {
		queries = append(queries, trial.Query)
	}
	return queries
}
