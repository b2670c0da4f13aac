package gesture

import (
	"math"
	"time"

	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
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

// centre returns the middle of the fingers, where they landed and where they are.
func (h *Hand) centre() (start, at render.Point) {
	f, g := h.fingers[0], h.fingers[len(h.fingers)-1]
	return f.start.Toward(g.start, 0.5), f.at.Toward(g.at, 0.5)
}

// spread returns the distance between the fingers, when they landed and now.
func (h *Hand) spread() (start, now float64) {
	f, g := h.fingers[0], h.fingers[len(h.fingers)-1]
	return max(f.start.Sub(g.start).Len(), 1), max(f.at.Sub(g.at).Len(), 1)
}

var (
	buttonPressed  = widget.Button{Down: true, Pressed: true}
	buttonHeld     = widget.Button{Down: true}
	buttonReleased = widget.Button{Released: true}
)

func (h *Hand) slide(s Screen) {
	start, at := h.centre()
	if h.stroke == undecided {
		switch h.stroke = h.decide(s); h.stroke {
		case dragging:
			h.give(widget.Input{Pointer: h.onEdge(s, start), Primary: buttonPressed})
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
		turn(math.Log(now/before) / math.Log(Notch))
	case scrolling:
		turn(math.Trunc((at.Y - start.Y) / (1.5 * widget.RowHeight)))
	}
}

// decide returns what the fingers are doing, by where they landed and how they have moved.
func (h *Hand) decide(s Screen) stroke {
	start, at := h.centre()
	way := at.Sub(start)
	before, now := h.spread()
	pinch, upright := math.Abs(now-before), math.Abs(way.Y) > math.Abs(way.X)
	switch {
	case max(way.Len(), pinch/2) < wobble*h.unit:
		return undecided
	case s.Frame == nil:
		return spent
	case len(h.fingers) == 2 && pinch > way.Len():
		return pinching
	case len(h.fingers) == 2:
		return panning
	}
	l, plane := s.Frame.Layout, s.Frame.Plane
	switch {
	case upright && (s.Dialog || l.Outline.Contains(start)):
		return scrolling
	case s.Dialog, l.Toolbar.Contains(start), l.Transport.Contains(start):
		return dragging
	case s.Mode == stage.Present:
		return swiping
	case s.Mode == stage.Quiz, InPlane(plane, start), InSpace(s.Frame, start):
		return dragging
	}
	return swiping
}

// onEdge moves a place onto the edges of the query box that are under the same fingertip.
func (h *Hand) onEdge(s Screen, at render.Point) render.Point {
	plane, near := s.Frame.Plane, fingertip*h.unit
	if s.Dialog || plane == nil || plane.Box == nil {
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

func (h *Hand) lift(s Screen, c Contact) {
	start, at := h.centre()
	switch way := at.Sub(start); {
	case h.stroke == dragging:
		h.give(widget.Input{Pointer: at, Primary: buttonReleased})
	case h.stroke == panning:
		h.give(widget.Input{Pointer: at, Middle: buttonReleased})
	case c.Phase == Lost:
	case h.stroke == undecided:
		h.tap(s, start, c.When-h.fingers[0].since)
		return
	case h.stroke != swiping || way.Len() < swipe*h.unit:
	case math.Abs(way.X) > math.Abs(way.Y) && way.X < 0:
		h.give(widget.Input{Pointer: away, Keys: []widget.Key{widget.PageDown}})
	case math.Abs(way.X) > math.Abs(way.Y):
		h.give(widget.Input{Pointer: away, Keys: []widget.Key{widget.PageUp}})
	case way.Y > 0 && s.Mode == stage.Present:
		h.give(widget.Input{Pointer: away, Keys: []widget.Key{widget.F5}})
	}
	if h.stroke != spent {
		h.give(widget.Input{Pointer: away})
	}
}

func (h *Hand) tap(s Screen, at render.Point, lasted time.Duration) {
	onStage := s.Frame != nil && !s.Dialog && s.Frame.Layout.Stage.Contains(at)
	switch {
	case len(h.fingers) == 2:
		if onStage && !s.Typing {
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
