package app

import (
	_ "embed"
	"fmt"

	"rangelab/internal/app/document"
	"rangelab/internal/lesson"

	"slices"
	"strings"
	"testing"
	"time"

	"rangelab/internal/library"
	"rangelab/internal/state"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

func TestMain(m *testing.M) { testkit.Main(m) }

// A user works an App as a person would, with no display.
type user struct {
	*App
	t interface {
		Helper()
		Fatalf(format string, args ...any)
	}
	w, h    float64
	store   *state.Store
	hasty   bool // does not wait for work in the background
	at      render.Point
	picture *render.Picture
}

// plane names the tests' own lesson, which opens as a built-in one does: with no file.
const plane = "plane"

//go:embed testdata/plane.lab
var planeText string

// start opens plane, a built-in lesson or a file.
func (u *user) start(name string) *user {
	opener := document.FromRequest(library.Request{Name: name})
	if name == plane {
		l, err := lesson.Parse(strings.NewReader(planeText), plane)
		if err != nil {
			u.t.Fatalf("%v", err)
		}
		opener = document.FromLesson(l)
	}
	var err error
	u.App, err = New(opener, Options{Store: u.store})
	if err != nil {
		u.t.Fatalf("%v", err)
	}
	u.rest()
	return u
}

func open(t *testing.T, name string) *user { return (&user{t: t, w: 1440, h: 810}).start(name) }

// do sends one frame of input, and reports whether the picture was drawn anew.
func (u *user) do(in widget.Input) bool {
	in.Pointer, in.Elapsed = u.at, 100*time.Millisecond
	p := u.Update(in, u.w, u.h)
	for u.worker.busy() && !u.hasty {
		time.Sleep(time.Millisecond)
		p = u.Update(widget.Input{Pointer: u.at, Primary: widget.Button{Down: in.Primary.Down}}, u.w, u.h)
	}
	if p != nil {
		u.picture = p
	}
	return p != nil
}

// rest waits until nothing moves.
func (u *user) rest() {
	for u.do(widget.Input{}) || u.player.playing {
		continue
	}
}

func (u *user) press(keys ...widget.Key) {
	for _, k := range keys {
		name, shift := strings.CutPrefix(string(k), "shift+")
		name, ctrl := strings.CutPrefix(name, "ctrl+")
		u.do(widget.Input{Keys: []widget.Key{widget.Key(name)}, Shift: shift, Ctrl: ctrl})
		u.do(widget.Input{})
	}
}

func (u *user) write(s string) {
	u.do(widget.Input{Chars: []rune(s)})
	u.do(widget.Input{})
}

func (u *user) command(s string) {
	u.press(widget.Enter)
	u.write(s)
	u.press(widget.Enter)
}

func (u *user) down(at render.Point) {
	u.at = at
	u.do(widget.Input{Primary: widget.Button{Down: true, Pressed: true}})
}

func (u *user) move(at render.Point) {
	u.at = at
	u.do(widget.Input{Primary: widget.Button{Down: true}})
}

func (u *user) up() {
	u.do(widget.Input{Primary: widget.Button{Released: true}})
	u.do(widget.Input{})
}

func (u *user) drag(from, to render.Point) { u.down(from); u.move(to); u.up() }

func (u *user) click(at render.Point) { u.down(at); u.up() }

func (u *user) clickOn(label string) {
	u.t.Helper()
	u.click(u.find(label).Centre())
}

// menu picks an item from the main menu.
func (u *user) menu(label string) {
	u.t.Helper()
	u.clickOn("Menu ▼")
	u.clickOn(label)
}

// drop opens a file as if it were dropped on the window.
func (u *user) drop(path string) {
	u.opener.open(path, u.notice.report)
	u.rest()
}

// find returns where the topmost text that starts with s is.
func (u *user) find(s string) render.Rect {
	u.t.Helper()
	for _, shape := range slices.Backward(u.picture.Shapes) {
		if strings.HasPrefix(shape.Text, s) {
			return shape.Bounds()
		}
	}
	u.t.Fatalf("%q is not on the screen, which says:\n%s", s, testkit.Words(u.picture))
	return render.Rect{}
}

func (u *user) sees(s string) {
	u.t.Helper()
	if words := strings.ReplaceAll(testkit.Words(u.picture), "\n", " "); !strings.Contains(words, s) {
		u.t.Fatalf("%q is not on the screen, which says: %s", s, words)
	}
}

func (u *user) doesNotSee(texts ...string) {
	u.t.Helper()
	for _, s := range texts {
		if words := testkit.Words(u.picture); strings.Contains(words, s) {
			u.t.Fatalf("%q is on the screen, which says:\n%s", s, words)
		}
	}
}

// counts checks the counters of the frame on show, given as in "20 grey 7 found".
func (u *user) counts(want string) {
	u.t.Helper()
	var have []string
	for _, c := range u.player.frame.Said.Counters {
		have = append(have, fmt.Sprint(c.Value, " ", c.Name))
	}
	for pair := range slices.Chunk(strings.Fields(want), 2) {
		if !slices.Contains(have, strings.Join(pair, " ")) {
			u.t.Fatalf("the counts are %q, want %s", have, want)
		}
	}
}

// dialogPicture returns the open dialog alone.
func (u *user) dialogPicture() *render.Picture {
	u.t.Helper()
	if !u.dialogs.IsOpen() {
		u.t.Fatalf("no dialog is open")
	}
	u.ui.Begin(widget.Input{}, u.w, u.h)
	u.dialogs.Show()
	return &u.ui.Picture
}

// unsaved reports whether closing would lose anything.
func (u *user) unsaved() bool { return len(u.doc.UnsavedWork(u.player.step)) > 0 }

func (u *user) inPlane(point ...float64) render.Point { return u.player.frame.Plane.At(point) }

func (u *user) isAt(summary string) {
	u.t.Helper()
	if now := u.player.entry().Summary(); now != summary {
		u.t.Fatalf("the present operation is %q, want %q", now, summary)
	}
}

func (u *user) source() string {
	l := u.doc.Timeline.Lesson()
	return l.String()
}
