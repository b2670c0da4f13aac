package app

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/stage"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

func TestARemoteDrivesThePresentation(t *testing.T) {
	u := open(t, plane)
	u.press(widget.F5, widget.PageDown, widget.Down, widget.PageDown, widget.PageUp)
	u.rest()
	u.doesNotSee("Menu", "Play")
	if u.sees(fmt.Sprintf("idea %d of", u.doc.Timeline.IdeaAt(u.doc.Timeline.Opening())+3)); !u.presenting {
		t.Error("F5 did not start the presentation")
	}
	step := u.player.step
	if u.write("."); len(u.picture.Shapes) > 0 {
		t.Error("the screen is not blank")
	}
	if u.press(widget.PageDown, widget.Delete); len(u.picture.Shapes) == 0 || u.player.step != step || u.unsaved() {
		t.Error("the key that ends the blank screen did something else, or Delete changed the lesson")
	}
	if u.press(widget.Escape); u.presenting {
		t.Error("Esc did not end the presentation")
	}
}

// captionPixels returns the size of the caption's letters on a screen.
func (u *user) captionPixels(w, h float64) float64 {
	scale := u.Scale(w, h, 1)
	u.w, u.h = w/scale, h/scale
	u.rest()
	for _, s := range u.picture.Shapes {
		if s.Text != "" && strings.HasPrefix(u.player.frame.Said.Caption, s.Text) && u.player.frame.Layout.Caption.Contains(s.Anchor()) {
			return s.Type.Size * scale
		}
	}
	return 0
}

func TestSettingsWorkAndAreRemembered(t *testing.T) {
	config := t.TempDir()
	u := remembering(t, config, plane)
	u.press(widget.F5, widget.Right, widget.Right)
	usual := u.captionPixels(1920, 1080)
	u.press("ctrl++", "ctrl++")
	u.write("t")
	u.write("m")
	u.press(widget.Escape, widget.Escape)
	u.write("p")

	u = remembering(t, config, plane)
	u.sees("Outline")
	u.press(widget.F5, widget.Right, widget.Right)
	if large := u.captionPixels(1920, 1080); usual < 32 || large < 1.25*usual || u.player.view.Theme.Name != "dark" {
		t.Errorf("captions are %v and then %v pixels, in the %s theme", usual, large, u.player.view.Theme.Name)
	}
	u.do(widget.Input{Keys: []widget.Key{widget.Right}})
	atOnce := u.picture
	if u.rest(); !reflect.DeepEqual(atOnce, u.picture) {
		t.Error("a step moved although motion is off")
	}

	testkit.WriteFile(t, config, "settings.json", "{oops")
	remembering(t, config, plane).sees("the usual settings are used")
}

func TestSettingsOfTheFirstReleaseAreRead(t *testing.T) {
	config := t.TempDir()
	testkit.WriteFile(t, config, "settings.json", `{"theme": "print", "text_size": 130, "still": true}`)
	if u := remembering(t, config, plane); u.player.view.Theme.Name != "print" || u.settings.TextSize != 130 || !u.settings.Still {
		t.Errorf("got %+v", u.settings)
	}
}

// focus returns the ring around the control that has the keyboard.
func (u *user) focus() render.Rect {
	for _, s := range slices.Backward(u.picture.Shapes) {
		if s.Kind == render.KindBox && s.Fill.A == 0 && s.Stroke == u.player.view.Theme.Text && s.Width == 2 {
			return s.Rect
		}
	}
	return render.Rect{}
}

// tabTo presses Tab until the focus is at a label, or a little to its right.
func (u *user) tabTo(label string, right float64) {
	u.t.Helper()
	r := u.find(label)
	for range 60 {
		if u.press(widget.Tab); u.focus().Contains(r.Centre().Add(render.Pt(right, 0))) {
			return
		}
	}
	u.t.Fatalf("Tab never reaches %q", label)
}

