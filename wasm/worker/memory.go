//go:build js && wasm

package worker

import (
	"runtime"
	"runtime/debug"
)

// The heap is a few large arrays without pointers, so collecting often costs little, and keeps
// the peak low. But a fifth of a small heap is so little that a load would start with dozens of
// collections.
const (
	leastGarbagePercent = 20
	leastGarbageBytes   = 3 << 20
)

// paceCollector sets how much garbage may gather, and does so again after each collection.
func paceCollector(struct{}) {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	debug.SetGCPercent(max(leastGarbagePercent, int(100*leastGarbageBytes/max(stats.HeapAlloc, leastGarbageBytes))))
	runtime.AddCleanup(new([64]byte), paceCollector, struct{}{})
}
