package heapscene

import (
	"slices"

	"rangelab/internal/stage"
	"rangelab/render"
)

var badgeType = render.Bold.At(12)

// drawHeap puts beside each node the priority of the point that it holds, and
// joins those points in the plane as their nodes are joined in the tree.
func (s *StepState) drawHeap(c *stage.Canvas, t *stage.Tree, plane *stage.Plane) {
	var holders []*stage.Item
	for i := range t.Items {
		it := &t.Items[i]
		if _, ok := s.Held(it.Ref); !ok || s.Filled >= 0 && it.Depth >= s.Filled {
			continue
		}
		if holders = append(holders, it); it.Ref == s.Current { // it gets the first pick of the room
			holders[0], holders[len(holders)-1] = it, holders[0]
		}
	}
	for _, it := range holders {
		if t.Items[0].Size <= badgedPoints || s.near(it) {
			s.drawBadge(c, t, it)
		}
		if it.Parent == nil {
			continue
		}
		above, ok := s.Held(it.Parent.Ref)
		if !ok {
			continue
		}
		if from, to := s.Points.At(above), s.Points.At(s.held(it.Ref)); plane.Shows(from) && plane.Shows(to) {
			edge := render.Line(render.Fade(s.Hue, 0.55), 1.3, plane.At(from), plane.At(to))
			if s.look(it).Shade != stage.Plain {
				edge = render.Line(s.Theme.Ink(s.Hue), 2.2, edge.Points...)
			}
			c.AddKeyed("heap edge", int(s.held(it.Ref)), edge)
		}
	}
}

// badgedPoints is the size of the largest tree in which all nodes have badges.
const badgedPoints = 64

// near reports whether an item is the root, the step's node or a child of that,
// or holds a point that is followed.
func (s *StepState) near(it *stage.Item) bool {
	return it.Parent == nil || it.Ref == s.Current || it.Parent.Ref == s.Current || slices.Contains(s.followed, s.held(it.Ref))
}

// drawBadge keys a badge by its point, so that it glides from node to node.
func (s *StepState) drawBadge(c *stage.Canvas, t *stage.Tree, it *stage.Item) {
	p := s.held(it.Ref)
	value, rounded := s.Brief(s.Priority, s.Points.Coord(p, s.Priority), 4)
	if rounded {
		value = "≈" + value
	}
	w, h := badgeType.Width(value)+9, badgeType.Size+4
	dx, dy := (max(it.Rect.W, 6)+w)/2+1, (max(it.Rect.H, 6)+h)/2+1
	offsets := []render.Point{{X: dx}, {X: -dx}, {Y: -dy}, {Y: dy}}
	switch {
	case t.Sideways && it.IsLeaf():
	case t.Sideways:
		offsets = []render.Point{{Y: -dy}, {Y: dy}, {X: dx}, {X: -dx}}
	case it.IsLeaf():
		offsets = []render.Point{{Y: dy}, {Y: -dy}}
	}
	within := t.Area.Inset(-8, -20)
	if t.Sideways {
		within = t.Area.Inset(-6, -3)
	}
	for _, offset := range offsets {
		pill := render.Around(it.Rect.Centre().Add(offset), w, h)
		if !within.Covers(pill) || !c.Free(pill) {
			continue
		}
		fill, edge, ink := s.Theme.Tint(s.Hue, 0.2), s.Hue, s.Theme.Text
		switch {
		case s.taken(it), s.Box != nil && s.Looks[it.Ref].Shade == stage.Grey && s.Box.Contains(s.Points.At(p)):
			fill, edge, ink = stage.Black.Colours(s.Theme)
		case slices.Contains(s.followed, p):
			fill, edge, ink = s.Theme.Accent, s.Theme.Accent, s.Theme.OnAccent
		}
		c.AddKeyed("held", int(p), badge(pill, value, fill, edge, ink)...)
		c.Reserve(pill)
		c.Spots = append(c.Spots, stage.Spot{Rect: pill, Target: stage.Target{Kind: stage.PointTarget, ID: p}})
		return
	}
}

func badge(r render.Rect, value string, fill, edge, ink render.Color) []render.Shape {
	return []render.Shape{render.Box(r, 4, fill).Outlined(edge, 1), render.Text(value, r.Centre(), badgeType, render.Middle, ink)}
}

const legendHeight = 112

// drawLegend explains the marks of a main tree that is a heap.
func (s *StepState) drawLegend(c *stage.Canvas, r render.Rect) {
	th := s.Theme
	c.AddKeyed("legend", 0, render.Box(r, 8, th.Panel))
	r = r.Inset(10, 6)
	row := func(words string) render.Point {
		line := r.CutTop(25)
		mark := line.CutLeft(34)
		t := render.Regular.At(13).Shrink(words, line.W, 10)
		c.Write(render.Text(t.Elide(words, line.W), render.Pt(line.X, line.Centre().Y), t, render.Start, th.Muted))
		return mark.Centre().Sub(render.Pt(4, 0))
	}
	node := func(at render.Point) render.Shape { return render.Circle(at, 7, th.Node).Outlined(th.NodeEdge, 1.2) }
	swatch := func(at render.Point, fill, edge render.Color) {
		c.Add(render.Box(render.Around(at, 22, 15), 4, fill).Outlined(edge, 1))
	}
	c.Add(node(row("a node, with its key in " + s.Axis(0))))
	swatch(row(s.Axis(1)+" of the point that it holds"), th.Tint(s.Hue, 0.2), s.Hue)
	at := row("a child's point to its parent's")
	c.Add(render.Line(s.Hue, 1.3, at.Add(render.Pt(-10, 6)), at.Add(render.Pt(10, -6))))
	if s.Box != nil {
		swatch(row("that point is "+s.Verb()), th.Black, th.Text)
	} else if s.Colours {
		at = row("a red node; the others are plain")
		c.Add(node(at), render.Circle(at, 10, render.Color{}).Outlined(th.Alert, 2.4))
	}
}
