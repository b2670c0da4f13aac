package app

import (
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
	"rangelab/trees"
)

// A gesture is a press on the stage, which becomes a click or a drag.
type gesture struct {
	start      render.Point
	plane      stage.Plane // as it was at the press
	threeSided bool        // whether a structure on show needs the box open above
	panning    bool
	dragged    bool

	origin  *geom.Box // the box being changed; nil for a new one
	grip    [2]grip   // across and up
	query   lesson.Query
	preview *stage.Entry
}

// A grip says which ends of one range follow the pointer.
type grip struct{ low, high bool }

const (
	dragDistance = 4 // past which a press is no click
	reach        = 7 // within which an edge can be taken
)

// point acts on the mouse, outside the controls.
func (a *App) point(in *widget.Input, moved bool) {
	if a.gesture != nil {
		a.drag(in)
		return
	}
	if a.quiz != nil || a.roaming != nil && !in.Primary.Pressed && in.Wheel == 0 {
		return
	}
	if a.ui.Busy() {
		a.view.Hover = stage.Target{}
		return
	}
	if side := min(int(2*in.Pointer.X/a.view.W), 1); a.comparing && side == 1-a.view.Side {
		a.view.Side = side
		clear(a.view.Selected[:])
	}
	a.refresh()
	target, plane := a.frame.TargetAt(in.Pointer), a.frame.Plane
	// A pointer at rest does not pick up what a step moves under it.
	if moved {
		a.view.Hover = target
	}
	onStage := plane != nil && a.frame.Layout.Stage.Contains(in.Pointer)
	switch {
	case in.Wheel != 0 && a.frame.Layout.Outline.Contains(in.Pointer):
		a.view.OutlineTop -= int(math.Copysign(math.Ceil(math.Abs(in.Wheel)), in.Wheel))
	case in.Wheel != 0 && onStage:
		a.zoom(in.Pointer, math.Pow(1.25, render.Clamp(in.Wheel, -4, 4)))
	case onStage && (in.Middle.Pressed || in.Primary.Pressed && in.Alt):
		a.gesture = &gesture{start: in.Pointer, plane: *plane, panning: true}
	case in.Primary.Pressed && onStage && plane.Rect.Inset(-reach, -reach).Contains(in.Pointer):
		a.press(in)
		a.drag(in)
	case in.Primary.Pressed:
		a.choose(target, in.Pointer)
	case in.Secondary.Pressed && target.Kind == stage.PointTarget:
		a.perform(lesson.Line{Statement: a.timeline.Deletion(a.entry(), target.ID)}, a.try)
	}
}

func (a *App) try(err error) {
	if err != nil {
		a.fail(err)
	}
}

// choose acts on a click outside the plane.
func (a *App) choose(target stage.Target, at render.Point) {
	switch target.Kind {
	case stage.OpTarget:
		a.goTo(a.timeline.Entries()[target.Index].First)
	case stage.AxisTarget:
		a.chooseAxis(target.Index, at)
	case stage.NodeTarget:
		again := a.view.Selected[target.Index] == target
		clear(a.view.Selected[target.Index:])
		if !again {
			a.view.Selected[target.Index], a.playing = target, false
		}
	case stage.ElementTarget:
		a.chooseElement(target)
	default:
		clear(a.view.Selected[:])
	}
}

// chooseElement picks an element. A second one is joined with it, and the same
// one again has its set found.
func (a *App) chooseElement(target stage.Target) {
	switch first := a.view.Selected[0]; {
	case first == target:
		a.perform(lesson.Line{Statement: lesson.Find(target.ID)}, a.try)
	case first.Kind == stage.ElementTarget:
		a.perform(lesson.Line{Statement: lesson.Union{int(first.ID), int(target.ID)}}, a.try)
	default:
		a.view.Selected[0], a.playing = target, false
	}
}

// zoom zooms both axes in the plane, and one over the tree that is sorted by it.
func (a *App) zoom(at render.Point, factor float64) {
	plane := a.frame.Plane
	axes, places := []stage.Axis{plane.X, plane.Y}, []float64{at.X, at.Y}
	switch main := a.frame.Main(); {
	case at.X > plane.Rect.Right()+reach && at.Y >= plane.Rect.Y && !plane.IsLine():
		axes, places = axes[1:], places[1:]
	case at.Y < plane.Rect.Y && main != nil && main.CoordinateAt != nil && plane.X.Dim == main.Dim:
		axes, places[0] = axes[:1], plane.X.Visible(main.CoordinateAt(at.X))
	case plane.IsLine():
		axes = axes[:1]
	}
	for i, axis := range axes {
		a.view.Zoom[axis.Dim] = axis.Zoomed(places[i], factor)
	}
	a.from, a.view.Hover = nil, stage.Target{}
}

