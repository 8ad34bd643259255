package intimate

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/trace"
)

func (r *refinement) traceRemoval(event trace.Event, removed []int32) {
	switch falling, splits := r.Obstacle(); {
	case removed != nil:
		event.Leave = r.InGraph(removed)
	case splits:
		event.Kind, event.Others = trace.RestoreSplit, r.InGraph(falling[1:])
	case len(falling) > 0:
		event.Kind, event.Others = trace.RestoreFalling, r.InGraph(falling[1:])
	default:
		event.Kind = trace.KeepNeeded
	}
	r.hook(event)
}

// sweep is Sweep with a report of what it drops.
func (r *refinement) sweep() error {
	if r.hook == nil {
		return r.Sweep()
	}
	before := slices.DeleteFunc(slices.Clone(r.Members()), func(v int32) bool { return !r.Alive(v) })
	err := r.Sweep()
	if dropped := slices.DeleteFunc(before, r.Alive); len(dropped) > 0 {
		r.hook(trace.Event{Kind: trace.CutOff, Leave: r.InGraph(dropped)})
	}
	return err
}
