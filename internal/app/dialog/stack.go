// Package dialog is the window's dialogs and menus. Each collects a choice and hands
// it to a function that it was given, so none knows the window or changes a lesson.
package dialog

import (
	"rangelab/internal/widget"
	"rangelab/render"
)

// A Dialog draws itself over the window and takes all input, until it closes itself.
type Dialog interface {
	show(s *Stack)
}

// showFunc is a Dialog whose state is in a closure.
type showFunc func(s *Stack)

func (f showFunc) show(s *Stack) { f(s) }

// A Stack is the open dialogs, of which only the top one is on show.
type Stack struct {
	UI   *widget.UI
	open []Dialog
}

// IsOpen reports whether any dialog is.
func (s *Stack) IsOpen() bool { return len(s.open) > 0 }

// top returns the dialog on show, or nil.
func (s *Stack) top() Dialog {
	if !s.IsOpen() {
		return nil
	}
	return s.open[len(s.open)-1]
}

// Busy reports whether the dialog on show will change with no input.
func (s *Stack) Busy() bool {
	m, measures := s.top().(*Measure)
	return measures && m.job != nil
}

// Show draws the top dialog, if there is one, and lets it act.
func (s *Stack) Show() {
	if d := s.top(); d != nil {
		d.show(s)
	}
}

// Open shows a dialog in place of all others.
func (s *Stack) Open(d Dialog) {
	s.CloseAll()
	s.Push(d)
}

// Push shows a dialog, after which the present one comes back.
func (s *Stack) Push(d Dialog) {
	s.open = append(s.open, d)
	s.UI.Descend()
}

// Close closes the top dialog.
func (s *Stack) Close() {
	if m, measures := s.top().(*Measure); measures {
		m.stop()
	}
	s.open = s.open[:max(len(s.open)-1, 0)]
	if s.IsOpen() {
		s.UI.Descend()
	} else {
		s.UI.Ascend()
	}
}

// CloseAll closes every dialog.
func (s *Stack) CloseAll() {
	for s.IsOpen() {
		s.Close()
	}
}

// buttons draws actions at the bottom of *r. Enter does the first, and a dialog
// that is dismissed closes.
func (s *Stack) buttons(r *render.Rect, dismissed bool, actions ...widget.Action) {
	s.UI.Footer(r, actions...)
	switch {
	case s.UI.In.Has(widget.Enter) && !actions[0].Disabled:
		actions[0].Do()
	case dismissed:
		s.Close()
	}
}

// footer is buttons, with the first one lit and Cancel after the last.
func (s *Stack) footer(r *render.Rect, dismissed bool, actions ...widget.Action) {
	actions[0].Primary = true
	s.buttons(r, dismissed, append(actions, widget.NewAction("Cancel", "", s.Close))...)
}

// closeButton is buttons for a dialog that has nothing to accept.
func (s *Stack) closeButton(r *render.Rect, dismissed bool) {
	s.buttons(r, dismissed, widget.NewAction("Close", "", s.Close))
}

// alert draws an error, unless it is nil, at the bottom of *r, and takes its room.
func (s *Stack) alert(r *render.Rect, err error) {
	if err != nil {
		r.CutBottom(s.UI.Message([]string{err.Error()}, *r, s.UI.Theme.Alert).H + 6)
	}
}

// Form returns a dialog of controls that act at once. fields draws them in the room that it is given.
func Form(title string, w, h float64, fields func(r *render.Rect)) Dialog {
	return showFunc(func(s *Stack) {
		r, dismissed := s.UI.Dialog(title, w, h)
		fields(&r)
		s.closeButton(&r, dismissed)
	})
}
