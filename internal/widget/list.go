package widget

import (
	"math"
	"strconv"

	"rangelab/internal/render"
)

// RowHeight is the height of a list's rows.
const RowHeight = 30

// An Item is one row of a List.
type Item struct{ Text, Detail string }

// A List is the state of a scrolling list.
type List struct {
	Items    []Item
	Selected int // −1 for none
	top      int
	scroll   float64 // of the wheel, short of a whole row
}

// List draws a list, in which the arrow keys move the selection. It reports
// whether a row was clicked, which also selects it.
func (u *UI) List(l *List, r render.Rect) (clicked bool) {
	rows := max(int(r.H/RowHeight), 1)
	for _, k := range u.In.Keys {
		if move := map[Key]int{Up: -1, Down: 1, PageUp: -rows, PageDown: rows}[k]; move != 0 && len(l.Items) > 0 {
			l.Selected = render.Clamp(l.Selected+move, 0, len(l.Items)-1)
			l.top = render.Clamp(l.top, l.Selected-rows+1, l.Selected)
		}
	}
	whole, rest := math.Modf(l.scroll - 2*u.In.Wheel)
	l.top, l.scroll = render.Clamp(l.top+int(whole), 0, max(len(l.Items)-rows, 0)), rest
	if n := float64(len(l.Items)); len(l.Items) > rows {
		bar := r.CutRight(8).Inset(2, 0)
		u.Picture.Add(render.Box(render.XYWH(bar.X, bar.Y+bar.H*float64(l.top)/n, bar.W, max(bar.H*float64(rows)/n, 6)), 2, u.Theme.Border))
	}
	for i := l.top; i < min(l.top+rows, len(l.Items)); i++ {
		row, item := r.CutTop(RowHeight), l.Items[i]
		t := u.Point("row "+strconv.Itoa(i), row.Inset(0, 0.01), "")
		if t.Clicked {
			l.Selected, clicked = i, true
		}
		switch {
		case i == l.Selected:
			u.Picture.Add(render.Box(row, 6, render.Mix(u.Theme.Card, u.Theme.Accent, 0.16)))
		case t.Over:
			u.Picture.Add(render.Box(row, 6, u.Theme.Faint))
		}
		row = row.Inset(10, 0)
		detail := render.Regular.At(12.5)
		u.Label(item.Detail, row.CutRight(detail.Width(item.Detail)+1), detail, u.Theme.Muted)
		u.Label(item.Text, row, render.Regular.At(15), u.Theme.Text)
	}
	return clicked
}
