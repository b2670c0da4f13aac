package scenes

import (
	"math"
	"strings"

	"rangelab/internal/stage"
	"rangelab/internal/words"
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

const counterHeight, counterGap, keyWidth = 60, 6, 16

// The types of a counter's value, and of its name beside a caption and in the side panel.
var valueType, largeName, smallName = render.Bold.At(26), render.Regular.At(backRow), render.Regular.At(13.5)

// cardWidth returns the room that a counter likes to have.
func cardWidth(counter stage.Counter, name render.Type) float64 {
	width := name.Width(counter.Name)
	if counter.Shade != stage.Plain {
		width += keyWidth
	}
	return max(width, valueType.Width(words.Int(counter.Value)), 3*name.Size) + name.Size
}

func countersWidth(counters []stage.Counter, name render.Type) float64 {
	width := -float64(counterGap)
	for _, counter := range counters {
		width += cardWidth(counter, name) + counterGap
	}
	return width
}

// drawCounters fills r with a card for each counter.
func drawCounters(c *stage.Canvas, counters []stage.Counter, r render.Rect, nameType render.Type) {
	th, gaps := c.Theme, counterGap*float64(len(counters)-1)
	stretch := (r.W - gaps) / (countersWidth(counters, nameType) - gaps)
	for _, counter := range counters {
		card := r.CutLeft(stretch * cardWidth(counter, nameType))
		r.CutLeft(counterGap)
		if counter.Value == 1 {
			counter.Name = strings.TrimSuffix(counter.Name, "s")
		}
		value, at, room := words.Int(counter.Value), render.Pt(card.Centre().X, card.Bottom()-0.25*card.H), card.W-6
		c.Add(
			render.Box(card, 8, th.Card).Outlined(th.Border, 1),
			render.Text(value, render.Pt(at.X, card.Y+0.35*card.H), valueType.Shrink(value, room, 8), render.Middle, th.Text))
		if counter.Shade != stage.Plain {
			at.X, room = at.X+keyWidth/2, room-keyWidth
		}
		name := nameType.Shrink(counter.Name, room, 8)
		if counter.Shade != stage.Plain {
			fill, edge, _ := counter.Shade.Colours(th)
			c.Add(render.Circle(render.Pt(at.X-name.Width(counter.Name)/2-10, at.Y), 5.5, fill).Outlined(edge, 1))
		}
		c.Add(render.Text(counter.Name, at, name, render.Middle, th.Muted))
	}
}

// drawCode draws pseudocode at the top of *r, and takes its room from it.
func drawCode(c *stage.Canvas, code []stage.CodeLine, r *render.Rect) {
	const leastOutline = 120
	t := render.Mono.At(14)
	for _, line := range code {
		t = t.Shrink(line.Text, r.W-2, 9)
	}
	// The lines close up to leave the outline half of the room, as far as they can still be read.
	n := float64(len(code))
	pitch := min(render.Clamp(r.H/2/n, 1.3*t.Size, 23), (r.H-leastOutline)/n)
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
