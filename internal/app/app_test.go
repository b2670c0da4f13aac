package app

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"rangelab/internal/catalogue"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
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

func (u *user) start(name string) *user {
	var err error
	u.App, err = New(func(s run.Setting) (stage.Timeline, error) {
		return catalogue.All.Open(library.Request{Name: name}, s)
	}, Options{Store: u.store})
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
	for u.job != nil && !u.hasty {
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
	for u.do(widget.Input{}) || u.playing {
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

func (u *user) inPlane(point ...float64) render.Point { return u.frame.Plane.At(point) }

func (u *user) isAt(summary string) {
	u.t.Helper()
	if now := u.timeline.Entries()[u.entry()].Summary(); now != summary {
		u.t.Fatalf("the present operation is %q, want %q", now, summary)
	}
}

func (u *user) source() string {
	l := u.timeline.Lesson()
	return l.String()
}

func TestOpensPausedAndThenDrawsNothing(t *testing.T) {
	u := open(t, "")
	u.sees("Press →")
	for range 50 {
		if u.do(widget.Input{}) {
			t.Fatal("a paused window drew a frame")
		}
	}
}

func TestStepsMoveSmoothlyAndGoBackExactly(t *testing.T) {
	u := open(t, "")
	u.press(widget.Right, widget.Right)
	u.rest()
	before := u.picture
	u.press(widget.PageDown)
	during := u.picture
	u.rest()
	if reflect.DeepEqual(during, u.picture) || reflect.DeepEqual(during, before) {
		t.Error("the step had no motion")
	}
	u.press("shift+"+widget.Right, widget.End, widget.Home)
	for range u.timeline.Opening() + 2 {
		u.press(widget.Right)
	}
	if u.rest(); !reflect.DeepEqual(u.picture, before) {
		t.Error("the same step looks different the second time")
	}
}

func TestPlayRunsToTheEnd(t *testing.T) {
	u := open(t, "build-2d")
	u.write("+++ ")
	if u.rest(); u.step != u.timeline.Len()-1 {
		t.Errorf("playing stopped at step %d of %d", u.step+1, u.timeline.Len())
	}
}

func TestDraggingABox(t *testing.T) {
	u := open(t, "query-2d")
	u.down(u.inPlane(15, 25))
	u.move(u.inPlane(40, 75))
	u.sees("3 points lie in [15, 40] × [25, 75]")
	u.move(u.inPlane(90, 75))
	u.sees("20 grey 2 black 5 subsets 7 found")
	u.up()
	u.isAt("query 15:90 25:75")
	operations := len(u.timeline.Entries())

	u.drag(u.inPlane(90, 75), u.inPlane(60, 95))
	u.isAt("query 15:60 25:95")
	u.drag(u.inPlane(15, 50), u.inPlane(70, 10))
	u.isAt("query 60:70 25:95")
	u.drag(u.inPlane(65, 50), u.inPlane(45, 40))
	u.isAt("query 40:50 15:85")
	if len(u.timeline.Entries()) != operations {
		t.Error("changing the box added an operation")
	}
	u.down(u.inPlane(80, 5))
	u.move(u.inPlane(90, 90))
	u.do(widget.Input{Keys: []widget.Key{widget.Escape}, Primary: widget.Button{Down: true}})
	u.up()
	u.isAt("query 40:50 15:85")
}

func TestClicksUpdateAndUndoBringsAllBack(t *testing.T) {
	u := open(t, "query-2d")
	original := u.source()
	u.click(u.inPlane(40, 10))
	u.isAt("insert 40 10")
	u.at = u.inPlane(49, 55) // while the insertion is still playing
	u.do(widget.Input{Secondary: widget.Button{Down: true, Pressed: true}})
	u.isAt("delete 49 55")
	edited := u.source()
	u.press("ctrl+z", "ctrl+z", "ctrl+z")
	if u.source() != original || u.unsaved() || u.step != u.timeline.Opening() {
		t.Errorf("after undoing, at step %d:\n%s", u.step, u.source())
	}
	if u.press("shift+ctrl+z", "shift+ctrl+z"); u.source() != edited {
		t.Errorf("after redoing:\n%s", u.source())
	}
}

func TestSliderRebuildsAtOnceAndUndoesAsOne(t *testing.T) {
	u := open(t, "query-2d")
	u.press("shift+" + widget.Right)
	knob := render.Pt(u.find("search: split").X-100, u.find("slack m").Centre().Y)
	u.down(knob)
	for !strings.Contains(u.source(), "slack=3") && u.at.X < knob.X+100 {
		u.move(u.at.Add(render.Pt(3, 0)))
	}
	u.sees("22 grey 0 black 5 subsets 7 found")
	u.up()
	if u.press("ctrl+z"); u.unsaved() {
		t.Errorf("one undo left\n%s", u.source())
	}
}

func TestCommandLineShowsErrorsInPlace(t *testing.T) {
	u := open(t, "delete")
	original := u.source()
	for statement, want := range map[string]string{
		"qeury 1:2 3:4": `did you mean "query"?`,
		"delete 1 1":    "no point is held at 1 1",
		"delete 33 18":  `that would break a later line, "delete 33 18"`,
		"load gone.csv": "gone.csv: no such file",
	} {
		u.command(statement)
		u.sees(want)
		u.sees(statement)
		u.press(widget.Escape)
	}
	if u.source() != original {
		t.Errorf("the lesson changed:\n%s", u.source())
	}
	u.command("count 20: :70")
	u.rest()
	u.sees("4 points lie in [20, ∞) × (−∞, 70]")
}

func TestSelectingANodeKeepsItsTree(t *testing.T) {
	u := open(t, "")
	u.click(u.frame.Main().Nodes[1].Rect.Centre())
	u.at = render.Pt(1, 400)
	u.rest()
	u.sees("of node 23 · 8 points")
	u.press(widget.Escape)
	u.sees("of node 48 · 16 points")
}

func TestZoomPanAndFit(t *testing.T) {
	u := open(t, "cities")
	home := u.frame.Plane.X.Span
	u.at = u.inPlane(2.33, 48.87)
	for range 4 {
		u.do(widget.Input{Wheel: 3})
	}
	u.sees("Brussels")
	before := u.inPlane(2.33, 48.87)
	u.do(widget.Input{Middle: widget.Button{Down: true, Pressed: true}})
	u.at = u.at.Add(render.Pt(40, -20))
	u.do(widget.Input{Middle: widget.Button{Released: true}})
	if moved := u.inPlane(2.33, 48.87).Sub(before); moved.Sub(render.Pt(40, -20)).Len() > 3 {
		t.Errorf("panning by (40, −20) moved the points by %v", moved)
	}
	if u.write("f"); u.frame.Plane.X.Span != home {
		t.Errorf("fitting shows %v, want %v", u.frame.Plane.X.Span, home)
	}
}

func TestChoosingThePlottedCoordinates(t *testing.T) {
	u := open(t, "three-dimensions")
	u.click(u.find("y ▼").Centre())
	u.click(u.find("z").Centre())
	u.rest()
	u.click(u.inPlane(50, 0, 30))
	u.isAt("insert 50 50 30")
}

func TestFilesRoundTripAndFailSafely(t *testing.T) {
	dir := t.TempDir()
	u := open(t, testkit.WriteFile(t, dir, "towns.csv", "name,lat,lon\nOslo,60,11\nBergen,61,5\nLost,,\n"))
	u.sees("left out 1 row that lacks a coordinate, on line 4")
	u.command(`insert 7 59 "Mandal"  # the south coast`)

	before := u.source()
	u.Open(testkit.WriteFile(t, dir, "bad.csv", "x,y\n1,2\n3,four\n5,6\n"))
	u.rest()
	u.sees(`"four" is not a number`)
	if u.press(widget.Escape); u.source() != before {
		t.Fatal("a bad file replaced the lesson")
	}

	if err := os.Mkdir(filepath.Join(dir, "course"), 0o700); err != nil {
		t.Fatal(err)
	}
	u.press("ctrl+s")
	u.click(u.find("Refer to the file").Centre())
	u.write("missing/week1")
	u.press(widget.Enter)
	u.sees("no such file or directory")
	u.press("ctrl+a")
	u.write("course/week1")
	u.press(widget.Enter, "ctrl+e", widget.Enter, widget.Enter)
	saved, err := os.ReadFile(filepath.Join(dir, "course", "week1.lab"))
	if err != nil || !strings.Contains(string(saved), "load ../towns.csv\n") || !strings.Contains(string(saved), "# the south coast") {
		t.Fatalf("%v; saved:\n%s", err, saved)
	}
	if pictures, _ := filepath.Glob(filepath.Join(dir, "course", "week1-*.png")); len(pictures) != 1 {
		t.Errorf("exported %v", pictures)
	}

	steps := u.timeline.Len()
	u.press("ctrl+o")
	u.click(u.find("week1.lab").Centre())
	u.press(widget.Enter)
	if u.timeline.Title() != "week1.lab" || u.timeline.Len() != steps {
		t.Errorf("opened %q with %d steps, want %d", u.timeline.Title(), u.timeline.Len(), steps)
	}
}

func TestUnsavedWorkIsNotLost(t *testing.T) {
	u := open(t, "")
	u.command("insert 1 1")
	edited := u.source()
	u.press("ctrl+l", widget.Down, widget.Enter)
	u.sees("The points are in the leaves")
	if u.press("ctrl+z"); u.source() != edited {
		t.Fatal("undo did not bring back the edited lesson")
	}
	u.Close()
	if u.rest(); u.Done() {
		t.Fatal("the window closed without asking")
	}
	if u.click(u.find("Don't save").Centre()); !u.Done() {
		t.Error("the window stayed open")
	}
}

func TestControlsAreLegibleAtEverySize(t *testing.T) {
	for _, screen := range [][3]float64{{1024, 640, 1}, {1024, 640, 2}, {1280, 720, 1}, {1366, 768, 1.25}, {1920, 1080, 1.5}, {3840, 2160, 1}, {3840, 2160, 3}} {
		scale := new(App).Scale(screen[0], screen[1], screen[2])
		u := (&user{t: t, w: screen[0] / scale, h: screen[1] / scale}).start("cities")
		u.command("tree range alpha=0.15 slack=loglog")
		u.press(widget.End)
		u.rest()
		if err := testkit.Legible(u.picture); err != nil {
			t.Errorf("%v: %v", screen, err)
		}
		for _, d := range []func(){func() { u.openDialog(help) }, u.chooseLesson, u.Close} {
			d()
			u.ui.Begin(widget.Input{}, u.w, u.h)
			u.dialog(u.App)
			if err := testkit.Legible(&u.ui.Picture); err != nil || strings.Contains(testkit.Words(&u.ui.Picture), "…") {
				t.Errorf("%v: %v in\n%s", screen, err, testkit.Words(&u.ui.Picture))
			}
		}
	}
}

func TestLongBuildShowsProgressAndCanBeCancelled(t *testing.T) {
	u := open(t, "")
	before := u.source()
	u.hasty = true
	u.command("random 1000000")
	u.sees("Building")
	u.press(widget.Right, "ctrl+z", widget.Escape)
	u.hasty = false
	u.rest()
	u.sees("Cancelled")
	if u.source() != before || u.step != u.timeline.Opening() {
		t.Errorf("at step %d of\n%s", u.step, u.source())
	}
}

func TestCompareFromTheMenu(t *testing.T) {
	u := open(t, "query-2d")
	before := u.source()
	u.press("shift+" + widget.Right)
	u.click(u.find("Compare").Centre())
	u.click(u.find("Range tree").Centre())
	u.isAt("query 15:90 25:75")
	u.command("compare range slack=3")
	u.command("query 15:90 25:75")
	u.rest()
	u.sees("20 grey 2 black 5 subsets 7 found Range tree 122 nodes stored")
	u.sees("22 grey 0 black 5 subsets 7 found Range tree 72 nodes stored")
	if u.press("ctrl+z", "ctrl+z", "ctrl+z"); u.source() != before {
		t.Errorf("undoing left\n%s", u.source())
	}
}
