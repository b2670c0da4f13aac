package render

import (
	"math"
	"slices"
)

// The lengths of a dash and of the gap after it.
const (
	DashLength = 4
	DashGap    = 3
)

// A Region is an area to fill: the inside of Outer, less the inside of Inner.
// Both run clockwise, in pixels. Inner is empty, or matches Outer point by point.
type Region struct {
	Outer, Inner []Point
	Convex       bool
	Rimmed       bool // whether a later region covers its edge, which then needs no smoothing
	Color        Color
}

// An Outliner reduces boxes, lines and polygons to regions, for the back ends
// that draw pixels. The zero value needs only its Scale.
type Outliner struct {
	Scale        float64
	outer, inner []Point
}

// Outline calls fill with each region of s. The region's slices last only
// until fill returns.
func (o *Outliner) Outline(s *Shape, fill func(Region)) {
	width := max(s.Width*o.Scale, 1)
	stroked := s.Stroke.A > 0 && s.Width > 0
	switch s.Kind {
	case KindBox:
		o.box(s, width, stroked, fill)
	case KindPolygon:
		o.polygon(s, fill)
		if stroked {
			for i, p := range s.Points {
				o.segment(p, s.Points[(i+1)%len(s.Points)], width, s.Stroke, fill)
			}
		}
	case KindLine:
		for i := 1; stroked && i < len(s.Points); i++ {
			o.line(s.Points[i-1], s.Points[i], s, width, fill)
		}
	case KindText, KindCloud:
	}
}

func (o *Outliner) box(s *Shape, width float64, stroked bool, fill func(Region)) {
	r := Rect{s.Rect.X * o.Scale, s.Rect.Y * o.Scale, s.Rect.W * o.Scale, s.Rect.H * o.Scale}
	radius := s.Radius * o.Scale
	steps := int(math.Ceil(1.15 * math.Sqrt(radius))) // keeps a quarter circle within 0.25 pixels
	if s.Fill.A > 0 && r.W > 0 && r.H > 0 {
		o.outer = appendRounded(o.outer[:0], r, radius, steps)
		fill(Region{Outer: o.outer, Convex: true, Rimmed: stroked && s.Stroke.A == 255, Color: s.Fill})
	}
	if stroked {
		half := width / 2
		o.outer = appendRounded(o.outer[:0], r.Inset(-half, -half), radius+half, steps)
		o.inner = appendRounded(o.inner[:0], r.Inset(min(half, r.W/2), min(half, r.H/2)), max(radius-half, 0), steps)
		fill(Region{Outer: o.outer, Inner: o.inner, Color: s.Stroke})
	}
}

// appendRounded appends a rectangle whose corners are arcs of so many steps.
func appendRounded(dst []Point, r Rect, radius float64, steps int) []Point {
	if steps == 0 {
		radius = 0
	}
	in := r.Inset(radius, radius)
	sin, cos := math.Sincos(math.Pi / 2 / float64(max(steps, 1)))
	arm := Point{radius, 0}
	for _, centre := range [...]Point{{in.Right(), in.Bottom()}, {in.X, in.Bottom()}, {in.X, in.Y}, {in.Right(), in.Y}} {
		dst = append(dst, centre.Add(arm))
		for range steps {
			arm = Point{arm.X*cos - arm.Y*sin, arm.X*sin + arm.Y*cos}
			dst = append(dst, centre.Add(arm))
		}
	}
	return dst
}

func (o *Outliner) polygon(s *Shape, fill func(Region)) {
	o.outer = o.outer[:0]
	area := 0.0
	for i, p := range s.Points {
		if q := s.Points[(i+1)%len(s.Points)]; p.Sub(q).Len() > 0.01 {
			area += p.X*q.Y - q.X*p.Y
			o.outer = append(o.outer, p.Mul(o.Scale))
		}
	}
	if area < 0 {
		slices.Reverse(o.outer)
	}
	if len(o.outer) >= 3 && s.Fill.A > 0 {
		fill(Region{Outer: o.outer, Convex: len(o.outer) == 3, Color: s.Fill})
	}
}

func (o *Outliner) line(p, q Point, s *Shape, width float64, fill func(Region)) {
	if !s.Dashed {
		o.segment(p, q, width, s.Stroke, fill)
		return
	}
	length := q.Sub(p).Len()
	for at := 0.0; at < length; at += DashLength + DashGap {
		o.segment(p.Toward(q, at/length), p.Toward(q, min((at+DashLength)/length, 1)), width, s.Stroke, fill)
	}
}

func (o *Outliner) segment(p, q Point, width float64, c Color, fill func(Region)) {
	p, q = p.Mul(o.Scale), q.Mul(o.Scale)
	d := q.Sub(p)
	if d.Len() < 0.01 {
		return
	}
	side := Point{d.Y, -d.X}.Mul(width / 2 / d.Len())
	o.outer = append(o.outer[:0], p.Add(side), q.Add(side), q.Sub(side), p.Sub(side))
	fill(Region{Outer: o.outer, Convex: true, Color: c})
}
