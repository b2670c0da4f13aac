package app

import (
	"math"
	"slices"
	"time"

	"rangelab/internal/render"
	"rangelab/internal/widget"
)

// A contact is something that one finger did.
type contact struct {
	phase  phase
	finger int
	at     render.Point // in the page's pixels
	when   time.Duration
}

type phase uint8

const (
	landed phase = iota
	slid
	lifted
	lost // the system has taken the touch for itself
)

// A stroke is what the fingers on the screen have turned out to be doing.
type stroke uint8

const (
	undecided stroke = iota // a tap, if they lift now
	dragging
	scrolling
	swiping
	pinching
	panning
	spent // nothing more, until all have lifted
)

// Distances are in the page's pixels, since a finger does not shrink with the picture.
const (
	wobble    = 9  // within which a finger has not moved
	fingertip = 14 // within which it takes an edge of the box
	swipe     = 40 // the least that counts
	longPress = 600 * time.Millisecond
)

// A hand turns touches into what a mouse and a keyboard would do. A finger
// presses nothing until it moves or lifts, because it may be the first of two.
type hand struct {
	contacts []contact      // not yet read
	inputs   []widget.Input // read, and waiting for a frame each
	fingers  []finger       // at most two
	stroke   stroke
	turned   float64 // how far the stroke has turned the wheel
	unit     float64 // the picture's units to each pixel

	last   widget.Input // the last that the hand gave
	mouse  render.Point // where the real pointer was then
	active bool         // whether the hand moved more lately than the mouse
}

type finger struct {
	id        int
	start, at render.Point // in the picture's units
	since     time.Duration
}

// away is where the pointer rests after a touch, so that no tooltip stays open.
var away = render.Pt(-100, -100)

// feel takes note of a contact. Of a finger's moves in a row only the latest
// matters, so a slow frame never falls behind the hand.
func (h *hand) feel(c contact) {
	for i := len(h.contacts) - 1; c.phase == slid && i >= 0 && h.contacts[i].phase == slid; i-- {
		if h.contacts[i].finger == c.finger {
			h.contacts[i] = c
			return
		}
	}
	h.contacts = append(h.contacts, c)
}

func (h *hand) busy() bool { return len(h.contacts)+len(h.inputs) > 0 }

// translate adds to a frame's input what the fingers did. A pixel of the page is
// unit units of the picture.
func (h *hand) translate(a *App, in *widget.Input, unit float64) {
	for h.unit = unit; len(h.inputs) == 0 && len(h.contacts) > 0; {
		c := h.contacts[0]
		h.contacts = h.contacts[1:]
		h.read(a, c)
	}
	h.active, h.mouse = len(h.inputs) > 0 || h.active && in.Pointer == h.mouse && !in.Primary.Pressed, in.Pointer
	if !h.active {
		return
	}
	now := widget.Input{Pointer: h.last.Pointer, Primary: widget.Button{Down: h.last.Primary.Down}, Middle: widget.Button{Down: h.last.Middle.Down}}
	if len(h.inputs) > 0 {
		now, h.inputs = h.inputs[0], h.inputs[1:]
	}
	h.last = now
	in.Pointer, in.Primary, in.Secondary, in.Middle = now.Pointer, now.Primary, now.Secondary, now.Middle
	in.Wheel, in.Keys, in.Chars = in.Wheel+now.Wheel, append(in.Keys, now.Keys...), append(in.Chars, now.Chars...)
}

func (h *hand) give(inputs ...widget.Input) { h.inputs = append(h.inputs, inputs...) }

func (h *hand) read(a *App, c contact) {
	at := c.at.Mul(h.unit)
	i := slices.IndexFunc(h.fingers, func(f finger) bool { return f.id == c.finger })
	switch {
	case c.phase == landed && len(h.fingers) == 0:
		h.fingers, h.stroke, h.turned = []finger{{c.finger, at, at, c.when}}, undecided, 0
		if a.comparing { // a frame knows the plane of only the half that the pointer is in
			h.give(widget.Input{Pointer: at})
		}
	case c.phase == landed && len(h.fingers) == 1 && h.stroke == undecided:
		h.fingers = append(h.fingers, finger{c.finger, at, at, c.when})
	case i < 0: // a finger that came too late to take part
	case c.phase == slid:
		// Two fingers that move together must not look like a pinch in between.
		if h.fingers[i].at = at; len(h.contacts) == 0 || h.contacts[0].phase != slid {
			h.slide(a)
		}
	default:
		h.lift(a, c)
		h.fingers, h.stroke = slices.Delete(h.fingers, i, i+1), spent
	}
}

// centre returns the middle of the fingers, where they landed and where they are.
func (h *hand) centre() (start, at render.Point) {
	f, g := h.fingers[0], h.fingers[len(h.fingers)-1]
	return f.start.Toward(g.start, 0.5), f.at.Toward(g.at, 0.5)
}

// spread returns the distance between the fingers, when they landed and now.
func (h *hand) spread() (start, now float64) {
	f, g := h.fingers[0], h.fingers[len(h.fingers)-1]
	return max(f.start.Sub(g.start).Len(), 1), max(f.at.Sub(g.at).Len(), 1)
}

