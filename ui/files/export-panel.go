package files

import (
	"slices"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/page/app"
	"github.com/coterie-graph/coterie/ui/widget"
)

const exportID = "export"

// longestMethods keeps the text of a long query quick to render.
const longestMethods = 3500

// ExportPanel is the menu of all that can be taken away.
type ExportPanel struct {
	App *app.App
	// open spares every other render the work of a figure, a paragraph and a command.
	open bool
}

func (c *ExportPanel) toggle(event vugu.DOMEvent) {
	c.open = widget.Opens(event)
	if c.open {
		c.App.Sharing.ClearNote()
		c.App.Sharing.ForgetPreview()
	}
}

func (*ExportPanel) files() []query.ExportInfo {
	return slices.DeleteFunc(query.Exports(), func(info query.ExportInfo) bool { return info.Name.IsPicture() })
}

func (c *ExportPanel) hasAnswer() bool { return c.App.Sharing.CanExport(query.MembersCSV) }

func (c *ExportPanel) methods() string {
	if !c.open {
		return ""
	}
	return prose.Clip(c.App.Sharing.Methods(), longestMethods)
}

func (c *ExportPanel) command() string {
	if !c.open || !c.hasAnswer() {
		return ""
	}
	return widget.Message(c.App.Sharing.Command())
}

func (c *ExportPanel) copyMethods() { c.App.Sharing.Copy("text", c.App.Sharing.Methods()) }
func (c *ExportPanel) copyCommand() { c.App.Sharing.Copy("command", c.App.Sharing.Command()) }

func (c *ExportPanel) exportNote() string {
	switch sharing := c.App.Sharing; {
	case sharing.Note != "":
		return widget.Message(sharing.Note)
	case !c.hasAnswer():
		return "The others need an answer on show in Explore."
	case c.App.Form.Alone:
		return "Files hold the group on show."
	}
	return "Files hold the whole answer, also where the picture does not."
}
