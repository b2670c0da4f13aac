package stage

import (
	"strconv"

	"rangelab/render"
	"rangelab/trees/trace"
)

// A Shade is what a query has done to a node.
type Shade uint8

// The shades.
const (
	Plain Shade = iota
	Grey
	Black
)

// Colours returns the fill, the edge and the text of a node with the shade.
func (s Shade) Colours(th *render.Theme) (fill, edge, ink render.Color) {
	switch s {
	case Grey:
		return th.Grey, th.Text, th.OnGrey
	case Black:
		return th.Black, th.Text, th.OnBlack
	default:
		return th.Node, th.NodeEdge, th.OnNode
	}
}

// A Look is how one node is drawn.
type Look struct {
	Shade  Shade
	OnPath bool         // the edge from its parent is heavy
	Ring   render.Color // around it
	// Counted says that a count added its size, and did not look inside.
	Counted bool
	// Top is the share of a triangle, from its apex, that is black.
	Top float64
	// Hue, unless clear, colours a Plain node: strongly if it is Lit, and otherwise faintly.
	Hue render.Color
	Lit bool
}

func (l Look) colours(th *render.Theme) (fill, edge, ink render.Color) {
	fill, edge, ink = l.Shade.Colours(th)
	switch {
	case l.Shade != Plain || l.Hue.A == 0:
	case l.Lit:
		fill, edge = render.Mix(fill, l.Hue, 0.45), th.Text
	default:
		fill, edge = render.Mix(fill, l.Hue, 0.13), l.Hue
	}
	return fill, edge, ink
}

// key returns the name under which a part of an item moves between steps. No
// two internal nodes of a tree have the same key, nor two leaves.
func (t *Tree) key(part string, it *Item) (string, int) {
	if it.IsLeaf() {
		part += " leaf"
	}
	return part + strconv.Itoa(t.Dim), int(it.Key)
}

func (t *Tree) addPart(c *Canvas, part string, it *Item, shapes ...render.Shape) {
	name, id := t.key(part, it)
	c.AddKeyed(name, id, shapes...)
}

// Draw draws the tree.
func (t *Tree) Draw(c *Canvas, look func(*Item) Look) {
	c.Trees = append(c.Trees, t)
	looks := make([]Look, len(t.Items))
	for i := range t.Items {
		looks[i] = look(&t.Items[i])
		t.Items[i].counted = looks[i].Counted
		t.drawEdge(c, &t.Items[i], looks[i])
	}
	if it := t.Item(t.Current); it != nil && !t.loose(it) {
		halo := render.Around(it.Rect.Centre(), max(it.Rect.W, 6)+13, max(it.Rect.H, 6)+13)
		c.AddKeyed("cursor", 0, render.Box(halo, t.corner(it)+7, render.Fade(c.Theme.Accent, 0.26)))
	}
	// Dots and triangles go under the nodes that have labels.
	for _, labelled := range []bool{false, true} {
		for i := range t.Items {
			switch it := &t.Items[i]; {
			case labelled != (it.label != ""):
			case it.Folded():
				t.drawTriangle(c, it, looks[i])
			case !t.unbuilt(it):
				t.drawNode(c, it, looks[i])
			}
		}
	}
	t.drawSizes(c)
}

func (t *Tree) drawEdge(c *Canvas, it *Item, look Look) {
	if it.growth == t.Grown+1 && t.unbuilt(it) && !it.Folded() {
		base := float64(t.levels) - (t.size/2+3)/t.pitch
		t.addPart(c, "to be", it, render.Polygon(render.Fade(c.Theme.NodeEdge, 0.18), it.Rect.Centre(), t.point(it.low+2, base), t.point(it.high-2, base)))
	}
	if it.Parent == nil || t.loose(it) {
		return
	}
	from, to := it.Parent.Rect.Centre(), it.Rect.Centre()
	c.crossed = append(c.crossed, [2]render.Point{from, to})
	t.addPart(c, "edge", it, render.Line(render.Fade(c.Theme.NodeEdge, 0.6), 1.2, from, to))
	if look.OnPath {
		heavy := render.Line(c.Theme.Text, 2.4, from, to)
		heavy.From = []render.Point{from, from}
		t.addPart(c, "path", it, heavy)
	}
}

