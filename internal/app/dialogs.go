package app

import (
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/render"
	"rangelab/internal/run"
	"rangelab/internal/scenes"
	"rangelab/internal/widget"
)

// A dialog draws itself over the window and takes all input, until it closes itself.
type dialog func(a *App)

func (a *App) openDialog(d dialog) {
	if a.measurer != nil {
		a.measurer.stop()
	}
	a.dialog, a.playing, a.gesture, a.command.field.Focused = d, false, nil, false
}

func (a *App) closeDialog() { a.dialog = nil }

// pick draws a list in r, and closes the dialog when an item is chosen or it is dismissed.
func (a *App) pick(list *widget.List, r render.Rect, dismissed bool, chosen func(i int)) {
	if a.ui.List(list, r) || a.ui.In.Has(widget.Enter) && list.Selected >= 0 {
		a.closeDialog()
		chosen(list.Selected)
	} else if dismissed {
		a.closeDialog()
	}
}

// menu returns a small list that opens at a place.
func menu(at render.Point, list widget.List, chosen func(i int)) dialog {
	return func(a *App) {
		r := render.XYWH(at.X, at.Y, 260, float64(len(list.Items))*widget.RowHeight+13).Into(a.ui.Bounds().Inset(8, 8))
		a.pick(&list, r.Inset(6, 6), a.ui.Card(r), chosen)
	}
}

// chooseAction offers buttons that have no room in the toolbar.
func (a *App) chooseAction(at render.Point, actions []action) {
	var list widget.List
	for _, b := range actions {
		_, key, _ := strings.Cut(strings.TrimSuffix(b.Tip, ")"), "(")
		list.Items = append(list.Items, widget.Item{Text: b.Label, Detail: key})
	}
	a.openDialog(menu(at, list, func(i int) { actions[i].do() }))
}

func (a *App) chooseLesson() {
	lessons, err := library.Builtins()
	if err != nil {
		a.fail(err)
		return
	}
	var list widget.List
	for i, l := range lessons {
		list.Items = append(list.Items, widget.Item{Text: strconv.Itoa(i+1) + ".  " + l.Title(), Detail: l.Name})
		if l.Name == a.timeline.Lesson().Name {
			list.Selected = i
		}
	}
	a.openDialog(func(a *App) {
		r, dismissed := a.ui.Dialog("Lessons", 600, float64(len(lessons))*widget.RowHeight+74)
		a.pick(&list, r, dismissed, func(i int) {
			a.load(func(s run.Setting) (*scenes.Timeline, error) { return scenes.NewTimeline(lessons[i], s) }, a.try)
		})
	})
}

func (a *App) chooseStructure(at render.Point) {
	now := scenes.SceneOf(a.timeline.Tree(a.entry()))
	list := widget.List{Selected: slices.Index(scenes.Catalogue, now)}
	for _, s := range scenes.Catalogue {
		list.Items = append(list.Items, widget.Item{Text: s.Title, Detail: s.Name})
	}
	a.openDialog(menu(at, list, func(i int) {
		if s := scenes.Catalogue[i]; s != now {
			a.retree(lesson.Tree{Name: s.Name}, func(error) {})
		}
	}))
}

// chooseRival offers each structure with its defaults. The controls go on
// changing the left one, so that two settings of one structure can be compared too.
func (a *App) chooseRival(at render.Point) {
	rivals, list := []lesson.Compare{{}}, widget.List{Items: []widget.Item{{Text: "No comparison"}}}
	now := a.timeline.Entries()[a.entry()].Rival
	for _, s := range scenes.Catalogue {
		if now != nil && now.World.Tree.Name == s.Name {
			list.Selected = len(rivals)
		}
		rivals, list.Items = append(rivals, lesson.Compare{Name: s.Name}), append(list.Items, widget.Item{Text: s.Title, Detail: s.Name})
	}
	a.openDialog(menu(at, list, func(i int) {
		if i > 0 || now != nil {
			a.restructure(func(entry int) (int, int, error) { return a.timeline.SetRival(entry, rivals[i]) }, func(error) {})
		}
	}))
}

