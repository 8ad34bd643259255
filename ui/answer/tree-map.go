package answer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coterie-graph/coterie/ui/widget"

	"github.com/vugu/vugu"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/page/app"
)

// currentStopID is also the stop's data-key, so that the focus follows the arrow keys.
const currentStopID = "current-stop"

// wideColumn makes room for a range of k, in cells.
const wideColumn = 1.6

// TreeMap draws how the truss communities that hold the query lie inside each other,
// like a map of railway lines. Each community is a stop.
type TreeMap struct {
	Search  *app.Search
	Outline *figure.Outline

	// borders holds where each column begins, and the last ends, in cells.
	borders []float64
	// names holds each row's letters.
	names   []string
	current figure.Branch
}

// Compute runs before each render.
func (c *TreeMap) Compute() {
	c.names, c.current = nil, figure.Branch{}
	var widths []float64
	for _, b := range c.Outline.Branches {
		if b.Depth == len(widths) {
			widths = append(widths, 1)
		}
		if b.LeastK < b.K {
			widths[b.Depth] = wideColumn
		}
		if b.Row == len(c.names) {
			c.names = append(c.names, b.Name)
		}
		if !isPicked(c.Search, c.current) &&
			(c.current.ID == 0 || isPicked(c.Search, b) || b.Returned && !c.current.Returned) {
			c.current = b
		}
	}
	c.borders = []float64{0}
	for i, width := range widths {
		c.borders = append(c.borders, c.borders[i]+width)
	}
}

func (c *TreeMap) x(b figure.Branch) float64 {
	return (c.borders[b.Depth] + c.borders[b.Depth+1]) / 2
}

func (c *TreeMap) width() float64 { return c.borders[len(c.borders)-1] }

func (c *TreeMap) mapStyle() string {
	return fmt.Sprintf("--columns:%.1f;--rows:%d", c.width(), len(c.names))
}

func (c *TreeMap) viewBox() string { return fmt.Sprintf("0 -0.5 %.1f %d", c.width(), len(c.names)) }

// lines is the path from each stop to those inside it.
func (c *TreeMap) lines() string {
	var path strings.Builder
	for _, b := range c.Outline.Branches {
		parent, found := c.Outline.Branch(b.Parent)
		if !found {
			continue
		}
		fmt.Fprintf(&path, "M%.1f %d", c.x(parent), parent.Row)
		if b.Row > parent.Row {
			fmt.Fprintf(&path, "V%d.6q0 .4 .4 .4", b.Row-1)
		}
		fmt.Fprintf(&path, "H%.1f", c.x(b))
	}
	return path.String()
}

func (c *TreeMap) stopStyle(b figure.Branch) string {
	width := 1.0
	if b.LeastK < b.K {
		width = wideColumn
	}
	return fmt.Sprintf("--x:%.1f;--row:%d;--width:%.1f", c.x(b), b.Row, width)
}

func stopClass(b figure.Branch) string {
	if b.Returned {
		return "stop returned " + widget.ColourClass(b.Colour)
	}
	return "stop"
}

func rangeOfK(b figure.Branch) string { return prose.Range(b.LeastK, b.K) }

func describeBranch(b figure.Branch) string {
	return fmt.Sprintf("%s for k = %s: %s, %s", b.Name, rangeOfK(b), membersOf(b), prose.Plural(b.EdgeCount, "edge"))
}

// describe adds what the lines show.
func (c *TreeMap) describe(b figure.Branch) string {
	if parent, found := c.Outline.Branch(b.Parent); found {
		return fmt.Sprintf("%s, inside %s for k = %s", describeBranch(b), parent.Name, rangeOfK(parent))
	}
	return describeBranch(b)
}

// focusAttributes make the tree one stop of the Tab key, and keep that in view.
func (c *TreeMap) focusAttributes(b figure.Branch) widget.Attributes {
	id := strconv.Itoa(b.ID)
	if b.ID != c.current.ID {
		return widget.Attributes{{Key: "tabindex", Val: "-1"}}.With("key", widget.FocusKey("stop", id))
	}
	return widget.Attributes{{Key: "id", Val: currentStopID}}.With("key", currentStopID).With("reveal", id)
}

func (c *TreeMap) press(event vugu.DOMEvent) {
	var isTarget func(figure.Branch) bool
	switch from := c.current; event.PropString("key") {
	case "ArrowLeft":
		isTarget = func(b figure.Branch) bool { return b.ID == from.Parent }
	case "ArrowRight":
		isTarget = func(b figure.Branch) bool { return b.Parent == from.ID }
	case "ArrowUp":
		isTarget = func(b figure.Branch) bool { return b.Row == from.Row-1 }
	case "ArrowDown":
		isTarget = func(b figure.Branch) bool { return b.Row == from.Row+1 }
	case "Escape":
		c.Search.Form.Pick(0)
		return
	default:
		return
	}
	event.PreventDefault()
	if at := slices.IndexFunc(c.Outline.Branches, isTarget); at >= 0 {
		c.current = c.Outline.Branches[at] // the next key may come before the next render
		c.Search.ShowOnly(c.current)
	}
}
