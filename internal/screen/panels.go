package screen

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"rangelab/render"
)

// With no graphics card a frame costs the pixels that it paints. So large plain
// rectangles are copied, not blended, and the background leaves them out.

func isPanel(s *render.Shape) bool {
	const leastArea = 20_000
	return s.Kind == render.KindBox && s.Radius == 0 && s.Fill.A == 255 && s.Stroke.A == 0 && s.Rect.W*s.Rect.H >= leastArea
}

func panelPixels(s *render.Shape, scale float64) image.Rectangle {
	at := func(v float64) int { return int(math.Round(v * scale)) }
	return image.Rect(at(s.Rect.X), at(s.Rect.Y), at(s.Rect.Right()), at(s.Rect.Bottom()))
}

func fill(dst *ebiten.Image, r image.Rectangle, c render.Color) {
	if r = r.Intersect(dst.Bounds()); !r.Empty() {
		dst.SubImage(r).(*ebiten.Image).Fill(c)
	}
}

// paintBackground leaves out the panels that take a whole side of what remains.
func paintBackground(dst *ebiten.Image, picture *render.Picture, scale float64) {
	rest := dst.Bounds()
	for i := range picture.Shapes {
		if s := &picture.Shapes[i]; isPanel(s) {
			rest = without(rest, panelPixels(s, scale))
		}
	}
	fill(dst, rest, picture.Background)
}

// without returns r less a strip along one of its sides, or r if the cover is no such strip.
func without(r, cover image.Rectangle) image.Rectangle {
	switch c := cover.Intersect(r); {
	case c.Dx() == r.Dx() && c.Min.Y == r.Min.Y:
		r.Min.Y = c.Max.Y
	case c.Dx() == r.Dx() && c.Max.Y == r.Max.Y:
		r.Max.Y = c.Min.Y
	case c.Dy() == r.Dy() && c.Min.X == r.Min.X:
		r.Min.X = c.Max.X
	case c.Dy() == r.Dy() && c.Max.X == r.Max.X:
		r.Max.X = c.Min.X
	}
	return r
}
