// Package notice writes the report of a load: notices, questions, skipped rows and the preview.
package notice

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/coterie-graph/coterie/algo/format/internal/parse"
	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
)

// Log writes the report of one load. Its zero value is ready for use.
type Log struct {
	Report reading.Report
	// Rules is the edition that the files are read by.
	Rules reading.Rules
	// skipped is about the file being read.
	skipped []skippedRows
	// withheldRule says that a later edition would have read something differently.
	withheldRule bool
}

const mostLinesListed = 5

// Lines counts things and the lines they stand on, and remembers the first few.
type Lines struct {
	Count, lines, last int
	first              []int
}

// Add counts one thing on a line.
func (l *Lines) Add(line int) {
	l.Count++
	if line == l.last {
		return
	}
	l.lines++
	l.last = line
	if len(l.first) < mostLinesListed {
		l.first = append(l.first, line)
	}
}

// AddEach counts one thing on each of some consecutive lines.
func (l *Lines) AddEach(first, count int) {
	listed := min(count, mostLinesListed+1) // the first may be the last one again
	for i := range listed {
		l.Add(first + i)
	}
	if rest := count - listed; rest > 0 {
		l.Count, l.lines, l.last = l.Count+rest, l.lines+rest, l.last+rest
	}
}

// First returns the first few lines.
func (l Lines) First() []int { return l.first }

func (l Lines) String() string { return ListLines(l.first, l.lines-len(l.first)) }

// ListLines names lines in a sentence, and says how many more there are.
func ListLines(lines []int, more int) string {
	numbers := parse.Map(slices.Compact(slices.Sorted(slices.Values(lines))), strconv.Itoa)
	total := len(numbers) + more
	return prose.Pick(total, "line ", "lines ") + prose.List(numbers, total)
}

// skippedRows are the rows left out for one reason.
type skippedRows struct {
	why string
	Lines
}

// Skip counts a row that is left out. why continues "because".
func (l *Log) Skip(line int, why string) {
	at := slices.IndexFunc(l.skipped, func(rows skippedRows) bool { return rows.why == why })
	if at < 0 {
		at = len(l.skipped)
		l.skipped = append(l.skipped, skippedRows{why: why})
	}
	l.skipped[at].Add(line)
	l.Report.SkippedRows++
}

// Note adds a notice. Offering choices on the result makes it a question.
func (l *Log) Note(topic reading.Topic, format string, values ...any) *Question {
	l.Report.Notices = append(l.Report.Notices, reading.Notice{Topic: topic, Text: fmt.Sprintf(format, values...)})
	return (*Question)(&l.Report.Notices[len(l.Report.Notices)-1])
}

// Question is the latest notice. It is valid until the next is added.
type Question reading.Notice

// Offer adds an answer, which gives a setting a value.
func (q *Question) Offer(title, setting string, value any) *Question {
	q.Choices = append(q.Choices, reading.Choice{Title: title, Setting: setting, Value: fmt.Sprint(value)})
	return q
}

// Suggest adds another reading to a notice, without making it a question.
func (q *Question) Suggest(title, setting string, value any) *Question {
	q.Others = append(q.Others, reading.Choice{Title: title, Setting: setting, Value: fmt.Sprint(value)})
	return q
}

// TakenAs says which of two answers the file was read by. That one comes first.
func (q *Question) TakenAs(value any) {
	if q.Choices[0].Value != fmt.Sprint(value) {
		slices.Reverse(q.Choices)
	}
}

// FirstSkipped continues a sentence with why the first row was skipped. It is "" if none was.
func (l *Log) FirstSkipped() string {
	if len(l.skipped) == 0 {
		return ""
	}
	return fmt.Sprintf(": on line %d, %s", l.skipped[0].first[0], l.skipped[0].why)
}

// ForgetSkipped starts the count anew for another file.
func (l *Log) ForgetSkipped() { l.skipped = nil }

// ReportSkipped adds a notice for each reason that rows were skipped for.
func (l *Log) ReportSkipped(prefix string) {
	for _, rows := range l.skipped {
		l.Note(reading.AboutSkipped, "%sSkipped %s%s%s.",
			prefix, rows.Lines, prose.Pick(rows.lines, ": ", ", each because "), rows.why)
	}
}

// MayAddDeclared says whether to create the declared nodes that the file never
// mentions. Their number must be in proportion to what it does hold.
func (l *Log) MayAddDeclared(declared, mentioned int) bool {
	if declared <= 10*mentioned+10_000 {
		return true
	}
	l.Note(reading.AboutCounts, "The file declares %s but mentions only %s. The others have no edges and were left out.",
		prose.Plural(declared, "node"), prose.Count(mentioned))
	return false
}

// CheckCount reports a file that holds something else than it declares, such as one
// whose download broke off.
func (l *Log) CheckCount(declared, found int, noun string) {
	if declared == found {
		return
	}
	advice := ""
	if found < declared {
		advice = " It may be cut short."
	}
	l.Note(reading.AboutCounts, "The file declares %s but holds %s.%s",
		prose.Plural(declared, noun), prose.Count(found), advice)
}

// NoteFurtherGraph says that a file goes on with a second graph.
func (l *Log) NoteFurtherGraph(line int) {
	l.Note(reading.AboutSkipped, "Another graph starts on line %d. Only the first was read.", line)
}

// The preview is for people, and travels to the page.
const (
	PreviewRows    = 6
	PreviewColumns = 24
	previewCell    = 60
)

// Preview shows a row in the report, if it is one of the first.
func (l *Log) Preview(cells [][]byte, line int) {
	if len(l.Report.Preview) >= PreviewRows {
		return
	}
	shown := parse.Map(parse.First(cells, PreviewColumns), func(cell []byte) string {
		return prose.Clip(string(cell), previewCell)
	})
	l.Report.Preview = append(l.Report.Preview, reading.Row{Line: line, Cells: shown})
}
