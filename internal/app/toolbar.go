package app

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// A fold is what the toolbar gives up when it lacks room. Each includes those before it.
type fold int

const (
	foldFiles fold = iota + 1
	foldRedo
	foldNames // of the sliders, which keep their symbols
	foldUndo  // and the number of points
	foldTools
)

func (a *App) toolbar(r render.Rect) {
	tree := a.timeline.Tree(a.entry())
	scene := catalogue.All.SceneOf(tree)
	a.row(&r, 0,
		button("Lessons", "The built-in lessons (Ctrl+L)", a.chooseLesson),
		button(scene.Title+" ▼", "The structure to build", func() { a.chooseStructure(a.under) }))
	r.CutLeft(6)

	// Each layout folds more away than the one before, and the first that fits is used.
	count := a.timeline.Entries()[a.entry()].World.Holding(a.timeline.Held(a.step))
	var right []action
	var roomy bool
	for folds := range foldTools + 1 {
		right, roomy = a.rightButtons(folds), folds < foldNames
		width := rowWidth(0, right)
		if folds < foldUndo {
			width += max(widget.LabelType.Width("100 points"), widget.LabelType.Width(count)) + 8
		}
		for _, k := range scene.Knobs {
			width += knobWidth(k, roomy)
		}
		if width <= r.W {
			break
		}
	}
	buttons := r.CutRight(rowWidth(0, right))
	for _, k := range scene.Knobs {
		a.knob(r.CutLeft(knobWidth(k, roomy)), k, tree, roomy)
	}
	if widget.LabelType.Width(count)+8 <= r.W {
		a.ui.Label(count, r, widget.LabelType, a.view.Theme.Muted)
	}
	a.row(&buttons, 0, right...)
}

// rightButtons returns the buttons at the toolbar's right end, with more of them
// in menus the more folds there are.
func (a *App) rightButtons(folds fold) []action {
	files := []action{
		button("New", "Start an empty lesson (Ctrl+N)", a.startAfresh),
		button("Open", "Open a lesson or a point file (Ctrl+O)", a.chooseFile),
		button("Save", "Save as a lesson (Ctrl+S)", func() { a.save(nil) }),
		button("Save as", "Save under another name (Ctrl+Shift+S)", func() { a.saveAs(nil) }),
		button("Export", "Make pictures, slides or a web page (Ctrl+E)", a.export),
	}
	undo := button("Undo", "Undo (Ctrl+Z)", func() { a.travel(&a.undo, &a.redo) })
	redo := button("Redo", "Redo (Ctrl+Shift+Z)", func() { a.travel(&a.redo, &a.undo) })
	undo.Disabled, redo.Disabled = len(a.undo) == 0, len(a.redo) == 0
	edits := []action{undo, redo}
	tools := []action{
		button("Compare", "Run a second structure beside this one", func() { a.chooseRival(a.under) }),
		button("Copies", "Keep a shadow on a disk, or clients", func() { a.chooseCopies(a.under) }),
		button("Measure", "Chart the costs as n, m or α varies", a.measure),
		button("Quiz", "Predict the steps, or print a worksheet (Q)", a.choosePractice),
		button("View", "Theme, text size and motion (V)", a.chooseSettings),
	}
	inMenu := func(label, tip string, actions []action) []action {
		return []action{button(label+" ▼", tip, func() { a.chooseAction(a.under, actions) })}
	}
	if folds >= foldUndo {
		files, edits = append(files, edits...), nil
	} else if folds >= foldRedo {
		files, edits = append(files, redo), []action{undo}
	}
	if folds >= foldFiles {
		files = inMenu("File", "Open, save and export", files)
	}
	if folds >= foldTools {
		tools = inMenu("More", "Compare, copies, measure, quiz and view", tools)
	}
	return slices.Concat(files, edits, a.pageActions(), tools, []action{
		button("Present", "Fill the screen (F5)", func() { a.present(true) }),
		button("?", "Keys and statements (?)", func() { a.openDialog(help) }),
	})
}

// knobName returns what stands before a slider's value.
func knobName(k stage.Knob, roomy bool) string {
	if roomy {
		return k.Label + " = "
	}
	return k.Label[strings.LastIndex(k.Label, " ")+1:] + " = "
}

const knobTrack, knobGap = 76, 14

func knobWidth(k stage.Knob, roomy bool) float64 {
	longest := slices.MaxFunc(k.Values, func(x, y string) int { return len(x) - len(y) })
	if len(k.Values) == 2 {
		return widget.Push{Label: k.Label + ": " + longest}.Width() + 2 + knobGap
	}
	return widget.LabelType.Width(knobName(k, roomy)+longest) + 4 + knobTrack + knobGap
}

// knob draws an option: a toggle for two values, and otherwise a slider.
func (a *App) knob(r render.Rect, k stage.Knob, tree lesson.Tree, roomy bool) {
	value := strings.ToLower(cmp.Or(tree.Options.Get(k.Key), k.Default))
	set := func(i int, again bool) {
		tree.Options, a.tried = k.Set(tree.Options, i), i
		a.retree(tree, func(err error) {
			if err == nil && again { // a slider that moves on is still one change
				a.undo = a.undo[:len(a.undo)-1]
			}
			a.sliding = a.sliding || err == nil
		})
	}
	index := k.Nearest(value)
	if r.CutRight(knobGap); len(k.Values) == 2 {
		a.row(&r, r.W, button(k.Label+": "+value, k.Help, func() { set(1-index, false) }))
		return
	}
	track, last := r.CutRight(knobTrack), float64(len(k.Values)-1)
	a.ui.Label(knobName(k, roomy)+value, r, widget.LabelType, a.view.Theme.Text)
	share, touch := a.ui.Slider(k.Key, track, float64(index)/last, nil, k.Help)
	if i := render.Clamp(index+touch.Nudge, 0, len(k.Values)-1); i != index {
		set(i, false)
	}
	if touch.Began {
		a.sliding, a.tried = false, -1
	}
	if i := int(math.Round(share * last)); touch.Held && k.Values[i] != value && (i != a.tried || touch.Began) {
		set(i, a.sliding)
	}
}
