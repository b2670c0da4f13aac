// Package document is the lesson in the window: its changes and the way back from
// them, and the files that it came from. It draws nothing and asks nothing.
//
// A Document is not safe for use from several goroutines. The window lends it to
// the one that runs a long edit, and does not touch it until that ends.
package document

import (
	"slices"

	"rangelab/internal/lesson"
	"rangelab/trees"
)

// A Document is the present lesson, and the ways back to earlier states. Methods
// that change it take the step on show, to which undoing them returns.
type Document struct {
	*Lesson
	revision   int
	undo, redo []Snapshot
}

// A Snapshot is the document at one time. It names its lesson, so that opening
// another can be undone too.
type Snapshot struct {
	Lesson *Lesson
	Step   int
	lines  []lesson.Line
}

const mostUndos = 200

// Revision returns a number that changes whenever the document may have.
func (d *Document) Revision() int { return d.revision }

func (d *Document) snapshot(step int) Snapshot {
	return Snapshot{d.Lesson, step, d.Timeline.Lesson().Lines}
}

// remember makes a change one that can be undone. Of those too old for that, the
// last of a lesson stays while it is the only way back to unsaved work.
func (d *Document) remember(before Snapshot) {
	d.undo, d.redo = append(d.undo, before), nil
	for i := range len(d.undo) - mostUndos {
		if l := d.undo[i].Lesson; !l.Unsaved() || l == d.undo[i+1].Lesson {
			d.undo = slices.Delete(d.undo, i, i+1)
			return
		}
	}
}

// Set makes l the present lesson, with no way back to the one before.
func (d *Document) Set(l *Lesson) {
	d.Lesson = l
	d.revision++
}

// Replace makes l the present lesson, in a way that can be undone.
func (d *Document) Replace(l *Lesson, step int) {
	d.remember(d.snapshot(step))
	d.Set(l)
}

// Edit runs a change to the timeline, which progress may follow and cancel. A
// change that fails must leave the lesson's lines as they were.
func (d *Document) Edit(step int, progress trees.Progress, change func() error) error {
	before := d.snapshot(step)
	err := d.run(d.Lesson, progress, change)
	if err == nil {
		d.remember(before)
	}
	return err
}

func (d *Document) run(l *Lesson, progress trees.Progress, change func() error) error {
	l.Timeline.Watch(progress)
	defer l.Timeline.Watch(nil)
	d.revision++ // even a change that fails may run the structures again
	return change()
}

// MergeEdits makes the last two changes one.
func (d *Document) MergeEdits() { d.undo = d.undo[:len(d.undo)-1] }

// ForgetUndo drops the way back.
func (d *Document) ForgetUndo() { d.undo = nil }

// CanUndo reports whether there is a change to undo.
func (d *Document) CanUndo() bool { return len(d.undo) > 0 }

// CanRedo reports whether there is a change to redo.
func (d *Document) CanRedo() bool { return len(d.redo) > 0 }

// Undo takes back the last change, and returns the step that was on show before it.
func (d *Document) Undo(step int, progress trees.Progress) (int, error) {
	return d.restore(&d.undo, &d.redo, step, progress)
}

// Redo makes the last undone change again, and returns the step at which it was undone.
func (d *Document) Redo(step int, progress trees.Progress) (int, error) {
	return d.restore(&d.redo, &d.undo, step, progress)
}

// restore goes to the last snapshot of one stack, and puts the present on the other.
func (d *Document) restore(from, to *[]Snapshot, step int, progress trees.Progress) (int, error) {
	if len(*from) == 0 {
		return step, nil
	}
	s, now := (*from)[len(*from)-1], d.snapshot(step)
	if err := d.run(s.Lesson, progress, func() error { return s.Lesson.Timeline.SetLines(s.lines) }); err != nil {
		return step, err
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, now)
	if s.Lesson != d.Lesson {
		d.Set(s.Lesson)
		d.seen = stamp(d.files...) // or a reload would take this back at once
	}
	return s.Step, nil
}

// UnsavedWork returns the lessons with changes that are not saved, and where each
// was left: the present one, and then those that only undoing leads back to.
func (d *Document) UnsavedWork(step int) (work []Snapshot) {
	for _, s := range slices.Backward(append(slices.Clip(d.undo), d.snapshot(step))) {
		if s.Lesson.Unsaved() && !slices.ContainsFunc(work, func(w Snapshot) bool { return w.Lesson == s.Lesson }) {
			work = append(work, s)
		}
	}
	return work
}
