package app

import (
	"slices"

	"github.com/coterie-graph/coterie/algo/query"
)

// MostSize is the largest |Q| on offer.
func (f *Form) MostSize() int {
	if f.Graph == nil {
		return usualMostSize
	}
	return max(min(usualMostSize, f.Graph.Nodes), len(f.Chosen))
}

// SetSize sets |Q|. An empty query starts from the graph's most prominent node.
func (f *Form) SetSize(size int) {
	if len(f.Chosen) == 0 && f.Graph != nil {
		f.Chosen, f.Automatic = []string{f.Graph.Start}, true
	}
	f.Size = min(max(size, 1), f.MostSize())
	f.leaveToModel()
	f.changed()
}

// Resuggest draws other suggestions.
func (f *Form) Resuggest() {
	f.seed++
	f.changed()
}

// Keep makes a suggested node a chosen one, and so approves of those that led to it.
func (f *Form) Keep(name string) {
	f.Automatic = false
	f.Choose(name)
}

// Choose puts nodes into the query, in place of an automatic one, and of suggestions while there are any.
func (f *Form) Choose(names ...string) {
	if f.Automatic {
		f.Chosen, f.Automatic = nil, false
		if f.Size == startSize { // the user has not asked for suggestions either
			f.Size = 0
		}
	}
	inQuery := withoutRepeats(slices.Concat(f.Active(), names))
	f.Chosen = withoutRepeats(slices.Concat(inQuery, f.Chosen))
	f.Size = max(f.Size, len(inQuery))
	f.queryChanged()
}

// Remove takes a chosen node out, without a suggestion taking its place.
func (f *Form) Remove(name string) {
	if slices.Contains(f.Active(), name) {
		f.Size = max(f.Size-1, 1)
	}
	f.Chosen = without(f.Chosen, name)
	if len(f.Chosen) == 0 {
		f.Size, f.Automatic = 0, false
	}
	f.queryChanged()
}

// Toggle removes a node that was chosen for the query, and chooses any other.
func (f *Form) Toggle(name string) {
	if slices.Contains(f.Active(), name) {
		f.Remove(name)
	} else {
		f.Choose(name)
	}
}

// ClearQuery empties the query.
func (f *Form) ClearQuery() {
	f.Chosen, f.Size, f.Automatic = nil, 0, false
	f.queryChanged()
}

func (f *Form) queryChanged() {
	f.leaveToModel()
	f.Pick(0)
}

// leaveToModel drops the values that suited only the last query.
func (f *Form) leaveToModel() {
	for _, s := range query.Settings() {
		if s.Natural != nil {
			_ = s.Set(&f.Request, s.Default) // a default is valid
		}
	}
}