// press starts a gesture in the plane: on the box, or else for a new one.
func (a *App) press(in *widget.Input) {
	g := &gesture{start: in.Pointer, plane: *a.frame.Plane}
	g.query.Counting = in.Shift
	for op := a.timeline.Entries()[a.entry()].Op; op != nil; op = op.Rival {
		g.threeSided = g.threeSided || catalogue.All.SceneOf(op.World.Tree).ThreeSided
	}
	a.gesture, a.playing, a.view.Hover = g, false, stage.Target{}
	if g.plane.Box == nil || in.Shift || in.Ctrl {
		return
	}
	r, visible := g.plane.BoxRect(*g.plane.Box)
	if !visible || !r.Inset(-reach, -reach).Contains(g.start) {
		return
	}
	g.origin, g.query.Counting = g.plane.Box, a.onStage().Kind == run.Count
	g.grip[0] = nearEnd(g.start.X-r.X, r.Right()-g.start.X)
	if !g.plane.IsLine() {
		g.grip[1] = nearEnd(r.Bottom()-g.start.Y, g.start.Y-r.Y)
	}
	if g.grip == [2]grip{} {
		g.grip = [2]grip{{true, true}, {true, true}}
	}
}

func nearEnd(fromLow, fromHigh float64) grip {
	return grip{low: fromLow <= reach && fromLow < fromHigh, high: fromHigh <= reach && fromHigh <= fromLow}
}

func (a *App) drag(in *widget.Input) {
	g := a.gesture
	g.dragged = g.dragged || in.Pointer.Sub(g.start).Len() > dragDistance
	switch {
	case g.panning:
		a.from, a.view.Hover = nil, stage.Target{}
		a.view.Zoom[g.plane.Y.Dim] = g.plane.Y.Panned(in.Pointer.Y - g.start.Y)
		a.view.Zoom[g.plane.X.Dim] = g.plane.X.Panned(in.Pointer.X - g.start.X)
	case g.dragged:
		if b := g.box(in.Pointer); !slices.Equal(b.Min, g.query.Box.Min) || !slices.Equal(b.Max, g.query.Box.Max) {
			g.query.Box, a.from = b, nil
			g.preview = a.timeline.Preview(a.entry(), g.query)
		}
	}
	if !in.Primary.Released && !in.Middle.Released && (in.Primary.Down || in.Middle.Down) {
		return
	}
	a.gesture = nil
	switch {
	case g.panning:
	case g.dragged:
		a.settle(g.query, g.origin != nil)
	case g.plane.Rect.Contains(g.start):
		a.addPoint(a.pointAt(&g.plane, g.start))
	}
}

// addPoint inserts a point or, where the structure is static, builds it again
// with the point.
func (a *App) addPoint(coords []float64) {
	index := a.timeline.Entries()[a.entry()].World.Index
	if _, dynamic := index.(trees.Dynamic); dynamic || index == nil {
		a.perform(lesson.Line{Statement: lesson.Insert{Coords: coords}}, a.try)
		return
	}
	a.perform(lesson.Line{Statement: lesson.Point{Coords: coords}}, func(err error) {
		if a.try(err); err == nil {
			a.inform("This structure is static, so it is built again with the new point.")
		}
	})
}

// box returns the box that the gesture makes with the pointer at a place. The
// coordinates that are not plotted keep the ranges of the box on show.
func (g *gesture) box(at render.Point) geom.Box {
	p := &g.plane
	b := geom.Everything(p.World.Points.Dim())
	if p.Box != nil {
		copy(b.Min, p.Box.Min)
		copy(b.Max, p.Box.Max)
	}
	start, at := p.Rect.Clamp(g.start), p.Rect.Clamp(at)
	for i, axis := range p.Axes() {
		from, to := [2]float64{start.X, start.Y}[i], [2]float64{at.X, at.Y}[i]
		low, high := b.Min[axis.Dim], b.Max[axis.Dim]
		switch grip := g.grip[i]; {
		case g.origin == nil:
			low, high = axis.Snap(from), axis.Snap(to)
		case grip.low && grip.high:
			low, high = axis.Shift(low, to-from), axis.Shift(high, to-from)
		case grip.low:
			low = axis.Snap(to)
		case grip.high:
			high = axis.Snap(to)
		}
		b.Min[axis.Dim], b.Max[axis.Dim] = min(low, high), max(low, high)
	}
	if g.threeSided {
		b.Max[b.Dim()-1] = math.Inf(1)
	}
	return b
}

// pointAt returns a point that is drawn at a place. A coordinate that is not
// plotted is in the middle of its range.
func (a *App) pointAt(p *stage.Plane, at render.Point) []float64 {
	point := make([]float64, p.World.Points.Dim())
	for dim, span := range a.timeline.Extent() {
		if dim < len(point) {
			point[dim] = stage.Axis{Span: span, To: 600}.Snap(300)
		}
	}
	for i, axis := range p.Axes() {
		point[axis.Dim] = axis.Snap([2]float64{at.X, at.Y}[i])
	}
	return point
}

// drawGesture draws a dragged box where there is no structure to answer it yet.
func (a *App) drawGesture() {
	if g := a.gesture; g != nil && g.dragged && !g.panning && g.preview == nil {
		r, _ := g.plane.BoxRect(g.query.Box)
		a.ui.Picture.Add(render.Box(r, 0, render.Color{}).Outlined(a.view.Theme.Accent, 2))
	}
}
