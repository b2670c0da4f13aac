package app

import (
	"cmp"
	"fmt"
	"path/filepath"

	"rangelab/internal/catalogue"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/state"
	"rangelab/render"
)

// A keeping is the state of the document when its drafts were last kept.
type keeping struct {
	revision int
	warned   bool // that they cannot be
}

// keep copies the unsaved work to the store, if it has changed.
func (a *App) keep() {
	if a.store == nil {
		return
	}
	if err := a.store.Err(); err != nil && !a.kept.warned {
		a.kept.warned = true
		a.fail(fmt.Errorf("unsaved work cannot be kept in case of a crash, so save it soon: %w", err))
	}
	if a.kept.revision == a.revision {
		return
	}
	a.kept.revision = a.revision
	var drafts []state.Draft
	for _, w := range a.unsavedWork() {
		d := state.Draft{Lesson: w.sheet.timeline.Lesson(), Stamp: w.sheet.based, Step: w.step}
		if w.sheet == a.sheet {
			d.Lesson = a.timeline.Seen(a.view)
		}
		if d.Lesson.Dir = absolute(d.Lesson.Dir); w.sheet.savedAs != "" {
			d.Path = absolute(w.sheet.savedAs)
		}
		drafts = append(drafts, d)
	}
	a.store.Keep(drafts)
}

// absolute returns a path that holds from any folder, where there is one.
func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

// Shutdown ends the App. Unsaved work stays for the next start, unless the user
// has chosen to close without it.
func (a *App) Shutdown() error {
	if a.store == nil {
		return nil
	}
	if a.quit {
		a.store.Keep(nil)
	}
	return a.store.Close()
}

// offer asks about the unsaved work of windows that were killed, one at a time.
func (a *App) offer(orphans []state.Orphan) {
	if len(orphans) == 0 {
		return
	}
	o, next := orphans[0], func() { a.offer(orphans[1:]) }
	discard := answer{"Discard", func() { a.try(a.store.Discard(o)); next() }}
	if o.Err != nil {
		a.openDialog(ask("Unsaved work cannot be read", o.Err.Error(), answer{"Keep the file", next}, discard, answer{"Later", func() {}}))
		return
	}
	name := cmp.Or(o.Lesson.Title(), filepath.Base(cmp.Or(o.Path, o.Lesson.Name)))
	a.openDialog(ask("Restore unsaved work?", "rangelab stopped with changes to “"+render.Regular.At(14).Elide(name, 400)+"” that were not saved.",
		answer{"Restore", func() { a.restore(o, next) }}, discard, answer{"Later", func() {}}))
}

func (a *App) restore(o state.Orphan, then func()) {
	open := func(s run.Setting) (stage.Timeline, error) { return catalogue.All.NewTimeline(&o.Lesson, s) }
	a.read(open, func(s *sheet) {
		s.saved, s.source = nil, source{}
		if o.Path != "" {
			s.bind(o.Path)
			s.based = o.Stamp
		}
		a.replace(s)
		a.changed(max(o.Step, 0))
		// The old copy goes only once the new one is written.
		if a.keep(); a.store.Flush() == nil {
			a.try(a.store.Discard(o))
		}
		then()
	}, func(err error) {
		if err != nil {
			a.fail(fmt.Errorf("%w; the work is still in %s", err, o.Place))
		}
	})
}
