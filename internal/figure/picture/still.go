package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/figure"
)

// The size of an exported picture, in CSS pixels, and the pixels that a PNG has for each.
const (
	StillWidth  = 1200
	StillHeight = 900
	PixelRatio  = 2
)

// onWhite returns an ink of the light theme.
func onWhite(ink Ink) uint32 {
	if ink == paperInk {
		return 0xffffff
	}
	return figure.Inks[ink].Light
}

// Brush paints an exported picture. Colours are 0xRRGGBB.
type Brush interface {
	// Dip sets the colour and opacity of the shapes that follow.
	Dip(colour uint32, alpha float64)
	Line(from, to Point, width float64)
	// Wedge fills a part of a disc, between two angles in turns, clockwise from the top.
	Wedge(centre Point, radius, from, to float64)
	Ring(centre Point, radius, width float64, dashed bool)
	// Text is centred, and clears what lies behind it.
	Text(text string, centre Point, size float64, bold bool)
}

// Snapshot paints a scene at rest and fitted to its answer, with the nodes where the user has put them.
func (p *Picture) Snapshot(scene figure.Scene, brush Brush) {
	still := New(p.measure)
	still.Still, still.moved = true, p.moved
	still.Resize(Point{StillWidth, StillHeight})
	still.Show(scene, false)
	still.Fit()
	frame := still.Paint(0)
	for _, layer := range frame.layers {
		for _, b := range layer {
			brush.Dip(onWhite(b.ink), float64(b.alpha)/alphaSteps)
			b.paint(brush, frame.Texts)
		}
	}
	if scene.HiddenMembers+scene.HiddenEdges > 0 {
		brush.Dip(onWhite(textInk), 1)
		brush.Text(fmt.Sprintf("%s and %s of the answer are not drawn.", prose.Plural(scene.HiddenMembers, "member"),
			prose.Plural(scene.HiddenEdges, "edge")), Point{StillWidth / 2, StillHeight - 20}, 14, false)
	}
}

func (b batch) paint(brush Brush, texts []string) {
	size := float64(b.size) / 4
	for v := range slices.Chunk(b.values, cmp.Or(map[shape]int{lines: 4, cards: 4, wedges: 5}[b.shape], 3)) {
		switch at, third := (Point{float64(v[0]), float64(v[1])}), float64(v[2]); b.shape {
		case lines:
			brush.Line(at, Point{third, float64(v[3])}, size)
		case discs:
			brush.Wedge(at, third, 0, 1)
		case wedges:
			brush.Wedge(at, third, float64(v[3]), float64(v[4]))
		case rings, dashedRings:
			brush.Ring(at, third, size, b.shape == dashedRings)
		case labels, boldLabels:
			brush.Text(texts[int(third)], at, size, b.shape == boldLabels)
		}
	}
}

// OnCircle returns the point at an angle in turns, clockwise from the top.
func OnCircle(centre Point, radius, turn float64) Point {
	return centre.plus(Point{math.Sin(2 * math.Pi * turn), -math.Cos(2 * math.Pi * turn)}.times(radius))
}
