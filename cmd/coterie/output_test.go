package main

import (
	"runtime"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/query"
)

func TestDescribingCommunitiesTakesMemoryInProportion(t *testing.T) {
	allocated := func(communities int) uint64 {
		pair := query.Community{Nodes: []string{"hub", "leaf"}}
		result := query.Result{Communities: slices.Repeat([]query.Community{pair}, communities)}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		describeResult(query.Request{Query: []string{"hub"}}, result)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if small, large := allocated(500), allocated(2000); large > 8*small {
		t.Errorf("four times the communities took %d bytes in place of %d", large, small)
	}
}
