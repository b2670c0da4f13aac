package app

import (
	"slices"

	"rangelab/internal/app/gesture"
	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A drag is a press on the stage. It ends in drop if the pointer has moved, and otherwise in click.
type drag struct {
	move        func(to render.Point)
	drop, click func()
	editing     bool // whether it would change the lesson, so that it ends if the player moves

	start render.Point
	place place // of the player, at the press
	moved bool

	// A box that the frame does not show is drawn over it, with its answer if it has one.
	outline render.Rect
	answer  string
}

// dragDistance is the distance past which a press is no click.
const dragDistance = 4

func (p *pointer) dragging() bool { return p.drag != nil }

func (p *pointer) cancel() { p.drag, p.player.preview = nil, nil }

func (p *pointer) begin(in *widget.Input, d *drag) {
	p.drag, d.start, d.place = d, in.Pointer, p.player.place()
	p.follow(in)
}

func (p *pointer) follow(in *widget.Input) {
	d := p.drag
	if d.editing && d.place != p.player.place() {
		p.cancel()
		return
	}
	if d.moved = d.moved || in.Pointer.Sub(d.start).Len() > dragDistance; d.moved {
		d.move(in.Pointer)
	}
	if !in.Primary.Released && !in.Middle.Released && (in.Primary.Down || in.Middle.Down) {
		return
	}
	if p.cancel(); d.moved {
		d.drop()
	} else {
		d.click()
	}
}

// viewDrag returns the drag that pans or turns. The lesson may play on under it.
func (p *pointer) viewDrag(change gesture.ViewDrag, click func()) *drag {
	d := &drag{drop: func() {}, click: click}
	d.move = func(to render.Point) {
		change(&p.player.view, to.Sub(d.start))
		p.viewMoved()
	}
	return d
}

// boxDrag returns the drag for a press in the plane: it changes the box, or draws a
// new one. A click adds a point.
func (p *pointer) boxDrag(in *widget.Input) *drag {
	box, query := &gesture.BoxDrag{Plane: *p.player.frame.Plane, Start: in.Pointer}, lesson.Query{Counting: in.Shift}
	for op := p.player.entry().Op; op != nil; op = op.Rival {
		box.OpenAbove = box.OpenAbove || catalogue.All.SceneOf(op.World.Tree).ThreeSided
	}
	if !in.Shift && !in.Ctrl && box.Grab() {
		query.Counting = p.player.onStage().Kind == run.Count
	}
	p.player.pause()
	p.player.view.Hover = stage.Target{}

	places := p.player.frame.Places
	d := &drag{editing: true, drop: func() { p.editor.addBox(query, box.Grabbed()) }}
	d.move = func(to render.Point) {
		b := box.Box(to)
		if slices.Equal(b.Min, query.Box.Min) && slices.Equal(b.Max, query.Box.Max) {
			return
		}
		query.Box, d.outline = b, render.Rect{}
		p.player.skipMotion()
		if p.player.preview, d.answer = p.preview(query, box, places); p.player.preview == nil {
			d.outline, _ = box.Plane.BoxRect(b)
		}
	}
	d.click = func() {
		if box.Plane.Rect.Contains(box.Start) {
			p.editor.addPoint(gesture.PointAt(&box.Plane, box.Start, p.doc.Timeline.Extent()))
		}
	}
	return d
}

// preview returns the picture and the caption of a dragged query's answer. It has no
// picture if the answer's scene would take the plane from under the pointer,
// and neither if there is no structure to ask.
func (p *pointer) preview(q lesson.Query, box *gesture.BoxDrag, places stage.Places) (_ *stage.Frame, caption string) {
	t, after, v := p.doc.Timeline, p.player.index(), p.player.view
	answer := t.Preview(after, q)
	if answer == nil {
		return nil, ""
	}
	v.Keep = places
	f := t.PreviewFrame(answer, after, v)
	if !box.Fits(f.Plane) {
		return nil, f.Said.Caption
	}
	return f, f.Said.Caption
}
