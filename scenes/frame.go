package scenes

import (
	"cmp"
	"path/filepath"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

// Frame draws a step, from 0.
func (t *timeline) Frame(step int, v stage.View) *stage.Frame {
	step = render.Clamp(step, 0, t.Len()-1)
	i := t.EntryAt(step)
	return t.frame(t.entries[i], i, step, v)
}

// PreviewFrame draws the last step of a query that Preview ran after an operation.
func (t *timeline) PreviewFrame(preview *stage.Entry, after int, v stage.View) *stage.Frame {
	return t.frame(*preview, after, preview.Last(), v)
}

func (t *timeline) frame(e stage.Entry, index, step int, v stage.View) *stage.Frame {
	if len(e.Sides) > 1 {
		return t.compareFrame(e, step, v)
	}
	th := v.Theme
	f := &stage.Frame{Picture: newPicture(v), Layout: arrange(v, e)}
	l := &f.Layout
	c := &stage.Canvas{Picture: f.Picture, View: &v, Area: l.Stage, Home: t.home, Cache: &t.cache}
	f.Said = narrate(c, e.Sides[0].Script, step-e.First)
	defer f.Take(c)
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

// narrate draws a step of a script. Where the view goes by ideas, the caption of
// an idea's last step is the idea's.
func narrate(c *stage.Canvas, script stage.Script, step int) stage.Narration {
	said := script.Draw(c, step)
	if _, grouped := script.(stage.Grouped); !grouped {
		said.Summary = said.Caption
	}
	if c.ByIdeas {
		said.Caption = cmp.Or(said.Summary, said.Caption)
	}
	return said
}

func newPicture(v stage.View) *render.Picture {
	const usualShapes = 1024
	return &render.Picture{W: v.W, H: v.H, Background: v.Theme.Stage, Shapes: make([]render.Shape, 0, usualShapes)}
}

func arrange(v stage.View, e stage.Entry) (l stage.Layout) {
	r := render.XYWH(0, 0, v.W, v.H)
	if v.Mode == stage.Bare {
		return stage.Layout{Stage: r}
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
func captionHeight(e stage.Entry, width, usual, most float64) float64 {
	n, _ := e.Sides[0].Script.(still)
	return render.Clamp(float64(len(leastCaption.Wrap(n.caption, width)))*leastCaption.Leading()+10, usual, max(usual, most))
}

// Title returns what the lesson is called.
func (t *timeline) Title() string { return cmp.Or(t.lesson.Title(), filepath.Base(t.lesson.Name)) }

func (t *timeline) drawTitle(c *stage.Canvas, step int, r render.Rect) {
	r = r.Inset(20, 0)
	count, small, large := "step "+words.Int(step+1)+" of "+words.Int(t.Len()), render.Regular.At(14), render.Bold.At(17)
	c.Add(
		render.Text(large.Elide(t.Title(), r.W-small.Width(count)-20), render.Pt(r.X, r.Centre().Y), large, render.Start, c.Theme.Text),
		render.Text(count, render.Pt(r.Right(), r.Centre().Y), small, render.End, c.Theme.Muted))
}
