package app

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"rangelab/internal/lesson"
	"rangelab/internal/run"
)

// A source is the files that a sheet was read from.
type source struct {
	savedAs string // the lesson's own file, or ""
	based   string // that file's stamp when it was last read or written
	reopen  Opener

	files          []string // savedAs, and those that the lesson loads
	seen, settling string   // their stamps: as last acted on, and as last looked at
}

// sourceOf returns the source of a lesson whose reading began at some time.
func sourceOf(l lesson.Lesson, open Opener, began time.Time) source {
	s := source{reopen: open}
	// Only a lesson from a file has a folder.
	if l.Dir != "" && isLessonName(l.Name) && stamp(l.Name) != "" {
		s.savedAs, s.based, s.files = l.Name, stamp(l.Name), []string{l.Name}
	}
	for _, line := range l.Lines {
		if load, ok := line.Statement.(lesson.Load); ok {
			s.files = append(s.files, run.Locate(l.Dir, load.Path))
		}
	}
	s.seen = stamp(s.files...)
	for _, path := range s.files {
		if info, err := os.Stat(path); err == nil && info.ModTime().After(began) && info.ModTime().Before(time.Now()) {
			s.seen, s.based = "", "" // it changed during the build
		}
	}
	return s
}

func isLessonName(path string) bool { return strings.EqualFold(filepath.Ext(path), ".lab") }

// stamp returns a text that changes when one of the files does, and is "" if none exists.
func stamp(paths ...string) (s string) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			s += fmt.Sprintf("%d@%d;", info.Size(), info.ModTime().UnixNano())
		}
	}
	return s
}

const watchEvery = 400 * time.Millisecond

// watch reloads the lesson once its files have changed and come to rest, since
// an editor may save in several writes. It waits while the user is at something.
func (a *App) watch(elapsed time.Duration) {
	if a.watched += elapsed; a.watched < watchEvery || a.dialog != nil || a.gesture != nil || a.quiz != nil {
		return
	}
	now, before := stamp(a.files...), a.settling
	if a.watched, a.settling = 0, now; now == a.seen || now != before {
		return
	}
	if a.seen = now; a.sheet.unsaved() {
		a.warn("The lesson has changed on disk. It is not reloaded, because you have unsaved changes. Ctrl+R reloads it all the same.")
		return
	}
	a.reload(false)
}

// reload reads the lesson again, and stays at the same step. Only a reload that
// was asked for can be undone, or each save in an editor would keep a whole timeline.
func (a *App) reload(asked bool) {
	if a.reopen == nil {
		a.inform("This lesson is not saved yet, so there is nothing to reload.")
		return
	}
	a.read(a.reopen, func(s *sheet) {
		step, view := a.step, a.view
		own := view
		a.timeline.Look(&own)
		said := append(s.timeline.Notices(), "Reloaded.")
		if a.seen = s.seen; a.sheet.unsaved() {
			said = append(said, "Ctrl+Z brings back your changes.")
		}
		if asked {
			a.remember(a.snapshot())
		}
		a.show(s)
		if own != view { // the user has zoomed
			a.view.Zoom, a.view.Plot = view.Zoom, view.Plot
		}
		a.changed(step)
		a.inform(said...)
	}, func(err error) {
		if err != nil {
			a.fail(fmt.Errorf("not reloaded: %w", err))
		}
	})
}
