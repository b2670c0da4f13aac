package scanscene

import (
	"math"
	"strings"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

// A boundChart sets the number of ranges beside its bound and beside all subsets.
type boundChart struct {
	subject
	census      *census
	bound       int // 0 until it is known
	inner, rest set // if shown: no box holds the rest without the inner point
}

const barPitch = 104

// raised turns a number into an exponent.
var raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

func (b boundChart) draw(c *stage.Canvas) {
	th, n := c.Theme, len(b.census.ids)
	r, plane := b.split(c, b.Op.Start, 0.4*c.Area.H)
	r.X, r.W = plane.Rect.X, plane.Rect.W
	r.CutTop(max(r.H-30-3*barPitch, 0) / 2)
	c.Heading("How many subsets of these "+stage.Points(n)+"?", r.CutTop(30))
	height, all := min(r.H/3, barPitch), math.Exp2(float64(n))
	for i, bar := range []struct {
		name  string
		value int
		hue   render.Color
	}{
		{"ranges that " + b.shapes() + " cut out, counted with the empty one", len(b.census.stored[byRanges]) + 1, th.Accent},
		{"the bound for VC-dimension " + words.Int(2*b.Dims), b.bound, th.Split},
		{"subsets in all, 2" + raised.Replace(words.Int(n)), int(all), th.NodeEdge},
	} {
		row := r.CutTop(height)
		if bar.value == 0 {
			continue
		}
		line, number, large := row.CutTop(min(26, height/2)), words.Int(bar.value), render.Bold.At(17)
		c.AddKeyed("bar", i,
			render.Text(number, render.Pt(line.X, line.Centre().Y), large, render.Start, th.Text),
			render.Text(bar.name, render.Pt(line.X+large.Width(number)+10, line.Centre().Y), render.Regular.At(15), render.Start, th.Text),
			render.Box(render.XYWH(row.X, row.Y, max(row.W*float64(bar.value)/all, 1.5), 0.6*row.H), 3, bar.hue))
	}
	if b.rest != 0 {
		outline(c, plane, b.census.bounds(b.rest), 0, th.Accent)
	}
	plane.DrawPoints(c)
	plane.FillPoints(c, "outer", b.census.members(b.rest), th.Text)
	plane.RingPoints(c, "inner", b.census.members(b.inner), th.Split)
	b.finishPlane(c, plane)
}
