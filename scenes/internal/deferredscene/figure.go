package deferredscene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/trace"
)

// listHue is the colour of lists, and of their slabs in the plane.
func listHue(th *render.Theme) render.Color { return th.Accent }

// drawTree draws a tree on a coordinate, under a title.
func (m *moment) drawTree(c *stage.Canvas, root trace.Ref, dim int, title string, r render.Rect) {
	head := r.CutTop(28)
	r.CutTop(6)
	c.Heading(title, head.CutLeft(min(render.Regular.At(15).Width(title)+12, head.W)))
	if root == trace.Nil {
		c.Remark("Empty.", r)
		return
	}
	f := &figure{script: m.script, visit: m.visits[dim], dim: dim, area: r}
	f.arrange(root)
	var notes []string // the last is the last to be left out
	if slices.ContainsFunc(f.items, func(it item) bool { return it.folded }) {
		notes = append(notes, "triangle: a subtree")
	}
	if slices.ContainsFunc(f.items, func(it item) bool { return it.List != nil && it.columns == 0 }) {
		notes = append(notes, "pile: a list, with its length")
	} else if slices.ContainsFunc(f.items, func(it item) bool { return it.List != nil }) {
		notes = append(notes, "box: a list")
	}
	if f.skipped > 0 {
		notes = append(notes, "from depth "+words.Int(f.skipped))
		top := f.items[0].top()
		c.Add(render.Line(c.Theme.Text, 2, top, top.Sub(render.Pt(0, 20))).Dash())
	}
	if len(notes) > 0 && head.W > 90 {
		c.Footnotes(notes, head)
	}
	if dim == m.event.Dim && (m.event.Kind == trace.Recolour || m.event.Kind == trace.Unbalanced) {
		f.draw(c, c.Theme.Alert)
		f.drawWeights(c)
		return
	}
	f.draw(c, c.Theme.Split)
}

// top returns where the edge from an item's parent ends.
func (it *item) top() render.Point {
	if it.List != nil || it.folded {
		return render.Pt(it.rect.Centre().X, it.rect.Y)
	}
	return it.rect.Centre()
}

// id names an item from step to step.
func (it *item) id() int {
	if it.List != nil {
		return int(it.List[0])
	}
	return int(it.Key)
}

func (f *figure) name(part string) string { return fmt.Sprint(part, " ", f.dim) }

func (f *figure) isGrey(it *item) bool { return it.List == nil && f.grey[it.Key] }

func (f *figure) draw(c *stage.Canvas, ring render.Color) {
	th := c.Theme
	for i, p := range f.parts {
		if it := f.item(p.node); it != nil {
			c.AddKeyed(f.name("band"), i, render.Box(f.extent(it).Inset(-2, -3), 7, th.Tint(th.Hue(i), 0.2)).Outlined(th.Hue(i), 1.2))
		}
	}
	for i := 1; i < len(f.items); i++ {
		it := &f.items[i]
		from := &f.items[it.parent]
		c.AddKeyed(f.name("edge"), it.id(), render.Line(render.Fade(th.NodeEdge, 0.6), 1.2, from.top(), it.top()))
		if f.isGrey(from) && f.isGrey(it) {
			heavy := render.Line(th.Text, 2.4, from.top(), it.top())
			heavy.From = []render.Point{from.top(), from.top()}
			c.AddKeyed(f.name("path"), it.id(), heavy)
		}
	}
	if it := f.item(f.current); it != nil {
		corner := it.rect.H/2 + 4
		if it.List != nil || it.folded {
			corner = 8
		}
		c.AddKeyed(f.name("cursor"), 0, render.Box(it.rect.Inset(-4, -4), corner, render.Color{}).Outlined(ring, 2.4))
	}
	for i := range f.items {
		switch it := &f.items[i]; {
		case it.List != nil:
			f.drawList(c, it)
		case it.folded:
			f.drawFold(c, it)
		default:
			f.drawKey(c, it)
		}
	}
	for i := range f.items {
		c.Reserve(f.items[i].rect)
	}
	for i, p := range f.parts {
		if it := f.item(p.node); it != nil {
			l := stage.Label{Key: render.Key{Name: f.name("sum"), ID: i}, Text: f.letter(i) + "+" + words.Int(p.found), Type: render.Bold.At(13), Colour: th.Text, Within: f.area.Inset(-12, -8)}
			if !c.PlaceBeside(l, f.extent(it).Inset(-3, -3)) {
				c.PlaceBeside(l, it.rect.Inset(-3, -3))
			}
		}
	}
}

