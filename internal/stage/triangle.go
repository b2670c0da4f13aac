package stage

import (
	"math"

	"rangelab/render"
)

// baseRow returns the row of a triangle's base, which leaves room for its count.
func (t *Tree) baseRow(it *Item) float64 {
	room := 1.0
	if t.Sideways {
		words, font := it.sizeLabel()
		room = max(font.Width(words)-t.margin()+3, 0)
	} else if t.size < 24 {
		room = 13 - t.size/2
	}
	return max(float64(it.row)-room/t.pitch, float64(it.Depth)+0.3)
}

func (t *Tree) drawTriangle(c *Canvas, it *Item, look Look) {
	fill, edge, _ := look.colours(c.Theme)
	half, base := min((it.high-it.low)/2*0.86, 26), t.baseRow(it)
	apex, a, b := it.Rect.Centre(), t.point(it.along-half, base), t.point(it.along+half, base)
	if t.loose(it) { // a run of sorted leaves, with nothing above it yet
		strip := render.Between(t.point(it.along-half, base-9/t.pitch), b)
		t.addPart(c, "run", it, render.Box(strip, 2, fill).Outlined(edge, 1))
		return
	}
	triangle := render.Polygon(fill, apex, a, b).Outlined(edge, 1)
	if look.Counted {
		triangle = triangle.Outlined(c.Theme.Text, 2)
	}
	t.addPart(c, "fold", it, triangle)
	if look.Top > 0 {
		reach := math.Sqrt(look.Top) // so that the area is the share
		top := render.Polygon(c.Theme.Black, apex, apex.Toward(a, reach), apex.Toward(b, reach)).Outlined(c.Theme.Text, 1)
		top.From = []render.Point{apex, apex, apex}
		t.addPart(c, "top", it, top)
	}
	t.drawRing(c, it, look)
	whole := render.Between(t.point(it.along-half, float64(it.Depth)), b)
	c.Reserve(render.Between(apex.Toward(a, 0.5), b))
	c.Reserve(render.Between(apex.Toward(a, 0.1), apex.Toward(b, 0.5)))
	t.spot(c, it, whole)
}

// sizeLabel returns what is written at an item's base: its size, as a summand once it is counted.
func (it *Item) sizeLabel() (string, render.Type) {
	if it.counted {
		return "+" + briefCount(it.Size), render.Bold.At(countType.Size + 1)
	}
	return briefCount(it.Size), countType
}

// drawSizes writes the sizes of the triangles and of all that is counted, those first.
func (t *Tree) drawSizes(c *Canvas) {
	for i := range t.Items {
		if it := &t.Items[i]; it.counted {
			t.drawSize(c, it, c.Theme.Text)
		}
	}
	for _, i := range t.frontier {
		if it := &t.Items[i]; it.Folded() && !it.counted {
			t.drawSize(c, it, c.Theme.Muted)
		}
	}
}

func (t *Tree) drawSize(c *Canvas, it *Item, colour render.Color) {
	words, font := it.sizeLabel()
	name, id := t.key("count", it)
	l := Label{render.Key{Name: name, ID: id}, words, font, colour, t.Area.Inset(-8, -20), false}
	at := t.point(it.along, t.baseRow(it))
	if t.Sideways {
		l.Within = t.Area.Inset(-8, -8)
	}
	switch {
	case it.IsLeaf() && t.Sideways:
		// A leaf in the lowest row is at the card's edge, so its label goes onto the leader.
		l.Within, l.Plate = t.Area.Inset(-30, -8), it.Rect.X-font.Width(words)-4 < t.Area.X-8
		c.Place(l, render.Pt(it.Rect.X-font.Width(words)/2-5, it.Rect.Centre().Y))
	case !it.Folded():
		t.Tag(c, it.Ref, "count", words, colour)
	case t.Sideways:
		c.Place(l, at.Sub(render.Pt(font.Width(words)/2+3, 0)))
	case !c.Place(l, at.Add(render.Pt(0, 8))):
		c.Place(l, at.Add(render.Pt(0, 20)))
	}
}

// Cross returns the mark of a ghost: a point that is deleted, but still stored.
func Cross(at render.Point, arm float64, colour render.Color) []render.Shape {
	a, b, width := render.Pt(arm, arm), render.Pt(arm, -arm), max(arm/2, 1.2)
	return []render.Shape{render.Line(colour, width, at.Sub(a), at.Add(a)), render.Line(colour, width, at.Sub(b), at.Add(b))}
}
