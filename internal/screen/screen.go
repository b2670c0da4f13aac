// Package screen draws a Picture with Ebitengine.
package screen

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"

	"rangelab/render"
	"rangelab/render/raster"
)

// A Painter draws pictures, and keeps the images that the next is likely to need.
type Painter struct {
	fonts      [render.Mono + 1]*text.GoTextFaceSource
	white      *ebiten.Image
	mesh       mesh
	outliner   render.Outliner
	clouds     stencils[cloudKey]
	letterings stencils[letteringKey]
}

type cloudKey struct {
	cloud         *render.Cloud
	radius, scale float64
}

type letteringKey struct {
	raster.Lettering
	area image.Rectangle
}

// NewPainter returns a Painter.
func NewPainter() (*Painter, error) {
	p := &Painter{white: ebiten.NewImage(3, 3), clouds: stencils[cloudKey]{}, letterings: stencils[letteringKey]{}}
	p.white.Fill(color.White)
	for i := range p.fonts {
		var err error
		if p.fonts[i], err = text.NewGoTextFaceSource(bytes.NewReader(render.Font(i).TTF())); err != nil {
			return nil, fmt.Errorf("reading a built-in font: %w", err)
		}
	}
	return p, nil
}

// Draw covers dst with the picture, at scale pixels to each unit.
func (p *Painter) Draw(dst *ebiten.Image, picture *render.Picture, scale float64) {
	p.outliner.Scale = scale
	paintBackground(dst, picture, scale)
	for i := range picture.Shapes {
		switch s := &picture.Shapes[i]; {
		case isPanel(s):
			p.flush(dst)
			fill(dst, panelPixels(s, scale), s.Fill)
		case s.Kind == render.KindText:
			p.flush(dst)
			p.text(dst, s, scale)
		case s.Kind == render.KindCloud:
			p.flush(dst)
			p.cloud(dst, s, scale)
		default:
			p.outliner.Outline(s, p.mesh.add)
		}
	}
	p.flush(dst)
	p.clouds.sweep()
	p.letterings.sweep()
}

func (p *Painter) flush(dst *ebiten.Image) {
	if m := &p.mesh; len(m.indices) > 0 {
		dst.DrawTriangles32(m.vertices, m.indices, p.white, &ebiten.DrawTrianglesOptions{ColorScaleMode: ebiten.ColorScaleModePremultipliedAlpha})
		m.vertices, m.indices = m.vertices[:0], m.indices[:0]
	}
}

func (p *Painter) text(dst *ebiten.Image, s *render.Shape, scale float64) {
	if !render.BuiltIn(s.Text) {
		p.lettering(dst, s, scale)
		return
	}
	// The shaper spaces letters for the next whole size up, so a text of any
	// other size would outgrow the room that was measured for it.
	whole := *s
	whole.Type.Size = max(math.Floor(s.Type.Size*scale+1e-6), 1) / scale
	face := &text.GoTextFace{Source: p.fonts[s.Type.Font], Size: math.Round(whole.Type.Size * scale)}
	origin := whole.Origin().Mul(scale)
	var o text.DrawOptions
	o.GeoM.Translate(0, -math.Floor(face.Metrics().HAscent)) // to the baseline, which is on a whole pixel
	if s.Turned {
		o.GeoM.Rotate(-math.Pi / 2)
	}
	o.GeoM.Translate(math.Round(origin.X), math.Round(origin.Y))
	o.ColorScale.ScaleWithColor(s.Fill)
	text.Draw(dst, s.Text, face, &o)
}

func (p *Painter) cloud(dst *ebiten.Image, s *render.Shape, scale float64) {
	c := p.clouds.get(cloudKey{s.Cloud, s.Radius, scale}, func() *image.Alpha { return raster.Mask(s.Cloud, s.Radius, scale) })
	c.paint(dst, raster.Clip(s, c.image.Bounds().Add(c.at), scale), image.Point{}, s.Fill)
}

func (p *Painter) lettering(dst *ebiten.Image, s *render.Shape, scale float64) {
	l, origin := raster.Letter(s, scale)
	if area := l.Bounds().Intersect(dst.Bounds().Sub(origin)); !area.Empty() {
		p.letterings.get(letteringKey{l, area}, func() *image.Alpha { return l.Mask(area) }).paint(dst, area, origin, s.Fill)
	}
}
