package widget_test

import (
	"strings"
	"testing"

	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

var place = render.XYWH(0, 0, 200, 30)

// give runs a frame of a focused field, and returns the text on show and the caret's place.
func give(f *widget.Field, in widget.Input) (shown render.Shape, caret float64) {
	u := widget.UI{Theme: render.Themes()[0]}
	f.Focused = true
	u.Begin(in, place.W, place.H)
	u.Field(f, place, "")
	shapes := u.Picture.Shapes
	return shapes[len(shapes)-2], shapes[len(shapes)-1].Rect.Centre().X
}

func keys(all ...widget.Key) widget.Input { return widget.Input{Keys: all} }

func TestFieldEditsWholeGraphemes(t *testing.T) {
	var f widget.Field
	f.SetText("aที่นี่b")
	if give(&f, keys(widget.Left, widget.Left, widget.Left, widget.Delete)); f.Text() != "aนี่b" {
		t.Errorf("after Delete it holds %q", f.Text())
	}
	if give(&f, keys(widget.Right, widget.Backspace)); f.Text() != "aนีb" {
		t.Errorf("after Backspace it holds %q", f.Text())
	}
}

func TestCaretFollowsTheTextAndTheClick(t *testing.T) {
	testkit.NeedFonts(t)
	for text, direction := range map[string]float64{"plain": 1, "東京タワー": 1, "ที่นี่น้ำ": 1, "سلام": -1, "ירושלים": -1} {
		var f widget.Field
		f.SetText(text)
		_, end := give(&f, keys())
		shown, x := give(&f, keys(widget.Home))
		if span := (end - x) * direction; span < shown.Bounds().W-0.01 || span > shown.Bounds().W+0.01 {
			t.Errorf("%s: the caret spans %v of %v", text, span, shown.Bounds().W)
		}
		for x != end {
			_, next := give(&f, keys(widget.Right))
			if (next-x)*direction <= 0 {
				t.Fatalf("%s: the caret goes from %v to %v", text, x, next)
			}
			give(&f, keys(widget.Home))
			click := widget.Input{Pointer: render.Pt(next+1, 15), Primary: widget.Button{Down: true, Pressed: true}}
			if _, x = give(&f, click); x != next {
				t.Fatalf("%s: a click at %v puts the caret at %v", text, next, x)
			}
		}
	}
}

func TestFieldScrollsToKeepTheCaretInView(t *testing.T) {
	testkit.NeedFonts(t)
	for _, name := range append([]string{"plain", "a القاهرة"}, testkit.Scripts...) {
		var f widget.Field
		f.SetText(strings.Repeat(name+" ", 12))
		for _, key := range []widget.Key{widget.Left, widget.Right} {
			for range 100 {
				shown, x := give(&f, keys(key))
				if room := shown.Bounds(); x < room.X-0.01 || x > room.Right()+0.01 || !place.Covers(room) || room.W < 140 || strings.Contains(shown.Text, "…") {
					t.Fatalf("%q is at %v, and the caret at %v", shown.Text, room, x)
				}
			}
		}
	}
}
