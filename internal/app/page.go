package app

import (
	"errors"
	"slices"
	"strings"

	"rangelab/internal/app/dialog"
	"rangelab/internal/app/document"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/link"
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

func (a *App) share() {
	step := a.player.step
	fragment, err := a.doc.Timeline.Fragment(step, a.player.view)
	if err != nil {
		a.notice.report(err)
		return
	}
	a.notice.clear()
	address, said := a.page.Address()+"#"+fragment, "Copied a link to "+a.player.pace().Counter(step)+", with the whole lesson and its points."
	a.page.Copy(address, func() { a.notice.inform(append([]string{said}, link.Warnings(address)...)...) })
}

// follow shows the picture of a link, and then calls done. A bad link gets a dialog,
// since the lesson behind it must not pass for the link's.
func (o *opener) follow(address string, done func()) {
	refuse := func(err error) {
		if err != nil {
			o.dialogs.Open(dialog.Ask("The link cannot be opened", err.Error(), dialog.Answer{Label: "Close"}))
		}
	}
	shared, err := link.Decode(address)
	if err != nil {
		refuse(err)
		return
	}
	o.read(document.FromLesson(shared.Lesson), func(l *document.Lesson) {
		o.replace(l)
		o.player.visit(shared.Place)
		done()
	}, refuse)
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
	switch a.dialogs.CloseAll(); {
	case len(lessons) > 1:
		a.notice.report(errors.New(words.List(lessons, "and") + " are lessons; open one at a time, with the point files that it loads"))
	case len(lessons) == 1:
		box.open(a, lessons[0])
	case box.waiting != "" && supplied:
		box.open(a, box.waiting)
	case a.recovery.offer(loadsAny(names)):
	case len(names) == 1:
		box.open(a, names[0])
	default:
		a.notice.inform("Uploaded " + strings.Join(names, ", ") + ". Open a lesson that loads them, or type a load statement.")
	}
}

// loadsAny returns the test for unsaved work that loads one of the files. Such work
// outlasts a reload of the page, and uploads do not.
func loadsAny(names []string) func(state.Orphan) bool {
	var fresh textfile.Uploads
	for _, name := range names {
		fresh.Add(name, nil)
	}
	return func(o state.Orphan) bool {
		return slices.ContainsFunc(o.Lesson.Lines, func(line lesson.Line) bool {
			load, loads := line.Statement.(lesson.Load)
			return loads && fresh.Has(load.Path)
		})
	}
}

func (box *inbox) open(a *App, name string) {
	*box = inbox{}
	a.opener.open(name, func(err error) {
		if missing, ok := errors.AsType[textfile.NotUploaded](err); ok {
			*box = inbox{name, string(missing)}
		}
		a.notice.report(err)
	})
}
