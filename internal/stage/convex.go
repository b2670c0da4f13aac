package stage

import (
	"strconv"

	"rangelab/geom"
	"rangelab/render"
)

// DrawConvex draws the part in view of a convex polygon, which may be a segment.
// Edge is a line with no points, or the zero Shape for none.
func (p *Plane) DrawConvex(c *Canvas, name string, id int, corners []geom.ID, fill render.Color, edge render.Shape) {
	ring := p.clip(p.project(corners))
	if len(ring) < 2 {
		return
	}
	name += " " + strconv.Itoa(id)
	if len(corners) > 2 && len(ring) > 2 && fill.A > 0 {
		c.AddKeyed(name+" inside", int(corners[0]), render.Polygon(fill, ring...))
	}
	if edge.Width == 0 {
		return
	}
	// An edge along the frame is where the polygon was cut off, and not its own.
	r := p.Rect
	var runs []render.Shape
	joined := false
	for i, from := range ring {
		to := ring[(i+1)%len(ring)]
		if len(ring) <= namedPoints { // with more, no point has a label to keep clear
			c.crossed = append(c.crossed, [2]render.Point{from, to})
		}
		switch {
		case from.X == to.X && (to.X == r.X || to.X == r.Right()), from.Y == to.Y && (to.Y == r.Y || to.Y == r.Bottom()), len(ring) == 2 && i == 1:
			joined = false
		case joined:
			runs[len(runs)-1].Points = append(runs[len(runs)-1].Points, to)
		default:
			edge.Points = []render.Point{from, to}
			runs, joined = append(runs, edge), true
		}
	}
	if len(corners) == 2 && len(runs) == 1 { // it grows from its middle
		ends := runs[0].Points
		for range ends {
			runs[0].From = append(runs[0].From, ends[0].Toward(ends[1], 0.5))
		}
	}
	c.AddKeyed(name, int(corners[0]), runs...)
}

// project returns where corners are drawn, without those too close to be told
// from the one before. Unlike At, it keeps the direction to a distant corner.
func (p *Plane) project(corners []geom.ID) (ring []render.Point) {
	place := func(a Axis, id geom.ID) float64 {
		const far = 1e12
		share := scaled(a.Span).share(p.World.Points.Coord(id, a.Dim))
		return a.From + render.Clamp(share, -far, far)*(a.To-a.From)
	}
	for _, id := range corners {
		if at := render.Pt(place(p.X, id), place(p.Y, id)); len(ring) == 0 || at.Sub(ring[len(ring)-1]).Len() > 1.5 {
			ring = append(ring, at)
		}
	}
	return ring
}

// clip cuts a convex polygon down to the plane, by one side after another.
func (p *Plane) clip(ring []render.Point) []render.Point {
	x := func(at *render.Point) *float64 { return &at.X }
	y := func(at *render.Point) *float64 { return &at.Y }
	for _, side := range []struct {
		of            func(*render.Point) *float64
		wall, inwards float64
	}{{x, p.Rect.X, 1}, {x, p.Rect.Right(), -1}, {y, p.Rect.Y, 1}, {y, p.Rect.Bottom(), -1}} {
		var kept []render.Point
		for i := range ring {
			from, to := &ring[i], &ring[(i+1)%len(ring)]
			a, b := (*side.of(from)-side.wall)*side.inwards, (*side.of(to)-side.wall)*side.inwards
			if a >= 0 {
				kept = append(kept, *from)
			}
			if a < 0 != (b < 0) {
				kept = append(kept, from.Toward(*to, a/(a-b)))
				*side.of(&kept[len(kept)-1]) = side.wall
			}
		}
		ring = kept
	}
	return ring
}
