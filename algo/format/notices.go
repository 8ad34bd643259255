package format

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// log writes the report of one load. Its zero value is ready for use.
type log struct {
	report reading.Report
	// skipped is about the file being read.
	skipped []skippedRows
}

// lineList counts things and the lines they stand on, and remembers the first few.
type lineList struct {
	count, lines, last int
	first              []int
}

func (l *lineList) add(line int) {
	l.count++
	if line == l.last {
		return
	}
	l.lines++
	l.last = line
	if len(l.first) < 5 {
		l.first = append(l.first, line)
	}
}

func (l lineList) String() string { return listLines(l.first, l.lines-len(l.first)) }

// listLines names lines in a sentence, and says how many more there are.
func listLines(lines []int, more int) string {
	numbers := mapAll(slices.Compact(slices.Sorted(slices.Values(lines))), strconv.Itoa)
	total := len(numbers) + more
	return prose.Pick(total, "line ", "lines ") + prose.List(numbers, total)
}

// skippedRows are the rows left out for one reason.
type skippedRows struct {
	why string
	lineList
}

func (l *log) skip(line int, why string) {
	at := slices.IndexFunc(l.skipped, func(rows skippedRows) bool { return rows.why == why })
	if at < 0 {
		at = len(l.skipped)
		l.skipped = append(l.skipped, skippedRows{why: why})
	}
	l.skipped[at].add(line)
	l.report.SkippedRows++
}

// notice adds a notice. Offering choices on the result makes it a question.
func (l *log) notice(topic reading.Topic, format string, values ...any) *question {
	l.report.Notices = append(l.report.Notices, reading.Notice{Topic: topic, Text: fmt.Sprintf(format, values...)})
	return (*question)(&l.report.Notices[len(l.report.Notices)-1])
}

// question is the latest notice. It is valid until the next is added.
type question reading.Notice

// offer adds an answer, which gives a setting a value.
func (q *question) offer(title, setting string, value any) *question {
	q.Choices = append(q.Choices, reading.Choice{Title: title, Setting: setting, Value: fmt.Sprint(value)})
	return q
}

// takenAs says which of two answers the file was read by. That one comes first.
func (q *question) takenAs(value any) {
	if q.Choices[0].Value != fmt.Sprint(value) {
		slices.Reverse(q.Choices)
	}
}

// firstSkipped continues a sentence with why the first row was skipped. It is "" if none was.
func (l *log) firstSkipped() string {
	if len(l.skipped) == 0 {
		return ""
	}
	return fmt.Sprintf(": on line %d, %s", l.skipped[0].first[0], l.skipped[0].why)
}

// forgetSkipped starts the count anew for another file.
func (l *log) forgetSkipped() { l.skipped = nil }

// reportSkipped adds a notice for each reason that rows were skipped for.
func (l *log) reportSkipped(prefix string) {
	for _, rows := range l.skipped {
		l.notice(reading.AboutSkipped, "%sSkipped %s%s%s.", prefix, rows.lineList, prose.Pick(rows.lines, ": ", ", each because "), rows.why)
	}
}

// mayAddDeclared says whether to create the declared nodes that the file never
// mentions. Their number must be in proportion to what it does hold.
func (l *log) mayAddDeclared(declared, mentioned int) bool {
	if declared <= 10*mentioned+10_000 {
		return true
	}
	l.notice(reading.AboutCounts, "The file declares %s but mentions only %s. The others have no edges and were left out.",
		prose.Plural(declared, "node"), prose.Count(mentioned))
	return false
}

// checkCount reports a file that holds something else than it declares, such as one
// whose download broke off.
func (l *log) checkCount(declared, found int, noun string) {
	if declared == found {
		return
	}
	advice := ""
	if found < declared {
		advice = " It may be cut short."
	}
	l.notice(reading.AboutCounts, "The file declares %s but holds %s.%s", prose.Plural(declared, noun), prose.Count(found), advice)
}

func (l *log) noteFurtherGraph(line int) {
	l.notice(reading.AboutSkipped, "Another graph starts on line %d. Only the first was read.", line)
}

// The preview is for people, and travels to the page.
const (
	previewRows    = 6
	previewColumns = 24
	previewCell    = 60
)

// preview shows a row in the report, if it is one of the first.
func (l *log) preview(cells [][]byte, line int) {
	if len(l.report.Preview) >= previewRows {
		return
	}
	shown := mapAll(firstOf(cells, previewColumns), func(cell []byte) string {
		return prose.Clip(string(cell), previewCell)
	})
	l.report.Preview = append(l.report.Preview, reading.Row{Line: line, Cells: shown})
}
