// Command wasmexec runs a Go program for js/wasm under Node.js, in the optimized form that the site's program has.
// Give it to go test -exec.
package main

import (
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/coterie-graph/coterie/internal/site"
)

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: wasmexec PROGRAM [ARGUMENT...]")
	}
	err := run(os.Args[1], os.Args[2:])
	if failure, ran := errors.AsType[*exec.ExitError](err); ran {
		os.Exit(failure.ExitCode())
	}
	if err != nil {
		log.Fatal(err)
	}
}

func run(program string, arguments []string) (err error) {
	goRoot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	module, err := os.ReadFile(program)
	if err != nil {
		return err
	}
	module, err = site.Optimize(module)
	if err != nil {
		return err
	}
	optimized := program + ".optimized"
	if err := os.WriteFile(optimized, module, 0o600); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.Remove(optimized)) }()

	loader := filepath.Join(strings.TrimSpace(string(goRoot)), "lib/wasm/wasm_exec_node.js")
	node := exec.Command("node", append([]string{"--stack-size=8192", loader, optimized}, arguments...)...)
	// Go's runtime has room for only a few kilobytes of environment.
	node.Env = []string{"PATH=" + os.Getenv("PATH")}
	node.Stdin, node.Stdout, node.Stderr = os.Stdin, os.Stdout, os.Stderr
	return node.Run()
}
