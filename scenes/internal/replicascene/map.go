package replicascene

import (
	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
)

// A smallMap is the plane inside a client's card, with no ticks.
type smallMap struct{ *stage.Plane }

func (s *scene) newMap(c *stage.Canvas, r render.Rect) smallMap {
	across, up := c.Plotted(s.Dims)
	if across != up {
		r = render.Around(r.Centre(), min(r.W, 1.8*r.H), min(r.H, 1.2*r.W))
	} else {
		r = render.Around(r.Centre(), r.W, 30)
	}
	c.AddKeyed("map", 0, render.Box(r, 3, c.Theme.Stage).Outlined(c.Theme.Border, 1))
	r = r.Inset(4, 4)
	return smallMap{&stage.Plane{
		Rect: r, World: s.World,
		X: stage.Axis{Dim: across, Span: c.Span(across), From: r.X, To: r.Right()},
		Y: stage.Axis{Dim: up, Span: c.Span(up), From: r.Bottom(), To: r.Y},
	}}
}

func (m smallMap) dot(c *stage.Canvas, id geom.ID, point []float64, radius float64) {
	if m.Shows(point) {
		c.AddKeyed("dot", int(id), render.Circle(m.At(point), radius, c.Theme.Text))
	}
}

func (m smallMap) ring(c *stage.Canvas, id geom.ID, point []float64) {
	if m.Shows(point) {
		c.AddKeyed("ring", int(id), render.Circle(m.At(point), 6.5, render.Color{}).Outlined(c.Theme.Accent, 2))
	}
}
