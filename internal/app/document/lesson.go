package document

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
)

// An Opener reads a lesson and runs it.
type Opener func(run.Setting) (stage.Timeline, error)

// FromRequest returns the Opener of a built-in lesson, a lesson file or a point file.
func FromRequest(r library.Request) Opener {
	return func(s run.Setting) (stage.Timeline, error) { return catalogue.All.Open(r, s) }
}

// FromLesson returns the Opener of a lesson that is already parsed.
func FromLesson(l *lesson.Lesson) Opener {
	return func(s run.Setting) (stage.Timeline, error) { return catalogue.All.NewTimeline(l, s) }
}

// Empty opens a lesson with no lines.
func Empty(s run.Setting) (stage.Timeline, error) {
	return FromLesson(&lesson.Lesson{Name: "untitled"})(s)
}

// A Lesson is a lesson that has been opened.
type Lesson struct {
	Timeline stage.Timeline
	saved    []lesson.Line // as it was opened or last saved
	source
}

// Read opens a lesson.
func Read(open Opener, s run.Setting) (*Lesson, error) {
	began := time.Now()
	t, err := open(s)
	if err != nil {
		return nil, err
	}
	return &Lesson{t, t.Lesson().Lines, sourceOf(t.Lesson(), open, began)}, nil
}

// Unsaved reports whether the lesson has changed. An edit always makes a new
// slice of lines and undoing brings the old one back, so identity is enough.
func (l *Lesson) Unsaved() bool {
	lines := l.Timeline.Lesson().Lines
	return len(lines) != len(l.saved) || len(lines) > 0 && &lines[0] != &l.saved[0]
}

func (l *Lesson) name() string { return cmp.Or(l.path, l.Timeline.Lesson().Name) }

// BaseName returns the lesson's name with no folder or extension.
func (l *Lesson) BaseName() string {
	name := filepath.Base(l.name())
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// Folder returns the lesson's folder or, if it has none, the working one.
func (l *Lesson) Folder() string { return absolute(filepath.Dir(l.name())) }

// absolute returns a path that holds from any folder, where there is one.
func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

// Save writes the present lesson, so that it opens with a view's zoom and axes, and
// makes that file its own.
func (d *Document) Save(path string, v stage.View) error {
	// Any other name could be that of the point file which the lesson loads.
	if !isLessonName(path) {
		return fmt.Errorf("%s: a lesson's name must end in .lab", path)
	}
	if err := library.Save(d.Timeline.Seen(v), path); err != nil {
		return err
	}
	d.saved = d.Timeline.Lesson().Lines
	d.bind(path)
	d.revision++
	return nil
}

// bind makes a file, as it is now, the lesson's own.
func (l *Lesson) bind(path string) {
	text := l.Timeline.Lesson()
	text.Name, text.Dir = path, cmp.Or(text.Dir, ".")
	l.source = sourceOf(text, FromRequest(library.Request{Name: path}), time.Now())
	if l.path = path; l.based == "" { // as in a browser, where it is a download
		l.reopen = nil
	}
}
