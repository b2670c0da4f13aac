package app

import (
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A dialog draws itself over the window and takes all input, until it closes itself.
type dialog func(a *App)

func (a *App) openDialog(d dialog) {
	if a.measurer != nil {
		a.measurer.stop()
	}
	a.dialog, a.playing, a.gesture, a.command.field.Focused = d, false, nil, false
	a.ui.Descend()
	a.blank = false
	a.wake()
}

func (a *App) closeDialog() {
	a.dialog = nil
	a.ui.Ascend()
}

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
	list.Snug = true
	return func(a *App) {
		room := a.ui.Bounds().Inset(8, 8)
		r := render.XYWH(at.X, at.Y, 280, min(list.Height()+13, room.H)).Into(room)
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
	chapters := library.Chapters(lessons)
	for i, l := range lessons {
		list.Items = append(list.Items, widget.Item{Text: strconv.Itoa(i+1) + ".  " + l.Title(), Detail: l.Name, Group: chapters[i]})
		if l.Name == a.timeline.Lesson().Name {
			list.Selected = i
		}
	}
	a.openDialog(func(a *App) {
		r, dismissed := a.ui.Dialog("Lessons", 600, list.Height()+74)
		a.pick(&list, r, dismissed, func(i int) {
			a.load(func(s run.Setting) (stage.Timeline, error) { return catalogue.All.NewTimeline(lessons[i], s) }, a.try)
		})
	})
}

func structureItem(s *stage.Scene) widget.Item {
	return widget.Item{Text: s.Title, Detail: s.Name, Group: catalogue.All.GroupOf(s)}
}

func (a *App) chooseStructure(at render.Point) {
	now := catalogue.All.SceneOf(a.timeline.Tree(a.entry()))
	list := widget.List{Selected: slices.Index(catalogue.All.Scenes, now)}
	for _, s := range catalogue.All.Scenes {
		list.Items = append(list.Items, structureItem(s))
	}
	a.openDialog(menu(at, list, func(i int) {
		if s := catalogue.All.Scenes[i]; s != now {
			a.retree(lesson.Tree{Name: s.Name}, func(error) {})
		}
	}))
}

// chooseRival offers each structure with its defaults. The controls go on
// changing the left one, so that two settings of one structure can be compared too.
func (a *App) chooseRival(at render.Point) {
	rivals, list := []lesson.Compare{{}}, widget.List{Items: []widget.Item{{Text: "No comparison"}}}
	now := a.timeline.Entries()[a.entry()].Rival
	trees, methods := a.alternatives()
	for i, tree := range trees {
		item := methodItem(methods[i])
		if item.Group = "The same structure, with"; now != nil && now.World.Tree.String() == tree.String() {
			list.Selected = len(rivals)
		}
		rivals, list.Items = append(rivals, lesson.Compare(tree)), append(list.Items, item)
	}
	for _, s := range catalogue.All.Scenes {
		if now != nil && now.World.Tree.Name == s.Name && now.World.Companion() == nil {
			list.Selected = len(rivals)
		}
		rivals, list.Items = append(rivals, lesson.Compare{Name: s.Name}), append(list.Items, structureItem(s))
	}
	a.openDialog(menu(at, list, func(i int) {
		if i > 0 || now != nil {
			a.restructure(func(entry int) (int, int, error) { return a.timeline.SetRival(entry, rivals[i]) }, func(error) {})
		}
	}))
}

// chooseAxis lets the user say which coordinate an axis shows: 0 across, 1 up.
func (a *App) chooseAxis(axis int, at render.Point) {
	plane := a.frame.Plane
	plot := [2]int{plane.X.Dim, plane.Y.Dim}
	list := widget.List{Selected: plot[axis]}
	for dim := range plane.World.Points.Dim() {
		list.Items = append(list.Items, widget.Item{Text: plane.World.Axis(dim)})
	}
	a.openDialog(menu(at, list, func(dim int) {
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
	return ask(title, question, append(answers, answer{"Cancel", func() {}})...)
}

// ask returns a question. Enter gives the first answer, and Esc none.
func ask(title, question string, answers ...answer) dialog {
	const width, mostLines = 480, 8
	lines := widget.LabelType.Wrap(question, width-44)
	lines = lines[:min(len(lines), mostLines)]
	return func(a *App) {
		r, dismissed := a.ui.Dialog(title, width, 124+float64(max(len(lines), 2))*widget.LabelType.Leading())
		a.ui.Picture.Add(render.Paragraph(lines, render.Pt(r.X, r.Y), widget.LabelType, a.view.Theme.Text)...)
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
