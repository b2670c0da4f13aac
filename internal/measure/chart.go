package measure

import (
	"math"
	"slices"

	"rangelab/internal/export"
	"rangelab/render"
)

var (
	tickType   = render.Mono.At(12)
	nameType   = render.Regular.At(14)
	legendType = render.Regular.At(13.5)
	noteType   = render.Regular.At(12.5)
)

// MaxCharts is how many charts fit side by side on a slide.
const MaxCharts = 4

// Picture returns a slide with a chart of each of the quantities.
func (r *Result) Picture(theme *render.Theme, shown ...Quantity) *render.Picture {
	p := &render.Picture{W: export.Width, H: export.Height, Background: theme.Stage}
	r.Draw(p, render.XYWH(0, 0, p.W, p.H).Inset(28, 20), theme, shown...)
	return p
}

// Draw draws a chart of each of the quantities, side by side, over a note on
// how they were measured.
func (r *Result) Draw(p *render.Picture, area render.Rect, theme *render.Theme, shown ...Quantity) {
	const gap = 32
	var lines []string
	for _, paragraph := range r.method(shown) {
		lines = append(lines, noteType.Wrap(paragraph, area.W)...)
	}
	note := area.CutBottom(float64(len(lines)) * noteType.Leading())
	p.Add(render.Paragraph(lines, render.Pt(note.X, note.Y), noteType, theme.Muted)...)
	area.CutBottom(8)
	// The trade-off has its trees' names inside it, so it is wider.
	share, shares := func(q Quantity) float64 { return 1 + map[Quantity]float64{Tradeoff: 0.4}[q] }, 0.0
	for _, q := range shown {
		shares += share(q)
	}
	width := (area.W - gap*float64(len(shown)-1)) / shares
	for _, q := range shown {
		if c, place := (chart{r, p, theme, q}), area.CutLeft(width*share(q)); q == Tradeoff {
			c.tradeoff(place)
		} else {
			c.draw(place)
		}
		area.CutLeft(gap)
	}
}

// A chart draws one quantity of a result.
type chart struct {
	*Result
	*render.Picture
	theme    *render.Theme
	quantity Quantity
}

func (c chart) draw(r render.Rect) {
	title, _ := c.words(c.quantity)
	c.write(title, r.CutTop(30), render.Bold.At(17), c.theme.Text)
	c.legend(&r)
	x, y, ok := c.scales()
	if !ok {
		why := "Static structures have no updates."
		if c.quantity.OnDisk() {
			why = "No structure on a disk was measured."
		} else if c.quantity.OfCopies() {
			why = "No shadow was measured."
		}
		c.Add(render.Text(why, r.Centre(), nameType, render.Middle, c.theme.Muted))
		return
	}
	r.CutTop(10)
	c.axes(r, &x, &y)
	for i, s := range c.Series {
		var curve []render.Point
		for k, v := range s.fitted(c.quantity) {
			curve = append(curve, render.Pt(x.place(s.Samples[k].X), y.place(v)))
		}
		if len(curve) > 1 {
			// The curve ends in a small copy of its series' marker, so that more than colour ties the two.
			c.Add(c.boundLine(i, curve...), c.marker(i, curve[len(curve)-1], 0.65))
		}
	}
	for i, s := range c.Series {
		var measured []render.Point
		for _, sample := range s.Samples {
			if cost, ok := sample.Costs[c.quantity]; ok {
				measured = append(measured, render.Pt(x.place(sample.X), y.place(cost.Mean)))
			}
		}
		if len(measured) > 1 {
			c.Add(render.Line(c.theme.Hue(i), 2.2, measured...))
		}
		for _, at := range measured {
			c.Add(c.marker(i, at, 1))
		}
	}
}

func (c chart) boundLine(i int, points ...render.Point) render.Shape {
	return render.Line(c.theme.Ink(c.theme.Hue(i)), 1.4, points...).Dash()
}

// marker returns the i-th series' mark. Each has its own shape.
func (c chart) marker(i int, at render.Point, size float64) render.Shape {
	hue := c.theme.Hue(i)
	corners := func(n int, radius, turn float64) render.Shape {
		points := make([]render.Point, n)
		for k := range points {
			sin, cos := math.Sincos(2 * math.Pi * (float64(k)/float64(n) + turn))
			points[k] = at.Add(render.Pt(sin, -cos).Mul(radius * size))
		}
		return render.Polygon(hue, points...)
	}
	hollow := func(s render.Shape) render.Shape { s.Fill = c.theme.Stage; return s.Outlined(hue, 2) }
	return [MaxTrees]render.Shape{
		render.Circle(at, 5*size, hue), corners(4, 6.5, 0.125), corners(3, 7.5, 0), corners(4, 7, 0), corners(3, 7.5, 0.5),
		render.Circle(at, 4.5*size, c.theme.Stage).Outlined(hue, 2), render.Box(render.Around(at, 8.5*size, 8.5*size), 0, c.theme.Stage).Outlined(hue, 2),
		corners(3, 7.5, 0.25), corners(3, 7.5, 0.75), hollow(corners(4, 6, 0)), hollow(corners(3, 6.5, 0)), hollow(corners(3, 6.5, 0.5)),
	}[i]
}

