package raster

import (
	"image"
	"math"

	"rangelab/render"
)

// A dot is stamped at the nearest of so many places across a pixel, and as many down it.
const subpixels = 4

// Mask returns the coverage of a cloud's dots, at their place in the picture.
func Mask(cloud *render.Cloud, radius, scale float64) *image.Alpha {
	reach := int(math.Ceil(radius*scale + 0.5))
	b := bounds(cloud.Points)
	mask := image.NewAlpha(pixels(render.XYWH(b.X*scale, b.Y*scale, b.W*scale, b.H*scale)).Inset(-reach - 2))
	stamps := newStamps(radius*scale, reach, mask.Stride)
	corner := render.Pt(float64(mask.Rect.Min.X), float64(mask.Rect.Min.Y))
	for _, p := range cloud.Points {
		p = p.Mul(scale).Sub(corner).Mul(subpixels)
		x, y := uint(p.X), uint(p.Y)
		at := int(y/subpixels)*mask.Stride + int(x/subpixels)
		for _, s := range stamps[y%subpixels][x%subpixels] {
			mask.Pix[at+s.offset] = max(mask.Pix[at+s.offset], s.cover)
		}
	}
	return mask
}

// A speck is one pixel of a dot.
type speck struct {
	offset int // in the mask, from the pixel that holds the dot's centre
	cover  uint8
}

func newStamps(radius float64, reach, stride int) (stamps [subpixels][subpixels][]speck) {
	for i := range subpixels * subpixels {
		stamp := &stamps[i/subpixels][i%subpixels]
		centre := render.Pt(float64(i%subpixels)+0.5, float64(i/subpixels)+0.5).Mul(1.0 / subpixels)
		for y := -reach; y <= reach; y++ {
			for x := -reach; x <= reach; x++ {
				if cover := radius + 0.5 - centre.Sub(render.Pt(float64(x)+0.5, float64(y)+0.5)).Len(); cover > 0 {
					*stamp = append(*stamp, speck{y*stride + x, uint8(255 * min(cover, 1))})
				}
			}
		}
	}
	return stamps
}

// Clip returns the part of a cloud's mask that its shape shows.
func Clip(s *render.Shape, mask image.Rectangle, scale float64) image.Rectangle {
	if r := s.Rect; r != (render.Rect{}) {
		at := func(v float64) int { return int(math.Round(v * scale)) }
		return mask.Intersect(image.Rect(at(r.X), at(r.Y), at(r.Right()), at(r.Bottom())))
	}
	return mask
}
