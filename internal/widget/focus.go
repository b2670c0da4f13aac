package widget

import (
	"math"
	"slices"

	"rangelab/render"
)

// A role says which keys a control takes while it has the focus.
type role uint8

const (
	skipped role = iota // Tab passes it
	pressed             // Enter and Space
	slid                // ← and →
	typed               // all, by itself
	roamed              // the arrows, Enter and Space
)

var keysOf = [...][]Key{pressed: {Enter}, slid: {Left, Right}, roamed: {Left, Right, Up, Down, Enter}}

// A focus is where the keyboard is among the controls. It goes by their order,
// since a button's label may change when it is pressed.
type focus struct {
	at, outer int // from 1, or 0 for none: now, and under the open dialog
	inDialog  bool
	stops     []role // the controls drawn since Begin
	moved     bool   // by Tab, in this frame
	keys      []Key  // taken from this frame's input for the control that has it
	ring      render.Rect
	place     render.Point // within Roam
}

// begin follows Tab, and takes out of in the keys that the focused control uses.
func (f *focus) begin(in *Input) {
	stops := f.stops
	f.stops, f.keys, f.ring = nil, nil, render.Rect{}
	if f.moved = in.Has(Tab) && !in.Ctrl && !in.Alt; f.moved {
		f.move(stops, in.Shift)
	}
	if in.Primary.Pressed {
		f.at = 0
	}
	if f.at == 0 || f.at > len(stops) || in.Ctrl || in.Alt || in.Shift {
		return
	}
	now := stops[f.at-1]
	in.Keys = slices.DeleteFunc(slices.Clone(in.Keys), func(k Key) bool {
		taken := slices.Contains(keysOf[now], k)
		if taken {
			f.keys = append(f.keys, k)
		}
		return taken
	})
	if (now == pressed || now == roamed) && slices.Contains(in.Chars, ' ') {
		f.keys, in.Chars = append(f.keys, Space), nil
	}
}

func (f *focus) move(stops []role, back bool) {
	n := len(stops)
	for range n {
		switch {
		case back && (f.at <= 1 || f.at > n):
			f.at = n
		case back:
			f.at--
		default:
			f.at = min(f.at, n)%n + 1
		}
		if stops[f.at-1] != skipped {
			return
		}
	}
	f.at = 0
}

// stop adds a control to the order of Tab, and reports whether it has the focus.
func (u *UI) stop(as role, r render.Rect) bool {
	if u.Blocked {
		return false
	}
	f := &u.focus
	if f.stops = append(f.stops, as); f.at != len(f.stops) {
		return false
	}
	f.ring = r
	return true
}

// Focused reports whether a control has the keyboard.
func (u *UI) Focused() bool { return u.focus.at > 0 }

// Unfocus takes the keyboard from the controls.
func (u *UI) Unfocus() { u.focus.at = 0 }

// Descend tells the focus that a dialog opens.
func (u *UI) Descend() {
	f := &u.focus
	if !f.inDialog {
		f.outer, f.inDialog = f.at, true
	}
	f.at = 0
}

// Ascend tells it that the dialog closes, and brings it back to where it was.
func (u *UI) Ascend() {
	if f := &u.focus; f.inDialog {
		f.at, f.inDialog = f.outer, false
	}
}

// Roam makes some places one stop of Tab, within which the arrow keys move. It
// returns the index of the place that has the focus, or −1, and Enter or Space
// if one was pressed there. If eager, an arrow key brings the focus too.
func (u *UI) Roam(places []render.Rect, eager bool) (at int, key Key) {
	f := &u.focus
	if len(places) == 0 || u.Blocked {
		return -1, ""
	}
	called := eager && f.at != len(f.stops)+1 && slices.ContainsFunc([]Key{Left, Right, Up, Down}, u.In.Has)
	if called {
		f.at = len(f.stops) + 1
	}
	if !u.stop(roamed, render.Rect{}) {
		return -1, ""
	}
	if !f.moved && !called {
		at = cheapest(places, 0, func(p render.Point) float64 { return p.Sub(f.place).Len() })
	}
	for _, k := range f.keys {
		if k == Enter || k == Space {
			key = k
		} else {
			at = neighbour(places, at, k)
		}
	}
	f.place, f.ring = places[at].Centre(), places[at].Inset(-2, -2)
	return at, key
}

// neighbour returns the next place in an arrow's direction. Straying from that
// line costs more than going along it, so a row of a tree is walked in order.
func neighbour(places []render.Rect, from int, arrow Key) int {
	way := map[Key]render.Point{Left: {X: -1}, Right: {X: 1}, Up: {Y: -1}, Down: {Y: 1}}[arrow]
	stray := 12*math.Abs(way.X) + 0.2*math.Abs(way.Y)
	return cheapest(places, from, func(p render.Point) float64 {
		d := p.Sub(places[from].Centre())
		if along := d.X*way.X + d.Y*way.Y; along > 3 {
			return along + stray*math.Abs(d.X*way.Y-d.Y*way.X)
		}
		return math.Inf(1)
	})
}

func cheapest(places []render.Rect, otherwise int, cost func(render.Point) float64) int {
	best, least := otherwise, math.Inf(1)
	for i, r := range places {
		if c := cost(r.Centre()); c < least {
			best, least = i, c
		}
	}
	return best
}
