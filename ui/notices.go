package ui

import (
	"cmp"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// Notices shows refusals, incidents, and what to know about the open file.
type Notices struct {
	App     *app.App
	Display Display
}

func (c *Notices) wanted() string {
	return "This link is about the file " + prose.Quote(c.App.Wanted.Local) + ", which is not in this browser. Open it, and the link’s search follows."
}

func (c *Notices) updateText() string {
	return "A new version of Coterie is ready. " + cmp.Or(c.App.WouldLose(), "Your graph and search will be kept.")
}

func (c *Notices) meaningQuestion() string {
	if c.App.Opening != nil || c.App.ShowsReading || c.App.Refusal != nil {
		return ""
	}
	return c.App.Notice(reading.AboutMeaning)
}

func (c *Notices) useStrengths() { c.App.AnswerMeaning(graph.Strength) }
func (c *Notices) useDistances() { c.App.AnswerMeaning(graph.Distance) }

// attached says what became of files that were taken to describe the graph.
func (c *Notices) attached() string {
	g := c.App.Graph
	if g == nil || g.Attachment == nil || c.App.Loading() {
		return ""
	}
	names := make([]string, len(g.Attachment.Files))
	for i, file := range g.Attachment.Files {
		names[i] = prose.Quote(file.Name)
	}
	text := "Added " + prose.List(names, len(names)) + " to this graph."
	if extras := g.Report.Extras(); extras != "" {
		text += " Its nodes now come with " + extras + "."
	}
	return text
}

func (c *Notices) openInstead() {
	if attachment := c.App.Graph.Attachment; attachment != nil {
		c.App.OpenAsGraph(attachment.Files)
	}
}

func (c *Notices) remarks() (texts []string) {
	if c.App.Graph == nil || c.App.Graph.NoticesRead || c.App.ShowsReading || c.App.Refusal != nil {
		return nil
	}
	var routine []string
	for _, notice := range c.App.Graph.Report.Notices {
		switch notice.Topic {
		case reading.AboutMeaning:
		case reading.AboutMerged: // routine, so it yields the first place
			routine = append(routine, notice.Text)
		default:
			texts = append(texts, notice.Text)
		}
	}
	return append(texts, routine...)
}

func (c *Notices) remarkText() string {
	remarks := c.remarks()
	if len(remarks) == 1 {
		return message(remarks[0])
	}
	return message(remarks[0]) + " And " + prose.Plural(len(remarks)-1, "more note") + "."
}

func (c *Notices) showReading() { c.App.ShowsReading, c.App.Graph.NoticesRead = true, true }

// canMend is false for a file that no setting can help, such as a picture.
func (c *Notices) canMend() bool {
	report := c.App.Refusal.Report
	return !c.App.ShowsReading && (report.Format != "" || len(report.Preview) > 0 || len(report.Files) > 1)
}
