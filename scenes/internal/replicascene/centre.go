package replicascene

import (
	"slices"
	"strconv"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/hull"
)

// newPlane lays out a plane with the points held after the operation.
func (s *scene) newPlane(c *stage.Canvas, r render.Rect) *stage.Plane {
	plane := c.NewPlane(&s.flat, r)
	plane.Hold(c, 0)
	s.Hovered(c)
	return plane
}

// answer returns the points to mark as a question's answer.
func (s *scene) answer() []geom.ID {
	switch {
	case s.Op.Kind != run.Query:
		return s.Op.IDs
	case s.Op.Client != nil:
		return s.found
	}
	return slices.DeleteFunc(s.World.Held(), func(id geom.ID) bool { return !s.Op.Box.Contains(s.Points.At(id)) })
}

// updated returns the point that the operation inserts or deletes, if there is one.
func (s *scene) updated() []geom.ID {
	if s.Op.Kind == run.Insert || s.Op.Kind == run.Delete {
		return []geom.ID{s.Op.Point}
	}
	return nil
}

// lineTree returns a structure as a leaf-search tree on a line, if it is one.
func lineTree(w *run.World, index run.Index) (trees.View, bool) {
	view, ok := index.(trees.View)
	return view, ok && w.Structure.Canonical && w.Points.Dim() == 1
}

func (s *scene) drawCentre(c *stage.Canvas, card render.Rect, b *protocolStep) {
	w, r := s.World, stage.CardBody(card)
	c.DrawCard(centreCard, card, centreHue(c.Theme), "Centre", w.Structure.Title+" · "+w.Holding(s.Op.N))
	defer func(area render.Rect) { c.Area = area }(c.Area)
	c.Area = card
	w.Rewind()
	if s.protocol.drawCentre != nil {
		s.protocol.drawCentre(s, c, r, b)
		return
	}
	if sets, ok := w.Index.(run.Partition); ok {
		s.drawSets(c, r, sets, true)
		return
	}
	if view, ok := lineTree(w, w.Index); ok {
		if b.at != onSheet {
			line := r.CutBottom(stage.AxisRoom + 30)
			defer s.drawPoints(c, line, b)
		}
		s.drawTree(c, r.Inset(2, 6), view, nil, s.updated())
		return
	}
	if s.Dims == 1 {
		r = render.Around(r.Centre(), r.W, stage.AxisRoom+50)
	}
	s.drawPoints(c, r.Inset(0, 4), b)
}

func (s *scene) drawPoints(c *stage.Canvas, r render.Rect, b *protocolStep) {
	if r.CutRight(12); s.Dims == 1 {
		r.X, r.W = r.X-48, r.W+48 // a line has no ticks on its left
	}
	plane := s.newPlane(c, r)
	plane.DrawAxes(c)
	if tree, ok := s.World.Index.(*hull.Tree); ok {
		s.World.Rewind()
		drawHull(c, plane, tree.Hull(nil), centreHue(c.Theme))
	}
	s.drawHeld(c, plane, b)
	plane.RingPoints(c, "followed", s.updated(), c.Theme.Accent)
	plane.LabelPoints(c)
}

func (s *scene) drawHeld(c *stage.Canvas, plane *stage.Plane, b *protocolStep) {
	if plane.DrawPoints(c); s.protocol.overPoints != nil {
		s.protocol.overPoints(s, c, plane, b)
	}
}

// drawSets draws the elements in order, or those from the operation's first on, each
// with the name of its set if that is another.
func (s *scene) drawSets(c *stage.Canvas, r render.Rect, sets run.Partition, marked bool) {
	th, n, widest := c.Theme, sets.Len(), strconv.Itoa(sets.Len()-1)
	foot, notes := r.CutBottom(18), []string{"a→s: a is in set s"}
	var t render.Type
	var w, h float64
	var across, shown int
	for size := 18.0; shown < n && size >= 12; size -= 2 {
		t = render.Regular.At(size)
		w, h = t.Width(widest+"→"+widest)+12, size+10
		across = max(int(r.W/w), 1)
		shown = min(n, across*int(r.H/h))
	}
	first := 0
	if shown < n {
		if len(s.Op.Elements) > 0 {
			first = render.Clamp(slices.Max(s.Op.Elements)-shown/2, 0, n-shown)
		}
		notes = append(notes, strconv.Itoa(shown)+" of "+s.World.Holding(n))
	}
	c.Footnotes(notes, foot)
	r = render.Around(r.Centre(), float64(across)*w, float64((shown+across-1)/across)*h)
	for k := range shown {
		a := first + k
		cell := render.XYWH(r.X+float64(k%across)*w, r.Y+float64(k/across)*h, w, h).Inset(1.5, 1.5)
		label, box := strconv.Itoa(a), render.Box(cell, 4, th.Stage).Outlined(th.Border, 1)
		if name := sets.Find(a); name != a {
			label, box.Fill = label+"→"+strconv.Itoa(name), th.Tint(th.Hue(name), 0.25)
		}
		if marked && slices.Contains(s.Op.Elements, a) {
			box = box.Outlined(th.Accent, 2)
		}
		c.AddKeyed("element", a, box, render.Text(label, cell.Centre(), t, render.Middle, th.Text))
	}
}
