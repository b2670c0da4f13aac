package kdscene

import (
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
)

// A ball is all that is as near to a place as the best point so far.
type ball struct {
	centre []float64
	rim    []float64 // the best point; nil before there is one
	probe  []float64 // a place whose distance the step is about, or nil
}

// eighthApart returns an eighth of the distance, which cannot overflow.
func eighthApart(a, b []float64) (d float64) {
	for i := range a {
		d = math.Hypot(d, a[i]/8-b[i]/8)
	}
	return d
}

// sayDistance returns a distance for a sentence, and "about" if it is rounded.
func sayDistance(a, b []float64) string {
	var d float64
	for i := range a {
		d = math.Hypot(d, a[i]-b[i])
	}
	if math.IsInf(d, 0) {
		return "over 1e308"
	}
	s, rounded := stage.Brief(d, 4)
	if rounded {
		return "about " + s
	}
	return s
}

// evenScales widens one axis so that a circle is round, and reports whether it
// is. It leaves axes alone whose units are nothing alike.
func evenScales(p *stage.Plane) bool {
	if p.IsLine() {
		return true
	}
	perUnit := func(a stage.Axis) float64 { return (a.Span.Max/2 - a.Span.Min/2) / math.Abs(a.To-a.From) }
	finer, ratio := &p.X, perUnit(p.X)/perUnit(p.Y)
	if ratio > 1 {
		finer, ratio = &p.Y, 1/ratio
	}
	if ratio < 1.0/8 || max(-finer.Span.Min, finer.Span.Max) > math.MaxFloat64/16 {
		return false
	}
	finer.Span = finer.Zoomed((finer.From+finer.To)/2, ratio)
	return true
}

func (b *ball) draw(c *stage.Canvas, p *stage.Plane) {
	th := c.Theme
	if b.rim != nil {
		b.drawDisc(c, p)
		b.drawRay(c, p, "radius", b.rim, render.Line(th.Accent, 1.5))
	}
	if b.probe != nil {
		b.drawRay(c, p, "probe", b.probe, render.Line(th.Split, 1.5).Dash())
	}
	if at := p.At(b.centre); p.Shows(b.centre) {
		const arm = 5.5
		c.AddKeyed("place", 0,
			render.Line(th.Accent, 2.6, at.Add(render.Pt(-arm, -arm)), at.Add(render.Pt(arm, arm))),
			render.Line(th.Accent, 2.6, at.Add(render.Pt(-arm, arm)), at.Add(render.Pt(arm, -arm))))
		mark := render.Around(at, 2*arm+2, 2*arm+2)
		c.Reserve(mark)
		c.PlaceBeside(stage.Label{Key: render.Key{Name: "q"}, Text: "q", Type: render.Bold.At(14), Colour: th.Accent, Within: p.Rect}, mark)
	}
}

func (b *ball) drawRay(c *stage.Canvas, p *stage.Plane, name string, to []float64, line render.Shape) {
	if p.Shows(b.centre) && p.Shows(to) {
		line.Points = []render.Point{p.At(b.centre), p.At(to)}
		c.AddKeyed(name, 0, line)
	}
}

// drawDisc draws the part of the ball's shadow that is in view. It works column
// by column, so that the arc is true at any zoom.
func (b *ball) drawDisc(c *stage.Canvas, p *stage.Plane) {
	eighth, th := eighthApart(b.centre, b.rim), c.Theme
	around := geom.Everything(len(b.centre))
	for dim, x := range b.centre {
		around.Min[dim], around.Max[dim] = 8*(x/8-eighth), 8*(x/8+eighth)
	}
	r, visible := p.BoxRect(around)
	if !visible || eighth == 0 {
		return
	}
	if p.IsLine() {
		c.AddKeyed("disc", 0, render.Box(r, 0, render.Fade(th.Accent, 0.07)).Outlined(th.Accent, 2))
		return
	}
	const columns = 48
	var arcs [2][]render.Point
	for i := range columns + 1 {
		x := r.X + r.W*(1-math.Cos(math.Pi*float64(i)/columns))/2
		across := (p.X.Value(x)/8 - b.centre[p.X.Dim]/8) / eighth
		up := eighth * math.Sqrt(max(0, 1-across*across))
		for k, sign := range [...]float64{1, -1} {
			arcs[k] = append(arcs[k], render.Pt(x, p.Y.Visible(8*(b.centre[p.Y.Dim]/8+sign*up))))
		}
	}
	slices.Reverse(arcs[1])
	c.AddKeyed("disc", 0, render.Polygon(render.Fade(th.Accent, 0.07), slices.Concat(arcs[0], arcs[1])...))
	onEdge := func(at render.Point) bool { return at.Y <= p.Rect.Y+0.01 || at.Y >= p.Rect.Bottom()-0.01 }
	for k, arc := range arcs {
		for i := range columns {
			piece := render.Line(th.Accent, 2, arc[i], arc[i+1])
			if onEdge(arc[i]) && onEdge(arc[i+1]) && math.Abs(arc[i].Y-arc[i+1].Y) < 1 {
				piece.Stroke.A = 0 // the frame cuts the circle off here
			}
			c.AddKeyed("circle", k*columns+i, piece)
		}
	}
}
