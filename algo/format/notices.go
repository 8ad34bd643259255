package format

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// lineList counts things and the lines they stand on, and remembers the first few.
type lineList struct {
	count, lines, last int
	first              []int
}

func (l *lineList) add(line int) {
	if l.count++; line == l.last {
		return
	}
	if l.lines, l.last = l.lines+1, line; len(l.first) < 5 {
		l.first = append(l.first, line)
	}
}

func (l lineList) String() string {
	var numbers []string
	for _, line := range slices.Compact(slices.Sorted(slices.Values(l.first))) {
		numbers = append(numbers, strconv.Itoa(line))
	}
	total := len(numbers) + l.lines - len(l.first)
	return prose.Pick(total, "line ", "lines ") + prose.List(numbers, total)
}

// skippedRows are the rows left out for one reason.
type skippedRows struct {
	why string
	lineList
}

func (l *loader) skip(line int, why string) {
	at := slices.IndexFunc(l.skipped, func(rows skippedRows) bool { return rows.why == why })
	if at < 0 {
		at = len(l.skipped)
		l.skipped = append(l.skipped, skippedRows{why: why})
	}
	l.skipped[at].add(line)
	l.report.SkippedRows++
}

func (l *loader) notice(topic reading.Topic, format string, values ...any) {
	l.report.Notices = append(l.report.Notices, reading.Notice{Topic: topic, Text: fmt.Sprintf(format, values...)})
}

// ask adds a notice that the user can answer.
func (l *loader) ask(topic reading.Topic, choices []reading.Choice, format string, values ...any) {
	l.notice(topic, format, values...)
	l.report.Notices[len(l.report.Notices)-1].Choices = choices
}

func choice[T ~string](title, setting string, value T) reading.Choice {
	return reading.Choice{Title: title, Setting: setting, Value: string(value)}
}

func (l *loader) reportSkipped(prefix string) {
	for _, rows := range l.skipped {
		l.notice(reading.AboutSkipped, "%sSkipped %s%s%s.", prefix, rows.lineList, prose.Pick(rows.lines, ": ", ", each because "), rows.why)
	}
}

func (l *loader) reportRows() {
	l.reportSkipped("")
	if skipped := l.report.SkippedRows; skipped > mostTitleRows && 5*skipped > l.edgeRows && l.options.Format == "" {
		l.ask(reading.AboutFormat, []reading.Choice{choice("That is as it should be", reading.FormatSetting, l.report.Format)},
			"%s could not be used. Check the format, the separator and the columns.", prose.Plural(skipped, "row"))
	}
	if l.loops.count > 0 {
		l.notice(reading.AboutMerged, "Dropped %s (%s).", prose.Plural(l.loops.count, "self-loop"), l.loops)
	}
	if count := l.report.Repeats; count > 0 {
		where := lineList{lines: len(l.report.RepeatLines), first: l.report.RepeatLines}.String()
		if count > len(l.report.RepeatLines) {
			where = "the first on " + where
		}
		l.notice(reading.AboutMerged, "Merged %s into an earlier listing of the same pair (%s).", prose.Plural(count, "edge"), where)
	}
}
