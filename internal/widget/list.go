package widget

import (
	"math"
	"slices"
	"strconv"

	"rangelab/render"
)

// RowHeight is the height of a list's rows.
const RowHeight = 30

// leastRowHeight is how far a Snug list's rows may shrink.
const leastRowHeight = 23

// An Item is one row of a List. A heading stands above the first of each Group.
type Item struct {
	Text, Detail, Group string
	Disabled            bool // it can be selected, but a click does nothing
}

// A List is the state of a scrolling list.
type List struct {
	Items    []Item
	Selected int  // −1 for none
	Snug     bool // whether rows shrink, if all of them then fit
	top      int
	scroll   float64 // of the wheel, short of a whole row
	drawn    bool
}

// A line is an item's row, or the heading above it.
type line struct {
	item    int
	heading bool
}

func (l *List) lines() (all []line) {
	for i, item := range l.Items {
		if item.Group != "" && (i == 0 || item.Group != l.Items[i-1].Group) {
			all = append(all, line{i, true})
		}
		all = append(all, line{i, false})
	}
	return all
}

// Height returns the room in which the list need neither shrink nor scroll.
func (l *List) Height() float64 { return float64(len(l.lines())) * RowHeight }

// move heeds the keys, the wheel and the bar, which it takes from the right of *r.
func (u *UI) move(l *List, lines []line, rows int, r *render.Rect) {
	if at := slices.Index(lines, line{item: l.Selected}); !l.drawn && at >= rows {
		l.top = at - rows/2
	}
	l.drawn = true
	for _, k := range u.In.Keys {
		if move := map[Key]int{Up: -1, Down: 1, PageUp: -rows, PageDown: rows}[k]; move != 0 && len(l.Items) > 0 {
			l.Selected = render.Clamp(l.Selected+move, 0, len(l.Items)-1)
			first := slices.IndexFunc(lines, func(n line) bool { return n.item == l.Selected })
			l.top = max(min(l.top, first), slices.Index(lines, line{item: l.Selected})-rows+1)
		}
	}
	whole, rest := math.Modf(l.scroll - 2*u.In.Wheel)
	l.top, l.scroll = render.Clamp(l.top+int(whole), 0, max(len(lines)-rows, 0)), rest
	if n := float64(len(lines)); len(lines) > rows {
		track := r.CutRight(16)
		if u.Point("list bar", track, "").Held {
			l.top = render.Clamp(int(math.Round((u.In.Pointer.Y-track.Y)/track.H*n))-rows/2, 0, len(lines)-rows)
		}
		bar := track.Inset(5, 0)
		u.Picture.Add(render.Box(bar, 3, u.Theme.Faint),
			render.Box(render.XYWH(bar.X, bar.Y+bar.H*float64(l.top)/n, bar.W, max(bar.H*float64(rows)/n, 6)), 3, u.Theme.NodeEdge))
	}
}

// List draws a list, in which the arrow keys move the selection. It opens with the
// selection in view. It reports whether a row was clicked, which also selects it.
func (u *UI) List(l *List, r render.Rect) (clicked bool) {
	lines, height, rows := l.lines(), float64(RowHeight), max(int(r.H/RowHeight), 1)
	if n := float64(len(lines)); l.Snug && len(lines) > rows && r.H >= n*leastRowHeight {
		height, rows = r.H/n, len(lines)
	}
	u.move(l, lines, rows, &r)
	for _, line := range lines[l.top:min(l.top+rows, len(lines))] {
		i, row, item := line.item, r.CutTop(height), l.Items[line.item]
		if line.heading {
			row.CutTop(5)
			u.Label(item.Group, row.Inset(10, 0), render.Bold.At(12.5), u.Theme.Accent)
			continue
		}
		t := u.Point("row "+strconv.Itoa(i), row.Inset(0, 0.01), "")
		if t.Clicked && !item.Disabled {
			l.Selected, clicked = i, true
		}
		switch {
		case i == l.Selected:
			u.Picture.Add(render.Box(row, 6, render.Mix(u.Theme.Card, u.Theme.Accent, 0.16)))
		case t.Over && !item.Disabled:
			u.Picture.Add(render.Box(row, 6, u.Theme.Faint))
		}
		row = row.Inset(10, 0)
		detail := render.Regular.At(12.5)
		u.Label(item.Detail, row.CutRight(detail.Width(item.Detail)+1), detail, u.Theme.Muted)
		ink := u.Theme.Text
		if item.Disabled {
			ink = u.Theme.Muted
		}
		u.Label(item.Text, row, render.Regular.At(15), ink)
	}
	return clicked
}
