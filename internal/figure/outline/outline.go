// Package outline arranges the truss communities that hold a query as a tree, and
// decides which of them are drawn in which colour.
package outline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
)

// What the page can render while a slider moves, and a person can take in.
const (
	mostBranches = 130
	mostLines    = 2 * letters
)

const letters = 26

// lineName goes from A to Z, and on from AA.
func lineName(row int) string {
	return strings.Repeat("A", row/letters) + string(rune('A'+row%letters))
}

// Shown is a community to draw. Its Name is empty if the tree has no room for it.
type Shown struct {
	query.Community
	Name   string
	Colour figure.Colour
}

// New outlines a query's hierarchy, the strongest community first, of which the
// returned meet the criterion. It shows the picked one alone if that is one of them.
func New(hierarchy, returned []query.Community, picked int) (*figure.Outline, []Shown) {
	t := tree{all: byID(hierarchy), returned: byID(returned), inside: map[int][]query.Community{}, kept: map[int]bool{}}
	outline := &figure.Outline{Returned: len(returned)}
	outermost := slices.DeleteFunc(slices.Clone(returned), func(c query.Community) bool { return t.isReturned(c.Parent) })
	slices.SortFunc(outermost, largerFirst)
	outline.Outermost = len(outermost)
	if t.isReturned(picked) {
		outline.Alone = picked
		t.keep(t.all[picked])
	}
	// The whole hierarchy comes last, so that the tree stays the same for every k
	// unless it must be cut.
	bySize := slices.SortedFunc(slices.Values(hierarchy), largerFirst)
	for _, c := range slices.Concat(hierarchy[:min(1, len(hierarchy))], outermost, bySize) {
		if len(t.kept) < mostBranches {
			t.keep(c)
		}
	}
	t.place(0, 0)
	t.colour()
	outline.Branches, outline.Omitted = t.branches, len(hierarchy)-len(t.branches)

	if outline.Alone != 0 {
		outermost = []query.Community{t.all[picked]}
	}
	shown := make([]Shown, len(outermost))
	for i, c := range outermost {
		shown[i] = Shown{Community: c, Colour: figure.Colour(i % int(figure.Colours))}
		if t.kept[c.ID] {
			branch, _ := outline.Branch(c.ID)
			shown[i].Name, shown[i].Colour = branch.Name, branch.Colour
		}
	}
	return outline, shown
}

func byID(communities []query.Community) map[int]query.Community {
	index := make(map[int]query.Community, len(communities))
	for _, c := range communities {
		index[c.ID] = c
	}
	return index
}

func largerFirst(a, b query.Community) int { return cmp.Or(b.EdgeCount-a.EdgeCount, a.ID-b.ID) }

type tree struct {
	all, returned map[int]query.Community
	kept          map[int]bool
	// inside lists the kept communities by their parent. The roots are inside 0.
	inside map[int][]query.Community
	lines  int

	branches []figure.Branch
	row      int
}

func (t *tree) isReturned(id int) bool { return t.returned[id].ID != 0 }

// keep adds a community and those around it, unless that needs one line too many.
func (t *tree) keep(c query.Community) {
	var path []query.Community
	for ; c.ID != 0 && !t.kept[c.ID]; c = t.all[c.Parent] {
		path = append(path, c)
	}
	if startsLine := len(path) > 0 && (c.ID == 0 || len(t.inside[c.ID]) > 0); startsLine {
		if t.lines == mostLines {
			return
		}
		t.lines++
	}
	for _, c := range path {
		t.kept[c.ID], t.inside[c.Parent] = true, append(t.inside[c.Parent], c)
	}
}

// place goes depth first, so that a line forks off below all that fork off later, and
// no two cross.
func (t *tree) place(parent, depth int) {
	slices.SortFunc(t.inside[parent], largerFirst)
	for i, c := range t.inside[parent] {
		if i > 0 {
			t.row++
		}
		returned := t.isReturned(c.ID)
		t.branches = append(t.branches, figure.Branch{
			Community: c, Name: lineName(t.row), Row: t.row, Depth: depth,
			Returned: returned, Outermost: returned && !t.isReturned(parent),
		})
		t.place(c.ID, depth+1)
	}
}

// colour gives a community its line's colour, which then lasts as k changes, unless
// another has taken that and one is still free.
func (t *tree) colour() {
	var taken [figure.Colours]bool
	var current figure.Colour
	for i := range t.branches {
		b := &t.branches[i]
		if b.Outermost {
			current = figure.Colour(b.Row % int(figure.Colours))
			if free := slices.Index(taken[:], false); taken[current] && free >= 0 {
				current = figure.Colour(free)
			}
			taken[current] = true
		}
		if b.Returned {
			b.Colour = current
		}
	}
}
