package site

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/base64"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/tdewolff/minify/v2"
	"github.com/tdewolff/minify/v2/css"
	"github.com/tdewolff/minify/v2/js"

	"github.com/coterie-graph/coterie/internal/figure"
)

// gatherer reads from a checkout, and keeps its first error.
type gatherer struct {
	ctx  context.Context
	root string
	err  error
}

// Gather compiles the checkout at root. The go command skips what is up to date.
func Gather(ctx context.Context, root string) (Parts, error) {
	g := &gatherer{ctx: ctx, root: root}
	program, err := splitStreams(g.compile()) // first, since it downloads the modules
	g.err = cmp.Or(g.err, err)
	goRoot := g.runGo("env", "GOROOT")
	// The loader must come from the same Go release as the program.
	loader := g.read(goRoot, "lib/wasm/wasm_exec.js")
	bundle := func(scripts ...string) string {
		return "(() => {\n\"use strict\";\n" + g.sources(scripts...) + "})();\n"
	}
	return Parts{
		Program:      pack(program),
		UnpackedHash: shortHash(program),
		Version:      versionOf(ctx, root),
		Page: g.minified(js.Minify, loader+bundle("runtime.js", "painter.js", "patcher.js",
			"files.js", "offline.js", "streams.js", "program.js", "page.js")),
		Worker:        g.minified(js.Minify, loader+bundle("runtime.js", "worker.js")),
		ServiceWorker: g.minified(js.Minify, bundle("files.js", "service-worker.js")),
		Retry:         bundle("retry.js"),
		Style:         g.minified(css.Minify, g.style()),
		Icon:          g.sources("icon.svg"),
		Template:      g.sources("index.html"),
		Manifest:      g.sources("manifest.json"),
		Licences:      g.licences(goRoot),
	}, g.err
}

func (g *gatherer) runGo(args ...string) string {
	if g.err != nil {
		return ""
	}
	command := exec.CommandContext(g.ctx, "go", args...)
	command.Dir, command.Stderr = g.root, os.Stderr
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	output, err := command.Output()
	if err != nil {
		g.err = fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(output))
}

// read turns line breaks into those that a browser hashes, whatever the checkout has.
func (g *gatherer) read(folder, name string) string {
	content, err := os.ReadFile(filepath.Join(folder, filepath.FromSlash(name)))
	g.err = cmp.Or(g.err, err)
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

func (g *gatherer) sources(names ...string) (text string) {
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = g.read(g.root, "public/src/"+name)
	}
	return strings.Join(parts, "")
}

// minified is worth it because a plain host compresses nothing, and may send each file to the service worker again.
func (g *gatherer) minified(shrink minify.MinifierFunc, source string) string {
	var small strings.Builder
	g.err = cmp.Or(g.err, shrink(minify.New(), &small, strings.NewReader(source), nil))
	return small.String() + "\n"
}

// coldPackages have no hot loop, so inlining would make them much larger, and no faster.
const coldPackages = `./ui/... ./wasm/page ./internal/page/app ./internal/page/link ./internal/figure/report
	./algo/query ./algo/replay ./algo/format/reading ./algo/format/internal/condition ./algo/format/internal/notice
	./internal/provenance ./internal/page/saved ./algo/prose ./wasm/worker
	encoding/json reflect regexp regexp/syntax time fmt net/... archive/zip log os html`

func (g *gatherer) compile() []byte {
	folder, err := os.MkdirTemp("", "coterie")
	if err != nil {
		g.err = err
		return nil
	}
	build := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-tags=hostencodings"}
	for name := range strings.FieldsSeq(coldPackages) {
		build = append(build, "-gcflags="+name+"=-l")
	}
	g.runGo(append(build, "-o", filepath.Join(folder, "coterie.wasm"), "./wasm")...)
	program, readErr := os.ReadFile(filepath.Join(folder, "coterie.wasm"))
	program, optimizeErr := Optimize(program)
	g.err = cmp.Or(g.err, readErr, optimizeErr, os.RemoveAll(folder))
	return program
}

// Optimize returns a smaller and faster form of a WebAssembly module that Go has compiled.
func Optimize(module []byte) ([]byte, error) {
	module, err := joinSegments(module)
	if err != nil {
		return nil, err
	}
	return directJumps(module)
}

func pack(content []byte) []byte {
	const level = 8 // 9 takes nearly twice as long, to save 6 KB
	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, level) // the level is valid
	_, _ = packer.Write(content)                     // a buffer takes everything
	_ = packer.Close()
	return packed.Bytes()
}

func dataURL(svg []byte) string {
	return "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg)
}

// style joins the style sheets, later ones overriding earlier, and puts their icons inside.
func (g *gatherer) style() string {
	var names []string
	const sheets = "theme frame controls asking stage result reasons communities attributes views " +
		"sharing exports shelf reading"
	for name := range strings.FieldsSeq(sheets) {
		names = append(names, "css/"+name+".css")
	}
	var inks strings.Builder
	for _, ink := range figure.Inks {
		fmt.Fprintf(&inks, ":root { --%s: light-dark(#%06x, #%06x); }\n", ink.Name, ink.Light, ink.Dark)
	}
	return inks.String() + regexp.MustCompile(`"\.\./[\w/-]+\.svg"`).ReplaceAllStringFunc(g.sources(names...),
		func(quoted string) string {
			return `"` + dataURL([]byte(g.sources(strings.Trim(quoted, `"./`)))) + `"`
		})
}

// licences gathers those of everything that the program holds, as they ask.
func (g *gatherer) licences(goRoot string) string {
	texts := []string{g.read(g.root, "public/samples/CREDITS.md")}
	modules := strings.Split(g.runGo("list", "-deps", "-f",
		"{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./wasm"), "\n")
	for _, module := range slices.Compact(slices.Sorted(slices.Values(append(modules, "Go "+goRoot)))) {
		name, folder, _ := strings.Cut(module, " ")
		// Some packagings of Go move its licence elsewhere.
		if files, _ := filepath.Glob(filepath.Join(folder, "LICENSE*")); len(files) > 0 {
			texts = append(texts, "# "+name+"\n\n"+g.read(folder, filepath.Base(files[0])))
		}
	}
	return strings.Join(texts, "\n\n")
}
