package layout

import (
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/scenes/internal/figure"
)

// A disc is the shadow of a ball in the plane.
type disc struct{ *figure.Ball }

// eighthApart returns an eighth of the distance, which cannot overflow.
func eighthApart(a, b []float64) (d float64) {
	for i := range a {
		d = math.Hypot(d, a[i]/8-b[i]/8)
	}
	return d
}

// evenScales widens one axis so that a circle is round. It leaves axes alone whose units are nothing alike.
func evenScales(p *stage.Plane) {
	if p.IsLine() {
		return
	}
	perUnit := func(a stage.Axis) float64 { return (a.Span.Max/2 - a.Span.Min/2) / math.Abs(a.To-a.From) }
	finer, ratio := &p.X, perUnit(p.X)/perUnit(p.Y)
	if ratio > 1 {
		finer, ratio = &p.Y, 1/ratio
	}
	if math.IsNaN(ratio) || ratio < 1.0/8 || max(-finer.Span.Min, finer.Span.Max) > math.MaxFloat64/16 {
		return
	}
	finer.Span = finer.Zoomed((finer.From+finer.To)/2, ratio)
}

func (f *frame) drawBall(ball *figure.Ball) {
	b, c, p, th := disc{ball}, f.Canvas, f.plane, f.Theme
	if b.Rim != nil {
		b.draw(c, p)
		b.drawRay(c, p, "radius", b.Rim, render.Line(th.Accent, 1.5))
	}
	if b.Probe != nil {
		b.drawRay(c, p, "probe", b.Probe, render.Line(th.Text, 1.5).Dash())
	}
	if p.Shows(b.Centre) {
		f.drawCentre(p.At(b.Centre), p.Rect)
	}
}

// drawCentre draws a cross, and names it.
func (f *frame) drawCentre(at render.Point, within render.Rect) {
	const arm = 6
	f.AddKeyed("centre", 0,
		render.Line(f.Theme.Accent, 2.6, at.Add(render.Pt(-arm, -arm)), at.Add(render.Pt(arm, arm))),
		render.Line(f.Theme.Accent, 2.6, at.Add(render.Pt(-arm, arm)), at.Add(render.Pt(arm, -arm))))
	cross := render.Around(at, 2*arm+2, 2*arm+2)
	f.Reserve(cross)
	f.PlaceBeside(stage.Label{Key: render.Key{Name: "q"}, Text: "q", Type: f.boldType(), Colour: f.Theme.Text, Within: within}, cross)
}

func (b disc) drawRay(c *stage.Canvas, p *stage.Plane, name string, to []float64, line render.Shape) {
	if p.Shows(b.Centre) && p.Shows(to) {
		line.Points = []render.Point{p.At(b.Centre), p.At(to)}
		c.AddKeyed(name, 0, line)
	}
}

// draw draws the part of the ball's shadow that is in view. It works column
// by column, so that the arc is true at any zoom.
func (b disc) draw(c *stage.Canvas, p *stage.Plane) {
	eighth, th := eighthApart(b.Centre, b.Rim), c.Theme
	around := geom.Everything(len(b.Centre))
	for dim, x := range b.Centre {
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
		across := (p.X.Value(x)/8 - b.Centre[p.X.Dim]/8) / eighth
		up := eighth * math.Sqrt(max(0, 1-across*across))
		for k, sign := range [...]float64{1, -1} {
			arcs[k] = append(arcs[k], render.Pt(x, p.Y.Visible(8*(b.Centre[p.Y.Dim]/8+sign*up))))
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
