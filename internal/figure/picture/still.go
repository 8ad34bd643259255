package picture

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// The size of an exported picture, in CSS pixels, and the pixels that a PNG has for each.
const (
	StillWidth  = 1200
	StillHeight = 900
	PixelRatio  = 2
)

// stillColours are the inks of the light theme in public/src/css/theme.css, on white.
var stillColours = []uint32{0xffffff, 0xa3a9b3, 0x1470b4, 0xdd6f0a, 0x1c2430, 0x7a828f, 0xb3407f, 0x0c8159, 0x452f9c, 0x7c7600, 0x7a1f35, 0x0a7f8f, 0x1c2430, 0xa8281e}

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
func (p *Picture) Snapshot(scene protocol.Scene, brush Brush) {
	still := New(p.measure)
	still.Still, still.moved = true, p.moved
	still.Resize(Point{StillWidth, StillHeight})
	still.Show(scene, false)
	still.Fit()
	frame := still.Paint(0)
	for _, layer := range frame.layers {
		for _, b := range layer {
			brush.Dip(stillColours[b.ink], float64(b.alpha)/alphaSteps)
			b.paint(brush, frame.Texts)
		}
	}
	if scene.HiddenMembers+scene.HiddenEdges > 0 {
		brush.Dip(stillColours[textInk], 1)
		brush.Text(fmt.Sprintf("%s and %s of the answer are not drawn.", prose.Plural(scene.HiddenMembers, "member"), prose.Plural(scene.HiddenEdges, "edge")), Point{StillWidth / 2, StillHeight - 20}, 14, false)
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
