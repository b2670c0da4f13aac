package gesture

import (
	"slices"
	"time"

	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A Contact is something that one finger did.
type Contact struct {
	Phase  Phase
	Finger int
	At     render.Point // in the page's pixels
	When   time.Duration
}

// A Phase is a part of a finger's stay on the screen.
type Phase uint8

// The phases.
const (
	Landed Phase = iota
	Slid
	Lifted
	Lost // the system has taken the touch for itself
)

// A Screen is what the fingers land on.
type Screen struct {
	Frame *stage.Frame // nil while there is nothing to work on
	Mode  stage.Mode
	// Whether a dialog is open, the command line has the keyboard, and two structures are on show.
	Dialog, Typing, Comparing bool
}

// A Hand turns touches into what a mouse and a keyboard would do. A finger
// presses nothing until it moves or lifts, because it may be the first of two.
type Hand struct {
	contacts []Contact      // not yet read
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

// Feel takes note of a contact. Of a finger's moves in a row only the latest
// matters, so a slow frame never falls behind the hand.
func (h *Hand) Feel(c Contact) {
	for i := len(h.contacts) - 1; c.Phase == Slid && i >= 0 && h.contacts[i].Phase == Slid; i-- {
		if h.contacts[i].Finger == c.Finger {
			h.contacts[i] = c
			return
		}
	}
	h.contacts = append(h.contacts, c)
}

// Busy reports whether Translate has more to give.
func (h *Hand) Busy() bool { return len(h.contacts)+len(h.inputs) > 0 }

// Translate adds to a frame's input what the fingers did. A pixel of the page is
// unit units of the picture.
func (h *Hand) Translate(s Screen, in *widget.Input, unit float64) {
	for h.unit = unit; len(h.inputs) == 0 && len(h.contacts) > 0; {
		c := h.contacts[0]
		h.contacts = h.contacts[1:]
		h.read(s, c)
	}
	h.active, h.mouse = len(h.inputs) > 0 || h.active && in.Pointer == h.mouse && !in.Primary.Pressed, in.Pointer
	if !h.active {
		return
	}
	now := widget.Input{Pointer: h.last.Pointer, Primary: widget.Button{Down: h.last.Primary.Down}, Middle: widget.Button{Down: h.last.Middle.Down}}
	if len(h.inputs) > 0 {
		now, h.inputs, in.Finger = h.inputs[0], h.inputs[1:], true
	}
	h.last = now
	in.Pointer, in.Primary, in.Secondary, in.Middle = now.Pointer, now.Primary, now.Secondary, now.Middle
	in.Wheel, in.Keys, in.Chars = in.Wheel+now.Wheel, append(in.Keys, now.Keys...), append(in.Chars, now.Chars...)
}

func (h *Hand) give(inputs ...widget.Input) { h.inputs = append(h.inputs, inputs...) }

func (h *Hand) read(s Screen, c Contact) {
	at := c.At.Mul(h.unit)
	i := slices.IndexFunc(h.fingers, func(f finger) bool { return f.id == c.Finger })
	switch {
	case c.Phase == Landed && len(h.fingers) == 0:
		h.fingers, h.stroke, h.turned = []finger{{c.Finger, at, at, c.When}}, undecided, 0
		if s.Comparing { // a frame knows the plane of only the half that the pointer is in
			h.give(widget.Input{Pointer: at})
		}
	case c.Phase == Landed && len(h.fingers) == 1 && h.stroke == undecided:
		h.fingers = append(h.fingers, finger{c.Finger, at, at, c.When})
	case i < 0: // a finger that came too late to take part
	case c.Phase == Slid:
		// Two fingers that move together must not look like a pinch in between.
		if h.fingers[i].at = at; len(h.contacts) == 0 || h.contacts[0].Phase != Slid {
			h.slide(s)
		}
	default:
		h.lift(s, c)
		h.fingers, h.stroke = slices.Delete(h.fingers, i, i+1), spent
	}
}
