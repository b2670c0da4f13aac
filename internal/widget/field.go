package widget

import (
	"slices"
	"unicode"

	"rangelab/internal/render"
)

// A Field is the state of a one-line text field.
type Field struct {
	Focused bool
	text    []rune
	caret   int
	all     bool // whether all the text is selected
	first   int  // the first character in view
}

// Text returns what the field holds.
func (f *Field) Text() string { return string(f.text) }

// SetText replaces it, and puts the caret at the end.
func (f *Field) SetText(s string) {
	f.text = []rune(s)
	f.caret, f.all = len(f.text), false
}

// SelectAll makes the next thing typed replace the text.
func (f *Field) SelectAll() { f.all = true }

// edit applies the frame's typing, and reports whether the text changed.
func (f *Field) edit(in *Input) bool {
	before := f.Text()
	if f.all && (len(in.Chars) > 0 || in.Has(Backspace) || in.Has(Delete)) {
		f.SetText("")
	}
	f.all = f.all && !slices.ContainsFunc([]Key{Left, Right, Home, End}, in.Has) && !in.Primary.Pressed
	for _, r := range in.Chars {
		if !unicode.IsControl(r) {
			f.text, f.caret = slices.Insert(f.text, f.caret, r), f.caret+1
		}
	}
	for _, k := range in.Keys {
		switch {
		case k == Left:
			f.caret = f.back(in.Ctrl)
		case k == Right:
			f.caret = min(f.caret+1, len(f.text))
		case k == Home:
			f.caret = 0
		case k == End:
			f.caret = len(f.text)
		case k == Backspace:
			from := f.back(in.Ctrl)
			f.text, f.caret = slices.Delete(f.text, from, f.caret), from
		case k == Delete && f.caret < len(f.text):
			f.text = slices.Delete(f.text, f.caret, f.caret+1)
		case k == "a" && in.Ctrl:
			f.SelectAll()
		case k == "u" && in.Ctrl:
			f.SetText("")
		}
	}
	return f.Text() != before
}

// back returns the place one character, or one word, before the caret.
func (f *Field) back(word bool) int {
	i := max(f.caret-1, 0)
	for word && i > 0 && f.text[i-1] != ' ' {
		i--
	}
	return i
}

// shareFocus makes a field and the order of Tab agree on whether it has the focus.
func (u *UI) shareFocus(f *Field) {
	switch has := u.stop(typed, render.Rect{}); {
	case u.Blocked:
	case u.focus.moved:
		f.Focused = has
	case f.Focused:
		u.focus.at = len(u.focus.stops)
	case has:
		u.focus.at = 0
	}
}

// Field draws a text field, which shows hint while it is empty. A click gives
// it the focus. It reports whether its text changed and whether Enter was pressed.
func (u *UI) Field(f *Field, r render.Rect, hint string) (changed, entered bool) {
	th, t, inner := u.Theme, render.Mono.At(14), r.Inset(10, 0)
	advance := t.Width("0")
	if u.Point("field "+hint, r, "").Began {
		f.Focused, f.caret = true, render.Clamp(f.first+int((u.In.Pointer.X-inner.X)/advance+0.5), 0, len(f.text))
	}
	u.shareFocus(f)
	active := f.Focused && !u.Blocked
	if active {
		changed, entered = f.edit(&u.In), u.In.Has(Enter)
	}
	fits := int(inner.W / advance)
	f.first = render.Clamp(render.Clamp(f.first, f.caret-fits, f.caret), 0, max(len(f.text)-fits, 0))
	box := render.Box(r, 6, th.Card).Outlined(th.Border, 1)
	if active {
		box = box.Outlined(th.Accent, 1.8)
	}
	u.Picture.Add(box)
	if len(f.text) == 0 {
		u.Label(hint, inner.Inset(2, 0), render.Regular.At(13.5), th.Muted)
	}
	shown := string(f.text[f.first:min(f.first+fits, len(f.text))])
	if active && f.all {
		u.Picture.Add(render.Box(render.XYWH(inner.X, r.Centre().Y-10, t.Width(shown), 20), 2, render.Fade(th.Accent, 0.25)))
	}
	u.Label(shown, inner, t, th.Text)
	if active {
		x := inner.X + t.Width(string(f.text[f.first:f.caret]))
		u.Picture.Add(render.Box(render.Around(render.Pt(x, r.Centre().Y), 1.5, 18), 0, th.Text))
	}
	return changed, entered
}
