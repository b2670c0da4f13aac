package stage

import (
	"slices"

	"rangelab/render"
	"rangelab/trees/trace"
)

// A Band is a subtree, marked from its root down through its points.
type Band struct {
	Node   trace.Ref
	Hue    render.Color
	Letter string // may be ""
	Strong bool
}

// DrawBands draws bands under an upright tree. They reach through the plane if
// its horizontal axis is the tree's coordinate.
func (t *Tree) DrawBands(c *Canvas, name string, p *Plane, bands []Band) {
	slabs := t.slabs(p, bands)
	for i, b := range bands {
		it := t.Item(b.Node)
		if it == nil {
			continue
		}
		left, right := t.outline(it, -1, p, slabs[i]), t.outline(it, 1, p, slabs[i])
		slices.Reverse(left)
		strength := 0.15
		if b.Strong {
			strength = 0.27
		}
		band := render.Polygon(render.Fade(b.Hue, strength), slices.Concat(left, right)...)
		band.From = slices.Concat(slices.Repeat(left[len(left)-1:], len(left)), slices.Repeat(right[:1], len(right)))
		t.addPart(c, name, it, band)
	}
}

// A slab is a band's extent in the plane. It has no width if it is out of view.
type slab struct{ left, right float64 }

func (t *Tree) slabs(p *Plane, bands []Band) []slab {
	const pad = 8
	slabs := make([]slab, len(bands))
	if p.X.Dim != t.Dim {
		return slabs
	}
	tight := make([]slab, len(bands))
	for i, b := range bands {
		span := t.Extent(b.Node, t.Dim)
		tight[i] = slab{p.X.Place(span.Min), p.X.Place(span.Max)}
	}
	for i, s := range tight {
		before, after := pad+1.0, pad+1.0
		if !p.Scatter.few {
			before, after = 2, 2
		}
		if i > 0 {
			before = min(before, (s.left-tight[i-1].right)/2)
		}
		if i+1 < len(tight) {
			after = min(after, (tight[i+1].left-s.right)/2)
		}
		s = slab{max(s.left-max(before-1, 0.6), p.Rect.X), min(s.right+max(after-1, 0.6), p.Rect.Right())}
		if s.left < s.right {
			slabs[i] = s
		}
	}
	return slabs
}

// outline returns one side of a band from the top down: −1 left, 1 right.
func (t *Tree) outline(it *Item, side float64, p *Plane, s slab) []render.Point {
	edge, inPlane, outer := t.Area.X+it.low+1, s.left, it
	if side > 0 {
		edge, inPlane = t.Area.X+it.high-1, s.right
	}
	for outer.left != 0 {
		if outer = &t.Items[outer.left]; side > 0 {
			outer = &t.Items[outer.Parent.right]
		}
	}
	at := it.Rect.Centre()
	top := render.Pt(at.X+side*min(max(it.Rect.W, 6)/2+4, side*(edge-at.X)), at.Y-max(it.Rect.H, 6)/2-5)
	shoulder := t.point(0, float64(min(it.Depth+2, outer.row))).Y - t.size/2 - 5
	foot := t.Area.Bottom() + 3
	points := []render.Point{top, {X: edge, Y: render.Clamp(shoulder, top.Y, foot)}, {X: edge, Y: foot}}
	if s == (slab{}) {
		return points
	}
	return append(points, render.Pt(inPlane, p.Rect.Y), render.Pt(inPlane, p.Rect.Bottom()))
}

// LetterBands writes the bands' letters at their tops and at their feet.
func (t *Tree) LetterBands(c *Canvas, p *Plane, bands []Band) {
	slabs := t.slabs(p, bands)
	order := make([]int, len(bands))
	for i := range order {
		order[i] = i
	}
	// The widest come first, so that it is the slivers that go without.
	slices.SortStableFunc(order, func(a, b int) int { return t.Node(bands[b].Node).Size - t.Node(bands[a].Node).Size })
	for _, i := range order {
		b, ink := bands[i], c.Theme.Ink(bands[i].Hue)
		if b.Letter == "" {
			continue
		}
		if it := t.Item(b.Node); it != nil {
			c.Place(t.tagLabel(it, "letter", b.Letter, ink), t.letterPlaces(it)...)
		}
		if s := slabs[i]; s != (slab{}) {
			x := (s.left + s.right) / 2
			l := Label{render.Key{Name: "letter " + b.Letter}, b.Letter, render.Bold.At(14), ink, p.Rect, p.Scatter.Dense()}
			c.Place(l, render.Pt(x, p.Rect.Bottom()-12), render.Pt(x, p.Rect.Y+12))
		}
	}
}

// letterPlaces returns places near a band's root that are not in the next band.
func (t *Tree) letterPlaces(it *Item) []render.Point {
	at, dx, dy := it.Rect.Centre(), it.Rect.W/2+12, it.Rect.H/2+10
	places := []render.Point{{X: dx, Y: -dy / 2}, {X: -dx, Y: -dy / 2}, {Y: -dy - 3}, {X: 7, Y: -dy - 3}, {X: -7, Y: -dy - 3}, {Y: dy}}
	if it.IsLeaf() {
		places = []render.Point{{Y: dy}, {Y: -dy}}
	} else if it.Folded() { // below an apex is the triangle, which may be black
		places = places[:len(places)-1]
	}
	for i := range places {
		places[i] = places[i].Add(at)
	}
	return slices.DeleteFunc(places, func(p render.Point) bool { return p.X < t.Area.X+it.low || p.X > t.Area.X+it.high })
}
