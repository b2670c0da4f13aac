// Package raster draws a Picture into an image, with no display.
package raster

import (
	"image"
	"image/draw"
	"math"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"rangelab/render"
	"rangelab/render/internal/gofonts"
)

// Draw returns the picture with scale pixels to each unit.
func Draw(p *render.Picture, scale float64) *image.RGBA {
	c := canvas{dst: image.NewRGBA(image.Rect(0, 0, int(math.Round(p.W*scale)), int(math.Round(p.H*scale))))}
	draw.Draw(c.dst, c.dst.Rect, image.NewUniform(p.Background), image.Point{}, draw.Src)
	outliner := render.Outliner{Scale: scale}
	var mask *image.Alpha
	var masked render.Shape // the cloud that mask is of
	for i := range p.Shapes {
		switch s := &p.Shapes[i]; s.Kind {
		case render.KindText:
			c.text(s, scale)
		case render.KindCloud:
			if s.Cloud != masked.Cloud || s.Radius != masked.Radius {
				mask, masked = Mask(s.Cloud, s.Radius, scale), *s
			}
			part := Clip(s, mask.Rect, scale)
			draw.DrawMask(c.dst, part, image.NewUniform(s.Fill), image.Point{}, mask, part.Min, draw.Over)
		default:
			outliner.Outline(s, c.region)
		}
	}
	return c.dst
}

// A canvas fills one path at a time, within the pixels that the path touches.
type canvas struct {
	dst    *image.RGBA
	path   vector.Rasterizer
	area   image.Rectangle
	cover  []uint8 // of the area's pixels by the path
	glyphs sfnt.Buffer
}

// begin starts a path within r and reports whether any of it can be seen.
func (c *canvas) begin(r render.Rect) bool {
	c.area = pixels(r).Intersect(c.dst.Rect)
	c.path.Reset(c.area.Dx(), c.area.Dy())
	return !c.area.Empty()
}

func (c *canvas) local(p render.Point) (x, y float32) {
	return float32(p.X - float64(c.area.Min.X)), float32(p.Y - float64(c.area.Min.Y))
}

// fill paints the path. Most pixels are outside it or wholly inside, and
// passing over those is much quicker than the rasterizer's blending of them all.
func (c *canvas) fill(colour render.Color) {
	width, height := c.area.Dx(), c.area.Dy()
	c.cover = slices.Grow(c.cover[:0], width*height)[:width*height]
	mask := &image.Alpha{Pix: c.cover, Stride: width, Rect: c.path.Bounds()}
	c.path.DrawOp = draw.Src
	c.path.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	ink := [4]uint8{colour.R, colour.G, colour.B, 255}
	for y := range height {
		row := c.dst.Pix[c.dst.PixOffset(c.area.Min.X, c.area.Min.Y+y):]
		for x, cover := range c.cover[y*width : (y+1)*width] {
			if cover == 0 {
				continue
			}
			const whole = 255 * 255
			pixel, share := (*[4]uint8)(row[4*x:]), uint32(cover)*uint32(colour.A)
			if share == whole {
				*pixel = ink
				continue
			}
			for i, old := range pixel {
				pixel[i] = uint8((uint32(ink[i])*share + uint32(old)*(whole-share) + whole/2) / whole)
			}
		}
	}
}

func (c *canvas) region(r render.Region) {
	if !c.begin(bounds(r.Outer)) {
		return
	}
	slices.Reverse(r.Inner) // the opposite winding makes it a hole
	for _, loop := range [][]render.Point{r.Outer, r.Inner} {
		if len(loop) == 0 {
			continue
		}
		c.path.MoveTo(c.local(loop[0]))
		for _, p := range loop[1:] {
			c.path.LineTo(c.local(p))
		}
		c.path.ClosePath()
	}
	c.fill(r.Color)
}

func (c *canvas) text(s *render.Shape, scale float64) {
	if !render.BuiltIn(s.Text) {
		c.lettering(s, scale)
		return
	}
	b := s.Bounds().Inset(-s.Type.Size/2-1/scale, -s.Type.Size/2-1/scale)
	if !c.begin(render.XYWH(b.X*scale, b.Y*scale, b.W*scale, b.H*scale)) {
		return
	}
	origin, along, down := s.Origin().Mul(scale), render.Pt(1, 0), render.Pt(0, 1)
	if s.Turned {
		along, down = render.Pt(0, -1), render.Pt(1, 0)
	} else {
		origin.Y = math.Round(origin.Y)
	}
	face, size := gofonts.Parsed(s.Type.Font), fixed.Int26_6(s.Type.Size*scale*64)
	at := func(p fixed.Point26_6) (x, y float32) {
		return c.local(origin.Add(along.Mul(float64(p.X) / 64)).Add(down.Mul(float64(p.Y) / 64)))
	}
	for _, r := range s.Text {
		glyph, _ := face.GlyphIndex(&c.glyphs, r)
		segments, _ := face.LoadGlyph(&c.glyphs, glyph, size, nil)
		for _, segment := range segments {
			x, y := at(segment.Args[0])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				c.path.MoveTo(x, y)
			case sfnt.SegmentOpLineTo:
				c.path.LineTo(x, y)
			default: // TrueType's only curve is the quadratic
				endX, endY := at(segment.Args[1])
				c.path.QuadTo(x, y, endX, endY)
			}
		}
		advance, _ := face.GlyphAdvance(&c.glyphs, glyph, size, font.HintingNone)
		origin = origin.Add(along.Mul(float64(advance) / 64))
	}
	c.fill(s.Fill)
}

func bounds(points []render.Point) render.Rect {
	if len(points) == 0 {
		return render.Rect{}
	}
	low, high := points[0], points[0]
	for _, p := range points {
		if p.X < low.X || p.Y < low.Y || p.X > high.X || p.Y > high.Y {
			low, high = render.Pt(min(low.X, p.X), min(low.Y, p.Y)), render.Pt(max(high.X, p.X), max(high.Y, p.Y))
		}
	}
	return render.Between(low, high)
}

func pixels(r render.Rect) image.Rectangle {
	return image.Rect(int(math.Floor(r.X)), int(math.Floor(r.Y)), int(math.Ceil(r.Right())), int(math.Ceil(r.Bottom())))
}