var (
	buttonPressed  = widget.Button{Down: true, Pressed: true}
	buttonHeld     = widget.Button{Down: true}
	buttonReleased = widget.Button{Released: true}
)

func (h *hand) slide(a *App) {
	start, at := h.centre()
	if h.stroke == undecided {
		switch h.stroke = h.decide(a); h.stroke {
		case dragging:
			h.give(widget.Input{Pointer: h.onEdge(a, start), Primary: buttonPressed})
		case panning:
			h.give(widget.Input{Pointer: start, Middle: buttonPressed})
		}
	}
	turn := func(to float64) {
		h.give(widget.Input{Pointer: start, Wheel: to - h.turned})
		h.turned = to
	}
	switch h.stroke {
	case dragging:
		h.give(widget.Input{Pointer: at, Primary: buttonHeld})
	case panning:
		h.give(widget.Input{Pointer: at, Middle: buttonHeld})
	case pinching:
		before, now := h.spread()
		turn(math.Log(now/before) / math.Log(1.25)) // as a notch of the wheel zooms
	case scrolling:
		turn(math.Trunc((at.Y - start.Y) / (1.5 * widget.RowHeight)))
	}
}

// decide returns what the fingers are doing, by where they landed and how they have moved.
func (h *hand) decide(a *App) stroke {
	start, at := h.centre()
	way := at.Sub(start)
	before, now := h.spread()
	pinch, upright := math.Abs(now-before), math.Abs(way.Y) > math.Abs(way.X)
	switch {
	case max(way.Len(), pinch/2) < wobble*h.unit:
		return undecided
	case a.frame == nil || a.job != nil:
		return spent
	case len(h.fingers) == 2 && pinch > way.Len():
		return pinching
	case len(h.fingers) == 2:
		return panning
	}
	l, plane := a.frame.Layout, a.frame.Plane
	switch {
	case upright && (a.dialog != nil || l.History.Contains(start)):
		return scrolling
	case a.dialog != nil, l.Toolbar.Contains(start), l.Transport.Contains(start):
		return dragging
	case !a.Presenting() && plane != nil && plane.Rect.Inset(-reach, -reach).Contains(start):
		return dragging
	}
	return swiping
}

// onEdge moves a place onto the edges of the query box that are under the same fingertip.
func (h *hand) onEdge(a *App, at render.Point) render.Point {
	plane, near := a.frame.Plane, fingertip*h.unit
	if a.dialog != nil || plane == nil || plane.Box == nil {
		return at
	}
	r, visible := plane.BoxRect(*plane.Box)
	if !visible || !r.Inset(-near, -near).Contains(at) || !plane.Rect.Contains(at) {
		return at
	}
	snap := func(v, low, high float64) float64 {
		switch inside := min(near, (high-low)/4); { // the middle of a small box still moves it
		case v < low+inside:
			return low
		case v > high-inside:
			return high
		}
		return v
	}
	return render.Pt(snap(at.X, r.X, r.Right()), snap(at.Y, r.Y, r.Bottom()))
}

func (h *hand) lift(a *App, c contact) {
	start, at := h.centre()
	switch way := at.Sub(start); {
	case h.stroke == dragging:
		h.give(widget.Input{Pointer: at, Primary: buttonReleased})
	case h.stroke == panning:
		h.give(widget.Input{Pointer: at, Middle: buttonReleased})
	case c.phase == lost:
	case h.stroke == undecided:
		h.tap(a, start, c.when-h.fingers[0].since)
		return
	case h.stroke != swiping || way.Len() < swipe*h.unit:
	case math.Abs(way.X) > math.Abs(way.Y) && way.X < 0:
		h.give(widget.Input{Pointer: away, Keys: []widget.Key{widget.PageDown}})
	case math.Abs(way.X) > math.Abs(way.Y):
		h.give(widget.Input{Pointer: away, Keys: []widget.Key{widget.PageUp}})
	case way.Y > 0 && a.Presenting():
		h.give(widget.Input{Pointer: away, Keys: []widget.Key{widget.F5}})
	}
	if h.stroke != spent {
		h.give(widget.Input{Pointer: away})
	}
}

func (h *hand) tap(a *App, at render.Point, lasted time.Duration) {
	onStage := a.frame != nil && a.dialog == nil && a.frame.Layout.Stage.Contains(at)
	switch {
	case len(h.fingers) == 2:
		if onStage && !a.command.field.Focused {
			h.give(widget.Input{Pointer: away, Chars: []rune{'f'}})
		}
	case onStage && lasted >= longPress:
		h.give(widget.Input{Pointer: at, Secondary: buttonPressed}, widget.Input{Pointer: away, Secondary: buttonReleased})
	case onStage: // the pointer stays, to show what it is on
		h.give(widget.Input{Pointer: at, Primary: buttonPressed}, widget.Input{Pointer: at, Primary: buttonReleased})
	default:
		h.give(widget.Input{Pointer: at, Primary: buttonPressed}, widget.Input{Pointer: at, Primary: buttonReleased}, widget.Input{Pointer: away})
	}
}