// scales returns scales that hold all that the chart shows, if it shows anything.
func (c chart) scales() (x, y scale, ok bool) {
	least, most, bound := math.Inf(1), 0.0, 0.0
	for _, s := range c.Series {
		for _, sample := range s.Samples {
			if cost, measured := sample.Costs[c.quantity]; measured {
				x.ticks, least, most = append(x.ticks, sample.X), min(least, cost.Mean), max(most, cost.Mean)
			}
		}
		bound = slices.Max(append(s.fitted(c.quantity), bound))
	}
	if len(x.ticks) == 0 {
		return x, y, false
	}
	slices.Sort(x.ticks)
	x.ticks = slices.Compact(x.ticks)
	x.low, x.high, x.log = x.ticks[0], x.ticks[len(x.ticks)-1], c.Plan.Vary == Points
	// A full copy costs tens of times what the others do, and it is the others that are compared.
	if c.quantity.OfCopies() && least >= 1 && most > 10*least {
		return x, logScale(least, max(most, bound)), true
	}
	return x, costScale(least, most, max(most, bound)), true
}

// axes draws the grid, its labels and its names in r, and lays the scales on it. It returns the grid's place.
func (c chart) axes(r render.Rect, x, y *scale) render.Rect {
	th := c.theme
	name := func(s string, of *scale) string {
		if of.log {
			return s + " (log scale)"
		}
		return s
	}
	below, beside, gutter := r.CutBottom(46), r.CutLeft(24), 0.0
	for _, v := range y.ticks {
		gutter = max(gutter, tickType.Width(tickLabel(v)))
	}
	r.CutLeft(gutter + 8)
	margin := max(tickType.Width(tickLabel(x.high))/2, 14)
	x.from, x.to, y.from, y.to = r.X+14, r.Right()-margin, r.Bottom(), r.Y

	free := math.Inf(1) // labels stand above this
	for _, v := range y.ticks {
		at := y.place(v)
		c.Add(render.Line(th.Faint, 1, render.Pt(r.X, at), render.Pt(r.Right(), at)))
		if at < free {
			c.Add(render.Text(tickLabel(v), render.Pt(r.X-8, at), tickType, render.End, th.Muted))
			free = at - tickType.Leading()
		}
	}
	// From the right, with room for the widest label, so that evenly spaced ticks are labelled evenly.
	free, room := math.Inf(1), 0.0
	for _, v := range x.ticks {
		room = max(room, tickType.Width(tickLabel(v))+8)
	}
	for _, v := range slices.Backward(x.ticks) {
		at := x.place(v)
		c.Add(render.Line(th.NodeEdge, 1, render.Pt(at, r.Bottom()), render.Pt(at, r.Bottom()+5)))
		if at < free {
			c.Add(render.Text(tickLabel(v), render.Pt(at, r.Bottom()+15), tickType, render.Middle, th.Muted))
			free = at - room
		}
	}
	_, unit := c.words(c.quantity)
	up := name(unit, y)
	upwards := render.Text(up, render.Pt(beside.X+8, r.Centre().Y), nameType.Shrink(up, r.H, 10), render.Middle, th.Text)
	upwards.Turned = true
	c.Add(render.Line(th.NodeEdge, 1, render.Pt(r.X, r.Y), render.Pt(r.X, r.Bottom()), render.Pt(r.Right(), r.Bottom())), upwards,
		render.Text(name(c.across(c.quantity), x), render.Pt(r.Centre().X, below.Y+35), nameType, render.Middle, th.Text))
	return r
}

// legend takes a row for each series from the bottom of *r.
func (c chart) legend(r *render.Rect) {
	const key = 36
	row := render.Clamp(0.36*r.H/float64(len(c.Series)), 17, 21)
	rows, names := r.CutBottom(row*float64(len(c.Series))), 0.0
	r.CutBottom(4)
	for _, s := range c.Series {
		names = max(names, min(legendType.Width(Label(s.Tree)), 0.4*rows.W))
	}
	for i, s := range c.Series {
		line := rows.CutTop(row)
		sample := func() (from, to render.Point) {
			k := line.CutLeft(key)
			return render.Pt(k.X, k.Centre().Y), render.Pt(k.Right()-8, k.Centre().Y)
		}
		from, to := sample()
		c.Add(render.Line(c.theme.Hue(i), 2.2, from, to), c.marker(i, from.Toward(to, 0.5), 1))
		c.write(Label(s.Tree), line.CutLeft(names+1), legendType, c.theme.Text)
		line.CutLeft(16)
		switch bound := s.bound(c.quantity); {
		case len(s.Samples) == 0:
			c.write("past the memory limit", line, legendType, c.theme.Muted)
		case c.quantity.OfCopies() && !s.has(c.quantity):
			c.write("no shadow", line, legendType, c.theme.Muted)
		case c.quantity.OnDisk() && !s.structure.OnDisk:
			c.write("not on a disk", line, legendType, c.theme.Muted)
		case !s.has(c.quantity):
			c.write("static: no updates", line, legendType, c.theme.Muted)
		case bound.At != nil:
			from, to = sample()
			c.Add(c.boundLine(i, from, to), c.marker(i, to, 0.65))
			if !bound.Exact {
				bound.Formula = "O(" + bound.Formula + ")"
			}
			c.formula(s.about(c.quantity)+bound.Formula, line, legendType, c.theme.Muted)
		case bound.Formula != "":
			c.write(bound.Formula, line, legendType, c.theme.Muted)
		}
	}
}

// write fits a line of text into r, from its left.
func (c chart) write(s string, r render.Rect, t render.Type, colour render.Color) {
	t = t.Shrink(s, r.W, 9)
	c.Add(render.Text(t.Elide(s, r.W), render.Pt(r.X, r.Centre().Y), t, render.Start, colour))
}
