// Package screen draws a Picture with Ebitengine.
package screen

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"maps"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/text/v2"

	"rangelab/internal/render"
	"rangelab/internal/render/raster"
)

// A Painter draws pictures, and keeps the images that the next is likely to need.
type Painter struct {
	fonts    [render.Mono + 1]*text.GoTextFaceSource
	white    *ebiten.Image
	mesh     mesh
	outliner render.Outliner
	clouds   map[cloudKey]*cloudImage
}

type cloudKey struct {
	cloud         *render.Cloud
	radius, scale float64
}

type cloudImage struct {
	image *ebiten.Image
	at    image.Point
	used  bool
}

// NewPainter returns a Painter.
func NewPainter() (*Painter, error) {
	p := &Painter{white: ebiten.NewImage(3, 3), clouds: map[cloudKey]*cloudImage{}}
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
	maps.DeleteFunc(p.clouds, func(_ cloudKey, c *cloudImage) bool {
		stale := !c.used
		if c.used = false; stale {
			c.image.Deallocate()
		}
		return stale
	})
}

func (p *Painter) flush(dst *ebiten.Image) {
	if m := &p.mesh; len(m.indices) > 0 {
		dst.DrawTriangles32(m.vertices, m.indices, p.white, &ebiten.DrawTrianglesOptions{ColorScaleMode: ebiten.ColorScaleModePremultipliedAlpha})
		m.vertices, m.indices = m.vertices[:0], m.indices[:0]
	}
}

func (p *Painter) text(dst *ebiten.Image, s *render.Shape, scale float64) {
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
	key := cloudKey{s.Cloud, s.Radius, scale}
	c := p.clouds[key]
	if c == nil {
		mask := raster.Mask(s.Cloud, s.Radius, scale)
		pixels := make([]byte, 4*len(mask.Pix))
		for i, a := range mask.Pix {
			pixels[4*i], pixels[4*i+1], pixels[4*i+2], pixels[4*i+3] = a, a, a, a
		}
		c = &cloudImage{image: ebiten.NewImage(mask.Rect.Dx(), mask.Rect.Dy()), at: mask.Rect.Min}
		c.image.WritePixels(pixels)
		p.clouds[key] = c
	}
	c.used = true
	part := raster.Clip(s, c.image.Bounds().Add(c.at), scale)
	if part.Empty() {
		return
	}
	var o ebiten.DrawImageOptions
	o.GeoM.Translate(float64(part.Min.X), float64(part.Min.Y))
	o.ColorScale.ScaleWithColor(s.Fill)
	dst.DrawImage(c.image.SubImage(part.Sub(c.at)).(*ebiten.Image), &o)
}
