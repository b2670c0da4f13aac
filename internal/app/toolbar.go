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

// A toolbar is the bar above the stage: the lesson, the structure and its settings,
// and the way to all else.
type toolbar struct {
	*workspace
	editor *editor

	slid  bool // whether the slider being dragged has changed the lesson yet
	tried int  // its last value, which is not tried twice
}

// toolbarEnds are the controls to the left and the right of the structure's.
type toolbarEnds struct {
	lessons, undo, menu, present widget.Action
	panel                        widget.Switch
}

func (t *toolbar) show(r render.Rect, ends toolbarEnds) {
	const leastTitle, longestTitle, space = 150, 360, 14
	tree := t.editor.tree()
	scene := catalogue.All.SceneOf(tree)
	structure := widget.NewAction(scene.Title+" ▼", "The structure to build", t.editor.chooseStructure)
	right := r.CutRight(widget.RowWidth(0, ends.menu, ends.present))

	// With too little room the sliders lose their names, and then what the menu has too is left out.
	spare := r.W - leastTitle - structure.Width() - 2*widget.Gap - space
	extras := ends.undo.Width() + ends.panel.Width() + 2*widget.Gap
	named := knobsWidth(scene.Knobs, true)+extras <= spare
	if spare -= knobsWidth(scene.Knobs, named); extras > spare {
		extras = 0
	}
	extra := r.CutRight(extras)

	titleRoom := min(leastTitle+spare-extras, longestTitle) - widget.Push{Label: " ▼"}.Width()
	ends.lessons.Label = widget.LabelType.Elide(ends.lessons.Label, titleRoom) + " ▼"
	t.ui.Row(&r, 0, ends.lessons, structure)
	r.CutLeft(space)
	for _, k := range scene.Knobs {
		t.showKnob(r.CutLeft(knobWidth(k, named)), k, tree, named)
	}
	if count := t.player.entry().World.Holding(t.doc.Timeline.Held(t.player.step)); widget.LabelType.Width(count)+space <= r.W {
		t.ui.Label(count, r, widget.LabelType, t.ui.Theme.Muted)
	}
	if extras > 0 {
		if undo := extra.CutLeft(ends.undo.Width() + widget.Gap); t.doc.CanUndo() {
			t.ui.Row(&undo, 0, ends.undo)
		}
		t.ui.Switch(ends.panel, extra.CutLeft(ends.panel.Width()))
	}
	t.ui.Row(&right, 0, ends.menu, ends.present)
}

// knobName returns what stands before a slider's value: its name, or just its symbol.
func knobName(k stage.Knob, named bool) string {
	if named {
		return k.Label + " = "
	}
	return k.Label[strings.LastIndex(k.Label, " ")+1:] + " = "
}

const knobTrack, knobGap = 76, 14

func knobWidth(k stage.Knob, named bool) float64 {
	longest := slices.MaxFunc(k.Values, func(x, y string) int { return len(x) - len(y) })
	if len(k.Values) == 2 {
		return widget.Push{Label: k.Label + ": " + longest}.Width() + 2 + knobGap
	}
	return widget.LabelType.Width(knobName(k, named)+longest) + 4 + knobTrack + knobGap
}

func knobsWidth(knobs []stage.Knob, named bool) (width float64) {
	for _, k := range knobs {
		width += knobWidth(k, named)
	}
	return width
}

// showKnob draws an option: a button for two values, and otherwise a slider.
func (t *toolbar) showKnob(r render.Rect, k stage.Knob, tree lesson.Tree, named bool) {
	value := strings.ToLower(cmp.Or(tree.Options.Get(k.Key), k.Default))
	set := func(i int, sameDrag bool) {
		tree.Options, t.tried = k.Set(tree.Options, i), i
		t.editor.setTree(tree, func() {
			if t.slid = true; sameDrag {
				t.doc.MergeEdits()
			}
		})
	}
	index := k.Nearest(value)
	r.CutRight(knobGap)
	if len(k.Values) == 2 {
		t.ui.Row(&r, r.W, widget.NewAction(k.Label+": "+value, k.Help, func() { set(1-index, false) }))
		return
	}
	track, last := r.CutRight(knobTrack), float64(len(k.Values)-1)
	t.ui.Label(knobName(k, named)+value, r, widget.LabelType, t.ui.Theme.Text)
	share, touch := t.ui.Slider(k.Key, track, float64(index)/last, nil, k.Help)
	if i := render.Clamp(index+touch.Nudge, 0, len(k.Values)-1); i != index {
		set(i, false)
	}
	if touch.Began {
		t.slid, t.tried = false, -1
	}
	if i := int(math.Round(share * last)); touch.Held && k.Values[i] != value && i != t.tried {
		set(i, t.slid)
	}
}
