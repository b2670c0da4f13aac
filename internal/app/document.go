package app

import (
	"slices"
	"time"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees"
)

// A document is the lesson in the window, and the ways back to earlier ones.
type document struct {
	*sheet
	revision   int // counts the changes to the timeline
	undo, redo []snapshot
}

// A sheet is a lesson that has been opened.
type sheet struct {
	timeline stage.Timeline
	saved    []lesson.Line // as the lesson was opened or last saved
	source
}

// A snapshot is the document before a change. It names its sheet, so that
// opening another lesson can be undone too.
type snapshot struct {
	sheet *sheet
	lines []lesson.Line
	step  int
}

const mostUndos = 200

func (a *App) snapshot() snapshot {
	return snapshot{a.sheet, a.timeline.Lesson().Lines, a.step}
}

// unsaved reports whether the lesson has changed. An edit always makes a new
// slice of lines and undoing brings the old one back, so identity is enough.
func (s *sheet) unsaved() bool {
	lines := s.timeline.Lesson().Lines
	return len(lines) != len(s.saved) || len(lines) > 0 && &lines[0] != &s.saved[0]
}

// unsavedWork returns the sheets with changes that are not saved, and where each
// was left: the present one, and then those that only undoing leads back to.
func (a *App) unsavedWork() (work []snapshot) {
	for _, s := range slices.Backward(append(slices.Clip(a.undo), a.snapshot())) {
		if s.sheet.unsaved() && !slices.ContainsFunc(work, func(w snapshot) bool { return w.sheet == s.sheet }) {
			work = append(work, s)
		}
	}
	return work
}

// unsaved reports whether closing would lose anything.
func (a *App) unsaved() bool { return len(a.unsavedWork()) > 0 }

// show makes a sheet the document.
func (a *App) show(s *sheet) {
	a.sheet, a.quiz = s, nil
	a.view = stage.View{W: a.view.W, H: a.view.H, Theme: a.view.Theme}
	s.timeline.Look(&a.view)
	a.changed(s.timeline.Opening())
	a.from = nil
	a.inform(s.timeline.Notices()...)
}

// changed moves to a step of a timeline that is no longer what it was.
func (a *App) changed(step int) {
	a.revision++
	a.playing, a.notice = false, notice{}
	a.arrive(min(step, a.timeline.Len()-1))
	a.wake()
}

// remember makes a change one that can be undone. Of those too old for that, the
// last of a sheet stays while it is the only way back to unsaved work.
func (a *App) remember(before snapshot) {
	a.undo, a.redo = append(a.undo, before), nil
	for i := range len(a.undo) - mostUndos {
		if s := a.undo[i].sheet; !s.unsaved() || s == a.undo[i+1].sheet {
			a.undo = slices.Delete(a.undo, i, i+1)
			return
		}
	}
}

// Open shows a lesson or a point file. If it is bad, the window says why and
// keeps what it had.
func (a *App) Open(name string) { a.open(name, a.try) }

func (a *App) open(name string, then func(error)) {
	if library.IsPoints(name) {
		a.openPoints(name, then)
		return
	}
	a.load(func(s run.Setting) (stage.Timeline, error) {
		return catalogue.All.Open(library.Request{Name: name}, s)
	}, then)
}

func (a *App) load(open Opener, then func(error)) { a.read(open, a.replace, then) }

// read opens a sheet and, unless that fails, uses it. Then it calls then.
func (a *App) read(open Opener, use func(*sheet), then func(error)) {
	var t stage.Timeline
	began := time.Now()
	a.work(func(progress trees.Progress) (err error) {
		t, err = open(run.Setting{Memory: a.memory, Progress: progress})
		return err
	}, func(err error) {
		if err == nil {
			use(&sheet{t, t.Lesson().Lines, sourceOf(t.Lesson(), open, began)})
		}
		then(err)
	})
}

// startAfresh shows an empty lesson.
func (a *App) startAfresh() { a.load(emptyLesson, a.try) }

func emptyLesson(s run.Setting) (stage.Timeline, error) {
	return catalogue.All.NewTimeline(&lesson.Lesson{Name: "untitled"}, s)
}

// alter changes a timeline as work that can be cancelled.
func (a *App) alter(t stage.Timeline, change func() error, then func(error)) {
	a.work(func(progress trees.Progress) error {
		t.Watch(progress)
		defer t.Watch(nil)
		err := change()
		a.revision++ // even a change that fails may have run the structures again
		return err
	}, then)
}

