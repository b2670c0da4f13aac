package document

import (
	"rangelab/internal/stage"
	"rangelab/internal/state"
)

// Drafts returns the unsaved work as a store keeps it. The present lesson is at a
// step, and seen in a view.
func (d *Document) Drafts(step int, v stage.View) (drafts []state.Draft) {
	for _, w := range d.UnsavedWork(step) {
		draft := state.Draft{Lesson: w.Lesson.Timeline.Lesson(), Stamp: w.Lesson.based, Step: w.Step}
		if w.Lesson == d.Lesson {
			draft.Lesson = d.Timeline.Seen(v)
		}
		draft.Lesson.Dir = absolute(draft.Lesson.Dir)
		if w.Lesson.path != "" {
			draft.Path = absolute(w.Lesson.path)
		}
		drafts = append(drafts, draft)
	}
	return drafts
}

// Resume makes a lesson that was read from a draft what it was when that was kept:
// unsaved, and with the file that it had.
func (l *Lesson) Resume(d state.Draft) {
	l.saved, l.source = nil, source{}
	if d.Path != "" {
		l.bind(d.Path)
		l.based = d.Stamp
	}
}
