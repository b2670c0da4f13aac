package hullscene

import (
	"slices"
	"strconv"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
)

// markedCorners is the most corners of each of two hulls that are marked one by one.
const markedCorners = 100

func (s *stepState) drawPlane(c *stage.Canvas, p *stage.Plane) {
	th := c.Theme
	p.DrawAxes(c)
	crowded := s.tree.Len() > 400 // then the points are a cloud, and go under the hulls
	if crowded {
		p.DrawPoints(c)
		c.AddKeyed("veil", 0, render.Box(p.Rect, 0, render.Fade(th.Stage, min(0.45, float64(s.tree.Len())/50_000))))
	}
	p.DrawConvex(c, "stale", 0, s.stale.Corners(nil), render.Color{}, render.Line(th.Muted, 1.3).Dash())
	for _, m := range s.merges {
		p.DrawConvex(c, "merged", int(m.ref), s.hullOf(m).Corners(nil), render.Fade(th.Split, 0.08), render.Shape{})
	}
	for _, f := range s.figures {
		fill, edge := render.Fade(f.hue, 0.14), render.Line(f.hue, 2.2)
		if f.quiet {
			fill, edge.Width = render.Fade(f.hue, 0.08), 1.5
		}
		p.DrawConvex(c, "hull", int(f.ref), s.hullOf(f.part).Corners(nil), fill, edge)
	}
	for _, m := range s.merges {
		for i, ends := range s.bridges(m) {
			p.DrawConvex(c, "bridge", 2*int(m.ref)+i, ends[:], render.Color{}, render.Line(th.Split, 3.4))
		}
	}
	if !crowded {
		p.DrawPoints(c)
	}
	for _, f := range s.figures {
		if h := s.hullOf(f.part); !f.quiet && h.Len()*len(s.figures) <= 2*markedCorners {
			s.markCorners(c, p, h.Corners(nil), f.hue)
		}
	}
	if len(s.merges) == 1 {
		s.crossOut(c, p, s.merges[0])
	}
	p.RingPoints(c, "followed", s.followed, th.Accent)
	for i, id := range s.numbered {
		if point := s.Points.At(id); p.Shows(point) {
			l := stage.Label{Key: render.Key{Name: "number", ID: i}, Text: strconv.Itoa(i + 1), Type: render.Bold.At(14), Colour: th.Accent, Within: p.Rect, Plate: true}
			s.placeOutside(c, p, l, p.At(point))
		}
	}
	p.LabelPoints(c)
}

func (s *stepState) markCorners(c *stage.Canvas, p *stage.Plane, ids []geom.ID, hue render.Color) {
	radius := 4.6
	if s.tree.Len() > 100 {
		radius = 3
	}
	for _, id := range ids {
		if point := s.Points.At(id); p.Shows(point) {
			c.AddKeyed("corner", int(id), render.Circle(p.At(point), radius, hue))
		}
	}
}

// placeOutside puts a corner's label on the side that faces away from the middle.
func (s *stepState) placeOutside(c *stage.Canvas, p *stage.Plane, l stage.Label, at render.Point) {
	away := at.Sub(p.Rect.Centre())
	if away.Len() < 1 || !c.Place(l, at.Add(away.Mul(17/away.Len()))) {
		c.PlaceBeside(l, render.Around(at, 14, 14))
	}
}

// bridges returns the edges of a part's hull that lead from one half to the other.
func (s subject) bridges(p part) (all [][2]geom.ID) {
	ids, key := s.hullOf(p).Corners(nil), s.Node(p.ref).Key
	onLeft := func(id geom.ID) bool { return s.Points.Compare(0, id, key) <= 0 }
	for i, from := range ids {
		if to := ids[(i+1)%len(ids)]; onLeft(from) != onLeft(to) {
			all = append(all, [2]geom.ID{from, to})
		}
	}
	return all
}

// crossOut marks the corners that a merge drops.
func (s *stepState) crossOut(c *stage.Canvas, p *stage.Plane, m part) {
	const arm = 6.5
	h := s.halves(m)
	left, right := s.hullOf(h[0]), s.hullOf(h[1])
	if max(left.Len(), right.Len()) > markedCorners {
		return
	}
	kept := s.hullOf(m).Corners(nil)
	for _, id := range right.Corners(left.Corners(nil)) {
		if point := s.Points.At(id); p.Shows(point) && !slices.Contains(kept, id) {
			at := p.At(point)
			c.AddKeyed("dropped", int(id),
				render.Line(c.Theme.Alert, 2, at.Add(render.Pt(-arm, -arm)), at.Add(render.Pt(arm, arm))),
				render.Line(c.Theme.Alert, 2, at.Add(render.Pt(-arm, arm)), at.Add(render.Pt(arm, -arm))))
		}
	}
}