func (t *Tree) corner(it *Item) float64 {
	if it.IsLeaf() {
		return it.Rect.H / 6
	}
	return max(it.Rect.H, 6) / 2
}

func (t *Tree) drawNode(c *Canvas, it *Item, look Look) {
	fill, edge, ink := look.colours(c.Theme)
	t.drawRing(c, it, look)
	node := render.Box(it.Rect, t.corner(it), fill).Outlined(edge, 1.2)
	if look.Counted {
		node = node.Outlined(c.Theme.Text, 2.4)
	}
	t.addPart(c, "node", it, node)
	if it.label != "" {
		t.addPart(c, "key", it, render.Text(it.label, it.Rect.Centre(), t.keyTypeFor(it, it.label), render.Middle, ink))
	} else {
		label, _ := t.Guide.Label(it.Node, t.digits)
		c.Dropped = append(c.Dropped, label)
	}
	c.Reserve(it.Rect)
	t.spot(c, it, it.Rect.Inset(-2, -2))
}

func (t *Tree) drawRing(c *Canvas, it *Item, look Look) {
	if look.Ring.A > 0 {
		gap := render.Clamp(t.size/7, 2.5, 4.5)
		ring := render.Around(it.Rect.Centre(), max(it.Rect.W, 6)+2*gap, max(it.Rect.H, 6)+2*gap)
		t.addPart(c, "ring", it, render.Box(ring, t.corner(it)+gap, render.Color{}).Outlined(look.Ring, 2.4))
	}
}

func (t *Tree) spot(c *Canvas, it *Item, r render.Rect) {
	target := Target{Kind: NodeTarget, Index: t.Dim, ID: it.Key}
	if it.IsLeaf() {
		target = Target{Kind: PointTarget, ID: it.Key}
	}
	c.Spots = append(c.Spots, Spot{r, target})
}

// Tag writes a few words beside a node, if it is drawn and there is room.
func (t *Tree) Tag(c *Canvas, v trace.Ref, name, words string, colour render.Color) {
	if it := t.Item(v); it != nil {
		c.PlaceBeside(t.tagLabel(it, name, words, colour), it.Rect.Inset(-4, -2))
	}
}

func (t *Tree) tagLabel(it *Item, name, words string, colour render.Color) Label {
	part, id := t.key(name, it)
	within := t.Area.Inset(-8, -22)
	if t.Sideways {
		within = t.Area
	}
	return Label{render.Key{Name: part, ID: id}, words, render.Bold.At(render.Clamp(t.size/2, 12, 14)), colour, within, false}
}

// DrawLeaders joins each leaf to its point's place on the plane's edge and, for
// a sideways tree, to the point itself.
func (t *Tree) DrawLeaders(c *Canvas, p *Plane) {
	for _, i := range t.frontier {
		it := &t.Items[i]
		if !it.IsLeaf() {
			continue
		}
		point := t.Points.At(it.Key)
		at, from := p.At(point), it.Rect.Centre()
		switch {
		case t.Sideways && p.Shows(point):
			colour := render.Fade(c.Theme.NodeEdge, 0.55)
			t.addPart(c, "leader", it, render.Line(colour, 1, at, render.Pt(p.Rect.Right(), at.Y), render.Pt(t.Area.X-4, from.Y), from).Dash())
		case !t.Sideways && p.X.Span.Contains(point[t.Dim]):
			end := render.Pt(at.X, p.Rect.Y)
			if p.IsLine() {
				end = at
			}
			t.addPart(c, "leader", it, render.Line(render.Fade(c.Theme.NodeEdge, 0.3), 1, from, render.Pt(from.X, t.Area.Bottom()+2), render.Pt(at.X, p.Rect.Y), end))
		}
	}
}
