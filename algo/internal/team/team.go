// Package team shares work among the processor's cores. WebAssembly has one, and there it starts no goroutine.
package team

import (
	"math/bits"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/coterie-graph/coterie/algo/progress"
)

// Team is a number of members, which is a power of two. The caller's goroutine is member 0.
type Team int

// For returns the team that pays for work on so many edges.
func For(edges int) Team {
	const edgesEach, most = 1 << 15, 8
	cores := min(runtime.GOMAXPROCS(0), max(edges/edgesEach, 1), most)
	return 1 << (bits.Len(uint(cores)) - 1)
}

// Run has all members work at once, and waits for them.
func (t Team) Run(work func(member int)) {
	var others sync.WaitGroup
	for member := 1; member < int(t); member++ {
		others.Go(func() { work(member) })
	}
	work(0)
	others.Wait()
}

// Share hands out ranges of the numbers below n to whichever member is free. The meter counts those numbers, and
// work returns how many steps it took.
func (t Team) Share(n int, meter *progress.Meter, work func(member int, from, to int32) (steps int)) (err error) {
	const stretch = 64
	var next atomic.Int64
	t.Run(func(member int) {
		for reported := int64(0); ; {
			from := min(next.Add(stretch)-stretch, int64(n))
			to := min(from+stretch, int64(n))
			steps := work(member, int32(from), int32(to))
			if member == 0 {
				err = meter.AddWork(int(to-reported), steps)
				reported = to
				if err != nil {
					next.Store(int64(n))
					return
				}
			}
			if to == int64(n) {
				return
			}
		}
	})
	return err
}
