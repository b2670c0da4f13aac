package app

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/stage"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

func TestOpensPausedAndThenDrawsNothing(t *testing.T) {
	u := open(t, plane)
	u.sees("Press →")
	for range 50 {
		if u.do(widget.Input{}) {
			t.Fatal("a paused window drew a frame")
		}
	}
}

func TestStepsMoveSmoothlyAndGoBackExactly(t *testing.T) {
	u := open(t, plane)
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
	for range u.doc.Timeline.IdeaAt(u.doc.Timeline.Opening()) + 2 {
		u.press(widget.Right)
	}
	if u.rest(); !reflect.DeepEqual(u.picture, before) {
		t.Error("the same step looks different the second time")
	}
}

func TestPlayRunsToTheEnd(t *testing.T) {
	u := open(t, "build-2d")
	u.write("+++ ")
	if u.rest(); u.player.step != u.doc.Timeline.Len()-1 {
		t.Errorf("playing stopped at step %d of %d", u.player.step+1, u.doc.Timeline.Len())
	}
}

func TestDraggingABox(t *testing.T) {
	u := open(t, plane)
	corner := u.inPlane(90, 75)
	u.down(u.inPlane(15, 25))
	u.move(u.inPlane(40, 75))
	u.sees("[15, 40] × [25, 75]")
	u.counts("3 found")
	u.move(corner)
	u.counts("20 grey 2 black 5 subsets 7 found")
	u.up()
	u.isAt("query 15:90 25:75")
	operations := len(u.doc.Timeline.Entries())

	u.drag(u.inPlane(90, 75), u.inPlane(60, 95))
	u.isAt("query 15:60 25:95")
	u.drag(u.inPlane(15, 50), u.inPlane(70, 10))
	u.isAt("query 60:70 25:95")
	u.drag(u.inPlane(65, 50), u.inPlane(45, 40))
	u.isAt("query 40:50 15:85")
	if len(u.doc.Timeline.Entries()) != operations {
		t.Error("changing the box added an operation")
	}
	u.down(u.inPlane(80, 5))
	u.move(u.inPlane(90, 90))
	u.do(widget.Input{Keys: []widget.Key{widget.Escape}, Primary: widget.Button{Down: true}})
	u.up()
	u.isAt("query 40:50 15:85")
}

func TestClicksUpdateAndUndoBringsAllBack(t *testing.T) {
	u := open(t, plane)
	original := u.source()
	u.click(u.inPlane(40, 10))
	u.isAt("insert 40 10")
	u.at = u.inPlane(49, 55) // while the insertion is still playing
	u.do(widget.Input{Secondary: widget.Button{Down: true, Pressed: true}})
	u.isAt("delete 49 55")
	edited := u.source()
	u.press("ctrl+z", "ctrl+z", "ctrl+z")
	if u.source() != original || u.unsaved() || u.player.step != u.doc.Timeline.Opening() {
		t.Errorf("after undoing, at step %d:\n%s", u.player.step, u.source())
	}
	if u.press("shift+ctrl+z", "shift+ctrl+z"); u.source() != edited {
		t.Errorf("after redoing:\n%s", u.source())
	}
}

func TestSliderRebuildsAtOnceAndUndoesAsOne(t *testing.T) {
	u := open(t, plane)
	u.press("shift+" + widget.Right)
	knob := render.Pt(u.find("search: split").X-100, u.find("slack m").Centre().Y)
	u.down(knob)
	for !strings.Contains(u.source(), "slack=3") && u.at.X < knob.X+100 {
		u.move(u.at.Add(render.Pt(3, 0)))
	}
	u.counts("22 grey 0 black 5 subsets 7 found")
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
	u.sees("[20, ∞) × (−∞, 70]")
	u.sees("give 4 points")
}

