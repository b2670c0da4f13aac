package widget

import (
	"rangelab/render"
)

// Tooltip draws lines of text in a box beside near. Of several, the first is bold.
func (u *UI) Tooltip(lines []string, near render.Rect) {
	const pad, widest = 9, 400
	plain := render.Regular.At(13)
	var shapes []render.Shape
	width := 0.0
	for i, line := range lines {
		t := plain
		if i == 0 && len(lines) > 1 {
			t.Font = render.Bold
		}
		parts := t.Wrap(line, widest)
		for _, part := range parts[:min(len(parts), 8)] {
			width = max(width, t.Width(part))
			shapes = append(shapes, render.Text(part, render.Pt(pad, pad-2+(float64(len(shapes))+0.5)*t.Leading()), t, render.Start, u.Theme.Stage))
		}
	}
	box := render.XYWH(near.X, near.Bottom()+6, width+2*pad, float64(len(shapes))*plain.Leading()+2*pad-4)
	if box.Bottom() > u.Picture.H-4 {
		box.Y = near.Y - 6 - box.H
	}
	box = box.Into(u.Bounds().Inset(4, 4))
	u.Picture.Add(render.Box(box, 6, render.Fade(u.Theme.Text, 0.94)))
	for _, s := range shapes {
		u.Picture.Add(s.Moved(render.Pt(box.X, box.Y)))
	}
}

var messageType = render.Regular.At(13.5)

// MessageWidth returns the width in which a Message has a line for each paragraph.
func MessageWidth(paragraphs []string) (width float64) {
	for _, p := range paragraphs {
		width = max(width, messageType.Width(p)+21)
	}
	return width
}

// Message draws text in a coloured box that rises from the bottom of r, and
// returns the box.
func (u *UI) Message(paragraphs []string, r render.Rect, colour render.Color) render.Rect {
	t := messageType
	var lines []string
	for _, p := range paragraphs {
		lines = append(lines, t.Wrap(p, r.W-20)...)
	}
	lines = lines[:min(len(lines), int((r.H-14)/t.Leading()))]
	box := r.CutBottom(float64(len(lines))*t.Leading() + 14)
	u.Picture.Add(render.Box(box, 6, render.Mix(u.Theme.Card, colour, 0.1)).Outlined(colour, 1.2))
	u.Picture.Add(render.Paragraph(lines, render.Pt(box.X+10, box.Y+7), t, u.Theme.Text)...)
	return box
}

// Card draws the back of a menu or a dialog. It reports whether the user
// dismissed it, with Esc or a click outside.
func (u *UI) Card(r render.Rect) (dismissed bool) {
	u.Picture.Add(render.Box(r.Inset(-3, -3), 12, render.Color{A: 24}), render.Box(r, 10, u.Theme.Card).Outlined(u.Theme.Border, 1))
	return u.In.Has(Escape) || u.In.Primary.Pressed && !r.Contains(u.In.Pointer)
}

// Dialog dims the window and draws a titled card in its middle. It returns the
// room inside, and whether the user dismissed it.
func (u *UI) Dialog(title string, w, h float64) (inside render.Rect, dismissed bool) {
	u.Picture.Add(render.Box(u.Bounds(), 0, render.Color{A: 90}))
	card := render.Around(u.Bounds().Centre(), min(w, u.Picture.W-24), min(h, u.Picture.H-24))
	dismissed = u.Card(card)
	inside = card.Inset(22, 16)
	u.Label(title, inside.CutTop(32), render.Bold.At(18), u.Theme.Text)
	inside.CutTop(6)
	return inside, dismissed
}
