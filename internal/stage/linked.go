package stage

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// Linked is the layout of the linked views: a main tree over the plane and,
// beside them, a table over the panels that line up with the plane.
type Linked struct {
	Plane                      *Plane
	Title, Tree, Table, Panels render.Rect
}

const (
	funnel = 34 // between the leaves and the plane
	// CardHeader is the room that a card's titles take.
	CardHeader = 46
)

// Link lays out the linked views, and puts into the plane the points held at a
// version. It leaves the structure at any version.
func (c *Canvas) Link(w *run.World, held trees.Version) (a Linked) {
	dims, n := w.Points.Dim(), w.Points.NextID()
	r := c.Area.Inset(0, 6)
	r.CutRight(16)
	share := [...]float64{0.24, 0.31, 0.42}[min(dims, 3)-1]
	side := r.CutRight(max(r.W*share, 180))
	r.CutRight(28)
	a.Title = r.CutTop(28)
	// A taller tree gets more of the height. The points that ever arrived
	// decide, so that the views stay put during an update.
	height := render.Clamp(float64(bits.Len(uint(n)))*26+10, 0.39*r.H, 0.5*r.H)
	if dims == 1 {
		height = r.H - funnel - AxisRoom - 84
	}
	a.Tree = r.CutTop(height)
	r.CutTop(funnel)
	if dims > 1 {
		// All but a few points need a taller panel than the plane, and take it from the table.
		if height = r.H + CardHeader; n > 12 {
			height = max(height, 0.7*side.H)
		}
		a.Panels = side.CutBottom(height)
		a.Panels.CutBottom(AxisRoom - 16)
		side.CutBottom(6)
	}
	a.Table, a.Plane = side, c.NewPlane(w, r)
	a.Plane.Hold(c, held)
	a.Tree.X, a.Tree.W = a.Plane.Rect.X, a.Plane.Rect.W
	a.Title.X, a.Title.W = a.Plane.Rect.X, a.Plane.Rect.W
	return a
}

// DrawCard draws the back and the titles of the id-th panel.
func (c *Canvas) DrawCard(id int, card render.Rect, hue render.Color, title, subtitle string) {
	c.AddKeyed("panel", id, render.Box(card, 8, c.Theme.Tint(hue, 0.07)).Outlined(render.Mix(hue, c.Theme.Stage, 0.25), 1.2))
	r := card.Inset(10, 0)
	large, small := render.Bold.At(14).Shrink(title, r.W, 11), render.Regular.At(12).Shrink(subtitle, r.W, 10)
	c.Write(render.Text(large.Elide(title, r.W), render.Pt(r.X, r.Y+15), large, render.Start, c.Theme.Text))
	c.Write(render.Text(small.Elide(subtitle, r.W), render.Pt(r.X, r.Y+31), small, render.Start, c.Theme.Muted))
}

// DrawTreeCard is DrawCard for a sideways tree. Captions speak of a node's left and
// right, so the card says which way that is, if there is room beside the title.
func (c *Canvas) DrawTreeCard(id int, card render.Rect, hue render.Color, title, subtitle string, t *Tree) {
	c.DrawCard(id, card, hue, title, subtitle)
	if t.Root != trace.Nil && !t.Node(t.Root).IsLeaf() {
		r := card.Inset(10, 0)
		r.CutLeft(render.Bold.At(14).Width(title) + 10)
		c.Footnotes([]string{"left is down"}, r.CutTop(30))
	}
}

// CardBody returns the part of a card that is left for a sideways tree.
func CardBody(card render.Rect) render.Rect {
	body := card.Inset(8, 0)
	body.CutTop(CardHeader - 4)
	body.CutBottom(4)
	return body
}

// Label writes what goes last in the linked views, wherever room is left: the
// bands' letters, the box's ranges and the points' names.
func (a Linked) Label(c *Canvas, main *Tree, bands []Band) {
	main.LetterBands(c, a.Plane, bands)
	if a.Plane.Box != nil {
		a.Plane.LabelBox(c)
	}
	a.Plane.LabelPoints(c)
}

// Footnotes writes notes at the right of a strip, and drops the first ones if room is short.
func (c *Canvas) Footnotes(notes []string, r render.Rect) {
	t := render.Regular.At(11.5)
	for len(notes) > 0 && t.Width(strings.Join(notes, " · ")) > r.W {
		notes = notes[1:]
	}
	c.Write(render.Text(strings.Join(notes, " · "), render.Pt(r.Right(), r.Centre().Y), t, render.End, c.Theme.Muted))
}

// DrawTitle names the main tree, explains its marks, and says so if it is not there.
func (s Subject) DrawTitle(c *Canvas, main *Tree, r render.Rect) {
	title := "Main tree, by " + s.Axis(0)
	if s.Dims == 1 {
		title = "Tree, by " + s.Axis(0)
	}
	c.Heading(title, r.CutLeft(r.W*0.55))
	var notes []string
	if slices.ContainsFunc(main.Items, func(it Item) bool { return it.Folded() }) {
		notes = append(notes, "triangle: a subtree, with its size")
	}
	if main.Rounded {
		notes = append(notes, "keys rounded")
	}
	c.Footnotes(notes, r)
	switch {
	case s.Root() == trace.Nil:
		c.Remark("The tree is empty.", main.Area)
	case main.Root == trace.Nil:
		c.Remark("The tree will grow here.", main.Area)
	}
}

// Subset returns the row and the band of the i-th canonical subset from the
// left. Once it is taken, found of its points are in the answer.
func (s Subject) Subset(c *Canvas, i int, v trace.Ref, taken bool, found int, active bool) (Row, Band) {
	size := s.Node(v).Size
	row := Row{Tag: Letter(i), Text: Points(size), Detail: "waiting", Brief: Points(size), Hue: c.Theme.Hue(i), Active: active}
	switch {
	case taken && s.Dims > 1:
		row.Detail, row.Brief = words.Int(found)+" in the box", words.Int(found)+" of "+words.Int(size)
	case taken:
		row.Detail = s.Verb()
	}
	return row, Band{Node: v, Hue: row.Hue, Letter: row.Tag, Strong: active}
}

// Hovered returns the point that the pointer is on, if there is one, and starts its tooltip.
func (s Subject) Hovered(c *Canvas) (geom.ID, bool) {
	if c.Hover.Kind != PointTarget || c.Hover.ID >= s.Points.NextID() {
		return 0, false
	}
	c.Tip = Describe(s.World, c.Hover.ID)
	return c.Hover.ID, true
}

// Resolve returns the node that a target names in a tree on coordinate dim, or Nil.
func (s Subject) Resolve(t Target, root trace.Ref, dim int) trace.Ref {
	if t.Kind != NodeTarget || t.Index != dim || t.ID >= s.Points.NextID() {
		return trace.Nil
	}
	for _, v := range s.PathTo(root, dim, t.ID) {
		if node := s.Node(v); node.Key == t.ID && !node.IsLeaf() {
			return v
		}
	}
	return trace.Nil
}

// DescribeNode returns a tooltip's lines about an internal node.
func (s Subject) DescribeNode(root, v trace.Ref, dim int) []string {
	node := s.Node(v)
	return []string{
		fmt.Sprintf("Node with key %s = %s", s.Axis(dim), s.Exact(dim, s.Key(v, dim))),
		fmt.Sprintf("depth %d, over %s", len(s.PathToNode(root, dim, v))-1, Points(node.Size)),
		fmt.Sprintf("%s on the left, %s on the right", words.Int(s.Node(node.Left).Size), words.Int(s.Node(node.Right).Size)),
	}
}
