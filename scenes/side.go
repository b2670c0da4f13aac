package scenes

import (
	"math"
	"strings"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

var leastCaption = render.Regular.At(13)

// drawCaption writes a caption in the largest type that fits. A lesson's own
// note has a bar beside it.
func drawCaption(c *stage.Canvas, caption string, r render.Rect, isNote bool) {
	t := render.Regular.At(20)
	if c.Mode == stage.Present {
		t.Size = 28
	}
	t.Size = math.Round(t.Size * max(c.Caption, 1))
	lines := t.Wrap(caption, r.W)
	for t.Size > leastCaption.Size && float64(len(lines))*t.Leading() > r.H {
		t.Size--
		lines = t.Wrap(caption, r.W)
	}
	if most := int(r.H / t.Leading()); len(lines) > most {
		lines[most-1] = t.Elide(lines[most-1]+" "+lines[most], r.W)
		lines = lines[:most]
	}
	height := float64(len(lines)) * t.Leading()
	top := r.Y + (r.H-height)/2
	c.Add(render.Paragraph(lines, render.Pt(r.X, top), t, c.Theme.Text)...)
	if isNote {
		c.Add(render.Box(render.XYWH(r.X-12, top+2, 4, height-4), 2, c.Theme.Accent))
	}
}

func drawCounters(c *stage.Canvas, counters []stage.Counter, r render.Rect) {
	const gap, columns = 7, 4
	th, width := c.Theme, (r.W-gap*(columns-1))/columns
	for _, counter := range counters {
		card := r.CutLeft(width)
		r.CutLeft(gap)
		if counter.Value == 1 {
			counter.Name = strings.TrimSuffix(counter.Name, "s")
		}
		value := words.Int(counter.Value)
		number, name := render.Bold.At(min(29, math.Round(0.44*r.H))).Shrink(value, width-8, 8), render.Regular.At(13.5).Shrink(counter.Name, width-6, 10)
		at := render.Pt(card.Centre().X, card.Bottom()-0.23*card.H)
		c.Add(
			render.Box(card, 8, th.Card).Outlined(th.Border, 1),
			render.Text(value, render.Pt(at.X, card.Y+0.37*card.H), number, render.Middle, th.Text))
		if counter.Shade != stage.Plain {
			fill, edge, _ := counter.Shade.Colours(th)
			at.X += 8
			c.Add(render.Circle(render.Pt(at.X-name.Width(counter.Name)/2-10, at.Y), 5.5, fill).Outlined(edge, 1))
		}
		c.Add(render.Text(counter.Name, at, name, render.Middle, th.Muted))
	}
}

// drawCode draws pseudocode at the top of *r, and takes its room from it.
func drawCode(c *stage.Canvas, code []stage.CodeLine, r *render.Rect) {
	const historyRoom = 120
	t := render.Mono.At(14)
	for _, line := range code {
		t = t.Shrink(line.Text, r.W-2, 9)
	}
	pitch := min(23, (r.H-historyRoom)/float64(len(code)))
	var lines []render.Shape
	var active []render.Rect
	for i, line := range code {
		if line.Heading && i > 0 {
			r.CutTop(pitch / 4)
		}
		row, style := r.CutTop(pitch), t
		if line.Heading {
			style = render.Bold.At(min(t.Size+1.5, 15))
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

// drawHistory lists the operations around the present one, and returns by how
// many rows it could follow the view's scrolling.
func (t *timeline) drawHistory(c *stage.Canvas, now int, r render.Rect) int {
	const pitch = 25
	th, heading := c.Theme, r.CutTop(26)
	rows := max(int(r.H/pitch), 1)
	within := func(top int) int { return render.Clamp(top, 0, max(len(t.entries)-rows, 0)) }
	centred := within(now - (rows-1)/2)
	top := within(centred + c.HistoryTop)
	c.Add(render.Text("History", render.Pt(r.X, heading.Centre().Y), render.Bold.At(15), render.Start, th.Text))
	if len(t.entries) > rows {
		place := words.Int(now+1) + " of " + words.Int(len(t.entries))
		c.Add(render.Text(place, render.Pt(r.X+60, heading.Centre().Y+1), render.Regular.At(12), render.Start, th.Muted))
	}
	for i := top; i < min(top+rows, len(t.entries)); i++ {
		row, e := r.CutTop(pitch), t.entries[i]
		card, target := row.Inset(-6, 0.5), stage.Target{Kind: stage.OpTarget, Index: i}
		style, colour, y := render.Mono.At(13), th.Text, row.Centre().Y
		if e.Kind == run.Note {
			style = render.Regular.At(13)
		}
		switch {
		case i == now:
			c.Add(render.Box(card, 6, th.Card).Outlined(th.Border, 1),
				render.Text("now", render.Pt(row.Right(), y), render.Regular.At(12), render.End, th.Accent))
			row.CutRight(30)
		case c.Hover == target:
			c.Add(render.Box(card, 6, th.Faint))
		case i > now:
			colour = th.Muted
		}
		summary := e.Summary()
		if e.Kind != run.Note {
			style = style.Shrink(summary, row.W, 11)
		}
		if c.Hover == target && style.Width(summary) > row.W {
			c.Tip = []string{summary}
		}
		c.Add(render.Text(style.Elide(summary, row.W), render.Pt(row.X, y), style, render.Start, colour))
		c.Spots = append(c.Spots, stage.Spot{Rect: card, Target: target})
	}
	return top - centred
}
