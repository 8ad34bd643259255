package outline_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/figure/outline"
)

// randomHierarchy returns a forest with the strongest community first.
func randomHierarchy(random *rand.Rand, size int) []query.Community {
	var all []query.Community
	for id := 1; id <= size; id++ {
		c := query.Community{ID: id, Parent: max(0, id-1-random.IntN(6)), LeastK: 3, EdgeCount: 1 << 20}
		if c.Parent > 0 {
			c.LeastK, c.EdgeCount = all[c.Parent-1].K+1, all[c.Parent-1].EdgeCount
		}
		c.K, c.EdgeCount = c.LeastK+random.IntN(2), c.EdgeCount-1-random.IntN(100)
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(a, b query.Community) int { return b.K - a.K })
	return all
}

func withK(hierarchy []query.Community, k int) []query.Community {
	return slices.DeleteFunc(slices.Clone(hierarchy), func(c query.Community) bool { return k < c.LeastK || k > c.K })
}

func TestTreeIsClosedUpwardsAndNoLineCrossesAStop(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		hierarchy := randomHierarchy(random, 1+random.IntN(300))
		focus := hierarchy[random.IntN(len(hierarchy))]
		o, shown := outline.New(hierarchy, withK(hierarchy, focus.K), focus.ID)
		if len(shown) != 1 || shown[0].ID != focus.ID || shown[0].Name == "" || len(o.Branches)+o.Omitted != len(hierarchy) {
			t.Fatalf("the focus %d shows %+v, with %d + %d of %d", focus.ID, shown, len(o.Branches), o.Omitted, len(hierarchy))
		}
		taken := map[[2]int]bool{}
		take := func(depth, row int) {
			if taken[[2]int{depth, row}] {
				t.Fatalf("depth %d of row %d is taken twice", depth, row)
			}
			taken[[2]int{depth, row}] = true
		}
		forked := map[int]int{} // the row down to which a parent's line runs
		for _, b := range o.Branches {
			take(b.Depth, b.Row)
			parent, found := o.Branch(b.Parent)
			if found != (b.Parent != 0) || found && parent.Depth != b.Depth-1 || len(b.Name) > 2 {
				t.Fatalf("%+v is inside %+v", b, parent)
			}
			for row := max(parent.Row, forked[b.Parent]) + 1; found && row <= b.Row; row++ {
				take(parent.Depth, row)
			}
			forked[b.Parent] = b.Row
		}
	}
}

func TestLettersLastAsKChangesAndColoursDiffer(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		hierarchy, names := randomHierarchy(random, 1+random.IntN(26)), map[int]string{}
		for k := 3; k <= hierarchy[0].K; k++ {
			returned := withK(hierarchy, k)
			o, shown := outline.New(hierarchy, returned, -1)
			colours := map[figure.Colour]bool{}
			for _, c := range shown {
				colours[c.Colour] = true
			}
			if o.Alone != 0 || len(shown) != len(returned) || len(colours) != min(len(shown), int(figure.Colours)) {
				t.Fatalf("k = %d returns %d and shows %+v", k, len(returned), shown)
			}
			for _, b := range o.Branches {
				if k > 3 && names[b.ID] != b.Name {
					t.Fatalf("%s became %s", names[b.ID], b.Name)
				}
				names[b.ID] = b.Name
			}
		}
	}
}
