// Package widget is the few controls that the window needs. They work in
// immediate mode: each frame, one call draws a control into a picture and
// returns what the user did to it. Nothing here needs a display.
package widget

import (
	"slices"
	"time"

	"rangelab/render"
)

// A Key is one of the constants below, a letter in lower case, or one of + = - 0.
type Key string

// The keys that are not letters.
const (
	Left      Key = "ArrowLeft"
	Right     Key = "ArrowRight"
	Up        Key = "ArrowUp"
	Down      Key = "ArrowDown"
	PageUp    Key = "PageUp"
	PageDown  Key = "PageDown"
	Home      Key = "Home"
	End       Key = "End"
	Enter     Key = "Enter"
	Escape    Key = "Escape"
	Backspace Key = "Backspace"
	Delete    Key = "Delete"
	Tab       Key = "Tab"
	Space     Key = "Space"
	F2        Key = "F2"
	F5        Key = "F5"
)

// A Button is the state of a mouse button. Pressed and Released can both be
// true in one frame.
type Button struct{ Down, Pressed, Released bool }

// Input is what the user did since the last frame.
type Input struct {
	Elapsed                    time.Duration
	Pointer                    render.Point
	Primary, Secondary, Middle Button
	Wheel                      float64 // positive is away from the user
	Keys                       []Key   // pressed, or held long enough to repeat
	Chars                      []rune
	Shift, Ctrl, Alt           bool // Ctrl is also the Mac's Command
}

// Has reports whether a key was pressed.
func (in *Input) Has(k Key) bool { return slices.Contains(in.Keys, k) }

// A UI is the controls of one window.
type UI struct {
	Theme   *render.Theme
	Picture render.Picture // the controls drawn since Begin
	In      Input
	// Blocked is true while the controls being drawn lie under a dialog.
	Blocked bool

	focus focus
	held  string // the control that the primary button went down on
	over  bool
	tip   string
	near  render.Rect // the control that tip is about
}

// Begin starts a frame.
func (u *UI) Begin(in Input, w, h float64) {
	if !in.Primary.Down && !in.Primary.Released || in.Primary.Pressed {
		u.held = ""
	}
	u.focus.begin(&in)
	u.In, u.Picture, u.Blocked, u.over, u.tip = in, render.Picture{W: w, H: h}, false, false, ""
}

// End draws the ring of the focus, and the tooltip of the control under the pointer.
func (u *UI) End() {
	if r := u.focus.ring; r != (render.Rect{}) {
		u.Picture.Add(render.Box(r.Inset(-3, -3), 8, render.Color{}).Outlined(u.Theme.Text, 2))
	}
	if u.tip != "" && u.held == "" {
		u.Tooltip([]string{u.tip}, u.near)
	}
}

// Busy reports whether the pointer is on a control or is working one.
func (u *UI) Busy() bool { return u.over || u.held != "" }

// Bounds returns the whole window.
func (u *UI) Bounds() render.Rect { return render.XYWH(0, 0, u.Picture.W, u.Picture.H) }

// A Touch is what the user is doing to a control.
type Touch struct {
	Over, Held, Began bool
	Clicked           bool // also by Enter or Space
	Nudge             int  // how many places the arrow keys move a slider
}

// Sense makes r a control, named id, with a tooltip unless tip is "". It can be
// clicked, or reached by Tab and pressed.
func (u *UI) Sense(id string, r render.Rect, tip string) Touch { return u.sense(id, r, tip, pressed) }

func (u *UI) sense(id string, r render.Rect, tip string, as role) Touch {
	t := u.Point(id, r, tip)
	if !u.stop(as, r) {
		return t
	}
	for _, k := range u.focus.keys {
		t.Nudge += map[Key]int{Left: -1, Right: 1}[k]
		t.Clicked = t.Clicked || k == Enter || k == Space
	}
	return t
}

