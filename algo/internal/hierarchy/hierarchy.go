// Package hierarchy nests the components that form as elements, such as nodes or
// edges, are added and joined in order of falling level. Union-find tracks the
// components, and each that has grown by the end of a level becomes a branch.
package hierarchy

import (
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/internal/nodemap"
	"github.com/coterie-graph/coterie/algo/internal/unionfind"
	"github.com/coterie-graph/coterie/algo/trace"
)

// None is the parent of a root, and the home of an element that was never added.
const None = -1

// Branch is a component, at the highest level at which it has exactly these elements.
type Branch struct {
	Level, Parent int32
	// Start and Size are its range of Forest.Order.
	Start, Size int32
}

// End is where the branch's range stops.
func (b Branch) End() int32 { return b.Start + b.Size }

// Forest lays the elements out in pre-order, so that a branch is one range of them.
type Forest struct {
	// Branches has children before their parents.
	Branches []Branch
	// Home is each element's innermost branch.
	Home  []int32
	Order []int32

	hook trace.Hook
}

// Traced returns the same forest, but Common and Holding report their climb, with the
// level as the Value.
func (f *Forest) Traced(hook trace.Hook) Forest {
	traced := *f
	traced.hook = hook
	return traced
}

func (f *Forest) climb(from int32) (to int32) {
	to = f.Branches[from].Parent
	if f.hook != nil && to != None {
		inner, outer := f.Branches[from], f.Branches[to]
		gained := slices.Concat(f.Order[outer.Start:inner.Start], f.Order[inner.End():outer.End()])
		f.hook(trace.Event{Kind: trace.Climb, Join: gained, Value: float64(outer.Level)})
	}
	return to
}

// Elements returns all of a branch's. The caller must not change them.
func (f *Forest) Elements(b Branch) []int32 { return f.Order[b.Start:b.End():b.End()] }

// ParentLevel returns the level of a branch's parent, or 0 for a root.
func (f *Forest) ParentLevel(b Branch) int {
	if b.Parent == None {
		return 0
	}
	return int(f.Branches[b.Parent].Level)
}

// Common returns the lowest common ancestor of some elements' branches, or None. It
// climbs from only one of them.
func (f *Forest) Common(elements []int32) int32 {
	at, least, most := int32(None), int32(math.MaxInt32), int32(0)
	for _, element := range elements {
		if element < 0 || int(element) >= len(f.Home) || f.Home[element] == None {
			return None
		}
		at = f.Home[element]
		least, most = min(least, f.Branches[at].Start), max(most, f.Branches[at].End())
	}
	if f.hook != nil && at != None {
		b, last := f.Branches[at], elements[len(elements)-1]
		f.hook(trace.Event{Kind: trace.Enter, About: last, Become: f.Elements(b), Value: float64(b.Level)})
	}
	for at != None && (f.Branches[at].Start > least || f.Branches[at].End() < most) {
		at = f.climb(at)
	}
	return at
}

// CommonLevel returns the highest level at which one branch holds the elements, or 0.
func (f *Forest) CommonLevel(elements []int32) int {
	if at := f.Common(elements); at != None {
		return int(f.Branches[at].Level)
	}
	return 0
}

// Holding returns the component that holds the elements at a level, or None.
func (f *Forest) Holding(elements []int32, level int) int32 {
	at := f.Common(elements)
	if at == None || int(f.Branches[at].Level) < level {
		return None
	}
	for f.Branches[at].Parent != None && f.ParentLevel(f.Branches[at]) >= level {
		at = f.climb(at)
	}
	return at
}

// SumUp adds to each branch's count those of the branches inside it.
func (f *Forest) SumUp(counts []int32) {
	for at, branch := range f.Branches {
		if branch.Parent != None {
			counts[branch.Parent] += counts[at]
		}
	}
}

// Rename gives each element a new number below n.
func (f *Forest) Rename(numbers []int32, n int) {
	home := slices.Repeat([]int32{None}, n)
	for element, number := range numbers {
		home[number] = f.Home[element]
	}
	f.Home, f.Order = home, nodemap.LookUp(f.Order, numbers)
}

// Builder builds a Forest in near-linear time.
type Builder struct {
	forest Forest
	sets   unionfind.Sets
	top    []int32 // at a set's root: its outermost branch, or None while it grows
	// orphans are the branches that this level has swallowed, each with an element.
	orphans [][2]int32
}

// NewBuilder starts a forest on the elements 0 to n-1.
func NewBuilder(n int) *Builder {
	none := []int32{None}
	return &Builder{forest: Forest{Home: slices.Repeat(none, n)}, sets: unionfind.New(n), top: slices.Repeat(none, n)}
}

// Join connects an element to others, all of the current or a higher level.
func (b *Builder) Join(one int32, others ...int32) {
	own := b.sets.Find(one)
	for _, other := range others {
		theirs := b.sets.Find(other)
		if theirs == own {
			continue
		}
		for _, root := range [2]int32{own, theirs} {
			if b.top[root] != None {
				b.orphans = append(b.orphans, [2]int32{b.top[root], root})
				b.top[root] = None
			}
		}
		own = b.sets.Join(own, theirs)
	}
}

// Sets returns the components so far. Only Join may merge them.
func (b *Builder) Sets() unionfind.Sets { return b.sets }

// EndLevel adds a branch for each component that has grown, and returns how many there
// are in all. elements are those that are new at this level.
func (b *Builder) EndLevel(level int32, elements []int32) (branches int) {
	for _, element := range elements {
		b.place(element, level)
	}
	return b.adoptOrphans(level)
}

// EndRange is EndLevel for the new elements from one up to another.
func (b *Builder) EndRange(level, from, to int32) (branches int) {
	for element := from; element < to; element++ {
		b.place(element, level)
	}
	return b.adoptOrphans(level)
}

func (b *Builder) branchOf(element, level int32) int32 {
	root := b.sets.Find(element)
	if b.top[root] == None {
		b.top[root] = int32(len(b.forest.Branches))
		b.forest.Branches = append(b.forest.Branches, Branch{Level: level, Parent: None})
	}
	return b.top[root]
}

func (b *Builder) place(element, level int32) {
	home := b.branchOf(element, level)
	b.forest.Home[element] = home
	b.forest.Branches[home].Size++
}

func (b *Builder) adoptOrphans(level int32) (branches int) {
	f := &b.forest
	for _, orphan := range b.orphans {
		parent := b.branchOf(orphan[1], level)
		f.Branches[orphan[0]].Parent = parent
		f.Branches[parent].Size += f.Branches[orphan[0]].Size
	}
	b.orphans = b.orphans[:0]
	return len(f.Branches)
}

// Outermost returns the largest branch that holds an element, as of the last EndLevel.
func (b *Builder) Outermost(element int32) int32 { return b.top[b.sets.Find(element)] }

// Finish gives each branch a range that holds its own elements and then its
// children's ranges, which are handed out from the back.
func (b *Builder) Finish() Forest {
	f := b.forest
	free := make([]int32, len(f.Branches)) // the end of each range's unused part
	total := int32(0)
	for at := len(f.Branches) - 1; at >= 0; at-- {
		branch := &f.Branches[at]
		if branch.Parent == None {
			branch.Start = total
			total += branch.Size
		} else {
			free[branch.Parent] -= branch.Size
			branch.Start = free[branch.Parent]
		}
		free[at] = branch.End()
	}
	f.Order = make([]int32, total)
	for element, at := range slices.Backward(f.Home) {
		if at != None {
			free[at]--
			f.Order[free[at]] = int32(element)
		}
	}
	return f
}