// chooseAxis lets the user say which coordinate an axis shows: 0 across, 1 up.
func (a *App) chooseAxis(axis int) {
	plane := a.frame.Plane
	plot := [2]int{plane.X.Dim, plane.Y.Dim}
	list := widget.List{Selected: plot[axis]}
	for dim := range plane.World.Points.Dim() {
		list.Items = append(list.Items, widget.Item{Text: plane.World.Axis(dim)})
	}
	a.openDialog(menu(a.pointer, list, func(dim int) {
		if plot[1-axis] == dim {
			plot[1-axis] = plot[axis]
		}
		plot[axis] = dim
		a.view.Plot = plot
		a.arrive(a.step)
	}))
}

// An answer is one way out of a question.
type answer struct {
	label string
	do    func()
}

// confirm returns a question. Enter gives the first answer, and it can be cancelled.
func confirm(title, question string, answers ...answer) dialog {
	answers = append(answers, answer{"Cancel", func() {}})
	return func(a *App) {
		r, dismissed := a.ui.Dialog(title, 460, 176)
		lines := widget.LabelType.Wrap(question, r.W)
		a.ui.Picture.Add(render.Paragraph(lines[:min(len(lines), 3)], render.Pt(r.X, r.Y), widget.LabelType, a.view.Theme.Text)...)
		var buttons []action
		for i, ans := range answers {
			b := button(ans.label, "", func() { a.closeDialog(); ans.do() })
			b.Primary = i == 0
			buttons = append(buttons, b)
		}
		a.dialogButtons(&r, buttons...)
		switch {
		case a.ui.In.Has(widget.Enter):
			buttons[0].do()
		case dismissed:
			a.closeDialog()
		}
	}
}

// dialogButtons draws buttons at the bottom right of *r, and takes their room from it.
func (a *App) dialogButtons(r *render.Rect, buttons ...action) {
	strip := r.CutBottom(32)
	strip = strip.CutRight(rowWidth(84, buttons))
	a.row(&strip, 84, buttons...)
	r.CutBottom(10)
}

var helpKeys = [][2]string{
	{"→  ←", "one step on or back; also Page Down, Page Up"},
	{"Shift+→  Shift+←", "one operation on or back"},
	{"Home  End", "the first step, the last"},
	{"Space  +  −", "play or pause; faster, slower"},
	{"drag in the plane", "a new query; with Shift, a count"},
	{"drag the box", "move it, or resize it by an edge or a corner"},
	{"Ctrl+drag", "a new query, even from inside the box"},
	{"click in the plane", "insert a point"},
	{"right-click a point", "delete it"},
	{"point at, click a node", "show, or keep, its points and associated tree"},
	{"wheel  F", "zoom; fit everything again"},
	{"middle- or Alt+drag", "pan"},
	{"Ctrl+Z  Ctrl+Shift+Z", "undo, redo (Command on a Mac)"},
	{"Ctrl+O  S  E  L", "open, save, export, lessons"},
	{"Enter", "the command line; ↑ recalls earlier lines"},
	{"F5  T  Esc", "present; light or dark; back"},
}

func help(a *App) {
	r, dismissed := a.ui.Dialog("Help", 990, 540)
	th, plain := a.view.Theme, render.Regular.At(13.5)
	table := func(r render.Rect, title string, first render.Type, width float64, rows [][2]string) {
		a.ui.Label(title, r.CutTop(30), render.Bold.At(15), th.Accent)
		for _, cells := range rows {
			row := r.CutTop(26)
			a.ui.Label(cells[0], row.CutLeft(width), first, th.Text)
			a.ui.Label(cells[1], row, plain, th.Muted)
		}
	}
	var statements [][2]string
	for _, f := range lesson.Forms() {
		statements = append(statements, [2]string{f.Example, f.Meaning})
	}
	footer := r
	a.dialogButtons(&footer, button("Close", "", a.closeDialog))
	table(r.CutLeft(r.W*0.53), "Keys and mouse", render.Bold.At(13.5), 164, helpKeys)
	table(r, "Statements, for the command line and lesson files", render.Mono.At(13), 190, statements)
	if dismissed || a.ui.In.Has(widget.Enter) || slices.Contains(a.ui.In.Chars, '?') {
		a.closeDialog()
	}
}
