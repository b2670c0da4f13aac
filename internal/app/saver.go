package app

import (
	"path/filepath"
	"slices"

	"rangelab/internal/app/dialog"
	"rangelab/internal/lesson"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/internal/words"
)

// A saver saves the lesson, and asks what that leaves open. Its methods call done
// once the lesson is saved.
type saver struct {
	*workspace
	editor *editor
}

func (s *saver) save(done func()) {
	path := s.doc.Path()
	write := func() { s.write(path, s.notice.onSuccess(done)) }
	switch {
	case path == "":
		s.saveAs(done)
	case s.doc.Overwritten():
		s.dialogs.Open(dialog.Confirm("The file has changed", filepath.Base(path)+" has changed on disk since it was opened. Saving over it loses those changes.",
			dialog.Answer{Label: "Save as…", Do: func() { s.saveAs(done) }}, dialog.Answer{Label: "Save over it", Do: write}))
	default:
		write()
	}
}

// saveAs asks where to save. If the user has brought points from a file, it first
// asks whether the lesson should hold them; a load that its author wrote stays.
func (s *saver) saveAs(done func()) {
	const manyPoints = 50_000 // more than a lesson file is pleasant to edit with
	lines, step := s.doc.Timeline.Lesson().Lines, s.player.step
	i := slices.IndexFunc(lines, func(l lesson.Line) bool { _, loads := l.Statement.(lesson.Load); return loads && l.Number == 0 })
	if i < 0 {
		s.chooseFile(done)
		return
	}
	choose := func() { s.chooseFile(done) }
	takeIn := func() {
		s.editor.edit(func(t stage.Timeline) (int, error) { return step, t.TakeInPoints() }, s.notice.onSuccess(choose))
	}
	answers := []dialog.Answer{{Label: "Put the points in", Do: takeIn}, {Label: "Refer to the file", Do: choose}}
	if s.doc.Timeline.Held(step) > manyPoints {
		slices.Reverse(answers)
	}
	s.dialogs.Open(dialog.Confirm("Where should the points be kept?", "A lesson that holds its points opens on any machine. One that refers to "+
		filepath.Base(lines[i].Statement.(lesson.Load).Path)+" is smaller and follows its changes, but needs it at the same relative path.", answers...))
}

func (s *saver) chooseFile(done func()) {
	s.pickFile(&dialog.File{
		Title: "Save the lesson", Verb: "Save", Name: s.doc.BaseName() + ".lab", Extensions: []string{".lab"}, Writing: true,
		Use: func(path string, then func(error)) {
			s.write(path, func(err error) {
				if then(err); err == nil {
					done()
				}
			})
		},
	})
}

func (s *saver) write(path string, then func(error)) {
	err := s.doc.Save(path, s.player.view)
	if err == nil {
		s.notice.inform("Saved " + path)
		if n := s.doc.Timeline.DatedNotes(); n > 0 {
			s.notice.add("Check the numbers in " + words.Count(n, "note") + " from before your changes.")
		}
	}
	then(err)
}

// beforeClosing asks about each lesson with unsaved changes, and calls done unless the user cancels.
func (s *saver) beforeClosing(done func()) {
	work := s.doc.UnsavedWork(s.player.step)
	if len(work) == 0 {
		done()
		return
	}
	first, others := work[0], len(work)-1
	question := "“" + widget.LabelType.Elide(first.Lesson.Timeline.Title(), 400) + "” has changes that are not saved."
	if others > 0 {
		question += " So " + stage.Agree(others, "has ", "have ") + words.Count(others, "other lesson") + " that you had open."
	}
	save := func() {
		if first.Lesson != s.doc.Lesson {
			s.doc.Replace(first.Lesson, s.player.step)
			s.player.begin()
			s.player.changed(first.Step)
		}
		s.save(func() { s.beforeClosing(done) })
	}
	s.dialogs.Open(dialog.Confirm("Save your changes?", question, dialog.Answer{Label: "Save", Do: save}, dialog.Answer{Label: "Don't save", Do: done}))
}
