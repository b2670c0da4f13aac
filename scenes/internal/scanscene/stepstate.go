package scanscene

import (
	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees"
)

// split lays out a plane, with the points held at a version, under a view that
// would like to be so high. It leaves the list at that version.
func (s subject) split(c *stage.Canvas, version trees.Version, height float64) (above render.Rect, plane *stage.Plane) {
	r := c.Area.Inset(0, 6)
	r.CutRight(20)
	const line = stage.AxisRoom + 84
	if s.Dims == 1 {
		height = r.H - line - 14
	}
	above = r.CutTop(height)
	above.CutLeft(20)
	r.CutTop(14)
	plane = c.NewPlane(s.World, r)
	plane.Hold(c, version)
	s.World.Seek(version)
	plane.DrawAxes(c)
	return above, plane
}

// finishPlane adds what goes on top of all else in the plane.
func (s subject) finishPlane(c *stage.Canvas, plane *stage.Plane) {
	if id, ok := s.Hovered(c); ok {
		plane.RingPoints(c, "hover", []geom.ID{id}, c.Theme.Accent)
	}
	plane.LabelPoints(c)
	if plane.Box != nil {
		plane.LabelBox(c)
	}
}

// A stepState is one step's view of the list above the plane.
type stepState struct {
	version trees.Version
	greyed  [2]int                // the places from the first up to before the second
	current int                   // the place that the step is about, or none
	chosen  func(id geom.ID) bool // whether a grey entry is part of the answer; may be nil
	overlay func(*stage.Canvas, *stage.Plane)
}

const none = -1

// A long list shows cellsInRow cells, and a short one all in up to two rows.
const (
	cellsInRow = 16
	shortList  = 2 * cellsInRow
)

func (s subject) draw(c *stage.Canvas, sh stepState) {
	rows := 1.0
	if s.Points.NextID() > cellsInRow && s.Op.N <= shortList+1 { // true both before and after an update, so the plane stays put
		rows = 2
	}
	above, plane := s.split(c, sh.version, 30+rows*cellPitch)
	above.X, above.W = plane.Rect.X, plane.Rect.W
	above.CutTop((above.H - 30 - rows*cellPitch) / 2)
	title := "The list, in no order: " + stage.Points(s.list.Len())
	if s.Dims > 1 {
		title += ", with " + s.Axis(plane.X.Dim) + " above " + s.Axis(plane.Y.Dim)
	}
	c.Heading(title, above.CutTop(30))
	w := above.W / float64(render.Clamp(int(s.Points.NextID()), cellsInRow/2, cellsInRow))
	for i, place := range s.shownPlaces(sh.current) {
		s.drawCell(c, plane, sh, place, render.XYWH(above.X+float64(i%cellsInRow)*w, above.Y+float64(i/cellsInRow)*cellPitch, w-4, cellPitch-14))
	}
	plane.DrawPoints(c)
	if sh.overlay != nil {
		sh.overlay(c, plane)
	}
	if id, ok := s.list.Entry(sh.current); ok {
		plane.RingPoints(c, "current", []geom.ID{id}, c.Theme.Split)
	}
	s.finishPlane(c, plane)
}

const cellPitch = 54

// shownPlaces returns the places that get a cell, with none for a run left out.
func (s subject) shownPlaces(current int) (places []int) {
	n := s.list.Len()
	run := func(from, to int) {
		for ; from < to; from++ {
			places = append(places, from)
		}
	}
	if n <= shortList {
		run(0, n)
		return places
	}
	const head, tail = 8, 5
	run(0, head)
	if head < current && current < n-tail-1 {
		places = append(places, none, current, none)
	} else {
		places = append(places, head, none, n-tail-1)
	}
	run(n-tail, n)
	return places
}

func (s subject) drawCell(c *stage.Canvas, plane *stage.Plane, sh stepState, place int, r render.Rect) {
	th := c.Theme
	id, ok := s.list.Entry(place)
	if !ok {
		c.Write(render.Text("…", r.Centre(), render.Regular.At(15), render.Middle, th.Muted))
		return
	}
	box, ink := render.Box(r, 5, th.Node).Outlined(th.NodeEdge, 1.2), th.OnNode
	if sh.greyed[0] <= place && place < sh.greyed[1] {
		box.Fill, ink = th.Grey, th.OnGrey
		if sh.chosen != nil && sh.chosen(id) {
			c.AddKeyed("chosen", int(id), render.Circle(render.Pt(r.Centre().X, r.Bottom()+7), 3.5, th.Text))
		}
	}
	if c.Hover == (stage.Target{Kind: stage.PointTarget, ID: id}) {
		box = box.Outlined(th.Accent, 2.5)
	} else if place == sh.current {
		box = box.Outlined(th.Split, 2.5)
	}
	if point := s.Points.At(id); plane.IsLine() && s.list.Len() <= cellsInRow && plane.Shows(point) {
		link := render.Line(th.Faint, 1.2, render.Pt(r.Centre().X, r.Bottom()+12), plane.At(point))
		if box.Stroke != th.NodeEdge {
			link.Stroke = box.Stroke
		}
		c.AddKeyed("link", int(id), link)
	}
	shapes, axes := []render.Shape{box}, plane.Axes()
	for i, axis := range axes {
		value, _ := s.Brief(axis.Dim, s.Points.Coord(id, axis.Dim), 3)
		t := render.Mono.At(13).Shrink(value, r.W-5, 8)
		at := r.Centre().Add(render.Pt(0, 16*(float64(i)-float64(len(axes)-1)/2)))
		shapes = append(shapes, render.Text(t.Elide(value, r.W-2), at, t, render.Middle, ink))
	}
	c.AddKeyed("entry", int(id), shapes...)
	c.Reserve(r)
	c.Spots = append(c.Spots, stage.Spot{Rect: r, Target: stage.Target{Kind: stage.PointTarget, ID: id}})
}
