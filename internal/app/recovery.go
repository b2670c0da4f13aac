package app

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"rangelab/internal/app/dialog"
	"rangelab/internal/app/document"
	"rangelab/internal/state"
	"rangelab/internal/widget"
)

// A recovery keeps copies of unsaved work, and offers back those of windows that were killed.
type recovery struct {
	*workspace
	opener *opener
	store  *state.Store // nil keeps nothing

	kept   int  // the document's revision when it was last kept
	warned bool // that it cannot be
}

// keep copies the unsaved work to the store, if it has changed.
func (r *recovery) keep() {
	if r.store == nil {
		return
	}
	if err := r.store.Err(); err != nil && !r.warned {
		r.warned = true
		r.notice.report(fmt.Errorf("unsaved work cannot be kept in case of a crash, so save it soon: %w", err))
	}
	if r.kept != r.doc.Revision() {
		r.kept = r.doc.Revision()
		r.store.Keep(r.doc.Drafts(r.player.step, r.player.view))
	}
}

// close leaves the copies for the next start, unless they are to be discarded.
func (r *recovery) close(discard bool) error {
	if r.store == nil {
		return nil
	}
	if discard {
		r.store.Keep(nil)
	}
	return r.store.Close()
}

// offer asks about the work of killed windows that is wanted, or about all if wanted
// is nil. It reports whether there is any.
func (r *recovery) offer(wanted func(state.Orphan) bool) bool {
	if r.store == nil {
		return false
	}
	orphans := slices.DeleteFunc(r.store.Orphans(), func(o state.Orphan) bool { return wanted != nil && !wanted(o) })
	r.ask(orphans)
	return len(orphans) > 0
}

// ask asks about one orphan at a time.
func (r *recovery) ask(orphans []state.Orphan) {
	if len(orphans) == 0 {
		return
	}
	o, next := orphans[0], func() { r.ask(orphans[1:]) }
	discard := dialog.Answer{Label: "Discard", Do: func() { r.notice.report(r.store.Discard(o)); next() }}
	later := dialog.Answer{Label: "Later"}
	if o.Err != nil {
		r.dialogs.Open(dialog.Ask("Unsaved work cannot be read", o.Err.Error(), dialog.Answer{Label: "Keep the file", Do: next}, discard, later))
		return
	}
	name := widget.LabelType.Elide(cmp.Or(o.Lesson.Title(), filepath.Base(cmp.Or(o.Path, o.Lesson.Name))), 400)
	r.dialogs.Open(dialog.Ask("Restore unsaved work?", "rangelab stopped with changes to “"+name+"” that were not saved.",
		dialog.Answer{Label: "Restore", Do: func() { r.restore(o, next) }}, discard, later))
}

func (r *recovery) restore(o state.Orphan, done func()) {
	r.opener.read(document.FromLesson(&o.Lesson), func(l *document.Lesson) {
		l.Resume(o.Draft)
		r.opener.replace(l)
		r.player.changed(o.Step)
		// The old copy goes only once the new one is written.
		if r.keep(); r.store.Flush() == nil {
			r.notice.report(r.store.Discard(o))
		}
		done()
	}, func(err error) {
		if err != nil {
			r.notice.report(fmt.Errorf("%w; the work is still in %s", err, o.Place))
		}
	})
}
