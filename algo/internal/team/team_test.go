package team_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coterie-graph/coterie/algo/internal/team"
	"github.com/coterie-graph/coterie/algo/progress"
)

func TestEachNumberIsSharedOutOnce(t *testing.T) {
	for _, members := range []team.Team{1, 2, 8} {
		for _, n := range []int{0, 1, 64, 65, 10_000} {
			times := make([]int, n)
			err := members.Share(n, new(progress.Meter), func(_ int, from, to int32) int {
				for i := from; i < to; i++ {
					times[i]++
				}
				return 1
			})
			if err != nil || slices.ContainsFunc(times, func(count int) bool { return count != 1 }) {
				t.Errorf("a team of %d shared %d numbers wrongly: %v", members, n, err)
			}
		}
	}
}

func TestSharingStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	calls := 0
	err := team.Team(1).Share(10_000, progress.Start(ctx, "", 0), func(int, int32, int32) int {
		calls++
		return 1
	})
	if !errors.Is(err, context.Canceled) || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}

// The bubble fails if a member is left behind.
func TestACrewWorksOnceARoundAndThenLeaves(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		turns := make([]int, 4)
		crew := team.Team(4).Gather(func(member int) { turns[member]++ })
		defer time.Sleep(time.Millisecond)
		defer crew.Dismiss()
		for round := 1; round <= 200; round++ {
			crew.Round()
			if slices.Min(turns) != round || slices.Max(turns) != round {
				t.Fatalf("after %d rounds, the members have had %v turns", round, turns)
			}
		}
	})
}
