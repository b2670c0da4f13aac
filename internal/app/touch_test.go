package app

import (
	"math"
	"strings"
	"testing"
	"time"

	"rangelab/geom"
	"rangelab/internal/app/gesture"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A toucher is a user with fingers, on a screen of two units to each pixel.
type toucher struct {
	*user
	hand gesture.Hand
	now  time.Duration
}

const unitsPerPixel = 2

func touch(t *testing.T, name string) *toucher { return &toucher{user: open(t, name)} }

func (u *toucher) feel(p gesture.Phase, finger int, at render.Point) {
	u.hand.Feel(gesture.Contact{Phase: p, Finger: finger, At: at.Mul(1.0 / unitsPerPixel), When: u.now})
}

// frames runs the App until it has taken all that the fingers did.
func (u *toucher) frames() {
	for more := true; more; {
		more = u.hand.Busy()
		var in widget.Input
		u.hand.Translate(u.screen(), &in, unitsPerPixel)
		u.at = in.Pointer
		u.do(in)
	}
}

// stroke is one finger's whole path, all of it within one slow frame.
func (u *toucher) stroke(path ...render.Point) {
	u.feel(gesture.Landed, 7, path[0])
	for _, at := range path[1:] {
		u.feel(gesture.Slid, 7, at)
	}
	u.feel(gesture.Lifted, 7, path[len(path)-1])
	u.frames()
}

func (u *toucher) strokeBy(from render.Point, dx, dy float64) {
	u.stroke(from, from.Add(render.Pt(dx, dy)))
}

func (u *toucher) twoFingers(from, to [2]render.Point) {
	for _, part := range []struct {
		phase gesture.Phase
		at    [2]render.Point
	}{{gesture.Landed, from}, {gesture.Slid, to}, {gesture.Lifted, to}} {
		u.feel(part.phase, 1, part.at[0])
		u.feel(part.phase, 2, part.at[1])
		u.frames()
	}
}

func TestTapsPressButtonsAndLeaveNoTooltip(t *testing.T) {
	u := touch(t, plane)
	before, at := u.player.step, u.find("Present").Centre()
	u.strokeBy(u.find("►").Centre(), 6, -6) // a finger wobbles
	if u.player.step != u.player.pace().Next(before) {
		t.Errorf("a tap on ► went from step %d to %d", before, u.player.step)
	}
	if u.rest(); strings.Contains(testkit.Words(u.picture), "One idea on") {
		t.Error("the tooltip stays open")
	}
	if u.stroke(at); !u.presenting {
		t.Error("a tap on Present did nothing")
	}
}

func TestAFingerDragsTheBoxAndTheSliders(t *testing.T) {
	u := touch(t, plane)
	u.stroke(u.inPlane(20, 10), u.inPlane(75, 80))
	u.isAt("query 20:75 10:80")
	u.rest()
	u.stroke(u.inPlane(75, 40).Add(render.Pt(20, 0)), u.inPlane(60, 40)) // too far from the edge for a mouse
	u.isAt("query 20:60 10:80")

	track := u.player.frame.Layout.Transport
	u.stroke(track.Centre(), render.Pt(track.Right(), track.Y))
	if u.player.step != u.doc.Timeline.Len()-1 {
		t.Errorf("dragging the timeline to its end gave step %d of %d", u.player.step, u.doc.Timeline.Len())
	}
}

func TestAFingerDragsInEitherHalfOfAComparison(t *testing.T) {
	u := touch(t, plane)
	u.command("compare kd")
	u.rest()
	view := u.player.view
	view.Side = 1
	plane := u.doc.Timeline.Frame(u.player.step, view).Plane
	u.stroke(plane.At([]float64{20, 10}), plane.At([]float64{70, 80}))
	u.isAt("query 20:70 10:80")
}

func TestSwipesStepAndChangeNothing(t *testing.T) {
	u := touch(t, plane)
	idea := func() int { return u.doc.Timeline.IdeaAt(u.player.step) }
	start, tree := idea(), u.player.frame.Main().Nodes[0].Rect.Centre()
	for _, c := range []struct {
		dx, dy float64
		want   int
	}{{-200, 30, 1}, {-200, 0, 2}, {200, 0, 1}, {-50, 0, 1}, {0, 200, 1}} {
		if u.strokeBy(tree, c.dx, c.dy); idea() != start+c.want {
			t.Errorf("after %+v the idea is %d on", c, idea()-start)
		}
	}
	u.press(widget.F5)
	if u.strokeBy(u.player.frame.Plane.Rect.Centre(), -200, 0); idea() != start+2 {
		t.Error("a swipe over the plane does not step a presentation")
	}
	if u.strokeBy(tree, 0, 200); u.presenting || u.unsaved() {
		t.Errorf("after a swipe down, presenting is %v and unsaved is %v", u.presenting, u.unsaved())
	}
}

func TestTwoFingersZoomPanAndFit(t *testing.T) {
	u := touch(t, plane)
	all, middle, apart := u.player.frame.Plane.X.Span, u.player.frame.Plane.Rect.Centre(), render.Pt(50, 0)
	near := [2]render.Point{middle.Sub(apart), middle.Add(apart)}
	u.twoFingers(near, [2]render.Point{near[0].Sub(apart), near[1].Add(apart)})
	zoomed := u.player.view.Zoom[0]
	if times := (all.Max - all.Min) / (zoomed.Max - zoomed.Min); math.Abs(times-2) > 1e-9 {
		t.Errorf("fingers twice as far apart zoom %v times", times)
	}
	u.twoFingers(near, [2]render.Point{near[0].Add(apart), near[1].Add(apart)})
	if now := u.player.view.Zoom[0]; now.Min >= zoomed.Min || math.Abs((now.Max-now.Min)-(zoomed.Max-zoomed.Min)) > 1e-9 {
		t.Errorf("panning took %v to %v", zoomed, now)
	}
	if u.twoFingers(near, near); u.player.view.Zoom[0] != (geom.Interval{}) || u.unsaved() {
		t.Errorf("after a tap with two fingers the zoom is %v, and unsaved is %v", u.player.view.Zoom[0], u.unsaved())
	}
}

func TestATapInsertsAndALongPressDeletes(t *testing.T) {
	u := touch(t, plane)
	u.feel(gesture.Landed, 1, u.inPlane(45, 15))
	u.feel(gesture.Lost, 1, u.inPlane(45, 15))
	if u.frames(); u.unsaved() {
		t.Fatal("a touch that the system took for itself changed the lesson")
	}
	u.stroke(u.inPlane(45, 15))
	u.isAt("insert 45 15")
	u.rest()
	u.feel(gesture.Landed, 1, u.inPlane(45, 15))
	u.now += time.Second
	u.feel(gesture.Lifted, 1, u.inPlane(45, 15))
	u.frames()
	u.isAt("delete 45 15")
}

func TestAFingerScrollsAList(t *testing.T) {
	u := &toucher{user: (&user{t: t, w: 1024, h: 640}).start(plane)}
	u.press("ctrl+l")
	u.strokeBy(u.find("9.").Centre(), 0, -200)
	if u.sees("20.  A million points"); strings.Contains("\n"+testkit.Words(u.picture), "\n1.  ") || !u.dialogs.IsOpen() {
		t.Error("the list has not scrolled")
	}
}

func TestTheMouseTakesThePointerBack(t *testing.T) {
	u := touch(t, plane)
	u.stroke(u.player.frame.Layout.Caption.Centre())
	in := widget.Input{Pointer: render.Pt(30, 40)}
	if u.hand.Translate(u.screen(), &in, unitsPerPixel); in.Pointer != render.Pt(30, 40) {
		t.Errorf("the pointer is at %v", in.Pointer)
	}
}

func TestAFingerTypesOnTheScreensKeyboard(t *testing.T) {
	u := touch(t, plane)
	typed := "insert 45"
	u.ui.Keyboard = func(_, start string) (string, bool) { return start + typed, true }
	u.stroke(u.find("Menu").Centre())
	u.stroke(u.find("Type a statement").Centre())
	u.sees("coordinate")
	typed = " 15"
	u.stroke(u.player.frame.Layout.Transport.Centre())
	u.isAt("insert 45 15")

	typed = "Hello"
	u.write("n")
	u.stroke(u.find("What the class").Centre())
	u.stroke(u.find("OK").Centre())
	u.isAt("“Hello”")

	in := widget.Input{Keys: []widget.Key{widget.Enter}}
	u.hand.Translate(u.screen(), &in, unitsPerPixel)
	if u.do(in); u.commandLine.field.Text() != "" {
		t.Error("a real Enter after a touch called up the screen's keyboard")
	}
}

func TestASwipeGivesNoAnswerAwayInAQuiz(t *testing.T) {
	u := touch(t, plane)
	u.write("q")
	u.press(widget.Enter)
	if u.practice.quiz == nil {
		t.Fatal("no quiz has begun")
	}
	if u.strokeBy(u.player.frame.Layout.Caption.Centre(), -200, 0); u.practice.quiz.Answered() {
		t.Error("the swipe has spent the question")
	}
}
