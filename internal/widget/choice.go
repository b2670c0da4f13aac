package widget

import (
	"slices"

	"rangelab/render"
)

// TitleType is the type of the title over a control.
var TitleType = render.Bold.At(13.5)

// Title writes a title at the top of *r, and takes its room.
func (u *UI) Title(r *render.Rect, s string) { u.Label(s, r.CutTop(24), TitleType, u.Theme.Text) }

// Choice takes a titled OneOf from the top of *r.
func Choice[T comparable](u *UI, r *render.Rect, title string, value *T, values []T, label func(T) string) (changed bool) {
	u.Title(r, title)
	row := r.CutTop(30)
	r.CutTop(10)
	return OneOf(u, row, value, values, label)
}

// OneOf fills a row with a button for each value, of which that of *value is lit.
func OneOf[T comparable](u *UI, row render.Rect, value *T, values []T, label func(T) string) (changed bool) {
	const gap = 3
	before, spare := *value, row.W+gap
	for _, v := range values {
		spare -= LabelType.Width(label(v)) + gap
	}
	for _, v := range values {
		if u.Push(Push{Label: label(v), Primary: v == before}, row.CutLeft(LabelType.Width(label(v))+spare/float64(len(values)))) {
			*value = v
		}
		row.CutLeft(gap)
	}
	return *value != before
}

// EitherOr returns the labels of a choice between false and true.
func EitherOr(no, yes string) func(bool) string {
	return func(b bool) string {
		if b {
			return yes
		}
		return no
	}
}

// Stepper draws a titled value between two arrows, and returns what it is now.
func (u *UI) Stepper(r render.Rect, title, value string, values []string, name func(string) string) string {
	u.Title(&r, title)
	r = r.CutTop(30)
	i, n := max(slices.Index(values, value), 0), len(values)
	if u.Push(Push{ID: title + " back", Label: "◄", Disabled: n < 2}, r.CutLeft(34)) {
		value = values[(i+n-1)%n]
	}
	if u.Push(Push{ID: title + " on", Label: "►", Disabled: n < 2}, r.CutRight(34)) {
		value = values[(i+1)%n]
	}
	u.Picture.Add(render.Text(LabelType.Elide(name(value), r.W-8), r.Centre(), LabelType, render.Middle, u.Theme.Text))
	return value
}

// Checkbox draws a labelled box, and reports whether a click changed *on.
func (u *UI) Checkbox(label, tip string, on *bool, r render.Rect) bool {
	th, touch := u.Theme, u.Sense("check "+label, r.Inset(0, 0.01), tip)
	box := render.Box(render.Around(r.CutLeft(18).Centre(), 16, 16), 4, th.Card).Outlined(th.NodeEdge, 1.2)
	if *on {
		box.Fill, box.Stroke = th.Accent, th.Accent
	}
	if u.Picture.Add(box); *on {
		at := box.Rect.Centre()
		u.Picture.Add(render.Line(th.OnAccent, 2, at.Add(render.Pt(-4, 0)), at.Add(render.Pt(-1, 3.5)), at.Add(render.Pt(4.5, -3.5))))
	}
	r.CutLeft(8)
	u.Label(label, r, LabelType, th.Text)
	*on = *on != touch.Clicked
	return touch.Clicked
}

// A Switch turns something on or off at once.
type Switch struct {
	Label, Tip string
	On         bool
	Toggle     func()
}

const switchTrack, switchMargin = 28, 8

// Width returns the room that the switch needs.
func (s Switch) Width() float64 { return switchTrack + 7 + LabelType.Width(s.Label) + 2*switchMargin }

// Switch draws a switch in r.
func (u *UI) Switch(s Switch, r render.Rect) {
	th, touch := u.Theme, u.Sense("switch "+s.Label, r, s.Tip)
	if touch.Over {
		u.Picture.Add(render.Box(r, 6, th.Faint))
	}
	r.CutLeft(switchMargin)
	at := r.CutLeft(switchTrack).Centre()
	track := render.Box(render.Around(at, switchTrack, 16), 8, th.Card).Outlined(th.NodeEdge, 1.2)
	knob := render.Circle(at.Sub(render.Pt(6, 0)), 5, th.NodeEdge)
	if s.On {
		track.Fill, track.Stroke = th.Accent, th.Accent
		knob = render.Circle(at.Add(render.Pt(6, 0)), 5.5, th.OnAccent)
	}
	u.Picture.Add(track, knob)
	r.CutLeft(7)
	if u.Label(s.Label, r, LabelType, th.Text); touch.Clicked {
		s.Toggle()
	}
}
