// Command bench measures Coterie, natively and in Chromium, beside its peers in the same run.
// Run it from the root of the checkout. docs/performance.md says what it needs.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/site"
)

type section struct {
	name string
	run  func(*bench)
}

var sections = []section{
	{"start", (*bench).start}, {"load", (*bench).load}, {"slider", (*bench).slider}, {"memory", (*bench).memory},
	{"scale", (*bench).scale}, {"huge", (*bench).huge}, {"hard", (*bench).hard}, {"belong", (*bench).belong},
	{"reopen", (*bench).reopen},
}

// bench is one run. Any failure ends it, by a panic that cleans up on its way.
type bench struct {
	dblpPacked string
	runs       int
	// folder holds the files made for the run.
	folder, coterie, siteURL string
	// isEarlier says that the site is that of an earlier commit.
	isEarlier bool
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func main() {
	var b bench
	const dblp = "../shared/data/graphs/com-dblp/com-dblp.ungraph.txt.gz"
	flag.StringVar(&b.dblpPacked, "dblp", dblp, "SNAP's com-dblp `file`")
	flag.IntVar(&b.runs, "runs", 5, "how many runs a median is taken of")
	against := flag.String("against", "", "an earlier `commit`, whose page runs each section too")
	flag.Parse()
	for _, name := range flag.Args() {
		if !slices.ContainsFunc(sections, func(s section) bool { return s.name == name }) {
			const names = "start, load, slider, memory, scale, huge, hard, belong and reopen"
			log.Fatalf("there is no section %q; choose from %s", name, names)
		}
	}
	b.folder = must(os.MkdirTemp("", "coterie-bench"))
	defer func() { check(os.RemoveAll(b.folder)) }()
	b.coterie = b.path("coterie")
	output("", "go", "build", "-o", b.coterie, "./cmd/coterie")
	check(must(site.Gather(context.Background(), ".")).Site().Write(b.path("site")))
	server := httptest.NewServer(site.Handler(b.path("site")))
	defer server.Close()
	b.siteURL = server.URL + "/"
	earlier := b
	if *against != "" {
		server := httptest.NewServer(site.Handler(b.buildSiteOf(*against)))
		defer server.Close()
		earlier.siteURL, earlier.isEarlier = server.URL+"/", true
	}
	for _, s := range sections {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), s.name) {
			continue
		}
		fmt.Printf("\n## %s\n\n", s.name)
		s.run(&b)
		if earlier.isEarlier {
			fmt.Printf("\n## %s, with the page of %s\n\n", s.name, *against)
			s.run(&earlier)
		}
	}
}

// buildSiteOf returns the folder of a commit's site.
func (b *bench) buildSiteOf(commit string) string {
	checkout := b.path("earlier")
	output("", "git", "clone", "--quiet", "--no-checkout", ".", checkout)
	output(checkout, "git", "checkout", "--quiet", commit)
	output(checkout, "./build.sh")
	return filepath.Join(checkout, "public")
}

func (b *bench) path(name string) string { return filepath.Join(b.folder, name) }

// output runs a program in a folder, or here if that is empty.
func output(folder string, words ...string) string {
	var complaints strings.Builder
	command := exec.Command(words[0], words[1:]...)
	command.Dir = folder
	command.Stderr = &complaints
	text, err := command.Output()
	if err != nil {
		panic(fmt.Errorf("%s: %w\n%s", words[0], err, &complaints))
	}
	return string(text)
}

func since(start time.Time) float64 { return query.Milliseconds(time.Since(start)) }

// table prints a Markdown table a row at a time.
func table(corner string, headings ...string) {
	row(corner, headings...)
	fmt.Println(strings.Repeat("|---", 1+len(headings)) + "|")
}

func row(name string, cells ...string) { fmt.Println("|", name, "|", strings.Join(cells, " | "), "|") }

func ms(value float64) string {
	if value < 1000 {
		return prose.Duration(value)
	}
	return fmt.Sprintf("%.2f s", value/1000)
}

func times(ratio float64) string { return fmt.Sprintf("%.2f×", ratio) }
