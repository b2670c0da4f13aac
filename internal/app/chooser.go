package app

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/textfile"
	"rangelab/internal/widget"
)

// A chooser is the dialog that picks a file. A browser picks what is read by
// itself, and what is written there is a download, which needs only a name.
type chooser struct {
	title, verb string
	extensions  []string                // of the files listed
	writing     bool                    // then a name with no extension gets the first, and replacing asks
	use         func(path string) error // nil opens it as a lesson

	dir  string
	list widget.List
	name widget.Field
	err  error
}

func (a *App) openChooser(c *chooser, name string) {
	switch {
	case a.page == nil:
		dir, _ := filepath.Abs(filepath.Dir(cmp.Or(a.savedAs, a.timeline.Lesson().Name))) // at worst, the listing fails and says why
		c.enter(dir)
	case !c.writing:
		a.page.Upload(c.extensions)
		return
	}
	c.name.Focused = true
	c.name.SetText(name)
	c.name.SelectAll()
	a.openDialog(c.show)
}

// enter lists a folder: the way up, its folders, and the files that fit.
func (c *chooser) enter(dir string) {
	entries, err := os.ReadDir(dir)
	if c.err = nil; err != nil {
		c.err = textfile.FileError(dir, err)
	}
	folders, files := []widget.Item{{Text: "..", Detail: "up"}}, []widget.Item{}
	for _, e := range entries {
		switch name := e.Name(); {
		case strings.HasPrefix(name, "."):
		case isFolder(filepath.Join(dir, name)):
			folders = append(folders, widget.Item{Text: name, Detail: "folder"})
		case slices.Contains(c.extensions, strings.ToLower(filepath.Ext(name))):
			files = append(files, widget.Item{Text: name})
		}
	}
	c.dir, c.list = dir, widget.List{Items: append(folders, files...), Selected: -1}
}

func isFolder(path string) bool {
	kind, _ := textfile.Kind(path)
	return kind.IsDir()
}

func (c *chooser) askName(a *App) {
	height := 196.0
	if c.err != nil {
		height += 60
	}
	r, dismissed := a.ui.Dialog(c.title, 620, height)
	a.ui.Label("The browser downloads it under this name.", r.CutTop(24), widget.LabelType, a.view.Theme.Muted)
	r.CutTop(4)
	changed, entered := a.ui.Field(&c.name, r.CutTop(34), "a file's name")
	accept := primary(button(c.verb, "", func() { c.accept(a, c.name.Text()) }))
	a.dialogButtons(&r, accept, button("Cancel", "", a.closeDialog))
	if c.err != nil {
		a.ui.Message([]string{c.err.Error()}, r, a.view.Theme.Alert)
	}
	switch {
	case entered:
		accept.do()
	case changed:
		c.err = nil
	case dismissed:
		a.closeDialog()
	}
}

func (c *chooser) show(a *App) {
	if a.page != nil {
		c.askName(a)
		return
	}
	r, dismissed := a.ui.Dialog(c.title, 620, 540)
	place := c.dir
	for runes := []rune(place); widget.LabelType.Width(place) > r.W; runes = runes[1:] {
		place = "…" + string(runes)
	}
	a.ui.Label(place, r.CutTop(24), widget.LabelType, a.view.Theme.Muted)
	accept := button(c.verb, "", func() { c.accept(a, c.name.Text()) })
	accept.Primary = true
	a.dialogButtons(&r, accept, button("Cancel", "", a.closeDialog))
	changed, entered := a.ui.Field(&c.name, r.CutBottom(34), "a file's name, or a path")
	r.CutBottom(8)
	if changed {
		c.err, c.list.Selected = nil, -1
	}
	if c.err != nil {
		r.CutBottom(a.ui.Message([]string{c.err.Error()}, r, a.view.Theme.Alert).H + 6)
	}
	before := c.list.Selected
	clicked := a.ui.List(&c.list, r)
	var item widget.Item
	if c.list.Selected >= 0 {
		item = c.list.Items[c.list.Selected]
	}
	switch isFile := item.Text != "" && item.Detail == ""; {
	case item.Text != "" && (entered || clicked && (!isFile || before == c.list.Selected)):
		c.accept(a, item.Text)
	case isFile && before != c.list.Selected:
		c.name.SetText(item.Text)
	case entered:
		accept.do()
	case dismissed:
		a.closeDialog()
	}
}

func (c *chooser) accept(a *App, name string) {
	switch name = strings.TrimSpace(name); {
	case a.page != nil && (name == "" || strings.ContainsAny(name, `/\`)):
		c.err = errors.New("type a name with no folder; the browser chooses where it goes")
		return
	case name == "":
		c.err = errors.New("choose a file, or type its name")
		return
	}
	path := run.Locate(c.dir, name)
	if isFolder(path) {
		if c.enter(path); name == strings.TrimSpace(c.name.Text()) {
			c.name.SetText("")
		}
		return
	}
	if c.writing && filepath.Ext(path) == "" {
		path += c.extensions[0]
	}
	use := func() {
		a.closeDialog()
		then := func(err error) {
			if c.err = err; err != nil {
				a.openDialog(c.show)
			}
		}
		if c.use == nil {
			a.open(path, then)
		} else {
			then(c.use(path))
		}
	}
	if _, err := os.Stat(path); err == nil && c.writing && a.page == nil {
		a.openDialog(confirm("Replace the file?", filepath.Base(path)+" exists already.", answer{"Replace", use}))
		return
	}
	use()
}

func (a *App) chooseFile() {
	a.openChooser(&chooser{
		title: "Open a lesson or a point file", verb: "Open", extensions: append([]string{".lab"}, library.PointExtensions()...),
	}, "")
}