func TestSelectingANodeKeepsItsTree(t *testing.T) {
	u := open(t, plane)
	before, spots := u.player.frame.Picture, u.player.frame.Spots()
	nodes := slices.DeleteFunc(spots, func(s stage.Spot) bool { return s.Target.Kind != stage.NodeTarget || s.Target.Index > 0 })
	u.click(nodes[1].Rect.Centre())
	u.at = render.Pt(1, 400)
	if u.rest(); u.player.view.Selected[0] != nodes[1].Target || reflect.DeepEqual(u.player.frame.Picture, before) {
		t.Errorf("after a click on %v, %v is kept", nodes[1].Target, u.player.view.Selected[0])
	}
	if u.press(widget.Escape); !reflect.DeepEqual(u.player.frame.Picture, before) {
		t.Error("Esc did not let the node go")
	}
}

func TestTheWheelAnywhereKeepsThePointsInView(t *testing.T) {
	u := open(t, "cities")
	home, stage := u.player.frame.Plane.Window(), u.player.frame.Layout.Stage.Inset(20, 20)
	for _, corner := range []render.Point{{X: stage.X, Y: stage.Y}, {X: stage.X, Y: stage.Bottom()}, {X: stage.Right(), Y: stage.Bottom()}} {
		u.at = corner
		u.do(widget.Input{Wheel: 6})
		if now := u.player.frame.Plane.Window(); !home.Contains(now.Min) || !home.Contains(now.Max) || now.Min[0] == home.Min[0] {
			t.Errorf("the wheel at %v took the view from %v to %v", corner, home, now)
		}
		u.write("f")
	}
}

func TestZoomPanAndFit(t *testing.T) {
	u := open(t, "cities")
	home := u.player.frame.Plane.X.Span
	u.at = u.inPlane(2.33, 48.87)
	for range 4 {
		u.do(widget.Input{Wheel: 3})
	}
	if span := u.player.frame.Plane.X.Span; !span.Contains(2.33) || span.Max-span.Min > (home.Max-home.Min)/10 {
		t.Errorf("zooming in on 2.33 took %v to %v", home, span)
	}
	before := u.inPlane(2.33, 48.87)
	u.do(widget.Input{Middle: widget.Button{Down: true, Pressed: true}})
	u.at = u.at.Add(render.Pt(40, -20))
	u.do(widget.Input{Middle: widget.Button{Released: true}})
	if moved := u.inPlane(2.33, 48.87).Sub(before); moved.Sub(render.Pt(40, -20)).Len() > 3 {
		t.Errorf("panning by (40, −20) moved the points by %v", moved)
	}
	if u.write("f"); u.player.frame.Plane.X.Span != home {
		t.Errorf("fitting shows %v, want %v", u.player.frame.Plane.X.Span, home)
	}
}

func TestChoosingThePlottedCoordinates(t *testing.T) {
	u := open(t, "three-dimensions")
	u.write("d")
	u.clickOn("y ▼")
	u.clickOn("z")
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
	u.drop(testkit.WriteFile(t, dir, "bad.csv", "x,y\n1,2\n3,four\n5,6\n"))
	u.sees(`"four" is not a number`)
	if u.press(widget.Escape); u.source() != before {
		t.Fatal("a bad file replaced the lesson")
	}

	if err := os.Mkdir(filepath.Join(dir, "course"), 0o700); err != nil {
		t.Fatal(err)
	}
	u.press("ctrl+s")
	u.clickOn("Refer to the file")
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

	steps := u.doc.Timeline.Len()
	u.press("ctrl+o")
	u.clickOn("week1.lab")
	u.press(widget.Enter)
	if u.doc.Timeline.Title() != "week1.lab" || u.doc.Timeline.Len() != steps {
		t.Errorf("opened %q with %d steps, want %d", u.doc.Timeline.Title(), u.doc.Timeline.Len(), steps)
	}
}

