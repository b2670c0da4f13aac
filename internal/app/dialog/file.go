package dialog

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rangelab/internal/run"
	"rangelab/internal/textfile"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A File is the dialog that picks a file.
type File struct {
	Title, Verb string
	Name        string   // that is proposed
	Extensions  []string // of the files listed
	Writing     bool     // then a name with no extension gets the first, and replacing asks
	// Use acts on the file. If it gives then an error, the dialog comes back with that.
	Use func(path string, then func(error))

	dir  string // "" for a download
	list widget.List
	name widget.Field
	err  error
}

// In returns the dialog, listing a folder.
func (f *File) In(dir string) Dialog {
	f.enter(dir)
	return f.AsDownload()
}

// AsDownload returns the dialog for a browser, which needs only a name.
func (f *File) AsDownload() Dialog {
	f.name.Focused = true
	f.name.SetText(f.Name)
	f.name.SelectAll()
	return f
}

// enter lists a folder: the way up, its folders, and the files that fit.
func (f *File) enter(dir string) {
	entries, err := os.ReadDir(dir)
	if f.err = nil; err != nil {
		f.err = textfile.FileError(dir, err)
	}
	folders, files := []widget.Item{{Text: "..", Detail: "up"}}, []widget.Item{}
	for _, e := range entries {
		switch name := e.Name(); {
		case strings.HasPrefix(name, "."):
		case isFolder(filepath.Join(dir, name)):
			folders = append(folders, widget.Item{Text: name, Detail: "folder"})
		case slices.Contains(f.Extensions, strings.ToLower(filepath.Ext(name))):
			files = append(files, widget.Item{Text: name})
		}
	}
	f.dir, f.list = dir, widget.List{Items: append(folders, files...), Selected: -1}
}

func isFolder(path string) bool {
	kind, _ := textfile.Kind(path)
	return kind.IsDir()
}

func (f *File) show(s *Stack) {
	if f.dir == "" {
		f.showName(s)
		return
	}
	ui := s.UI
	r, dismissed := ui.Dialog(f.Title, 620, 540)
	place := f.dir
	for runes := []rune(place); widget.LabelType.Width(place) > r.W; runes = runes[1:] {
		place = "…" + string(runes)
	}
	ui.Label(place, r.CutTop(24), widget.LabelType, ui.Theme.Muted)
	foot := r.CutBottom(42)
	foot.CutTop(10)
	f.nameField(ui, r.CutBottom(34), "a file's name, or a path")
	r.CutBottom(8)
	s.alert(&r, f.err)

	before := f.list.Selected
	clicked := ui.List(&f.list, r)
	var item widget.Item
	if f.list.Selected >= 0 {
		item = f.list.Items[f.list.Selected]
	}
	// A folder opens at one click, and a file at the second.
	switch isFile := item.Text != "" && item.Detail == ""; {
	case clicked && (!isFile || before == f.list.Selected):
		f.accept(s, item.Text)
	case isFile && before != f.list.Selected:
		f.name.SetText(item.Text)
	}
	s.footer(&foot, dismissed, widget.NewAction(f.Verb, "", func() { f.accept(s, cmp.Or(item.Text, f.name.Text())) }))
}

func (f *File) showName(s *Stack) {
	ui, height := s.UI, 196.0
	if f.err != nil {
		height += 60
	}
	r, dismissed := ui.Dialog(f.Title, 620, height)
	ui.Label("The browser downloads it under this name.", r.CutTop(24), widget.LabelType, ui.Theme.Muted)
	r.CutTop(4)
	f.nameField(ui, r.CutTop(34), "a file's name")
	s.footer(&r, dismissed, widget.NewAction(f.Verb, "", func() { f.accept(s, f.name.Text()) }))
	s.alert(&r, f.err)
}

func (f *File) nameField(ui *widget.UI, r render.Rect, hint string) {
	if changed, _ := ui.Field(&f.name, r, hint); changed {
		f.err, f.list.Selected = nil, -1
	}
}

func (f *File) accept(s *Stack, name string) {
	download := f.dir == ""
	switch name = strings.TrimSpace(name); {
	case download && (name == "" || strings.ContainsAny(name, `/\`)):
		f.err = errors.New("type a name with no folder; the browser chooses where it goes")
		return
	case name == "":
		f.err = errors.New("choose a file, or type its name")
		return
	}
	path := run.Locate(f.dir, name)
	if !download && isFolder(path) {
		if f.enter(path); name == strings.TrimSpace(f.name.Text()) {
			f.name.SetText("")
		}
		return
	}
	if f.Writing && filepath.Ext(path) == "" {
		path += f.Extensions[0]
	}
	use := func() {
		s.Close()
		f.Use(path, func(err error) {
			if f.err = err; err != nil {
				s.Push(f)
			}
		})
	}
	if _, err := os.Stat(path); err == nil && f.Writing && !download {
		s.Push(Confirm("Replace the file?", filepath.Base(path)+" exists already.", Answer{"Replace", use}))
		return
	}
	use()
}
