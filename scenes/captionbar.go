package scenes

import (
	"math"

	"rangelab/internal/stage"
	"rangelab/render"
)

// drawCaption writes a caption in the largest type that fits, and returns how much
// height it lacks in the smallest. A lesson's own note has a bar beside it.
func drawCaption(c *stage.Canvas, caption string, r render.Rect, isNote bool) (lacking float64) {
	t, least := render.Regular.At(28), backRow
	if hasControls(c.Mode) {
		t, least = render.Regular.At(22), 13
	}
	t.Size = math.Round(t.Size * max(c.Caption, 1))
	lines := t.Wrap(caption, r.W)
	for t.Size > least && float64(len(lines))*t.Leading() > r.H {
		t.Size = max(t.Size-1, least)
		lines = t.Wrap(caption, r.W)
	}
	lacking = math.Ceil(float64(len(lines))*t.Leading() - r.H)
	if lacking > 0 { // a note can be pages long
		lines = wrapWithin(t, caption, r.W, max(int(r.H/t.Leading()), 1))
	}
	height := float64(len(lines)) * t.Leading()
	top := r.Y + (r.H-height)/2
	c.Add(render.Paragraph(lines, render.Pt(r.X, top), t, c.Theme.Text)...)
	if isNote {
		c.Add(render.Box(render.XYWH(r.X-14, top+2, 4, height-4), 2, c.Theme.Accent))
	}
	return lacking
}

// wrapWithin wraps s into at most some lines, of which the last is elided if need be.
func wrapWithin(t render.Type, s string, width float64, most int) []string {
	lines := t.Wrap(s, width)
	if len(lines) > most {
		lines[most-1] = t.Elide(lines[most-1]+" "+lines[most], width)
		lines = lines[:most]
	}
	return lines
}
