package raster

import (
	"image"
	"image/draw"

	"golang.org/x/image/vector"

	"rangelab/render"
	"rangelab/render/internal/gofonts"
	"rangelab/render/internal/typeset"
)

// A Lettering is text that is not render.BuiltIn, in pixels from the start of
// its baseline.
type Lettering struct {
	line   *typeset.Line
	size   float64
	turned bool
}

// Letter returns the lettering of a text, and the pixel where its baseline starts.
func Letter(s *render.Shape, scale float64) (Lettering, image.Point) {
	origin := s.Origin().Mul(scale).Add(render.Pt(0.5, 0.5))
	return Lettering{gofonts.Set(s.Type.Font, s.Text), s.Type.Size * scale, s.Turned}, pixels(render.XYWH(origin.X, origin.Y, 0, 0)).Min
}

func (l Lettering) place(g typeset.Glyph, p typeset.Point) render.Point {
	q := render.Pt(g.At.X+p.X, g.At.Y+p.Y).Mul(l.size)
	if l.turned {
		return render.Pt(q.Y, -q.X)
	}
	return q
}

func (l Lettering) around(g typeset.Glyph) image.Rectangle {
	return pixels(render.Between(l.place(g, g.Low), l.place(g, g.High)))
}

// Bounds returns the pixels that may have ink.
func (l Lettering) Bounds() (r image.Rectangle) {
	for _, c := range l.line.Clusters {
		for _, g := range c.Glyphs {
			r = r.Union(l.around(g))
		}
	}
	return r
}

// Mask returns how much of each pixel in an area has ink.
func (l Lettering) Mask(area image.Rectangle) *image.Alpha {
	path := vector.NewRasterizer(area.Dx(), area.Dy())
	for _, c := range l.line.Clusters {
		for _, g := range c.Glyphs {
			if l.around(g).Overlaps(area) {
				l.trace(path, g, area.Min)
			}
		}
	}
	mask := image.NewAlpha(path.Bounds())
	path.DrawOp = draw.Src
	path.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	mask.Rect = area
	return mask
}

func (l Lettering) trace(path *vector.Rasterizer, g typeset.Glyph, corner image.Point) {
	for _, segment := range g.Segments {
		var x, y [3]float32
		for i, p := range segment.Points {
			q := l.place(g, p)
			x[i], y[i] = float32(q.X-float64(corner.X)), float32(q.Y-float64(corner.Y))
		}
		switch segment.Op {
		case typeset.Move:
			path.ClosePath()
			path.MoveTo(x[0], y[0])
		case typeset.Straight:
			path.LineTo(x[0], y[0])
		case typeset.Curve:
			path.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	path.ClosePath()
}

func (c *canvas) lettering(s *render.Shape, scale float64) {
	l, origin := Letter(s, scale)
	if area := l.Bounds().Intersect(c.dst.Rect.Sub(origin)); !area.Empty() {
		draw.DrawMask(c.dst, area.Add(origin), image.NewUniform(s.Fill), image.Point{}, l.Mask(area), area.Min, draw.Over)
	}
}
