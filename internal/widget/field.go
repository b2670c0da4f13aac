package widget

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"

	"rangelab/render"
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
			f.caret = f.forward()
		case k == Home:
			f.caret = 0
		case k == End:
			f.caret = len(f.text)
		case k == Backspace:
			from := max(f.caret-1, 0) // a mark goes before its letter, as it came after it
			if in.Ctrl {
				from = f.back(true)
			}
			f.text, f.caret = slices.Delete(f.text, from, f.caret), from
		case k == Delete:
			f.text = slices.Delete(f.text, f.caret, f.forward())
		case k == "a" && in.Ctrl:
			f.SelectAll()
		case k == "u" && in.Ctrl:
			f.SetText("")
		}
	}
	return f.Text() != before
}

// stops returns the places where the caret can be, which are those between graphemes.
func (f *Field) stops() []int {
	stops := []int{0}
	for _, grapheme := range render.Graphemes(f.Text()) {
		stops = append(stops, stops[len(stops)-1]+utf8.RuneCountInString(grapheme))
	}
	return stops
}

// forward returns the place one grapheme after the caret.
func (f *Field) forward() int {
	stops := f.stops()
	next, _ := slices.BinarySearch(stops, f.caret+1)
	return stops[min(next, len(stops)-1)]
}

// back returns the place one grapheme, or one word, before the caret.
func (f *Field) back(word bool) int {
	stops := f.stops()
	at, _ := slices.BinarySearch(stops, f.caret)
	i := stops[max(at-1, 0)]
	for word && i > 0 && f.text[i-1] != ' ' {
		i--
	}
	return i
}

// A view is the part of a field's text that is on show.
type view struct {
	render.Type
	text  string
	stops []int // in the field's text
	at    []int // the same places in text, in bytes
}

// caret returns how far from the left the caret is at a stop, or at the next one in view.
func (v view) caret(stop int) float64 {
	i, _ := slices.BinarySearch(v.stops, stop)
	return v.Caret(v.text, v.at[min(i, len(v.at)-1)])
}

// nearest returns the stop that is nearest to x.
func (v view) nearest(x float64) int {
	return slices.MinFunc(v.stops, func(a, b int) int { return cmp.Compare(math.Abs(v.caret(a)-x), math.Abs(v.caret(b)-x)) })
}

// scroll moves the text as little as keeps the caret in view and the field full.
func (f *Field) scroll(t render.Type, width float64) view {
	stops := f.stops()
	index := func(place int) int { i, _ := slices.BinarySearch(stops, min(place, len(f.text))); return i }
	part := func(from, to int) string { return string(f.text[stops[from]:stops[to]]) }
	// No grapheme is narrower than a tenth of the type's size, which bounds what is measured.
	fits := func(from, to int) bool {
		return float64(to-from) <= 10*width/t.Size && t.Width(part(from, to)) <= width
	}
	earliest := func(to int) int { return sort.Search(to, func(from int) bool { return fits(from, to) }) }
	caret, end := index(f.caret), len(stops)-1
	first := min(max(index(f.first), earliest(caret)), caret, earliest(end))
	last := first + sort.Search(end-first, func(n int) bool { return !fits(first, first+n+1) })
	f.first = stops[first]
	v := view{Type: t, text: render.PartOf(f.Text(), part(first, last)), stops: stops[first : last+1]}
	for i := first; i <= last; i++ {
		v.at = append(v.at, len(v.text)-len(part(i, last)))
	}
	return v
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

// TypeOnScreen fills a field from the screen's own keyboard, if the user is working
// by touch. It reports whether a text was given.
func (u *UI) TypeOnScreen(f *Field, question string) bool {
	if !u.In.Finger || u.Keyboard == nil {
		return false
	}
	text, given := u.Keyboard(question, f.Text())
	if given {
		f.SetText(text)
	}
	return given
}

// Field draws a text field, which shows hint while it is empty. A click gives
// it the focus. It reports whether its text changed and whether Enter was pressed.
func (u *UI) Field(f *Field, r render.Rect, hint string) (changed, entered bool) {
	th, t, inner := u.Theme, render.Mono.At(14), r.Inset(10, 0)
	touch := u.Point("field "+hint, r, "")
	if touch.Began {
		f.Focused, f.caret = true, f.scroll(t, inner.W).nearest(u.In.Pointer.X-inner.X)
	}
	u.shareFocus(f)
	active := f.Focused && !u.Blocked
	if active {
		changed, entered = f.edit(&u.In), u.In.Has(Enter)
	}
	if touch.Clicked && u.TypeOnScreen(f, hint) {
		changed, entered = true, true
	}
	shown := f.scroll(t, inner.W)
	box := render.Box(r, 6, th.Card).Outlined(th.Border, 1)
	if active {
		box = box.Outlined(th.Accent, 1.8)
	}
	u.Picture.Add(box)
	if len(f.text) == 0 {
		u.Label(hint, inner.Inset(2, 0), render.Regular.At(13.5), th.Muted)
	}
	if active && f.all {
		u.Picture.Add(render.Box(render.XYWH(inner.X, r.Centre().Y-10, t.Width(shown.text), 20), 2, render.Fade(th.Accent, 0.25)))
	}
	u.Label(shown.text, inner, t, th.Text)
	if active {
		x := inner.X + shown.caret(f.caret)
		u.Picture.Add(render.Box(render.Around(render.Pt(x, r.Centre().Y), 1.5, 18), 0, th.Text))
	}
	return changed, entered
}
