package scenes

import (
	"cmp"

	"rangelab/internal/stage"
	"rangelab/render"
)

// drawSide draws the side panel at an operation: the counts, the pseudocode and the
// outline. In a quiz it draws the counts, and leaves the rest of Layout.Side for the question.
func (t *timeline) drawSide(c *stage.Canvas, f *stage.Frame, index int) {
	const leastOutline = 120
	l, left := &f.Layout, f.Layout.Side
	// Below the stage the panel is wide, and the outline or the question has a column of its own.
	var right render.Rect
	if isUpright(*c.View) {
		right = left.CutRight(left.W - min(0.45*left.W, 380) - margin)
		left.CutRight(margin)
	}
	drawCounters(c, f.Said.Counters, left.CutTop(counterHeight), smallName)
	left.CutTop(10)
	switch {
	case c.Mode == stage.Quiz:
		l.Side = cmp.Or(right, left)
		return
	case right.W > 0:
		drawCode(c, f.Said.Code, &left, left.H-margin, left.H-margin)
	default:
		drawCode(c, f.Said.Code, &left, left.H/2, left.H-leastOutline)
	}
	l.Outline = cmp.Or(right, left)
	f.OutlineTop = t.drawOutline(c, index, l.Outline)
}

// drawCode draws pseudocode at the top of *r, and takes its room from it: about the
// height wanted if it can be read in that, and never much more than the most.
func drawCode(c *stage.Canvas, code []stage.CodeLine, r *render.Rect, wanted, most float64) {
	t := render.Mono.At(14)
	for _, line := range code {
		t = t.Shrink(line.Text, r.W-2, 9)
	}
	n := float64(len(code))
	pitch := min(render.Clamp(wanted/n, 1.3*t.Size, 23), most/n)
	t.Size = min(t.Size, pitch/1.05)
	var lines []render.Shape
	var active []render.Rect
	for i, line := range code {
		if line.Heading && i > 0 {
			r.CutTop(pitch / 4)
		}
		row, style := r.CutTop(pitch), t
		if line.Heading {
			style = render.Bold.At(min(t.Size+1.5, 15, pitch))
		}
		if line.Active {
			active = append(active, row.Inset(-6, 0))
		}
		lines = append(lines, render.Text(line.Text, render.Pt(row.X, row.Centre().Y), style, render.Start, c.Theme.Text))
	}
	if len(active) > 0 {
		bar := active[0]
		bar.H *= float64(len(active))
		c.AddKeyed("code", 0, render.Box(bar, 5, render.Mix(c.Theme.Panel, c.Theme.Accent, 0.18)))
	}
	c.Add(lines...)
	r.CutTop(8)
}
