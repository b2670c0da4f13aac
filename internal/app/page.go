package app

import (
	"errors"
	"slices"
	"strings"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/link"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/state"
	"rangelab/internal/textfile"
	"rangelab/internal/words"
)

// A Page is the web page around the window.
type Page interface {
	// Address returns the page's address, without its fragment.
	Address() string
	// Copy puts a link on the clipboard and later calls copied between two frames,
	// or else shows the link for the user to copy.
	Copy(address string, copied func())
	// Upload lets the user choose files, which then come to an inbox.
	Upload(extensions []string)
}

// pageActions returns the toolbar's buttons that only a browser has.
func (a *App) pageActions() []action {
	if a.page == nil {
		return nil
	}
	return []action{button("Share", "Copy a link that opens this picture", a.share)}
}

func (a *App) share() {
	fragment, err := a.timeline.Fragment(a.step, a.view)
	if err != nil {
		a.fail(err)
		return
	}
	a.notice = notice{}
	address, said := a.page.Address()+"#"+fragment, "Copied a link to step "+words.Int(a.step+1)+", with the whole lesson and its points."
	a.page.Copy(address, func() {
		a.inform(append([]string{said}, link.Warnings(address)...)...)
		a.wake()
	})
}

// follow shows the picture of a link. If the link is bad, the window says why
// and keeps what it had.
func (a *App) follow(address string) {
	shared, err := link.Decode(address)
	if err != nil {
		a.refuseLink(err)
		return
	}
	a.load(func(s run.Setting) (stage.Timeline, error) { return catalogue.All.NewTimeline(shared.Lesson, s) }, func(err error) {
		if err != nil {
			a.refuseLink(err)
		} else {
			a.visit(shared.Place)
		}
	})
	a.startWork()
}

// visit goes to a link's place in the present lesson.
func (a *App) visit(at link.Place) {
	step, view := a.timeline.Find(at, a.view)
	a.view = view
	a.arrive(step)
	a.from = nil
}

// onceOpen calls then when the lesson that the App started with is open, unless that fails.
func (a *App) onceOpen(then func()) {
	if a.job == nil {
		then()
		return
	}
	first := a.job.then
	a.job.then = func(err error) {
		if first(err); err == nil {
			then()
		}
	}
}

// refuseLink uses a dialog, since the lesson behind it must not pass for the link's.
func (a *App) refuseLink(cause error) {
	a.wake()
	a.openDialog(ask("The link cannot be opened", cause.Error(), answer{"Close", func() {}}))
}

// An inbox opens what the user uploads. A lesson that lacks a point file waits
// for it, so the two can come together or one after the other.
type inbox struct {
	waiting, lacks string // a lesson and the file it stopped at, or ""
}

// receive opens the lesson among files that have just been uploaded, or else
// the only point file.
func (box *inbox) receive(a *App, names []string) {
	lessons := slices.DeleteFunc(slices.Clone(names), library.IsPoints)
	_, supplied := textfile.Kind(box.lacks)
	switch a.closeDialog(); {
	case len(lessons) > 1:
		a.fail(errors.New(words.List(lessons, "and") + " are lessons; open one at a time, with the point files that it loads"))
	case len(lessons) == 1:
		box.open(a, lessons[0])
	case box.waiting != "" && supplied:
		box.open(a, box.waiting)
	case offerWork(a, names):
	case len(names) == 1:
		box.open(a, names[0])
	default:
		a.inform("Uploaded " + strings.Join(names, ", ") + ". Open a lesson that loads them, or type a load statement.")
		a.wake()
	}
}

// offerWork asks again about the unsaved work that loads one of the files, and
// reports whether there is any. It outlasts a reload of the page, and uploads do not.
func offerWork(a *App, names []string) bool {
	if a.store == nil {
		return false
	}
	var fresh textfile.Uploads
	for _, name := range names {
		fresh.Add(name, nil)
	}
	work := slices.DeleteFunc(a.store.Orphans(), func(o state.Orphan) bool {
		return !slices.ContainsFunc(o.Lesson.Lines, func(line lesson.Line) bool {
			load, loads := line.Statement.(lesson.Load)
			return loads && fresh.Has(load.Path)
		})
	})
	a.offer(work)
	a.wake()
	return len(work) > 0
}

func (box *inbox) open(a *App, name string) {
	*box = inbox{}
	a.open(name, func(err error) {
		if missing, ok := errors.AsType[textfile.NotUploaded](err); ok {
			*box = inbox{name, string(missing)}
		}
		a.try(err)
	})
	a.startWork()
}
