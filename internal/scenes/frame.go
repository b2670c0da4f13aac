package scenes

import (
	"cmp"
	"path/filepath"
	"slices"

	"rangelab/internal/render"
	"rangelab/internal/run"
	"rangelab/internal/scenes/stage"
	"rangelab/internal/text"
)

// A Frame is the picture of one step, and what is where in it.
type Frame struct {
	Picture *render.Picture
	Layout  Layout
	Plane   *stage.Plane  // nil if none is drawn
	Main    *stage.Tree   // likewise
	Trees   []*stage.Tree // all that are drawn
	Tip     []string      // about the view's Hover target
	Said    stage.Narration
	// HistoryTop is the view's, brought within what the history can scroll.
	HistoryTop int

	spots []stage.Spot
}

// A Layout is the parts of a frame. The first three are left empty for the
// window's controls.
type Layout struct {
	Toolbar, Transport, Command   render.Rect
	Stage, Caption, Side, History render.Rect
}

// TargetAt returns the thing drawn at a place.
func (f *Frame) TargetAt(at render.Point) stage.Target {
	for _, s := range slices.Backward(f.spots) {
		if s.Rect.Contains(at) {
			return s.Target
		}
	}
	if f.Plane != nil {
		if id, ok := f.Plane.PointAt(at); ok {
			return stage.Target{Kind: stage.PointTarget, ID: id}
		}
	}
	return stage.Target{}
}

// Spots returns the things on the stage that can be pointed at, but for the
// points in the plane.
func (f *Frame) Spots() []stage.Spot {
	return slices.DeleteFunc(slices.Clone(f.spots), func(s stage.Spot) bool { return s.Target.Kind == stage.OpTarget })
}

// Frame draws a step, from 0.
func (t *Timeline) Frame(step int, v stage.View) *Frame {
	step = render.Clamp(step, 0, t.Len()-1)
	i := t.EntryAt(step)
	return t.frame(t.entries[i], i, step, v)
}

// PreviewFrame draws the last step of a query that Preview ran after an operation.
func (t *Timeline) PreviewFrame(preview *Entry, after int, v stage.View) *Frame {
	return t.frame(*preview, after, preview.Last(), v)
}

func (t *Timeline) frame(e Entry, index, step int, v stage.View) *Frame {
	if len(e.sides) > 1 {
		return t.compareFrame(e, step, v)
	}
	th := v.Theme
	f := &Frame{Picture: newPicture(v), Layout: arrange(v, e)}
	l := &f.Layout
	c := &stage.Canvas{Picture: f.Picture, View: &v, Area: l.Stage, Home: t.home, Cache: &t.cache}
	f.Said = e.sides[0].script.Draw(c, step-e.First)
	defer f.take(c)
	if v.Mode == stage.Bare {
		return f
	}

	rest := render.XYWH(0, 0, v.W, v.H)
	for _, r := range []render.Rect{rest.CutTop(l.Stage.Y), rest.CutRight(v.W - l.Stage.Right()), rest.CutBottom(v.H - l.Stage.Bottom())} {
		c.Add(render.Box(r, 0, th.Panel))
	}
	drawCaption(c, f.Said.Caption, l.Caption, e.Kind == run.Note)
	switch side := l.Side; v.Mode {
	case stage.Present:
		drawCounters(c, f.Said.Counters, side)
	case stage.Quiz:
		drawCounters(c, f.Said.Counters, l.Side.CutTop(74))
	default:
		drawCounters(c, f.Said.Counters, side.CutTop(74))
		side.CutTop(10)
		drawCode(c, f.Said.Code, &side)
		l.History = side
		f.HistoryTop = t.drawHistory(c, index, side)
	}
	if v.Mode == stage.Export {
		t.drawTitle(c, step, l.Toolbar)
	}
	return f
}

// take keeps what was left on a canvas for the window.
func (f *Frame) take(c *stage.Canvas) {
	f.Plane, f.Main, f.Trees, f.Tip, f.spots = c.Plane, c.Main, c.Trees, c.Tip, c.Spots
}

func newPicture(v stage.View) *render.Picture {
	const usualShapes = 1024
	return &render.Picture{W: v.W, H: v.H, Background: v.Theme.Stage, Shapes: make([]render.Shape, 0, usualShapes)}
}

func arrange(v stage.View, e Entry) (l Layout) {
	r := render.XYWH(0, 0, v.W, v.H)
	if v.Mode == stage.Bare {
		return Layout{Stage: r}
	}
	if v.Mode != stage.Present {
		l.Toolbar = r.CutTop(48)
		l.Side = r.CutRight(render.Clamp(0.25*v.W, 292, 380)).Inset(14, 12)
	}
	height := render.Clamp(0.1*v.H, 66, 84)
	if v.Mode == stage.Window {
		l.Transport = r.CutBottom(48).Inset(18, 0)
		l.Command = l.Side.CutBottom(34)
		l.Side.CutBottom(8)
	}
	width := r.W - 40
	if v.Mode == stage.Present {
		height, width = 120, width-360
	}
	height = captionHeight(e, width, magnified(height, v, r.H-440), r.H-360)
	strip := r.CutBottom(height).Inset(20, 5)
	l.Stage, l.Caption = r, strip.CutLeft(width)
	if v.Mode == stage.Present {
		strip.CutLeft(20)
		l.Side = render.Around(strip.Centre(), strip.W, 78)
	}
	return l
}

// magnified returns a caption's height as the view enlarges it, up to most.
func magnified(height float64, v stage.View, most float64) float64 {
	return max(height, min(height*v.Caption, most))
}

// captionHeight returns the room for a caption of some width: the usual, unless
// a note needs more, up to most.
func captionHeight(e Entry, width, usual, most float64) float64 {
	n, _ := e.sides[0].script.(still)
	return render.Clamp(float64(len(leastCaption.Wrap(n.caption, width)))*leastCaption.Leading()+10, usual, max(usual, most))
}

// Title returns what the lesson is called.
func (t *Timeline) Title() string { return cmp.Or(t.lesson.Title(), filepath.Base(t.lesson.Name)) }

func (t *Timeline) drawTitle(c *stage.Canvas, step int, r render.Rect) {
	r = r.Inset(20, 0)
	count, small, large := "step "+text.Int(step+1)+" of "+text.Int(t.Len()), render.Regular.At(14), render.Bold.At(17)
	c.Add(
		render.Text(large.Elide(t.Title(), r.W-small.Width(count)-20), render.Pt(r.X, r.Centre().Y), large, render.Start, c.Theme.Text),
		render.Text(count, render.Pt(r.Right(), r.Centre().Y), small, render.End, c.Theme.Muted))
}
