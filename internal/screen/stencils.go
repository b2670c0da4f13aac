package screen

import (
	"image"
	"maps"

	"github.com/hajimehoshi/ebiten/v2"

	"rangelab/render"
)

// A stencil is a mask on the graphics card.
type stencil struct {
	image *ebiten.Image
	at    image.Point
	used  bool
}

// stencils are kept for as long as each picture uses them.
type stencils[K comparable] map[K]*stencil

func (all stencils[K]) get(key K, create func() *image.Alpha) *stencil {
	if all[key] == nil {
		mask := create()
		pixels := make([]byte, 4*len(mask.Pix))
		for i, a := range mask.Pix {
			pixels[4*i], pixels[4*i+1], pixels[4*i+2], pixels[4*i+3] = a, a, a, a
		}
		all[key] = &stencil{image: ebiten.NewImage(mask.Rect.Dx(), mask.Rect.Dy()), at: mask.Rect.Min}
		all[key].image.WritePixels(pixels)
	}
	all[key].used = true
	return all[key]
}

// sweep ends a picture.
func (all stencils[K]) sweep() {
	maps.DeleteFunc(all, func(_ K, s *stencil) bool {
		stale := !s.used
		if s.used = false; stale {
			s.image.Deallocate()
		}
		return stale
	})
}

// paint draws a part of the mask, moved by an offset.
func (s *stencil) paint(dst *ebiten.Image, part image.Rectangle, by image.Point, c render.Color) {
	if part.Empty() {
		return
	}
	var o ebiten.DrawImageOptions
	o.GeoM.Translate(float64(part.Min.X+by.X), float64(part.Min.Y+by.Y))
	o.ColorScale.ScaleWithColor(c)
	dst.DrawImage(s.image.SubImage(part.Sub(s.at)).(*ebiten.Image), &o)
}
