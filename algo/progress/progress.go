// Package progress lets long computations report how far they are and notice
// that they were cancelled.
package progress

import "context"

// Update is the state of a running computation.
type Update struct {
	Phase string `json:"phase"`
	Done  int64  `json:"done"`
	// Total is 0 when the amount of work is not known in advance.
	Total int64 `json:"total"`
}

// Observer receives updates on the goroutine that does the work, so it may
// block to let other work run. It is called very often and must be cheap.
type Observer func(Update)

type observerKey struct{}

// WithObserver returns a context whose computations report to observe.
func WithObserver(ctx context.Context, observe Observer) context.Context {
	return context.WithValue(ctx, observerKey{}, observe)
}

// reportInterval is well under a millisecond of edge visits.
const reportInterval = 1 << 15

// Meter counts the work of one phase. The zero Meter is never cancelled.
type Meter struct {
	ctx     context.Context
	observe Observer
	state   Update
	// untilReport counts work down.
	untilReport int64
}

// Start begins a phase of total units of work, or of unknown length if total
// is 0. A unit should cost about as much as visiting one edge.
func Start(ctx context.Context, phase string, total int64) *Meter {
	observe, _ := ctx.Value(observerKey{}).(Observer)
	return &Meter{ctx: ctx, observe: observe, state: Update{Phase: phase, Total: total}}
}

// Add records work. It returns the context's error soon after a cancellation,
// and on every call from then on.
func (m *Meter) Add(work int) error {
	m.state.Done += int64(work) // a call of AddWork would be just too much to inline
	m.untilReport -= int64(work)
	if m.untilReport > 0 {
		return nil
	}
	return m.report()
}

// AddWork is Add for a phase whose units differ in cost: it records that so many
// are done, and how much work they took.
func (m *Meter) AddWork(units, work int) error {
	m.state.Done += int64(units)
	m.untilReport -= int64(work)
	if m.untilReport > 0 {
		return nil
	}
	return m.report()
}

// Set records that done units are finished in all, and reports at once.
func (m *Meter) Set(done int64) error {
	m.state.Done, m.untilReport = done, 0
	return m.report()
}

func (m *Meter) report() error {
	if m.observe != nil {
		m.observe(m.state)
	}
	if m.ctx != nil && m.ctx.Err() != nil {
		return m.ctx.Err()
	}
	m.untilReport = reportInterval
	return nil
}
