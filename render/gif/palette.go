package gif

import "math"

// A colour is red, green, blue and opacity, from the low byte up.
type colour uint32

// unchanged stands for a pixel that the last frame has too. No opaque pixel has it.
const unchanged colour = 0

const (
	transparent = 0 // the place of unchanged in each palette
	paletteSize = 256
)

// distance returns the square of how far apart two colours look, roughly.
func (c colour) distance(d colour) int {
	r, g, b := int(c&0xff)-int(d&0xff), int(c>>8&0xff)-int(d>>8&0xff), int(c>>16&0xff)-int(d>>16&0xff)
	return 3*r*r + 4*g*g + 2*b*b
}

// A shade is a colour that some pixels have, and the palette's nearest to it.
type shade struct {
	colour   colour
	pixels   int
	nearest  uint8
	distance int
}

// quantize returns a palette, and each pixel's place in it. The colour that
// joins the palette next is the one whose pixels are worst off together. So flat
// areas keep their exact colours, only smoothed edges are rounded, and nothing
// needs dithering.
func quantize(pixels []colour) (palette []colour, indexes []uint8) {
	shades, places := []shade{{colour: unchanged, nearest: transparent}}, map[colour]int{unchanged: 0}
	eachRun(pixels, func(c colour, from, to int) {
		i, known := places[c]
		if !known {
			i, places[c], shades = len(shades), len(shades), append(shades, shade{colour: c, distance: math.MaxInt32})
		}
		shades[i].pixels += to - from
	})
	palette = []colour{transparent: unchanged}
	for len(palette) < paletteSize {
		next, worst := unchanged, 0.0
		for _, s := range shades {
			if loss := float64(s.pixels) * float64(s.distance); loss > worst {
				next, worst = s.colour, loss
			}
		}
		if next == unchanged {
			break
		}
		for i := range shades {
			if s, distance := &shades[i], shades[i].colour.distance(next); distance < s.distance {
				s.nearest, s.distance = uint8(len(palette)), distance
			}
		}
		palette = append(palette, next)
	}
	indexes = make([]uint8, len(pixels))
	eachRun(pixels, func(c colour, from, to int) {
		for index := shades[places[c]].nearest; from < to; from++ {
			indexes[from] = index
		}
	})
	return palette, indexes
}

// eachRun calls do for each stretch of equal pixels.
func eachRun(pixels []colour, do func(c colour, from, to int)) {
	for from, to := 0, 0; from < len(pixels); from = to {
		for to < len(pixels) && pixels[to] == pixels[from] {
			to++
		}
		do(pixels[from], from, to)
	}
}
