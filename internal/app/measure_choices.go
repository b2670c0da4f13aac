package app

import (
	"slices"
	"strings"

	"rangelab/internal/catalogue"
	"rangelab/internal/measure"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
)

var choiceType = render.Bold.At(13.5)

// choices draws the controls in r and the charts' names in tabs, and starts again if the plan changes.
func (m *measurer) choices(a *App, r, tabs render.Rect) {
	p, wasOnDisk := &m.plan, m.onDisk()
	size := "Points"
	if p.Vary == measure.Points {
		size = "Points, up to"
	}
	titled := func(title string) render.Rect {
		a.ui.Label(title, r.CutTop(21), choiceType, a.view.Theme.Text)
		defer r.CutTop(4)
		return r.CutTop(27)
	}
	changed := []bool{
		buttonsFor(a, titled("What varies"), &p.Vary, []measure.Variable{measure.Points, measure.Slack, measure.Balance}, measure.Variable.Name),
		buttonsFor(a, titled(size), &p.N, m.sizes(), words.Int),
		buttonsFor(a, titled("Coordinates"), &p.Dims, []int{1, 2, 3}, func(d int) string { return "d = " + words.Int(d) }),
		buttonsFor(a, titled("Order of updates"), &p.Ascending, []bool{false, true}, func(ascending bool) string {
			return map[bool]string{false: "random", true: "ascending"}[ascending]
		}),
		m.structures(a, r),
	}
	quantities := append(measure.Quantities(), measure.DiskQuantities()...)
	if m.copies {
		quantities, _ = measure.Usual(m.offered)
		quantities = slices.DeleteFunc(quantities, func(q measure.Quantity) bool { return !q.OfCopies() })
	}
	if buttonsFor(a, tabs, &m.shown, quantities, tabLabel) && m.shown.OnDisk() && !m.onDisk() {
		m.chooseDisk(true) // the chart would be empty
		changed = append(changed, true)
	}
	if m.onDisk() != wasOnDisk {
		m.resize()
	}
	if slices.Contains(changed, true) {
		m.start()
	}
}

func tabLabel(q measure.Quantity) string {
	if q == measure.Tradeoff {
		return "trade-off"
	}
	return strings.ReplaceAll(string(q), "-", " ")
}

// chooseDisk chooses all the structures on a disk and no others, or none of them.
func (m *measurer) chooseDisk(all bool) {
	if all {
		m.plan.Dims = max(m.plan.Dims, 2)
	}
	for i, tree := range m.offered {
		if all || measure.OnDisk(tree) {
			m.chosen[i] = all && m.fitsDisk(i)
		}
	}
}

// fitsDisk reports whether the i-th structure is on a disk, and takes the plan's points.
func (m *measurer) fitsDisk(i int) bool {
	return measure.OnDisk(m.offered[i]) && catalogue.All.SceneOf(m.offered[i]).Takes(max(m.plan.Dims, 2))
}

// structures draws a box for each structure, and reports whether the choice changed.
func (m *measurer) structures(a *App, r render.Rect) (changed bool) {
	if m.copies {
		a.ui.Label("Copies of "+m.offered[0].Name, r.CutTop(26), choiceType, a.view.Theme.Text)
		for i, tree := range m.offered {
			changed = a.checkbox(choiceType.Elide(measure.Label(tree), r.W-26), "", &m.chosen[i], r.CutTop(26)) || changed
		}
		return changed
	}
	// Short names come in pairs, and the long ones after them have a row each.
	var pairs, wide [2][]int // in memory, and on a disk
	rows, all := 2, true
	for i, tree := range m.offered {
		group := map[bool]int{true: 1}[measure.OnDisk(tree)]
		if widget.LabelType.Width(measure.Label(tree))+30 > r.W/2 {
			wide[group], rows = append(wide[group], i), rows+1
		} else {
			pairs[group] = append(pairs[group], i)
			rows += len(pairs[group]) % 2
		}
		all = all && (m.chosen[i] || !m.fitsDisk(i))
	}
	height := min(26, r.H/float64(rows))
	box := func(i int, place render.Rect) {
		changed = a.checkbox(measure.Label(m.offered[i]), catalogue.All.SceneOf(m.offered[i]).Summary, &m.chosen[i], place) || changed
	}
	for group, title := range []string{"Structures in memory", "On a disk"} {
		row := r.CutTop(height)
		if group == 1 && a.checkbox("all of these", "Measure the structures on a disk, and no others", &all, row.CutRight(r.W/2)) {
			m.chooseDisk(all)
			changed = true
		}
		a.ui.Label(title, row, choiceType, a.view.Theme.Text)
		for pair := range slices.Chunk(pairs[group], 2) {
			row = r.CutTop(height)
			for _, i := range pair {
				box(i, row.CutLeft(r.W/2))
			}
		}
		for _, i := range wide[group] {
			box(i, r.CutTop(height))
		}
	}
	return changed
}

// chooseOne takes a titled row of buttons from the top of *r, of which *value's
// is lit. It reports whether the value changed.
func chooseOne[T comparable](a *App, r *render.Rect, title string, value *T, values []T, label func(T) string) bool {
	a.ui.Label(title, r.CutTop(24), choiceType, a.view.Theme.Text)
	defer r.CutTop(10)
	return buttonsFor(a, r.CutTop(30), value, values, label)
}

// buttonsFor draws a row of buttons, of which *value's is lit. It reports whether the value changed.
func buttonsFor[T comparable](a *App, row render.Rect, value *T, values []T, label func(T) string) bool {
	before, spare := *value, row.W+3
	for _, v := range values {
		spare -= widget.LabelType.Width(label(v)) + 3
	}
	for _, v := range values {
		if a.ui.Push(widget.Push{Label: label(v), Primary: v == before}, row.CutLeft(widget.LabelType.Width(label(v))+spare/float64(len(values)))) {
			*value = v
		}
		row.CutLeft(3)
	}
	return *value != before
}

// checkbox draws a labelled box, and reports whether a click changed *on.
func (a *App) checkbox(label, tip string, on *bool, r render.Rect) bool {
	th, touch := a.view.Theme, a.ui.Sense("check "+label, r.Inset(0, 0.01), tip)
	box := render.Box(render.Around(r.CutLeft(18).Centre(), 16, 16), 4, th.Card).Outlined(th.NodeEdge, 1.2)
	if *on {
		box.Fill, box.Stroke = th.Accent, th.Accent
	}
	if a.ui.Picture.Add(box); *on {
		at := box.Rect.Centre()
		a.ui.Picture.Add(render.Line(th.OnAccent, 2, at.Add(render.Pt(-4, 0)), at.Add(render.Pt(-1, 3.5)), at.Add(render.Pt(4.5, -3.5))))
	}
	r.CutLeft(8)
	a.ui.Label(label, r, widget.LabelType, th.Text)
	*on = *on != touch.Clicked
	return touch.Clicked
}
