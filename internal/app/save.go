package app

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

// baseName returns the lesson's name with no folder or extension.
func (a *App) baseName() string {
	name := filepath.Base(cmp.Or(a.savedAs, a.timeline.Lesson().Name))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// save saves the lesson, asking where if it has no file yet. Once it is saved, it
// calls then, if that is not nil.
func (a *App) save(then func()) {
	switch now := stamp(a.savedAs); {
	case a.savedAs == "":
		a.saveAs(then)
	case now != a.based && now != "":
		a.openDialog(confirm("The file has changed", filepath.Base(a.savedAs)+" has changed on disk since it was opened. Saving over it loses those changes.",
			answer{"Save as…", func() { a.saveAs(then) }}, answer{"Save over it", func() { a.try(a.saveTo(a.savedAs, then)) }}))
	default:
		a.try(a.saveTo(a.savedAs, then))
	}
}

// saveAs asks where to save. If the user has brought points from a file, it first
// asks whether the lesson should hold them; a load that its author wrote stays.
func (a *App) saveAs(then func()) {
	choose := func() {
		a.openChooser(&chooser{
			title: "Save the lesson", verb: "Save", extensions: []string{".lab"}, writing: true,
			use: func(path string) error { return a.saveTo(path, then) },
		}, a.baseName()+".lab")
	}
	lines := a.timeline.Lesson().Lines
	i := slices.IndexFunc(lines, func(l lesson.Line) bool { _, loads := l.Statement.(lesson.Load); return loads && l.Number == 0 })
	if i < 0 {
		choose()
		return
	}
	takeIn := answer{"Put the points in", func() {
		step := a.step
		a.edit(func() (int, error) { return step, a.timeline.TakeInPoints() }, func(err error) {
			if a.try(err); err == nil {
				choose()
			}
		})
	}}
	answers := []answer{takeIn, {"Refer to the file", choose}}
	if a.timeline.Held(a.step) > manyLines {
		slices.Reverse(answers)
	}
	a.openDialog(confirm("Where should the points be kept?", "A lesson that holds its points opens on any machine. One that refers to "+
		filepath.Base(lines[i].Statement.(lesson.Load).Path)+" is smaller and follows its changes, but needs it at the same relative path.", answers...))
}

// manyLines is more points than a lesson file is pleasant to edit with.
const manyLines = 50_000

func (a *App) saveTo(path string, then func()) error {
	// Any other name could be that of the point file which the lesson loads.
	if !isLessonName(path) {
		return fmt.Errorf("%s: a lesson's name must end in .lab", path)
	}
	if err := library.Save(a.timeline.Seen(a.view), path); err != nil {
		return err
	}
	a.saved = a.timeline.Lesson().Lines
	a.bind(path)
	a.revision++
	said := []string{"Saved " + path}
	if n := a.timeline.DatedNotes(); n > 0 {
		said = append(said, "Check the numbers in "+words.Count(n, "note")+" from before your changes.")
	}
	a.inform(said...)
	if then != nil {
		then()
	}
	return nil
}

// bind makes a file, as it is now, the sheet's own.
func (s *sheet) bind(path string) {
	l := s.timeline.Lesson()
	l.Name, l.Dir = path, cmp.Or(l.Dir, ".")
	s.source = sourceOf(l, func(setting run.Setting) (stage.Timeline, error) {
		return catalogue.All.Open(library.Request{Name: path}, setting)
	}, time.Now())
	if s.savedAs = path; s.based == "" { // as in a browser, where it is a download
		s.reopen = nil
	}
}

// Close asks for the window to close, which waits for an answer about each
// lesson with unsaved changes.
func (a *App) Close() {
	if a.wake(); a.job != nil {
		a.job.cancelled.Store(true)
		a.closing = true
		return
	}
	work := a.unsavedWork()
	if a.quit = len(work) == 0; a.quit {
		return
	}
	left := work[0]
	question := "“" + render.Regular.At(14).Elide(left.sheet.timeline.Title(), 400) + "” has changes that are not saved."
	if len(work) > 1 {
		question += " So " + stage.Agree(len(work)-1, "has ", "have ") + words.Count(len(work)-1, "other lesson") + " that you had open."
	}
	a.openDialog(confirm("Save your changes?", question,
		answer{"Save", func() {
			if left.sheet != a.sheet {
				a.replace(left.sheet)
				a.changed(left.step)
			}
			a.save(a.Close)
		}},
		answer{"Don't save", func() { a.quit = true }}))
}
