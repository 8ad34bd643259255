package picture

import (
	"fmt"
	"strings"
)

// SVG is a Brush that writes an SVG file.
type SVG struct{ body []byte }

// Bytes returns the file.
func (s *SVG) Bytes() []byte {
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="Inter, system-ui, sans-serif" text-anchor="middle">`+
		"\n<g><rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</g></svg>\n", StillWidth, StillHeight, s.body)
}

func (s *SVG) add(format string, values ...any) { s.body = fmt.Appendf(s.body, format+"\n", values...) }

// Dip starts a group.
func (s *SVG) Dip(colour uint32, alpha float64) {
	s.add(`</g><g fill="#%06x" stroke="#%06[1]x" stroke-width="0" fill-opacity="%.3g" stroke-opacity="%.3[2]g">`,
		colour, alpha)
}

// Line adds a line.
func (s *SVG) Line(from, to Point, width float64) {
	s.add(`<path d="M%.1f %.1f %.1f %.1f" stroke-width="%g"/>`, from.X, from.Y, to.X, to.Y, width)
}

// Wedge adds a disc, or a part that is at most half of one.
func (s *SVG) Wedge(centre Point, radius, from, to float64) {
	if to-from > 0.99 {
		s.add(`<circle cx="%.1f" cy="%.1f" r="%.1f"/>`, centre.X, centre.Y, radius)
		return
	}
	a, b := OnCircle(centre, radius, from), OnCircle(centre, radius, to)
	s.add(`<path d="M%.2f %.2f %.2f %.2fA%.2f %.2f 0 0 1 %.2f %.2fz"/>`, centre.X,
		centre.Y, a.X, a.Y, radius, radius, b.X, b.Y)
}

// Ring adds a circle.
func (s *SVG) Ring(centre Point, radius, width float64, dashed bool) {
	dashes := "none"
	if dashed {
		dashes = "4 3.5"
	}
	s.add(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="none" stroke-width="%g" stroke-dasharray="%s"/>`,
		centre.X, centre.Y, radius, width, dashes)
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\ufffe", "\ufffd", "\uffff", "\ufffd")

// Text adds a label, whose control characters have been spelled out.
func (s *SVG) Text(text string, centre Point, size float64, bold bool) {
	weight := 400
	if bold {
		weight = 600
	}
	s.add(`<text x="%.1f" y="%.1f" font-size="%g" font-weight="%d" stroke="#fff" stroke-width="4" stroke-linejoin="round" paint-order="stroke">%s</text>`,
		centre.X, centre.Y+0.35*size, size, weight, escaper.Replace(text))
}
