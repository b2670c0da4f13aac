package logscene

import (
	"math"
	"strconv"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

// A counter draws one row of a stepState: a card for each digit, the highest on the left.
type counter struct {
	*stage.Canvas
	stepState   *stepState
	row, digits int
	gone        []geom.ID
}

// A structure on up to mostDots points shows each, if it has the room.
const mostDots = 32

// Of up to fewDigits, the higher are wider, to have room for their points.
const fewDigits = 6

var rowNames = [...]string{"Stored", "Ghosts"}

func (c counter) draw(r render.Rect) {
	const strip, foot = 27, 18
	name := r.CutLeft(76)
	at := render.Pt(name.X+12, name.Y+(name.H+strip-foot)/2)
	c.AddKeyed("counter", c.row,
		render.Text(rowNames[c.row], at.Add(render.Pt(0, -10)), render.Bold.At(15), render.Start, c.Theme.Text),
		render.Text(words.Int(c.stepState.points(c.row)), at.Add(render.Pt(0, 10)), render.Regular.At(14).Shrink(words.Int(1<<c.digits), 60, 9), render.Start, c.Theme.Muted))
	growth, total := 1.0, 0.0
	if c.digits <= fewDigits {
		growth = 1.35
	}
	for digit := range c.digits {
		total += math.Pow(growth, float64(digit))
	}
	unit := r.W / total
	for digit := range c.digits {
		column := r.CutRight(unit * math.Pow(growth, float64(digit)))
		column.CutLeft(min(8, unit/10))
		above, below := column.CutTop(strip), column.CutBottom(foot)
		c.drawCard(digit, column)
		c.drawAbove(digit, above.Inset(0, 3))
		worth := words.Int(1 << digit)
		c.write("worth", digit, below, render.Regular.At(13), c.Theme.Muted, worth, "2^"+strconv.Itoa(digit))
	}
}

// write centres in r the first of some wordings that fits.
func (c counter) write(name string, digit int, r render.Rect, t render.Type, colour render.Color, wordings ...string) {
	for _, words := range wordings {
		if fit := t.Shrink(words, r.W, 9); fit.Width(words) <= r.W+0.5 {
			c.AddKeyed(rowNames[c.row]+" "+name, digit, render.Text(words, r.Centre(), fit, render.Middle, colour))
			return
		}
	}
}

func (c counter) drawCard(digit int, r render.Rect) {
	th, ids, hue := c.Theme, c.stepState.rows[c.row].at(digit), c.Theme.Hue(digit)
	if c.row == ghosts {
		hue = th.Muted
	}
	card, figure, ink := render.Box(r, 6, th.Stage).Outlined(th.Border, 1), "0", th.Muted
	if ids != nil {
		card, figure, ink = render.Box(r, 6, th.Tint(hue, 0.1)).Outlined(hue, 1.2), "1", th.Text
	}
	switch {
	case c.stepState.doomed && ids != nil:
		card = card.Outlined(th.Alert, 2.5)
	case c.stepState.current == place{c.row, digit}:
		card = card.Outlined(th.Split, 3)
	}
	c.AddKeyed(rowNames[c.row]+" card", digit, card)
	c.Reserve(r)
	inner := r.Inset(min(5, r.W/10), 4)
	corner := render.XYWH(inner.X, inner.Y, min(16, inner.W), 16)
	if r.W < 64 {
		corner = inner.CutTop(16)
	}
	c.write("digit", digit, corner, render.Bold.At(17), ink, figure)
	if ids == nil {
		return
	}
	base := inner.CutBottom(min(14, inner.H/2))
	if len(ids) > 1 {
		half := min(inner.W/2, float64(len(ids))*dotPitch/2)
		apex, left, right := render.Pt(inner.Centre().X, inner.Y+2), render.Pt(inner.Centre().X-half, base.Y), render.Pt(inner.Centre().X+half, base.Y)
		triangle := render.Polygon(th.Tint(hue, 0.3), apex, left, right).Outlined(hue, 1.2)
		triangle.From = []render.Point{left.Toward(right, 0.5), left, right}
		c.AddKeyed(rowNames[c.row]+" tree", digit, triangle)
	}
	if !c.drawDots(ids, base, hue) {
		c.AddKeyed(rowNames[c.row]+" bar", digit, render.Box(base.Inset(0, base.H/4), 2, hue))
	}
}

const dotPitch = 18

// drawDots draws points in a line, ghosts as crosses, and reports whether they fit.
func (c counter) drawDots(ids []geom.ID, r render.Rect, colour render.Color) bool {
	pitch := min(r.W/float64(len(ids)), dotPitch)
	if len(ids) > mostDots || pitch < 4.5 {
		return false
	}
	radius := min(pitch*0.38, 5)
	for i, id := range ids {
		at := r.Centre().Add(render.Pt(pitch*(float64(i)-float64(len(ids)-1)/2), 0))
		if has(c.gone, id) {
			c.AddKeyed(rowNames[c.row]+" cross", int(id), stage.Cross(at, radius*0.8, c.Theme.Ink(colour))...)
		} else {
			c.AddKeyed("dot", int(id), render.Circle(at, radius, colour))
		}
		if c.Hover == spot(r, id).Target {
			c.Add(render.Circle(at, radius+3, render.Color{}).Outlined(c.Theme.Accent, 2))
		}
		c.Spots = append(c.Spots, spot(render.Around(at, pitch, r.H), id))
	}
	return true
}

// drawAbove draws the carry that has come to a digit, or the digit's note.
func (c counter) drawAbove(digit int, r render.Rect) {
	th, here := c.Theme, place{c.row, digit}
	if carry := c.stepState.carry; carry != nil && carry.place == here {
		c.AddKeyed("carry", c.row, render.Box(r, r.H/2, th.Tint(th.Split, 0.12)).Outlined(th.Split, 1.5))
		if 1<<digit > mostDots || !c.drawDots(carry.ids(), r.Inset(4, 0), th.Split) {
			c.write("carried", 0, r.Inset(2, 0), render.Bold.At(13), th.Text, "carry", "1")
		}
	}
	for _, n := range c.stepState.notes {
		switch {
		case n.place != here:
		case c.digits <= fewDigits:
			c.write("note", digit, r, render.Bold.At(15), th.Text, n.number+n.unit, n.number)
		default:
			c.write("note", digit, r, render.Bold.At(13), th.Text, n.number)
		}
	}
}
