package app

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"rangelab/internal/library"
	"rangelab/internal/text"
)

// baseName returns the lesson's name with no folder or extension.
func (a *App) baseName() string {
	name := filepath.Base(cmp.Or(a.savedAs, a.timeline.Lesson().Name))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// save saves the lesson, asking where the first time. Once it is saved, it calls
// then, if that is not nil.
func (a *App) save(then func()) {
	if a.savedAs == "" {
		a.saveAs(then)
		return
	}
	a.try(a.saveTo(a.savedAs, then))
}

func (a *App) saveAs(then func()) {
	a.openChooser(&chooser{
		title: "Save the lesson", verb: "Save", extensions: []string{".lab"}, writing: true,
		use: func(path string) error { return a.saveTo(path, then) },
	}, a.baseName()+".lab")
}

func (a *App) saveTo(path string, then func()) error {
	// Any other name could be that of the point file which the lesson loads.
	if !strings.EqualFold(filepath.Ext(path), ".lab") {
		return fmt.Errorf("%s: a lesson's name must end in .lab", path)
	}
	l := a.timeline.Lesson()
	if err := library.Save(l, path); err != nil {
		return err
	}
	a.saved, a.savedAs = l.Lines, path
	said := []string{"Saved " + path}
	if n := a.timeline.DatedNotes(); n > 0 {
		said = append(said, "Check the numbers in "+text.Count(n, "note")+" from before your changes.")
	}
	a.inform(said...)
	if then != nil {
		then()
	}
	return nil
}
