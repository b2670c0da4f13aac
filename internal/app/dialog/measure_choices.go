package dialog

import (
	"slices"
	"strings"

	"rangelab/internal/catalogue"
	"rangelab/internal/measure"
	"rangelab/internal/widget"
	"rangelab/internal/words"
	"rangelab/render"
)

// choices draws the controls in r and the charts' names in tabs, and starts again if the plan changes.
func (m *Measure) choices(ui *widget.UI, r, tabs render.Rect) {
	p, wasOnDisk := &m.plan, m.onDisk()
	size := "Points"
	if p.Vary == measure.Points {
		size = "Points, up to"
	}
	titled := func(title string) render.Rect {
		ui.Label(title, r.CutTop(21), widget.TitleType, ui.Theme.Text)
		defer r.CutTop(4)
		return r.CutTop(27)
	}
	changed := []bool{
		widget.OneOf(ui, titled("What varies"), &p.Vary, []measure.Variable{measure.Points, measure.Slack, measure.Balance}, measure.Variable.Name),
		widget.OneOf(ui, titled(size), &p.N, m.sizes(), words.Int),
		widget.OneOf(ui, titled("Coordinates"), &p.Dims, []int{1, 2, 3}, func(d int) string { return "d = " + words.Int(d) }),
		widget.OneOf(ui, titled("Order of updates"), &p.Ascending, []bool{false, true}, widget.EitherOr("random", "ascending")),
		m.structures(ui, r),
	}
	quantities := append(measure.Quantities(), measure.DiskQuantities()...)
	if m.copies {
		quantities, _ = measure.Usual(m.offered)
		quantities = slices.DeleteFunc(quantities, func(q measure.Quantity) bool { return !q.OfCopies() })
	}
	if widget.OneOf(ui, tabs, &m.shown, quantities, tabLabel) && m.shown.OnDisk() && !m.onDisk() {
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
func (m *Measure) chooseDisk(all bool) {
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
func (m *Measure) fitsDisk(i int) bool {
	return measure.OnDisk(m.offered[i]) && catalogue.All.SceneOf(m.offered[i]).Takes(max(m.plan.Dims, 2))
}

// structures draws a box for each structure, and reports whether the choice changed.
func (m *Measure) structures(ui *widget.UI, r render.Rect) (changed bool) {
	if m.copies {
		ui.Label("Copies of "+m.offered[0].Name, r.CutTop(26), widget.TitleType, ui.Theme.Text)
		for i, tree := range m.offered {
			changed = ui.Checkbox(widget.TitleType.Elide(measure.Label(tree), r.W-26), "", &m.chosen[i], r.CutTop(26)) || changed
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
		changed = ui.Checkbox(measure.Label(m.offered[i]), catalogue.All.SceneOf(m.offered[i]).Summary, &m.chosen[i], place) || changed
	}
	for group, title := range []string{"Structures in memory", "On a disk"} {
		row := r.CutTop(height)
		if group == 1 && ui.Checkbox("all of these", "Measure the structures on a disk, and no others", &all, row.CutRight(r.W/2)) {
			m.chooseDisk(all)
			changed = true
		}
		ui.Label(title, row, widget.TitleType, ui.Theme.Text)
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
