package team

import (
	"runtime"
	"sync/atomic"
	"time"
)

// Crew is a team whose members stay awake between rounds of work, since waking one takes as long as a short round.
type Crew struct {
	work    func(member int)
	size    int64
	started atomic.Int64 // rounds, or dismissed
	_       [128]byte    // keeps the two off one cache line
	done    atomic.Int64 // turns of the members after the first
}

const dismissed = -1

// Gather starts a crew, which must be dismissed.
func (t Team) Gather(work func(member int)) *Crew {
	c := &Crew{work: work, size: int64(t)}
	for member := 1; member < int(t); member++ {
		go func() {
			for rounds := int64(0); ; rounds++ {
				await(func() bool { return c.started.Load() != rounds })
				if c.started.Load() == dismissed {
					return
				}
				work(member)
				c.done.Add(1)
			}
		}()
	}
	return c
}

// Round has all members work at once, and waits for them.
func (c *Crew) Round() {
	turns := c.started.Add(1) * (c.size - 1)
	c.work(0)
	await(func() bool { return c.done.Load() == turns })
}

// Dismiss ends the crew's goroutines.
func (c *Crew) Dismiss() { c.started.Store(dismissed) }

// await spins at first, and naps if the wait is long, as while an observer blocks.
func await(condition func() bool) {
	const looksBeforeNapping = 20_000
	for looks := 0; !condition(); looks++ {
		if looks < looksBeforeNapping {
			runtime.Gosched()
		} else {
			time.Sleep(100 * time.Microsecond)
		}
	}
}
