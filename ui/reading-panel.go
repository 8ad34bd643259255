package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/graph"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// mostColumnsShown keeps a column far to the right from making the table huge.
const mostColumnsShown = 40

// ReadingPanel shows how the files were read, asks what they leave open, and lets
// each decision be changed.
type ReadingPanel struct{ App *app.App }

func (c *ReadingPanel) report() reading.Report {
	_, report := c.App.Reading()
	return report
}

func (c *ReadingPanel) press(event vugu.DOMEvent) {
	if event.PropString("key") == "Escape" {
		c.App.CloseReading()
	}
}

func (c *ReadingPanel) subtitle() string {
	source, _ := c.App.Reading()
	switch g := c.App.Graph; {
	case c.App.Opening != nil:
		return shortName(c.App.Opening.Title) + ": " + progressText(c.App.Progress())
	case c.App.Refusal != nil || g == nil:
		return shortName(source.Title) + ": not opened"
	default:
		return shortName(source.Title) + ": " + prose.Plural(g.Nodes, "node") + " and " + prose.Plural(g.Edges, "edge")
	}
}

func progressText(update progress.Update) string {
	if update.Total == 0 {
		return update.Phase + "…"
	}
	return fmt.Sprintf("%s, %d%%", update.Phase, min(100*update.Done/update.Total, 100))
}

func (c *ReadingPanel) refusal() string {
	if c.App.Refusal == nil {
		return ""
	}
	return message(c.App.Refusal.Text)
}

type question struct {
	text    string
	answers []remedy
}

func (c *ReadingPanel) questions() (questions []question) {
	for _, notice := range app.Questions(c.report()) {
		q := question{text: notice.Text}
		if notice.Topic == reading.AboutNodeTable && c.App.CanAddRefused() {
			q.answers = []remedy{{"Add it to " + c.App.Graph.Title, c.App.AddRefused}}
		}
		for _, choice := range notice.Choices {
			q.answers = append(q.answers, remedy{choice.Title, func() { c.App.Settle(choice) }})
		}
		questions = append(questions, q)
	}
	return questions
}

func answerClass(position int) string {
	if position == 0 {
		return "button primary"
	}
	return "button"
}

func (c *ReadingPanel) notes() (notes []string) {
	for _, notice := range c.report().Notices {
		if len(notice.Choices) == 0 || notice.Topic == reading.AboutMeaning {
			notes = append(notes, notice.Text)
		}
	}
	return notes
}

func (c *ReadingPanel) columns() []reading.Column {
	columns := c.report().Columns
	return columns[:min(len(columns), mostColumnsShown)]
}

func (c *ReadingPanel) cells(row reading.Row) []string {
	return append(slices.Clone(row.Cells), make([]string, max(0, len(c.columns())-len(row.Cells)))...)
}

func (*ReadingPanel) lineNumber(row reading.Row) string { return strconv.Itoa(row.Line) }

func (c *ReadingPanel) roleOf(column int) string {
	switch columns := c.report().Columns; {
	case len(columns) == 0:
		return ""
	case column >= len(columns) || columns[column].Role == "":
		return "unused"
	default:
		return string(columns[column].Role)
	}
}

// roleMenu offers an end no "Not used": it loses its role by another column taking it.
func (c *ReadingPanel) roleMenu(position int, column reading.Column) menu {
	m := menu{ID: "role-" + strconv.Itoa(position+1), Label: shortName(column.Heading), Value: string(column.Role)}
	if m.Label == "" {
		m.Label = "Column " + strconv.Itoa(position+1)
	}
	isEnd, isTable := column.Role == reading.SourceRole || column.Role == reading.TargetRole, c.report().IsTable()
	if isTable || isEnd {
		m.Options = []option{{string(reading.SourceRole), "Source"}, {string(reading.TargetRole), "Target"}}
	}
	if m.Disabled = isEnd && !isTable; len(c.columns()) > 2 {
		m.Options = append(m.Options, option{string(reading.WeightRole), "Weight"})
	}
	if !isEnd {
		m.Options = append(m.Options, option{"", "Not used"})
	}
	return m
}

func (c *ReadingPanel) setRole(column int, role string) { c.App.SetRole(column, reading.Role(role)) }

func optionsOf(setting reading.Setting) (options []option) {
	for _, value := range setting.Values {
		options = append(options, option{value.Name, value.Title})
	}
	return options
}

type settingMenu struct {
	menu
	setting string
}

// settingMenus lists the settings that played a part or were chosen.
func (c *ReadingPanel) settingMenus() (menus []settingMenu) {
	source, report := c.App.Reading()
	for _, setting := range reading.Settings() {
		chosen, inEffect := setting.Get(source.Open.Options), setting.InEffect(report)
		if setting.Label == "" || chosen == "" && inEffect == "" && setting.Name != reading.FormatSetting {
			continue
		}
		options := optionsOf(setting)
		switch setting.Name {
		case reading.SkipSetting:
			for lines := 1; lines <= 30; lines++ {
				options = append(options, option{strconv.Itoa(lines), strconv.Itoa(lines)})
			}
		case reading.CommunitySetting:
			for _, name := range append([]string{reading.NoColumn}, report.NodeColumns...) {
				options = append(options, option{name, shortName(name)})
			}
		}
		automatic := option{"", "Automatic"}
		if setting.Name == reading.WeightsSetting { // whose default detects nothing
			automatic.Value, chosen = string(graph.Auto), cmp.Or(chosen, inEffect)
			options = slices.DeleteFunc(options, func(o option) bool { return o.Value == automatic.Value })
		}
		if chosen == automatic.Value && inEffect != "" {
			automatic.Title = shortName(setting.Title(inEffect)) + " (auto)"
		}
		m := menu{ID: "read-" + setting.Name, Label: setting.Label, Value: chosen, Options: append([]option{automatic}, options...)}
		menus = append(menus, settingMenu{m, setting.Name})
	}
	return menus
}

func (c *ReadingPanel) files() []reading.FileUse {
	if files := c.report().Files; len(files) > 1 {
		return files
	}
	return nil
}

func useMenu(position int, file reading.FileUse) menu {
	// The graph loses its use by another file taking it.
	return menu{ID: "use-" + strconv.Itoa(position+1), Label: shortName(file.Name), Value: string(file.Use), Disabled: file.Use == reading.GraphUse, Options: []option{
		{string(reading.GraphUse), "The graph"}, {string(reading.NodesUse), "Node table"}, {string(reading.AttributesUse), "Node–attribute pairs"},
		{string(reading.CommunitiesUse), "Ground-truth communities"}, {string(reading.Unused), "Not used"},
	}}
}

func (c *ReadingPanel) setUse(file reading.FileUse, use string) {
	c.App.SetUse(file.Name, reading.Use(use))
}

func (c *ReadingPanel) remove(event vugu.DOMEvent, name string) {
	if !isRepeatClick(event) {
		c.App.RemoveFile(name)
	}
}

func (c *ReadingPanel) extras() string {
	if extras := c.report().Extras(); extras != "" {
		return "The nodes come with " + extras + "."
	}
	return "Nothing but the edges describes the nodes."
}
