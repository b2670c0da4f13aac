package app

import (
	"errors"

	"rangelab/internal/app/dialog"
	"rangelab/internal/lesson"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// showButtons draws, beside the outline's heading, what can be done to the present operation.
func (e *editor) showButtons(outline render.Rect) {
	if outline.W == 0 {
		return
	}
	hasLine := !e.player.entry().Implied()
	actions := []widget.Action{
		widget.NewAction("Note", "Add a note after this operation (N)", e.addNote),
		widget.NewAction("Edit", "Change this note or statement (F2)", e.changeEntry).If(hasLine),
		widget.NewAction("Remove", "Take this operation out of the lesson (Delete)", e.removeEntry).If(hasLine),
	}
	for i := range actions {
		actions[i].Small = true
	}
	r := outline.CutTop(22)
	r = r.CutRight(widget.RowWidth(0, actions...))
	e.ui.Row(&r, 0, actions...)
}

const implied = "The lesson has no line for this build: it happens because the points need a structure."

func (e *editor) addNote() {
	e.dialogs.Open(dialog.Prompt("Add a note", "What the class should hear at this step", "", func(text string, then func(error)) {
		e.perform(lesson.Line{Statement: lesson.Note(text)}, then)
	}))
}

func (e *editor) changeEntry() {
	i, old := e.player.index(), e.player.entry().Line
	replace := func(line lesson.Line, then func(error)) {
		e.edit(func(t stage.Timeline) (int, error) {
			err := t.ReplaceLine(i, line)
			return t.Entries()[min(i, len(t.Entries())-1)].First, err
		}, then)
	}
	switch s := old.Statement.(type) {
	case nil:
		e.notice.inform(implied)
	case lesson.Note:
		e.dialogs.Open(dialog.Prompt("Change the note", "", string(s), func(text string, then func(error)) {
			replace(lesson.Line{Statement: lesson.Note(text)}, then)
		}))
	default:
		e.dialogs.Open(dialog.Prompt("Change the statement", "", lesson.Line{Statement: s, Quiet: old.Quiet}.String(), func(text string, then func(error)) {
			switch line, err := lesson.ParseLine(text); {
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

func (e *editor) removeEntry() {
	i, entry := e.player.index(), e.player.entry()
	if entry.Implied() {
		e.notice.inform(implied)
		return
	}
	e.edit(func(t stage.Timeline) (int, error) { return entry.First, t.Remove(i) }, e.notice.onSuccess(func() {
		e.notice.inform("Removed "+widget.LabelType.Elide(entry.Summary(), 400), "Ctrl+Z brings it back.")
	}))
}
