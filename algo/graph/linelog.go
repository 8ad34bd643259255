package graph

import (
	"slices"
	"sort"
)

const mostRepeatLines = 5

// lineLog tells the line of an edge from its position. Edges on consecutive lines
// share one entry, so an ordinary table costs next to nothing.
type lineLog struct {
	current int
	runs    []lineRun
	repeats []int32 // the earliest repeated edges, in ascending order
}

type lineRun struct{ firstEdge, firstLine int32 }

func (r lineRun) lineOf(edge int32) int { return int(r.firstLine + edge - r.firstEdge) }

func (l *lineLog) record(edge int) {
	if l.current > 0 && (len(l.runs) == 0 || l.runs[len(l.runs)-1].lineOf(int32(edge)) != l.current) {
		l.runs = append(l.runs, lineRun{int32(edge), int32(l.current)})
	}
}

func (l *lineLog) advance(lines int) {
	if l.current > 0 {
		l.current += lines
	}
}

func (l *lineLog) noteRepeat(edge int32) {
	if len(l.repeats) < mostRepeatLines || edge < l.repeats[mostRepeatLines-1] {
		at, _ := slices.BinarySearch(l.repeats, edge)
		l.repeats = slices.Insert(l.repeats, at, edge)[:min(len(l.repeats)+1, mostRepeatLines)]
	}
}

func (l *lineLog) repeatLines() (lines []int) {
	for _, edge := range l.repeats {
		if after := sort.Search(len(l.runs), func(i int) bool { return l.runs[i].firstEdge > edge }); after > 0 {
			lines = append(lines, l.runs[after-1].lineOf(edge))
		}
	}
	return lines
}
