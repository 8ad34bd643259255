// Package site builds the static site from a checkout, and serves it.
package site

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Files holds a site's content by path.
type Files map[string][]byte

// Parts are what both the site and the single file are made of.
type Parts struct {
	// Program is the WebAssembly of both the page and the worker, split into streams and packed by gzip.
	Program []byte
	// UnpackedHash is the short hash of those streams.
	UnpackedHash string
	// Version names the commit.
	Version string
	// These are scripts. Retry goes inside the page.
	Page, Worker, ServiceWorker, Retry string
	// Template and Manifest have blanks to fill in.
	Style, Icon, Template, Manifest, Licences string
}

// build is what a script is told of its version.
type build struct {
	Version         string   `json:"version,omitempty"`
	Program         string   `json:"program,omitempty"`
	ProgramHash     string   `json:"programHash,omitempty"`
	ProgramBytes    int      `json:"programBytes,omitempty"`
	Worker          string   `json:"worker,omitempty"`
	WorkerIntegrity string   `json:"workerIntegrity,omitempty"`
	Cache           string   `json:"cache,omitempty"`
	Script          string   `json:"script,omitempty"`
	Files           []string `json:"files,omitempty"`
}

func (b build) before(script string) string {
	text, _ := json.Marshal(b) // strings and numbers cannot fail
	return "globalThis.coterieBuild = " + string(text) + ";\n" + script
}

func shortHash(content []byte) string { return fmt.Sprintf("%.6x", sha256.Sum256(content)) }

// integrity is a hash as integrity attributes and security policies spell it.
func integrity(content []byte) string {
	sum := sha256.Sum256(content)
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}

// allowed is the source by which a policy lets an inline script or style in.
func allowed(content string) string { return "'" + integrity([]byte(content)) + "'" }

func (p Parts) html(policy, head, body string) []byte {
	policy = "default-src 'none'; base-uri 'none'; form-action 'none'; " + policy
	return []byte(strings.NewReplacer("{{.Policy}}", policy, "{{.Head}}", head, "{{.Body}}", body).Replace(p.Template))
}

// Site returns the files for a static host. Those under build/ have a hash in their names,
// so that a page only ever meets the files of its own version. public/src/files.js checks them by it.
func (p Parts) Site() Files {
	files, names := Files{"licences.txt": []byte(p.Licences)}, []string{}
	add := func(stem, extension string, content []byte) string {
		name := "build/" + stem + "-" + shortHash(content) + extension
		files[name], names = content, append(names, name)
		return name
	}
	// A name that ends in .gz would make some hosts unpack it.
	program := add("coterie-"+p.UnpackedHash, ".bin", p.Program)
	worker := add("worker", ".js", []byte(p.Worker))
	b := build{
		Version: p.Version, Program: program, ProgramHash: p.UnpackedHash, ProgramBytes: len(p.Program),
		Worker: worker, WorkerIntegrity: integrity(files[worker]),
	}
	style, icon := add("style", ".css", []byte(p.Style)), add("icon", ".svg", []byte(p.Icon))
	manifest := add("manifest", ".json",
		[]byte(strings.NewReplacer("{{.}}", path.Base(icon), `"./"`, `"../"`).Replace(p.Manifest)))
	b.Cache = shortHash([]byte(strings.Join(names, " ") + p.Version + p.Page + p.Template + p.ServiceWorker + p.Retry))
	script := add("page", ".js", []byte(b.before(p.Page)))
	files["index.html"] = p.html(
		"script-src 'self' 'wasm-unsafe-eval' "+allowed(p.Retry)+"; worker-src 'self'; connect-src 'self'; "+
			"style-src 'self'; img-src 'self' data: blob:; manifest-src 'self'",
		"<script>"+p.Retry+"</script>"+
			fmt.Sprintf(`<link rel="icon" href="%s"><link rel="manifest" href="%s">`, icon, manifest)+
			fmt.Sprintf(`<link rel="stylesheet" href="%s" integrity="%s">`, style, integrity(files[style])),
		fmt.Sprintf(`<script src="%s" integrity="%s"></script>`, script, integrity(files[script])))
	files["service-worker.js"] = []byte(build{Cache: b.Cache, Script: script, Files: names}.before(p.ServiceWorker))
	return files
}

// SingleFile returns the site as one page that needs no server.
func (p Parts) SingleFile() []byte {
	data := func(id, content string) string {
		return `<script type="text/plain" id="` + id + `">` + content + "</script>\n"
	}
	script := build{Version: p.Version, ProgramHash: p.UnpackedHash, ProgramBytes: len(p.Program)}.before(p.Page)
	// A worker from a blob inherits the policy, and has to fetch any graph that the user names.
	return p.html(
		"script-src "+allowed(script)+" 'wasm-unsafe-eval'; worker-src blob:; connect-src https: http:; style-src "+allowed(p.Style)+"; img-src data: blob:",
		`<link rel="icon" href="`+dataURL([]byte(p.Icon))+`"><style>`+p.Style+"</style>",
		data("licences", p.Licences)+data("program", base64.StdEncoding.EncodeToString(p.Program))+data("worker",
			p.Worker)+"<script>"+script+"</script>")
}

// Write puts the files into a folder, and removes those of earlier builds.
func (f Files) Write(folder string) error {
	if err := os.RemoveAll(filepath.Join(folder, "build")); err != nil {
		return err
	}
	for name, content := range f {
		target := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(target, content, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// Zip packs the files into one folder of an archive.
func (f Files) Zip() ([]byte, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		member, err := archive.CreateHeader(&zip.FileHeader{Name: "coterie/" + name,
			Method: zip.Deflate, Modified: time.Now()})
		if err == nil {
			_, err = member.Write(f[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}

// Handler serves a folder, and makes browsers ask again so that a rebuild is noticed.
func Handler(public string) http.Handler {
	files := http.FileServer(http.Dir(public))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache")
		files.ServeHTTP(w, r)
	})
}
