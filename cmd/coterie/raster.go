package main

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/figure/picture"
)

const pixelRatio = picture.PixelRatio

// raster is a picture.Brush that paints pixels, with the Go fonts.
type raster struct {
	image *image.RGBA
	ink   *image.Uniform
	// shapes gathers all of one ink, to be filled at once.
	shapes        *vector.Rasterizer
	regular, bold *opentype.Font
}

func newRaster() (*raster, error) {
	regular, regularErr := opentype.Parse(goregular.TTF)
	bold, boldErr := opentype.Parse(gobold.TTF)
	area := image.Rect(0, 0, pixelRatio*picture.StillWidth, pixelRatio*picture.StillHeight)
	r := &raster{image.NewRGBA(area), image.Transparent, vector.NewRasterizer(area.Dx(), area.Dy()), regular, bold}
	draw.Draw(r.image, area, image.White, image.Point{}, draw.Src)
	return r, errors.Join(regularErr, boldErr)
}

func (r *raster) face(size float64, bold bool) font.Face {
	typeface := r.regular
	if bold {
		typeface = r.bold
	}
	face, _ := opentype.NewFace(typeface, &opentype.FaceOptions{Size: size, DPI: 72}) // it never fails
	return face
}

// measure errs on the wide side, since an SVG is shown in other fonts.
func (r *raster) measure(text string) float64 {
	return 1.08 * float64(font.MeasureString(r.face(100, true), text).Ceil())
}

func (r *raster) Dip(colour uint32, alpha float64) {
	r.shapes.Draw(r.image, r.image.Rect, r.ink, image.Point{})
	r.shapes.Reset(r.image.Rect.Dx(), r.image.Rect.Dy())
	r.ink = image.NewUniform(color.NRGBA{uint8(colour >> 16), uint8(colour >> 8), uint8(colour), uint8(255 * alpha)})
}

// polygon takes corners in clockwise order, so that overlaps add up and do not cancel.
func (r *raster) polygon(corners ...picture.Point) {
	r.shapes.MoveTo(float32(pixelRatio*corners[0].X), float32(pixelRatio*corners[0].Y))
	for _, p := range corners[1:] {
		r.shapes.LineTo(float32(pixelRatio*p.X), float32(pixelRatio*p.Y))
	}
	r.shapes.ClosePath()
}

func (r *raster) Line(from, to picture.Point, width float64) {
	across := math.Atan2(to.Y-from.Y, to.X-from.X) / (2 * math.Pi)
	side := func(end picture.Point, turn float64) picture.Point {
		return picture.OnCircle(end, width/2, across+turn)
	}
	r.polygon(side(from, 0), side(to, 0), side(to, 0.5), side(from, 0.5))
}

const circleSteps = 48

func (r *raster) Wedge(centre picture.Point, radius, from, to float64) {
	corners := []picture.Point{centre}
	for i := range circleSteps + 1 {
		corners = append(corners, picture.OnCircle(centre, radius, from+(to-from)*float64(i)/circleSteps))
	}
	r.polygon(corners...)
}

func (r *raster) Ring(centre picture.Point, radius, width float64, dashed bool) {
	for i := range circleSteps {
		if from, to := float64(i)/circleSteps, float64(i+1)/circleSteps; !dashed || i%4 < 2 {
			outer, inner := radius+width/2, radius-width/2
			r.polygon(picture.OnCircle(centre, outer, from), picture.OnCircle(centre, outer, to),
				picture.OnCircle(centre, inner, to), picture.OnCircle(centre, inner, from))
		}
	}
}

func (r *raster) Text(text string, centre picture.Point, size float64, bold bool) {
	pen := font.Drawer{Dst: r.image, Src: image.White, Face: r.face(pixelRatio*size, bold)}
	start := fixed.P(int(pixelRatio*centre.X)-pen.MeasureString(text).Round()/2, int(pixelRatio*(centre.Y+0.35*size)))
	for _, halo := range [][2]int{{-3, 0}, {3, 0}, {0, -3}, {0, 3}, {-2, -2}, {2, 2}, {-2, 2}, {2, -2}} {
		pen.Dot = start.Add(fixed.P(halo[0], halo[1]))
		pen.DrawString(text)
	}
	pen.Src, pen.Dot = r.ink, start
	pen.DrawString(text)
}

func writePicture(w io.Writer, scene figure.Scene, as query.Export) error {
	r, err := newRaster()
	if err != nil {
		return err
	}
	if as == query.PictureSVG {
		var svg picture.SVG
		picture.New(r.measure).Snapshot(scene, &svg)
		_, err := w.Write(svg.Bytes())
		return err
	}
	picture.New(r.measure).Snapshot(scene, r)
	r.Dip(0, 0) // fills the last shapes
	return png.Encode(w, r.image)
}