func TestTabReachesEveryButton(t *testing.T) {
	u := open(t, plane)
	u.command("insert 5 5")
	u.write("p")
	for name, show := range map[string]func(){
		"window": u.dialogs.CloseAll, "view": u.settings.choose, "quiz": u.practice.choose, "export": u.exporter.choosePictures,
		"open": u.opener.chooseFile, "close": u.Close, "measure": u.exporter.measure,
	} {
		show()
		u.player.pause()
		u.wake()
		u.rest()
		// A button is a framed box with a label in its middle, after the dialog's veil if there is one.
		shapes := u.ui.Picture.Shapes
		shapes = shapes[max(slices.IndexFunc(shapes, func(s render.Shape) bool { return s.Rect == u.ui.Bounds() }), 0):]
		var buttons []render.Shape
		for i, s := range shapes[1:] {
			if box := shapes[i]; s.Align == render.Middle && box.Radius == 6 && box.Rect.Centre() == s.Anchor() && box.Stroke != u.player.view.Theme.Panel {
				buttons = append(buttons, s)
			}
		}
		if len(buttons) < 2 {
			t.Fatalf("%s has %d buttons", name, len(buttons))
		}
		for range 60 {
			u.press(widget.Tab)
			buttons = slices.DeleteFunc(buttons, func(s render.Shape) bool { return u.focus().Contains(s.Anchor()) })
		}
		for _, b := range buttons {
			t.Errorf("%s: Tab never reaches %q", name, b.Text)
		}
		u.dialogs.CloseAll()
	}
}

func TestTheKeyboardAloneWorksSlidersMenusAndTheStage(t *testing.T) {
	u := open(t, plane)
	u.tabTo("slack m", 100)
	u.press(widget.Right, widget.Right)
	u.tabTo("search: split", 0)
	u.write(" ")
	if !strings.Contains(u.source(), "tree range slack=3 search=walk") || u.player.playing {
		t.Errorf("the lesson is\n%s", u.source())
	}
	u.press(widget.Enter, "shift+"+widget.Tab, widget.Left, widget.Left)
	u.tabTo("Present", 0)
	u.press(widget.Tab) // the stage
	u.press(widget.Up, widget.Up, widget.Up, widget.Up, widget.Up, widget.Up, widget.Down)
	if u.player.view.Hover.Kind != stage.NodeTarget {
		t.Errorf("the arrows have reached %v", u.player.view.Hover)
	}
	if u.press(widget.Enter); u.player.view.Selected[0].Kind == stage.NoTarget {
		t.Error("Enter did not keep the node")
	}
	u.tabTo("Range tree", 0)
	u.press(widget.Enter, widget.Down, widget.Down, widget.Enter)
	u.sees("kd-tree ▼")

	u.press(widget.Escape, widget.Escape)
	home := u.player.frame.Plane.X.Span
	u.write("z")
	zoomed := u.player.frame.Plane.X.Span
	u.do(widget.Input{Keys: []widget.Key{widget.Right}, Alt: true})
	if panned := u.player.frame.Plane.X.Span; zoomed.Min <= home.Min || panned.Min <= zoomed.Min {
		t.Errorf("from %v, Z gave %v and Alt+→ %v", home, zoomed, panned)
	}
}

func TestControlsHaveContrast(t *testing.T) {
	u := open(t, plane)
	for range render.Themes() {
		u.write("t")
		u.command("qeury")
		check := func(p *render.Picture) {
			t.Helper()
			if err := testkit.Contrasted(p); err != nil {
				t.Errorf("%s: %v", u.player.view.Theme.Name, err)
			}
		}
		check(u.picture)
		u.press(widget.Escape)
		for _, show := range []func(){func() { u.write("?") }, u.openMenu, u.opener.chooseLesson, u.settings.choose, u.practice.choose, u.exporter.choosePictures, u.editor.addNote} {
			show()
			check(u.dialogPicture())
		}
		u.dialogs.CloseAll()
	}
}