func TestUnsavedWorkIsNotLost(t *testing.T) {
	u := open(t, plane)
	u.command("insert 1 1")
	edited := u.source()
	u.press("ctrl+l", widget.Down, widget.Enter)
	u.sees("Ctrl+Z brings back the lesson")
	if u.press("ctrl+z"); u.source() != edited {
		t.Fatal("undo did not bring back the edited lesson")
	}
	u.Close()
	if u.rest(); u.Done() {
		t.Fatal("the window closed without asking")
	}
	if u.clickOn("Don't save"); !u.Done() {
		t.Error("the window stayed open")
	}
}

func TestControlsAreLegibleAtEverySize(t *testing.T) {
	for _, screen := range [][3]float64{{1024, 640, 1}, {1024, 640, 2}, {1280, 720, 1}, {1366, 768, 1.25}, {1920, 1080, 1.5}, {3840, 2160, 1}, {3840, 2160, 3}} {
		scale := open(t, plane).Scale(screen[0], screen[1], screen[2])
		u := (&user{t: t, w: screen[0] / scale, h: screen[1] / scale}).start("cities")
		u.command("tree range alpha=0.15 slack=loglog")
		u.write("p")
		u.press(widget.End)
		u.rest()
		if err := testkit.Legible(u.picture); err != nil {
			t.Errorf("%v: %v", screen, err)
		}
		for _, show := range []func(){func() { u.write("?") }, u.openMenu, u.opener.chooseLesson, u.Close} {
			show()
			if p := u.dialogPicture(); testkit.Legible(p) != nil || strings.Contains(testkit.Words(p), "…") {
				t.Errorf("%v: %v in\n%s", screen, testkit.Legible(p), testkit.Words(p))
			}
		}
	}
}

func TestLongBuildShowsProgressAndCanBeCancelled(t *testing.T) {
	u := open(t, plane)
	before := u.source()
	u.hasty = true
	u.command("random 1000000")
	u.sees("Building")
	u.press(widget.Right, "ctrl+z", widget.Escape)
	u.hasty = false
	u.rest()
	u.sees("Cancelled")
	if u.source() != before || u.player.step != u.doc.Timeline.Opening() {
		t.Errorf("at step %d of\n%s", u.player.step, u.source())
	}
}

func TestCompareFromTheMenu(t *testing.T) {
	u := open(t, plane)
	before := u.source()
	u.press("shift+" + widget.Right)
	u.menu("Compare")
	u.clickOn("Range tree")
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

func TestTheWindowOpensQuietWithTheRestOneClickAway(t *testing.T) {
	u := open(t, plane)
	for _, label := range []string{"Fourteen points ▼", "Range tree ▼", "slack m", "Present"} {
		u.sees(label)
	}
	u.doesNotSee("Outline", "Export", "Undo", "Quiz", "That was 20")
	u.clickOn("Side panel")
	u.sees("That was 20 grey nodes for 7 points.")
	u.clickOn("Side panel")
	u.doesNotSee("Outline")
	u.menu("Undo")
	u.sees("Export") // there is nothing to undo, so the menu stays
	u.clickOn("Type a statement")
	u.write("insert 5 5")
	u.press(widget.Enter)
	u.isAt("insert 5 5")
	if u.clickOn("Undo"); u.unsaved() {
		t.Errorf("Undo left\n%s", u.source())
	}
}

func TestEveryStructuresSettingsFitTheLeastWindow(t *testing.T) {
	for _, scene := range catalogue.All.Scenes {
		dims := 2
		for !scene.Takes(dims) {
			dims = dims%3 + 1
		}
		source := fmt.Sprintf("title %q\nrandom 4 dims=%d\ntree %s", strings.Repeat("A long title ", 9), dims, scene.Name)
		u := (&user{t: t, w: leastWidth, h: leastHeight}).start(testkit.WriteFile(t, t.TempDir(), "a.lab", source))
		if err := testkit.Legible(&u.ui.Picture); err != nil || strings.Count(testkit.Words(&u.ui.Picture), "…") != 1 {
			t.Errorf("%s: %v in\n%s", scene.Name, err, testkit.Words(&u.ui.Picture))
		}
	}
}