// letter names a part of the main tree, as the plane and the table do.
func (f *figure) letter(i int) string {
	if f.dim > 0 {
		return ""
	}
	return stage.Letter(i) + " "
}

// drawWeights writes the weights of the two sides of the current node.
func (f *figure) drawWeights(c *stage.Canvas) {
	it := f.item(f.current)
	if it == nil {
		return
	}
	for side, child := range []trace.Ref{it.Left, it.Right} {
		l := stage.Label{Text: "weight " + words.Int(f.tree.Node(child).Size+1), Type: render.Bold.At(13), Colour: c.Theme.Alert, Within: f.area.Inset(-12, -8)}
		away := float64(2*side-1) * ((it.rect.W+l.Type.Width(l.Text))/2 + 10)
		c.Place(l, it.rect.Centre().Add(render.Pt(away, 0)))
	}
}

// extent returns the room that an item takes with all below it.
func (f *figure) extent(top *item) render.Rect {
	low, high := render.Pt(top.rect.X, top.rect.Y), render.Pt(top.rect.Right(), top.rect.Bottom())
	for _, it := range f.items {
		if it.rect.Y > top.rect.Y && it.low >= top.low && it.high <= top.high {
			low.X, high.X, high.Y = min(low.X, it.rect.X), max(high.X, it.rect.Right()), max(high.Y, it.rect.Bottom())
		}
	}
	return render.Between(low, high)
}

// write puts a point's value where it can glide from a list into a key.
func (f *figure) write(c *stage.Canvas, id geom.ID, cell render.Rect, font render.Type, ink render.Color) {
	c.Place(stage.Label{Key: render.Key{Name: f.name("value"), ID: int(id)}, Text: f.label(id), Type: font, Colour: ink, Within: c.Area}, cell.Centre())
	c.Spots = append(c.Spots, stage.Spot{Rect: cell, Target: stage.Target{Kind: stage.PointTarget, ID: id}})
	if c.Hover.Kind == stage.PointTarget && c.Hover.ID == id {
		c.Add(render.Box(cell, cell.H/2, render.Color{}).Outlined(c.Theme.Accent, 2))
	}
}

func (f *figure) writeSize(c *stage.Canvas, it *item, at render.Point, ink render.Color) {
	c.Place(stage.Label{Key: render.Key{Name: f.name("size"), ID: it.id()}, Text: words.Int(it.Size), Type: countType, Colour: ink, Within: c.Area}, at)
}

func (f *figure) shade(it *item) stage.Shade {
	if f.isGrey(it) {
		return stage.Grey
	}
	return stage.Plain
}

func (f *figure) drawKey(c *stage.Canvas, it *item) {
	fill, edge, ink := f.shade(it).Colours(c.Theme)
	c.AddKeyed(f.name("node"), it.id(), render.Box(it.rect, it.rect.H/2, fill).Outlined(edge, 1.2))
	f.write(c, it.Key, it.rect, f.font, ink)
	if r := it.rect; it.Crossed {
		c.AddKeyed(f.name("cross"), it.id(), render.Line(c.Theme.Alert, 2, render.Pt(r.X-1, r.Bottom()+1), render.Pt(r.Right()+1, r.Y-1)))
	}
}

func (f *figure) drawFold(c *stage.Canvas, it *item) {
	fill, edge, _ := f.shade(it).Colours(c.Theme)
	base := it.rect.Bottom() - 13
	c.AddKeyed(f.name("fold"), it.id(), render.Polygon(fill, it.top(), render.Pt(it.top().X+11, base), render.Pt(it.top().X-11, base)).Outlined(edge, 1))
	f.writeSize(c, it, render.Pt(it.top().X, base+7), c.Theme.Text)
}

func (f *figure) drawList(c *stage.Canvas, it *item) {
	th := c.Theme
	card := render.Box(it.rect, 3, th.Tint(listHue(th), 0.16)).Outlined(render.Fade(listHue(th), 0.8), 1.2)
	if it.columns == 0 { // a pile of cards, with its length
		c.AddKeyed(f.name("pile"), it.id(), card.Moved(render.Pt(2.5, 2.5)), card)
		f.writeSize(c, it, it.rect.Centre(), th.Text)
		return
	}
	c.AddKeyed(f.name("list"), it.id(), card)
	for i, id := range it.List {
		cell := render.XYWH(it.rect.X+3+float64(i%it.columns)*it.columnWidth, it.rect.Y+3+float64(i/it.columns)*f.lineHeight(), it.columnWidth, f.lineHeight())
		f.write(c, id, cell, f.font, th.Text)
	}
}
