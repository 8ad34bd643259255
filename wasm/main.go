//go:build js && wasm

// Command wasm is both the page and its worker. As two programs they would each carry Go's
// runtime, and the download would be a third larger.
package main

import (
	"log"

	"github.com/coterie-graph/coterie/wasm/internal/bridge"
	"github.com/coterie-graph/coterie/wasm/page"
	"github.com/coterie-graph/coterie/wasm/worker"
)

func main() {
	log.SetFlags(0)
	if bridge.Global().Get("document").Truthy() {
		page.Run()
	} else {
		worker.Run()
	}
}
