package scenes

import (
	"math"

	"rangelab/internal/lesson"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

const (
	outlinePitch   = 19 // of the lines of one operation
	outlinePadding = 5  // above and below them
)

// An outline is the lesson's operations, each in whole words. It wraps only those
// that it is asked for, so it costs what is in view.
type outline struct {
	entries []stage.Entry
	width   float64
	wrapped map[int][]string
}

// text returns an operation's words, and their type.
func (o *outline) text(i int) (string, render.Type) {
	if note, isNote := o.entries[i].Line.Statement.(lesson.Note); isNote {
		return string(note), render.Regular.At(14)
	}
	return o.entries[i].Summary(), render.Mono.At(13)
}

func (o *outline) lines(i int) []string {
	if _, known := o.wrapped[i]; !known {
		s, t := o.text(i)
		o.wrapped[i] = t.Wrap(s, o.width)
	}
	return o.wrapped[i]
}

func (o *outline) height(i int) float64 {
	return float64(len(o.lines(i)))*outlinePitch + 2*outlinePadding
}

// extent returns the height of the operations from the i-th on in a direction, 1
// or −1. It stops adding once it has enough.
func (o *outline) extent(i, direction int, enough float64) (sum float64) {
	for ; i >= 0 && i < len(o.entries) && sum < enough; i += direction {
		sum += o.height(i)
	}
	return sum
}

// drawOutline lists the operations around the present one, and returns by how
// many lines it could follow the view's scrolling.
func (t *timeline) drawOutline(c *stage.Canvas, now int, r render.Rect) (scrolled int) {
	heading := r.CutTop(28)
	at := render.Pt(r.X, heading.Y+11)
	c.Add(render.Text("Outline", at, render.Bold.At(15), render.Start, c.Theme.Text),
		render.Text(words.Int(now+1)+" of "+words.Int(len(t.entries)), at.Add(render.Pt(62, 1)), render.Regular.At(12), render.Start, c.Theme.Muted))

	// An offset is how far the present operation starts below the top of r.
	o := &outline{entries: t.entries, width: r.W - 6, wrapped: map[int][]string{}}
	wanted := float64(c.OutlineTop) * outlinePitch
	enough := math.Abs(wanted) + 2*r.H
	above, below := o.extent(now-1, -1, enough), o.extent(now, 1, enough)
	// Unless it is scrolled, the outline starts with a whole operation.
	usual, room := 0.0, max((r.H-o.height(now))/2, r.H-below)
	for i := now - 1; i >= 0 && usual+o.height(i) <= room; i-- {
		usual += o.height(i)
	}
	offset := min(max(usual-wanted, min(usual, r.H-below)), above)

	i, y := now, r.Y+offset
	for ; i > 0 && y > r.Y; i-- {
		y -= o.height(i - 1)
	}
	for ; i < len(t.entries) && y < r.Bottom(); i++ {
		o.drawEntry(c, i, now, y, r)
		y += o.height(i)
	}
	lines := (usual - offset) / outlinePitch
	return int(math.Copysign(math.Ceil(math.Abs(lines)-1e-6), lines))
}

// drawEntry draws those lines of the i-th operation, which starts at y, that are wholly within r.
func (o *outline) drawEntry(c *stage.Canvas, i, now int, y float64, r render.Rect) {
	th, target := c.Theme, stage.Target{Kind: stage.OpTarget, Index: i}
	top, bottom := max(y, r.Y), min(y+o.height(i), r.Bottom())
	if bottom-top < outlinePitch {
		return
	}
	card, colour := render.XYWH(r.X, top, r.W, bottom-top).Inset(-6, 0.5), th.Text
	switch {
	case i == now:
		c.Add(render.Box(card, 6, th.Card).Outlined(th.Accent, 1))
	case c.Hover == target:
		c.Add(render.Box(card, 6, th.Faint))
	case i > now:
		colour = th.Muted
	}
	_, style := o.text(i)
	for n, line := range o.lines(i) {
		middle := y + outlinePadding + (float64(n)+0.5)*outlinePitch
		if middle-outlinePitch/2 >= top && middle+outlinePitch/2 <= bottom {
			c.Add(render.Text(line, render.Pt(r.X+2, middle), style, render.Start, colour))
		}
	}
	c.Spots = append(c.Spots, stage.Spot{Rect: card, Target: target})
}
