// Package garbage lowers the peak of a large graph's memory, which WebAssembly never gives back.
package garbage

import "runtime"

// leastItems is the length of arrays that are worth a collection, which takes a few milliseconds.
const leastItems = 1 << 16

// Collect lets the next arrays take the place of some that have just been dropped, with so many items.
// It does nothing outside the browser.
func Collect(items int) {
	if runtime.GOARCH == "wasm" && items > leastItems {
		runtime.GC()
	}
}
