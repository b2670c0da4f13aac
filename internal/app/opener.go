package app

import (
	"fmt"
	"strconv"
	"time"

	"rangelab/internal/app/dialog"
	"rangelab/internal/app/document"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/widget"
	"rangelab/trees"
)

// An opener brings lessons into the window. If one is bad, the window says why and
// keeps what it had.
type opener struct {
	*workspace
	watched time.Duration // since the lesson's files were last looked at
}

// read reads a lesson and, unless that fails, uses it. Then it calls then.
func (o *opener) read(open document.Opener, use func(*document.Lesson), then func(error)) {
	var l *document.Lesson
	o.worker.ask("Building", func(progress trees.Progress) (err error) {
		l, err = document.Read(open, run.Setting{Memory: o.memory, Progress: progress})
		return err
	}, func(err error) {
		if err == nil {
			use(l)
		}
		then(err)
	})
}

// set shows a lesson, with no way back to the one before.
func (o *opener) set(l *document.Lesson) {
	o.doc.Set(l)
	o.player.begin()
}

// replace shows a lesson, in a way that can be undone.
func (o *opener) replace(l *document.Lesson) {
	lost := o.doc.Unsaved()
	o.doc.Replace(l, o.player.step)
	o.player.begin()
	if lost {
		o.notice.add("Ctrl+Z brings back the lesson that you had changed.")
	}
}

func (o *opener) load(open document.Opener, then func(error)) { o.read(open, o.replace, then) }

func (o *opener) openEmpty() {
	o.load(document.Empty, o.notice.onSuccess(func() {
		o.notice.add("Click in the plane to add a point, or press Enter and type a statement such as random 16.")
	}))
}

// open opens a lesson or a point file.
func (o *opener) open(name string, then func(error)) {
	if library.IsPoints(name) {
		o.importDialog(library.Request{Name: name}).Start(o.dialogs, false, then)
	} else {
		o.load(document.FromRequest(library.Request{Name: name}), then)
	}
}

func (o *opener) chooseFile() {
	extensions := append([]string{".lab"}, library.PointExtensions()...)
	if o.page != nil {
		o.page.Upload(extensions)
		return
	}
	o.pickFile(&dialog.File{Title: "Open a lesson or a point file", Verb: "Open", Extensions: extensions, Use: o.open})
}

func (o *opener) chooseLesson() {
	lessons, err := library.Builtins()
	if err != nil {
		o.notice.report(err)
		return
	}
	menu, chapters := &dialog.Menu{Title: "Lessons"}, library.Chapters(lessons)
	for i, l := range lessons {
		item := widget.Item{Text: strconv.Itoa(i+1) + ".  " + l.Title(), Detail: l.Name, Group: chapters[i]}
		menu.Add(item, l.Name == o.doc.Timeline.Lesson().Name, func() { o.load(document.FromLesson(l), o.notice.report) })
	}
	o.dialogs.Open(menu)
}

func (o *opener) importDialog(r library.Request) *dialog.Import {
	return &dialog.Import{
		Request: r,
		Peek: func(r library.Request, then func(*library.Preview, error)) {
			var p *library.Preview
			o.worker.ask("Reading", func(trees.Progress) (err error) {
				p, err = library.Peek(r)
				return err
			}, func(err error) { then(p, err) })
		},
		Open: func(r library.Request, then func(error)) {
			o.read(document.FromRequest(r), func(l *document.Lesson) {
				o.replace(l)
				o.notice.add("Ctrl+I chooses other columns, or a sample.")
			}, then)
		},
	}
}

// chooseColumns asks again how to read the lesson's first point file.
func (o *opener) chooseColumns() {
	l := o.doc.Timeline.Lesson()
	for _, line := range l.Lines {
		if load, ok := line.Statement.(lesson.Load); ok {
			o.importDialog(library.Request{Name: run.Locate(l.Dir, load.Path), Options: load.Options}).Start(o.dialogs, true, o.notice.report)
			return
		}
	}
	o.notice.inform("This lesson has no point file. Open one with Ctrl+O, or drop it on the window.")
}

// watch lets time pass, and reloads the lesson if its files have changed.
func (o *opener) watch(elapsed time.Duration) {
	const every = 400 * time.Millisecond
	if o.watched += elapsed; o.watched < every {
		return
	}
	switch o.watched = 0; {
	case !o.doc.Poll():
	case o.doc.Unsaved():
		o.notice.warn("The lesson has changed on disk. It is not reloaded, because you have unsaved changes. Ctrl+R reloads it all the same.")
	default:
		o.reload(false)
	}
}

// reload reads the lesson again, and stays at the same step. Only a reload that
// was asked for can be undone, or each save in an editor would keep a whole timeline.
func (o *opener) reload(asked bool) {
	if o.doc.Reopener() == nil {
		o.notice.inform("This lesson is not saved yet, so there is nothing to reload.")
		return
	}
	o.read(o.doc.Reopener(), func(l *document.Lesson) {
		view, lost := &o.player.view, o.doc.Unsaved()
		own := *view
		o.doc.Timeline.Look(&own)
		if own == *view { // the user has not zoomed, so the file decides
			l.Timeline.Look(view)
		}
		if asked {
			o.doc.Replace(l, o.player.step)
		} else {
			o.doc.Set(l)
		}
		o.player.changed(o.player.step)
		o.notice.inform(append(l.Timeline.Notices(), "Reloaded.")...)
		if lost {
			o.notice.add("Ctrl+Z brings back your changes.")
		}
	}, func(err error) {
		if err != nil {
			o.notice.report(fmt.Errorf("not reloaded: %w", err))
		}
	})
}
