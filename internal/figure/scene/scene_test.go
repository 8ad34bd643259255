package scene_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/synth"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/figure/scene"
)

func TestLargeGraphShowsTheNearestMembersAndKeepsThemInPlace(t *testing.T) {
	g, _, err := synth.Generate(t.Context(), query.Recipe{Shape: query.PowerLaw, Nodes: 5000}.WithDefaults())
	if err != nil {
		t.Fatal(err)
	}
	composer, all := scene.NewComposer(g), testgraph.AllNodes(g)
	places := map[int32][2]float32{}
	for _, members := range [][]int32{all[:8], all[:30], nil, all[:8], all} {
		answer := scene.Answer{Chosen: []int32{1}, Members: members, Shown: figure.Shown{EdgeCount: 5 * len(members)}}
		s, err := composer.Compose(t.Context(), answer)
		if err != nil || s.Whole || s.HiddenMembers != max(0, len(members)-2000) || len(s.Nodes) <= min(len(members), 1999) {
			t.Fatalf("%d members: %d nodes drawn, %d members hidden, %v", len(members), len(s.Nodes), s.HiddenMembers, err)
		}
		for i, v := range s.Nodes {
			place := [2]float32{s.XY[2*i], s.XY[2*i+1]}
			before, seen := places[v]
			stays := before == place
			if len(members) == len(all) { // a crowd spreads them straight outwards
				stays = place[0]/before[0] > 2 && math.Abs(float64(place[0]/before[0]-place[1]/before[1])) < 1e-3
			}
			if seen && v < 8 && !stays {
				t.Errorf("%d members: node %d moved from %v to %v", len(members), v, before, place)
			}
			places[v] = place
			if !slices.Contains(s.Ends, int32(i)) {
				t.Errorf("%d members: node %d is drawn without an edge", len(members), v)
			}
		}
	}
}

func TestSmallGraphIsWholeAndCloserTiesAreStronger(t *testing.T) {
	g := testgraph.Build(t, testgraph.Parse("a-b:1 b-c:2 a-c:30 c-d:0.1"))
	s, err := scene.NewComposer(g).Compose(t.Context(), scene.Answer{Chosen: []int32{0}, Suggested: []int32{1}, Members: []int32{0, 1, 2}, Shown: figure.Shown{EdgeCount: 3}})
	roles := []figure.Role{figure.Chosen, figure.Suggested, figure.InGroup, figure.Outsider}
	if err != nil || !s.Whole || !slices.Equal(s.Roles, roles) || !slices.Equal(s.Ties, []uint8{5, 1, 3, 0}) || s.HiddenEdges != 0 {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestARehearsalSavesTheLayoutAndChangesNoScene(t *testing.T) {
	g, _, err := synth.Generate(t.Context(), query.Recipe{Shape: query.PowerLaw, Nodes: 5000}.WithDefaults())
	if err != nil {
		t.Fatal(err)
	}
	of := func(members int) scene.Answer {
		return scene.Answer{Chosen: []int32{1}, Members: testgraph.AllNodes(g)[:members]}
	}
	compose := func(c *scene.Composer, members int) (s figure.Scene, reports int) {
		s, err := c.Compose(progress.WithObserver(t.Context(), func(progress.Update) { reports++ }), of(members))
		if err != nil {
			t.Fatal(err)
		}
		return s, reports
	}
	rehearsing, plain := scene.NewComposer(g), scene.NewComposer(g)
	for _, members := range []int{8, 20, 60} {
		for _, guess := range []int{1500, 8, 60} { // the crowd would spread the places
			if err := rehearsing.Rehearse(t.Context(), of(guess)); err != nil {
				t.Fatal(err)
			}
		}
		got, work := compose(rehearsing, members)
		want, plainWork := compose(plain, members)
		if wasGuessed := members != 20; !reflect.DeepEqual(got, want) || (work < plainWork) != wasGuessed {
			t.Errorf("%d members: the scenes differ, or took %d reports against %d", members, work, plainWork)
		}
	}
}
