package app

import (
	"slices"
	"time"

	"rangelab/internal/widget"
	"rangelab/render"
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

// A hand turns touches into what a mouse and a keyboard would do. A finger
// presses nothing until it moves or lifts, because it may be the first of two.
type hand struct {
	// prompt asks for a line of text on the screen's own keyboard, which a canvas cannot call up.
	prompt func(question, start string) (answer string, given bool)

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
