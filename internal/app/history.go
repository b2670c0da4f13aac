package app

import (
	"errors"
	"strings"

	"rangelab/internal/lesson"
	"rangelab/internal/widget"
	"rangelab/render"
)

// historyButtons draws, beside the history's heading, what can be done to the
// present operation.
func (a *App) historyButtons(r render.Rect) {
	if r.W == 0 {
		return
	}
	actions := []action{
		button("Note", "Add a note after this operation (N)", a.addNote),
		button("Edit", "Change this note or statement (F2)", a.editEntry),
		button("Remove", "Take this operation out of the lesson (Delete)", a.removeEntry),
	}
	for i := range actions {
		actions[i].Small, actions[i].Disabled = true, i > 0 && a.timeline.Entries()[a.entry()].Implied()
	}
	r = r.CutTop(22)
	r = r.CutRight(rowWidth(0, actions))
	a.row(&r, 0, actions...)
}

const implied = "The lesson has no line for this build: it happens because the points need a structure."

func (a *App) addNote() {
	a.openDialog(prompt("Add a note", "What the class should hear at this step", "", func(words string, then func(error)) {
		a.perform(lesson.Line{Statement: lesson.Note(words)}, then)
	}))
}

func (a *App) editEntry() {
	i := a.entry()
	replace := func(line lesson.Line, then func(error)) {
		a.edit(func() (int, error) {
			err := a.timeline.ReplaceLine(i, line)
			entries := a.timeline.Entries()
			return entries[min(i, len(entries)-1)].First, err
		}, then)
	}
	old := a.timeline.Entries()[i].Line
	switch s := old.Statement.(type) {
	case nil:
		a.inform(implied)
	case lesson.Note:
		a.openDialog(prompt("Change the note", "", string(s), func(words string, then func(error)) { replace(lesson.Line{Statement: lesson.Note(words)}, then) }))
	default:
		a.openDialog(prompt("Change the statement", "", lesson.Line{Statement: s, Quiet: old.Quiet}.String(), func(source string, then func(error)) {
			switch line, err := lesson.ParseLine(source); {
			case err != nil:
				then(err)
			case line.Statement == nil:
				then(errors.New("this is only a comment; Remove takes the operation out"))
			default:
				replace(line, then)
			}
		}))
	}
}

func (a *App) removeEntry() {
	i := a.entry()
	e := a.timeline.Entries()[i]
	if e.Implied() {
		a.inform(implied)
		return
	}
	a.edit(func() (int, error) { return e.First, a.timeline.Remove(i) }, func(err error) {
		if a.try(err); err == nil {
			a.inform("Removed "+widget.LabelType.Elide(e.Summary(), 400), "Ctrl+Z brings it back.")
		}
	})
}

// prompt returns a dialog that asks for a line of text and hands it to use. If
// that fails, the dialog comes back with the text and the error.
func prompt(title, hint, start string, use func(s string, then func(error))) dialog {
	field := widget.Field{Focused: true}
	field.SetText(start)
	var failure error
	var show dialog
	show = func(a *App) {
		r, dismissed := a.ui.Dialog(title, 720, 290)
		changed, entered := a.ui.Field(&field, r.CutTop(34), hint)
		if r.CutTop(10); changed {
			failure = nil
		}
		words := strings.TrimSpace(field.Text())
		accept := button("OK", "", func() {
			a.closeDialog()
			use(words, func(err error) {
				if failure = err; err != nil {
					a.openDialog(show)
				}
			})
		})
		accept.Primary, accept.Disabled = true, words == ""
		a.dialogButtons(&r, accept, button("Cancel", "", a.closeDialog))
		if failure != nil {
			a.ui.Message([]string{failure.Error()}, r, a.view.Theme.Alert)
		} else if lines := widget.LabelType.Wrap(words, r.W); len(words) > 70 { // more than the field shows at once
			a.ui.Picture.Add(render.Paragraph(lines[:min(len(lines), 7)], render.Pt(r.X, r.Y), widget.LabelType, a.view.Theme.Muted)...)
		}
		switch {
		case entered && !accept.Disabled:
			accept.do()
		case dismissed:
			a.closeDialog()
		}
	}
	return show
}
