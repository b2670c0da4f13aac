package document

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"rangelab/internal/lesson"
	"rangelab/internal/run"
)

// A source is the files that a lesson was read from.
type source struct {
	path   string // the lesson's own file, or ""
	based  string // that file's stamp when it was last read or written
	reopen Opener

	files          []string // path, and those that the lesson loads
	seen, settling string   // their stamps: as last reported, and as last looked at
}

// sourceOf returns the source of a lesson whose reading began at some time.
func sourceOf(l lesson.Lesson, open Opener, began time.Time) source {
	s := source{reopen: open}
	// Only a lesson from a file has a folder.
	if l.Dir != "" && isLessonName(l.Name) && stamp(l.Name) != "" {
		s.path, s.based, s.files = l.Name, stamp(l.Name), []string{l.Name}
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

// Path returns the lesson's own file, or "" if it has none.
func (s *source) Path() string { return s.path }

// Reopener returns what reads the lesson again, or nil if nothing can.
func (s *source) Reopener() Opener { return s.reopen }

// Overwritten reports whether something else has written the lesson's own file
// since it was read or saved.
func (s *source) Overwritten() bool {
	now := stamp(s.path)
	return now != s.based && now != ""
}

// Poll reports, once for each change, that the lesson's files have changed. It
// waits until two calls find them the same, since an editor may save in several writes.
func (s *source) Poll() bool {
	now, before := stamp(s.files...), s.settling
	s.settling = now
	if now == s.seen || now != before {
		return false
	}
	s.seen = now
	return true
}
