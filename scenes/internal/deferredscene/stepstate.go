package deferredscene

import (
	"fmt"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/deferred"
	"rangelab/trees/trace"
)

// draw has the trees on top and the points below. Beside them are the costs or,
// with more coordinates, the associated tree that the work is in.
func (m *moment) draw(c *stage.Canvas) {
	r := c.Area.Inset(0, 6)
	r.CutRight(16)
	var top, side render.Rect
	if m.Dims == 1 {
		side = r.CutRight(max(0.2*r.W, 150))
		r.CutRight(20)
		top = r.CutTop(r.H - stage.AxisRoom - 70)
	} else {
		top = r.CutTop(0.47 * r.H)
		side = r.CutRight(0.46 * r.W)
		r.CutRight(24)
	}
	top.CutLeft(20)
	r.CutTop(18)
	m.drawPlane(c, r)

	main, second := m.tree.Roots()
	title := "Deferred tree"
	if m.Dims > 1 {
		title += " on " + m.Axis(0)
	}
	if m.way() == deferred.CrossOut {
		m.drawTree(c, second, 0, "Second tree: new points", top.CutRight(0.3*top.W))
		top.CutRight(16)
	}
	m.drawTree(c, main, 0, title, top)
	switch dim := len(m.visits) - 1; {
	case dim > 0:
		owner := m.tree.Node(m.visits[dim].owner)
		m.drawTree(c, owner.Assoc, dim, "Associated tree on "+m.Axis(dim), side)
	case m.Op.Kind.Asked() && m.Op.Kind != run.Stats:
		if m.Counting() && m.Dims > 1 {
			c.DrawTable(m.sums(c.Theme), side.CutLeft(side.W/2-6))
			side.CutLeft(12)
		}
		c.DrawTable(m.costs(c.Theme), side)
	case m.Dims > 1:
		c.Remark("An associated tree shows here while an operation is in it.", side)
	}
}

// costs lists the splits that took comparisons, and all the others together.
func (m *moment) costs(th *render.Theme) stage.Table {
	l := stage.Table{Title: "Comparisons", Empty: stage.None(m.Event == stage.Closing)}
	rest := m.counts.Comparisons
	for i, e := range m.done {
		if e.Kind == trace.Divide && e.Comparisons > 0 {
			size, cost := words.Int(e.Size), words.Int(e.Comparisons)
			l.Rows = append(l.Rows, stage.Row{Text: "split " + size, Detail: cost, Brief: size + ": " + cost, Hue: listHue(th), Active: i == m.Event})
			rest -= e.Comparisons
		}
	}
	if rest > 0 {
		l.Rows = append(l.Rows, stage.Row{Text: "searching", Detail: words.Int(rest), Brief: "search: " + words.Int(rest), Hue: th.NodeEdge})
	}
	return l
}

// sums lists where a count's points come from.
func (m *moment) sums(th *render.Theme) stage.Table {
	l := stage.Table{Title: "Dominated", Empty: stage.None(m.Event == stage.Closing)}
	rest := m.counts.Found
	for i, p := range m.visits[0].parts {
		share := fmt.Sprintf("%s of %s", words.Int(p.found), words.Int(p.size))
		l.Rows = append(l.Rows, stage.Row{Tag: stage.Letter(i), Text: share, Brief: share, Hue: th.Hue(i)})
		rest -= p.found
	}
	if rest > 0 {
		l.Rows = append(l.Rows, stage.Row{Text: "keys", Detail: words.Int(rest), Brief: words.Count(rest, "key"), Hue: th.NodeEdge})
	}
	return l
}

func (m *moment) drawPlane(c *stage.Canvas, r render.Rect) {
	p, held := c.NewPlane(m.World, r), m.Op.Start
	if m.Event == stage.Closing || m.Inserting() {
		held = m.World.Version()
	}
	p.Hold(c, held)
	m.World.Seek(m.version)
	main, _ := m.tree.Roots()
	m.drawSlabs(c, p, main, geom.Interval{Min: math.Inf(-1), Max: math.Inf(1)})
	p.DrawPoints(c)
	switch m.Op.Kind {
	case run.Count:
		if m.Event == stage.Closing {
			var found stage.Answer
			found.AddGroup(m.Op.Count, m.Op.Box, func(dst []geom.ID) []geom.ID { return m.tree.Report(dst, m.Op.Box) })
			p.DrawAnswer(c, &found)
		}
		p.DrawBox(c, m.Op.Box)
	case run.Member:
		if x := m.Op.Place[0]; p.X.Span.Contains(x) {
			at, th := p.X.Place(x), c.Theme
			c.AddKeyed("sought", 0, render.Line(th.Split, 2, render.Pt(at, p.Rect.Y), render.Pt(at, p.Rect.Bottom())),
				render.Polygon(th.Split, render.Pt(at-6, p.Rect.Y-8), render.Pt(at+6, p.Rect.Y-8), render.Pt(at, p.Rect.Y+1)))
		}
	case run.Insert, run.Delete:
		p.RingPoints(c, "subject", []geom.ID{m.Op.Point}, c.Theme.Accent)
	default:
	}
	if n := m.tree.Node(m.event.Node); m.event.Node != trace.Nil && n.List == nil {
		p.RingPoints(c, "key", []geom.ID{n.Key}, c.Theme.Split)
	}
	if id, ok := m.Hovered(c); ok {
		p.RingPoints(c, "hovered", []geom.ID{id}, c.Theme.Accent)
	}
	p.DrawAxes(c)
	p.LabelPoints(c)
}

// slab returns where a range of the first coordinate is in the plane, if that is plotted.
func slab(p *stage.Plane, r geom.Interval) (render.Rect, bool) {
	b := p.Window()
	b.Min[0], b.Max[0] = r.Min, r.Max
	rect, visible := p.BoxRect(b)
	if p.IsLine() {
		rect.Y, rect.H = p.Rect.Y, p.Rect.H
	}
	return rect, visible && (p.X.Dim == 0 || p.Y.Dim == 0)
}

// drawSlabs cuts the plane at the keys under v, which lie in r, as far as can be
// seen. It tints the slabs of lists, and those that a count has taken.
func (m *moment) drawSlabs(c *stage.Canvas, p *stage.Plane, v trace.Ref, r geom.Interval) {
	const least = 6
	rect, visible := slab(p, r)
	if v == trace.Nil || !visible {
		return
	}
	n, th := m.tree.Node(v), c.Theme
	switch part := slices.IndexFunc(m.visits[0].parts, func(p part) bool { return p.node == v }); {
	case part >= 0:
		c.AddKeyed("band", part, render.Box(rect, 0, render.Fade(th.Hue(part), 0.2)))
		letter := stage.Label{Text: stage.Letter(part), Type: render.Bold.At(13), Colour: th.Text, Within: c.Area}
		c.Place(letter, render.Pt(rect.Centre().X, rect.Y-9))
	case n.List != nil:
		c.AddKeyed("slab", int(n.List[0]), render.Box(rect, 0, render.Fade(listHue(th), 0.12)))
	case min(rect.W, rect.H) >= least:
		key := m.Points.Coord(n.Key, 0)
		m.drawSlabs(c, p, n.Left, geom.Interval{Min: r.Min, Max: key})
		m.drawSlabs(c, p, n.Right, geom.Interval{Min: key, Max: r.Max})
		if cut, visible := slab(p, geom.Interval{Min: key, Max: key}); visible {
			c.AddKeyed("cut", int(n.Key), render.Line(render.Fade(th.NodeEdge, 0.7), 1, render.Pt(cut.X, cut.Y), render.Pt(cut.Right(), cut.Bottom())))
		}
	}
}
