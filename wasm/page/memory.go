//go:build js && wasm

package page

import (
	"runtime"
	"runtime/debug"
	"time"
)

// paceCollector lets much garbage gather, since the heap is small and each render leaves some. At Go's default,
// a collection would fall into every other move of a slider.
func paceCollector() { debug.SetGCPercent(600) }

// collectSoon is for a pause, so that the next moves start with no garbage. It lets the present frame end first.
func collectSoon() { time.AfterFunc(20*time.Millisecond, runtime.GC) }
