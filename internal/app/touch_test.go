package app

import (
	"math"
	"strings"
	"testing"
	"time"

	"rangelab/geom"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A toucher is a user with fingers, on a screen of two units to each pixel.
type toucher struct {
	*user
	hand hand
	now  time.Duration
}

const unitsPerPixel = 2

func touch(t *testing.T, name string) *toucher { return &toucher{user: open(t, name)} }

func (u *toucher) feel(p phase, finger int, at render.Point) {
	u.hand.feel(contact{p, finger, at.Mul(1.0 / unitsPerPixel), u.now})
}

// frames runs the App until it has taken all that the fingers did.
func (u *toucher) frames() {
	for more := true; more; {
		more = u.hand.busy()
		var in widget.Input
		u.hand.translate(u.App, &in, unitsPerPixel)
		u.at = in.Pointer
		u.do(in)
	}
}

// stroke is one finger's whole path, all of it within one slow frame.
func (u *toucher) stroke(path ...render.Point) {
	u.feel(landed, 7, path[0])
	for _, at := range path[1:] {
		u.feel(slid, 7, at)
	}
	u.feel(lifted, 7, path[len(path)-1])
	u.frames()
}

func (u *toucher) strokeBy(from render.Point, dx, dy float64) {
	u.stroke(from, from.Add(render.Pt(dx, dy)))
}

func (u *toucher) twoFingers(from, to [2]render.Point) {
	for _, part := range []struct {
		phase phase
		at    [2]render.Point
	}{{landed, from}, {slid, to}, {lifted, to}} {
		u.feel(part.phase, 1, part.at[0])
		u.feel(part.phase, 2, part.at[1])
		u.frames()
	}
}

func TestTapsPressButtonsAndLeaveNoTooltip(t *testing.T) {
	u := touch(t, "query-2d")
	before, at := u.step, u.find("Present").Centre()
	u.strokeBy(u.find("►|").Centre().Sub(render.Pt(48, 0)), 6, -6) // a finger wobbles
	if u.step != before+1 {
		t.Errorf("a tap on ► went from step %d to %d", before, u.step)
	}
	if u.rest(); strings.Contains(testkit.Words(u.picture), "One step on") {
		t.Error("the tooltip stays open")
	}
	if u.stroke(at); !u.Presenting() {
		t.Error("a tap on Present did nothing")
	}
}

func TestAFingerDragsTheBoxAndTheSliders(t *testing.T) {
	u := touch(t, "query-2d")
	u.stroke(u.inPlane(20, 10), u.inPlane(75, 80))
	u.isAt("query 20:75 10:80")
	u.rest()
	u.stroke(u.inPlane(75, 40).Add(render.Pt(20, 0)), u.inPlane(60, 40)) // too far from the edge for a mouse
	u.isAt("query 20:60 10:80")

	track := u.frame.Layout.Transport
	u.stroke(track.Centre(), render.Pt(track.Right(), track.Y))
	if u.step != u.timeline.Len()-1 {
		t.Errorf("dragging the timeline to its end gave step %d of %d", u.step, u.timeline.Len())
	}
}

func TestAFingerDragsInEitherHalfOfAComparison(t *testing.T) {
	u := touch(t, "query-2d")
	u.command("compare kd")
	u.rest()
	view := u.view
	view.Side = 1
	plane := u.timeline.Frame(u.step, view).Plane
	u.stroke(plane.At([]float64{20, 10}), plane.At([]float64{70, 80}))
	u.isAt("query 20:70 10:80")
}

func TestSwipesStepAndChangeNothing(t *testing.T) {
	u := touch(t, "query-2d")
	start, tree := u.step, u.frame.Plane.Rect.Centre()
	tree.Y = u.frame.Layout.Stage.Y + 80
	for _, c := range []struct {
		dx, dy float64
		want   int
	}{{-200, 30, 1}, {-200, 0, 2}, {200, 0, 1}, {-50, 0, 1}, {0, 200, 1}} {
		if u.strokeBy(tree, c.dx, c.dy); u.step != start+c.want {
			t.Errorf("after %+v the step is %d on", c, u.step-start)
		}
	}
	u.press(widget.F5)
	if u.strokeBy(u.frame.Plane.Rect.Centre(), -200, 0); u.step != start+2 {
		t.Error("a swipe over the plane does not step a presentation")
	}
	if u.strokeBy(tree, 0, 200); u.Presenting() || u.unsaved() {
		t.Errorf("after a swipe down, presenting is %v and unsaved is %v", u.Presenting(), u.unsaved())
	}
}

func TestTwoFingersZoomPanAndFit(t *testing.T) {
	u := touch(t, "query-2d")
	all, middle, apart := u.frame.Plane.X.Span, u.frame.Plane.Rect.Centre(), render.Pt(50, 0)
	near := [2]render.Point{middle.Sub(apart), middle.Add(apart)}
	u.twoFingers(near, [2]render.Point{near[0].Sub(apart), near[1].Add(apart)})
	zoomed := u.view.Zoom[0]
	if times := (all.Max - all.Min) / (zoomed.Max - zoomed.Min); math.Abs(times-2) > 1e-9 {
		t.Errorf("fingers twice as far apart zoom %v times", times)
	}
	u.twoFingers(near, [2]render.Point{near[0].Add(apart), near[1].Add(apart)})
	if now := u.view.Zoom[0]; now.Min >= zoomed.Min || math.Abs((now.Max-now.Min)-(zoomed.Max-zoomed.Min)) > 1e-9 {
		t.Errorf("panning took %v to %v", zoomed, now)
	}
	if u.twoFingers(near, near); u.view.Zoom[0] != (geom.Interval{}) || u.unsaved() {
		t.Errorf("after a tap with two fingers the zoom is %v, and unsaved is %v", u.view.Zoom[0], u.unsaved())
	}
}

func TestATapInsertsAndALongPressDeletes(t *testing.T) {
	u := touch(t, "query-2d")
	u.feel(landed, 1, u.inPlane(45, 15))
	u.feel(lost, 1, u.inPlane(45, 15))
	if u.frames(); u.unsaved() {
		t.Fatal("a touch that the system took for itself changed the lesson")
	}
	u.stroke(u.inPlane(45, 15))
	u.isAt("insert 45 15")
	u.rest()
	u.feel(landed, 1, u.inPlane(45, 15))
	u.now += time.Second
	u.feel(lifted, 1, u.inPlane(45, 15))
	u.frames()
	u.isAt("delete 45 15")
}

func TestAFingerScrollsAList(t *testing.T) {
	u := &toucher{user: (&user{t: t, w: 1024, h: 640}).start("")}
	u.press("ctrl+l")
	u.strokeBy(u.find("9.").Centre(), 0, -200)
	if u.sees("20.  A million points"); strings.Contains("\n"+testkit.Words(u.picture), "\n1.  ") || u.dialog == nil {
		t.Error("the list has not scrolled")
	}
}

func TestTheMouseTakesThePointerBack(t *testing.T) {
	u := touch(t, "")
	u.stroke(u.frame.Layout.Caption.Centre())
	in := widget.Input{Pointer: render.Pt(30, 40)}
	if u.hand.translate(u.App, &in, unitsPerPixel); in.Pointer != render.Pt(30, 40) {
		t.Errorf("the pointer is at %v", in.Pointer)
	}
}

func TestATapOnTheCommandLineAsksForAStatement(t *testing.T) {
	u := touch(t, "query-2d")
	u.hand.prompt = func(_, start string) (string, bool) { return start + "insert 45", true }
	u.stroke(u.frame.Layout.Transport.Centre())
	u.sees("coordinate")
	u.hand.prompt = func(_, start string) (string, bool) { return start + " 15", true }
	u.stroke(u.frame.Layout.Transport.Centre())
	u.isAt("insert 45 15")
}

func TestASwipeGivesNoAnswerAwayInAQuiz(t *testing.T) {
	u := touch(t, "query-2d")
	u.write("q")
	u.press(widget.Enter)
	if u.quiz == nil {
		t.Fatal("no quiz has begun")
	}
	if u.strokeBy(u.frame.Layout.Caption.Centre(), -200, 0); u.quiz.answered() {
		t.Error("the swipe has spent the question")
	}
}
