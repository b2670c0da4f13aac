package quizpanel

import (
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees/trace"
)

func nodePlace(it *stage.DrawnNode) render.Rect {
	return render.Around(it.Rect.Centre(), max(it.Rect.W, 12), max(it.Rect.H, 12))
}

// ring draws a heavy ring around a node, if it is on show, and returns its corner.
func (q *Panel) ring(v trace.Ref, colour render.Color) (corner render.Point, drawn bool) {
	for _, t := range q.frame.Trees {
		if it := t.Node(v); it != nil {
			r := nodePlace(it).Inset(-4.5, -4.5)
			q.ui.Picture.Add(render.Box(r, r.H/2, render.Color{}).Outlined(colour, 3.5))
			return render.Pt(r.X+2, r.Y+1), true
		}
	}
	return corner, false
}

// badge draws a tick or a cross, so that colour is not the only cue.
func (q *Panel) badge(at render.Point, radius float64, right bool) {
	th := q.ui.Theme
	p := func(x, y float64) render.Point { return at.Add(render.Pt(x, y).Mul(radius / 8)) }
	if right {
		q.ui.Picture.Add(render.Circle(at, radius, th.Accent), render.Line(th.OnAccent, radius/4, p(-4, 0), p(-1.2, 3.2), p(4, -3.2)))
		return
	}
	q.ui.Picture.Add(render.Circle(at, radius, th.Alert), render.Line(th.Stage, radius/4, p(-3, -3), p(3, 3)), render.Line(th.Stage, radius/4, p(-3, 3), p(3, -3)))
}
