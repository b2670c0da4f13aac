package testkit

import (
	"fmt"
	"math"
	"strings"

	"rangelab/render"
)

// A Sight is a way of seeing colours: a matrix on linear red, green and blue.
type Sight struct {
	Name   string
	matrix [3][3]float64
}

// Sights are full colour vision and the three dichromacies, as Machado, Oliveira
// and Fernandes (2009) model them.
var Sights = []Sight{
	{"full colour vision", [3][3]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
	{"protanopia", [3][3]float64{{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}}},
	{"deuteranopia", [3][3]float64{{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}}},
	{"tritanopia", [3][3]float64{{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}}},
}

func linear(v uint8) float64 {
	s := float64(v) / 255
	if s <= 0.04045 {
		return s / 12.92
	}
	return math.Pow((s+0.055)/1.055, 2.4)
}

func apply(m [3][3]float64, v [3]float64) (out [3]float64) {
	for i, row := range m {
		out[i] = render.Clamp(row[0]*v[0]+row[1]*v[1]+row[2]*v[2], 0, 1)
	}
	return out
}

// xyz returns a colour as it is seen, in CIE XYZ with white at 1, 1, 1.
func (s Sight) xyz(c render.Color) [3]float64 {
	return apply([3][3]float64{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}},
		apply(s.matrix, [3]float64{linear(c.R), linear(c.G), linear(c.B)}))
}

// Contrast returns the ratio that WCAG 2 defines, from 1 to 21.
func (s Sight) Contrast(a, b render.Color) float64 {
	x, y := s.xyz(a)[1]+0.05, s.xyz(b)[1]+0.05
	return max(x/y, y/x)
}

// Difference returns the distance of two colours in CIELAB, where about 2 can just be noticed.
func (s Sight) Difference(a, b render.Color) float64 {
	f := func(t float64) float64 {
		if t > 216.0/24389 {
			return math.Cbrt(t)
		}
		return (24389.0/27*t + 16) / 116
	}
	p, q := s.xyz(a), s.xyz(b)
	dx, dy, dz := f(p[0])-f(q[0]), f(p[1])-f(q[1]), f(p[2])-f(q[2])
	return math.Hypot(116*dy, math.Hypot(500*(dx-dy), 200*(dy-dz)))
}

// Contrasted returns an error about the first text that, to some Sight, has a
// contrast of less than 4.5 with what is painted behind its middle.
func Contrasted(p *render.Picture) error {
	over := func(back, c render.Color) render.Color {
		share := float64(c.A) / 255
		c.A = 255
		return render.Mix(back, c, share)
	}
	for i := range p.Shapes {
		s := &p.Shapes[i]
		if s.Kind != render.KindText || strings.TrimSpace(s.Text) == "" {
			continue
		}
		back, at := p.Background, s.Bounds().Centre()
		for j := range p.Shapes[:i] {
			if b := &p.Shapes[j]; b.Kind == render.KindBox && b.Rect.Contains(at) || b.Kind == render.KindPolygon && inside(b.Points, at) {
				back = over(back, b.Fill)
			}
		}
		for _, sight := range Sights {
			if ratio := sight.Contrast(over(back, s.Fill), back); ratio < 4.5 {
				return fmt.Errorf("%q in %v on %v has a contrast of %.2f with %s", s.Text, s.Fill, back, ratio, sight.Name)
			}
		}
	}
	return nil
}

func inside(polygon []render.Point, at render.Point) (in bool) {
	for i, p := range polygon {
		if q := polygon[(i+1)%len(polygon)]; (p.Y > at.Y) != (q.Y > at.Y) && at.X < p.X+(at.Y-p.Y)/(q.Y-p.Y)*(q.X-p.X) {
			in = !in
		}
	}
	return in
}