// Point is Sense for the pointer alone, where the keyboard has another way.
func (u *UI) Point(id string, r render.Rect, tip string) Touch {
	if u.Blocked {
		return Touch{}
	}
	dragging := u.In.Primary.Down && !u.In.Primary.Pressed && u.held != id
	t := Touch{Over: r.Contains(u.In.Pointer) && !dragging}
	if t.Over {
		u.over, u.tip, u.near = true, tip, r
		u.near.X = max(r.X, u.In.Pointer.X-60) // a long control's tip follows the pointer
		if t.Began = u.In.Primary.Pressed; t.Began {
			u.held = id
		}
	}
	t.Held = u.held == id
	t.Clicked = t.Held && t.Over && u.In.Primary.Released
	return t
}

// LabelType is the type of a control's label.
var LabelType = render.Regular.At(14)

// Label writes a line of text from the left of r.
func (u *UI) Label(s string, r render.Rect, t render.Type, colour render.Color) {
	u.Picture.Add(render.Text(t.Elide(s, r.W), render.Pt(r.X, r.Centre().Y), t, render.Start, colour))
}

// A Push describes a push button.
type Push struct {
	ID                       string // tells it from others with its label
	Label, Tip               string
	Primary, Disabled, Small bool
}

// Width returns the room that the button likes to have.
func (p Push) Width() float64 {
	if p.Small {
		return p.labelType().Width(p.Label) + 14
	}
	return LabelType.Width(p.Label) + 24
}

func (p Push) labelType() render.Type {
	if p.Small {
		return render.Regular.At(12)
	}
	return LabelType
}

// Push draws a button and reports whether it was clicked.
func (u *UI) Push(p Push, r render.Rect) bool {
	as := pressed
	if p.Disabled {
		as = skipped
	}
	th, t := u.Theme, u.sense("push "+p.ID+p.Label, r, p.Tip, as)
	fill, edge, ink := th.Card, th.Border, th.Text
	if p.Primary {
		fill, edge, ink = th.Accent, th.Accent, th.OnAccent
	}
	switch {
	case p.Disabled:
		fill, edge, ink = th.Panel, th.Panel, render.Mix(th.Muted, th.Panel, 0.15)
	case t.Held:
		fill = render.Mix(fill, ink, 0.16)
	case t.Over:
		fill = render.Mix(fill, ink, 0.07)
	}
	u.Picture.Add(render.Box(r, 6, fill).Outlined(edge, 1), render.Text(p.Label, r.Centre(), p.labelType(), render.Middle, ink))
	return t.Clicked && !p.Disabled
}

// Slider draws a slider whose knob is a share of the way along, with a mark at
// each of marks. While it is held, it returns the share that the pointer is at.
func (u *UI) Slider(id string, r render.Rect, share float64, marks []float64, tip string) (float64, Touch) {
	const knob = 7.5
	th, t, track := u.Theme, u.sense(id, r, tip, slid), r.Inset(knob, r.H/2-2)
	at := func(share float64) render.Point { return render.Pt(track.X+share*track.W, track.Centre().Y) }
	u.Picture.Add(render.Box(track, 2, th.Border), render.Box(render.XYWH(track.X, track.Y, share*track.W, track.H), 2, th.Accent))
	last := -1.0
	for _, mark := range marks {
		if p := at(mark); p.X-last >= 3 {
			u.Picture.Add(render.Box(render.Around(p, 1.5, 16), 0, th.Muted))
			last = p.X
		}
	}
	u.Picture.Add(render.Circle(at(share), knob, th.Accent))
	if t.Held {
		share = render.Clamp((u.In.Pointer.X-track.X)/track.W, 0, 1)
	}
	return share, t
}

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

// Message draws text in a coloured box that rises from the bottom of r, and
// returns the box.
func (u *UI) Message(paragraphs []string, r render.Rect, colour render.Color) render.Rect {
	t := render.Regular.At(13.5)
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
