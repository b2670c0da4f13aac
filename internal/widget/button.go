package widget

import (
	"rangelab/render"
)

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

// An Action is a button and what it does.
type Action struct {
	Push
	Do func()
}

// NewAction returns a plain button, with a tooltip unless tip is "".
func NewAction(label, tip string, do func()) Action { return Action{Push{Label: label, Tip: tip}, do} }

// AsPrimary returns the button in the accent colour.
func (a Action) AsPrimary() Action {
	a.Primary = true
	return a
}

// If returns the button, disabled unless enabled is true.
func (a Action) If(enabled bool) Action {
	a.Disabled = !enabled
	return a
}

// Gap is the room between two buttons.
const Gap = 6

// Row draws buttons from the left of *r, each at least so wide, and takes their room.
func (u *UI) Row(r *render.Rect, least float64, actions ...Action) {
	for _, a := range actions {
		if place := r.CutLeft(max(a.Width(), least)); u.Push(a.Push, place) {
			u.Under = render.Pt(place.X, place.Bottom()+4)
			a.Do()
		}
		r.CutLeft(Gap)
	}
}

// RowWidth returns the room that Row needs.
func RowWidth(least float64, actions ...Action) float64 {
	width := -float64(Gap)
	for _, a := range actions {
		width += max(a.Width(), least) + Gap
	}
	return width
}

// Footer draws buttons at the bottom right of *r, and takes their strip from it.
func (u *UI) Footer(r *render.Rect, actions ...Action) {
	const least = 84
	strip := r.CutBottom(32)
	strip = strip.CutRight(RowWidth(least, actions...))
	u.Row(&strip, least, actions...)
	r.CutBottom(10)
}