// replace shows another sheet, in a way that can be undone.
func (a *App) replace(s *sheet) {
	lost := a.sheet.unsaved()
	a.remember(a.snapshot())
	a.show(s)
	if lost {
		a.inform(append(s.timeline.Notices(), "Ctrl+Z brings back the lesson that you had changed.")...)
	}
}

// travel takes the last snapshot of one stack, and puts the present on the other.
func (a *App) travel(from, to *[]snapshot) {
	if len(*from) == 0 {
		return
	}
	s, now := (*from)[len(*from)-1], a.snapshot()
	a.alter(s.sheet.timeline, func() error { return s.sheet.timeline.SetLines(s.lines) }, func(err error) {
		if a.try(err); err != nil {
			return
		}
		*from, *to = (*from)[:len(*from)-1], append(*to, now)
		if s.sheet != a.sheet {
			a.show(s.sheet)
			a.seen = stamp(a.files...) // or a reload would take this back at once
		}
		a.changed(s.step)
	})
}

// edit changes the timeline, so that it can be undone, and then calls then. The
// change returns the step to go to. A change that fails leaves all as it was.
func (a *App) edit(change func() (step int, err error), then func(error)) {
	before, step := a.snapshot(), 0
	a.alter(a.timeline, func() (err error) {
		step, err = change()
		return err
	}, func(err error) {
		if err == nil {
			a.remember(before)
			a.changed(step)
		}
		then(err)
	})
}

// perform adds a line after the present operation, and plays what it does.
func (a *App) perform(line lesson.Line, then func(error)) {
	known, after, step := a.timeline.Notices(), a.entry(), a.step
	var e stage.Entry
	a.edit(func() (int, error) {
		i, err := a.timeline.Add(after, line)
		e = a.timeline.Entries()[i]
		switch line.Statement.(type) {
		case lesson.Point, lesson.Random, lesson.Load:
			return e.Last(), err
		case nil, lesson.Title, lesson.Axes, lesson.View, lesson.Version:
			e = stage.Entry{}
			return step, err
		}
		return e.First, err
	}, func(err error) {
		if _, looks := line.Statement.(lesson.View); looks && err == nil {
			a.timeline.Look(&a.view)
		}
		if err == nil && e.Op != nil {
			a.play(e.Last())
			a.inform(slices.DeleteFunc(a.timeline.Notices(), func(n string) bool { return slices.Contains(known, n) })...)
		}
		then(err)
	})
}

// settle makes a dragged box part of the lesson, and shows its answer. A box
// that was moved replaces the query it came from.
func (a *App) settle(q lesson.Query, moved bool) {
	i := a.entry()
	kind, s := a.timeline.Entries()[i].Kind, a.timeline.Asking(i, q)
	a.edit(func() (step int, err error) {
		if moved && (kind == run.Query || kind == run.Count) {
			err = a.timeline.Replace(i, s)
		} else {
			i, err = a.timeline.Add(i, lesson.Line{Statement: s})
		}
		return a.timeline.Entries()[i].Last(), err
	}, func(err error) {
		if a.try(err); err == nil && !moved {
			a.inform("Shift+← goes to the start of this query, and → steps through it.")
		}
	})
}

// restructure changes what the present operation runs on, and stays as far into
// it. The change returns the operation's new index, and how many were left out.
func (a *App) restructure(change func(entry int) (now, dropped int, err error), then func(error)) {
	i, dropped := a.entry(), 0
	old, step := a.timeline.Entries()[i], a.step
	atEnd := step == old.Last()
	a.edit(func() (_ int, err error) {
		i, dropped, err = change(i)
		entries := a.timeline.Entries()
		e := entries[min(i, len(entries)-1)]
		if atEnd {
			return e.Last(), err
		}
		return min(e.First+step-old.First, e.Last()), err
	}, func(err error) {
		if a.try(err); err == nil && dropped > 0 {
			a.inform("Left out " + words.Count(dropped, "operation") + " that this structure lacks. Ctrl+Z brings everything back.")
		}
		then(err)
	})
}

// retree changes the structure or its options.
func (a *App) retree(tree lesson.Tree, then func(error)) {
	a.restructure(func(entry int) (now, dropped int, err error) {
		dropped, err = a.timeline.SetTree(entry, tree)
		return entry, dropped, err
	}, then)
}
