package stage

import (
	"slices"

	"rangelab/geom"
	"rangelab/render"
)

// An Answer is a set of points to mark in the plane. It holds a large group by
// its bounds, so that drawing it does not cost its size.
type Answer struct {
	ids    []geom.ID
	groups []group
	size   int // of the groups
}

type group struct {
	bounds geom.Box
	list   func(dst []geom.ID) []geom.ID
}

// Add adds one point.
func (a *Answer) Add(id geom.ID) { a.ids = append(a.ids, id) }

// AddGroup adds size points, which list appends when asked. They must be the
// points held in bounds, but for ties on its sides.
func (a *Answer) AddGroup(size int, bounds geom.Box, list func(dst []geom.ID) []geom.ID) {
	a.groups, a.size = append(a.groups, group{bounds, list}), a.size+size
}

// listedPoints is the most points of an answer's groups that are drawn one by one.
const listedPoints = 2000

// DrawAnswer draws an answer's points solid.
func (p *Plane) DrawAnswer(c *Canvas, a *Answer) {
	p.drawSet(c, "found", a, c.Theme.Text, p.FillPoints)
}

// RingAnswer draws a ring around each of an answer's points.
func (p *Plane) RingAnswer(c *Canvas, name string, a *Answer, colour render.Color) {
	p.drawSet(c, name, a, colour, p.RingPoints)
}

func (p *Plane) drawSet(c *Canvas, name string, a *Answer, colour render.Color, mark func(*Canvas, string, []geom.ID, render.Color)) {
	ids := slices.Clip(a.ids)
	for _, g := range a.groups {
		switch {
		case a.size <= listedPoints || p.World.Points.Dim() > 2: // a projection mixes a group with other points
			ids = g.list(ids)
		case p.Scatter.few:
			for _, id := range p.Scatter.ids {
				if g.bounds.Contains(p.World.Points.At(id)) {
					ids = append(ids, id)
				}
			}
		default:
			if r, visible := p.BoxRect(g.bounds); visible {
				part := render.Dots(p.Scatter.cloud, p.Scatter.radius, colour)
				part.Rect = r.Inset(-0.5, -0.5)
				c.Add(part)
			}
		}
	}
	mark(c, name, ids, colour)
}
