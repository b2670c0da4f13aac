package kdscene

import (
	"math/bits"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A shot is what one step shows. A script fills it in, and draw does the rest.
type shot struct {
	subject
	version trees.Version // of the nodes
	held    trees.Version // of the points in the plane; always between operations

	path   []trace.Ref // from the root to the node that the step is about
	alert  bool        // whether that node is out of balance
	shade  func(trace.Ref) stage.Shade
	wanted map[trace.Ref]bool
	growth growth
	remark string

	patches  []patch
	box      *geom.Box
	ball     *ball
	found    stage.Answer
	followed []geom.ID
	ledgers  []stage.Ledger

	// Known once the plane is laid out.
	inView  int       // points
	closeUp []geom.ID // those points, if a zoom has left only a few
}

// A patch is a cell that is coloured in. One with a letter is a subtree that
// was taken whole, and is marked in the tree too.
type patch struct {
	node   trace.Ref
	cell   *cell
	hue    render.Color
	letter string
}

func (s subject) newShot(version, held trees.Version) *shot {
	s.World.Seek(version)
	return &shot{subject: s, version: version, held: held, shade: func(trace.Ref) stage.Shade { return stage.Plain }}
}

func (s *shot) current() trace.Ref {
	if len(s.path) == 0 {
		return trace.Nil
	}
	return s.path[len(s.path)-1]
}

func (s *shot) currentColour(th *render.Theme) render.Color {
	if s.alert {
		return th.Alert
	}
	return th.Split
}

// areas are the parts of the stage.
type areas struct{ title, tree, plane, side render.Rect }

func (s *shot) layOut(c *stage.Canvas) (a areas) {
	const gap = 20 // between the leaves and the plane
	r := c.Area.Inset(0, 6)
	r.CutRight(16)
	a.side = r.CutRight(max(0.22*r.W, 170))
	r.CutRight(24)
	a.title = r.CutTop(28)
	// The points that ever arrived decide, so that the views stay put during an update.
	height := render.Clamp(float64(bits.Len(uint(s.Points.NextID())))*22+10, 0.36*r.H, 0.46*r.H)
	if s.Dims == 1 {
		height = r.H - gap - stage.AxisRoom - 84
	}
	a.tree = r.CutTop(height)
	r.CutTop(gap)
	a.plane = r
	return a
}

func (s *shot) draw(c *stage.Canvas) {
	a := s.layOut(c)
	plane := c.NewPlane(s.World, a.plane)
	round := s.ball == nil || evenScales(plane)
	plane.Hold(c, s.held)
	s.World.Seek(s.held)
	s.inView = s.tree.Count(plane.Window())
	if s.inView <= taggedPoints && s.inView < s.tree.Len()/8 {
		s.closeUp = s.tree.Report(nil, plane.Window())
	}
	s.World.Seek(s.version)
	a.tree.X, a.tree.W, a.title.X, a.title.W = plane.Rect.X, plane.Rect.W, plane.Rect.X, plane.Rect.W

	tree := s.arrange(c, a.tree, s.newOutline(s.growth, plane.Window(), s.inView))
	picked := s.explore(c, tree)
	s.drawTitle(c, tree, a.title, round)
	s.drawTree(c, tree, picked)
	s.drawPlane(c, plane, picked)
	s.tagPoints(c, plane, tree)
	for i, l := range s.ledgers {
		c.DrawLedger(l, a.side.CutTop(a.side.H/float64(len(s.ledgers)-i)).Inset(0, float64(3*i)))
	}
}

func (s *shot) arrange(c *stage.Canvas, area render.Rect, o *outline) *stage.Tree {
	t := &stage.Tree{
		Nodes: stage.Nodes{View: o}, Guide: o, Root: s.Root(), Area: area,
		Open: map[trace.Ref]bool{}, Wanted: s.wanted, Current: s.current(), Focus: s.growth.root,
	}
	for _, v := range s.path {
		t.Open[v] = v != t.Current || s.shade(v) == stage.Grey
	}
	id, reveal := s.Hovered(c)
	if !reveal && t.Current == trace.Nil && len(s.closeUp) > 0 {
		id, reveal = s.closeUp[len(s.closeUp)/2], true
	}
	if reveal {
		for _, v := range s.pathTo(id) {
			t.Open[v] = true
		}
	}
	if selected := c.Selected[0]; selected.Kind == stage.NodeTarget {
		t.Focus = trace.Ref(selected.ID)
	}
	t.Arrange()
	return t
}

func (s *shot) drawTitle(c *stage.Canvas, t *stage.Tree, r render.Rect, round bool) {
	title := "kd-tree"
	if s.bucket() > 1 {
		title += ", buckets of " + words.Int(s.bucket())
	}
	c.Heading(title, r.CutLeft(min(render.Regular.At(15).Width(title)+12, r.W/2)))
	var notes []string // the last is the last to be left out
	if t.Rounded {
		notes = append(notes, "cuts rounded")
	}
	if slices.ContainsFunc(t.Items, func(it stage.Item) bool { return it.Folded() }) {
		notes = append(notes, "triangle: a subtree, with its size")
	}
	if !round {
		notes = append(notes, "unequal scales stretch the circle")
	}
	if s.Dims > 2 {
		notes = append(notes, "the plane shows shadows of cells, which overlap")
	}
	c.Footnotes(notes, r)
	if t.Root == trace.Nil {
		c.Remark("The tree is empty.", t.Area)
	}
}

func (s *shot) drawTree(c *stage.Canvas, t *stage.Tree, picked []trace.Ref) {
	var bands []stage.Band
	for _, p := range s.patches {
		if p.letter != "" && t.Item(p.node) != nil {
			bands = append(bands, stage.Band{Node: p.node, Hue: p.hue, Letter: p.letter, Strong: p.node == t.Current})
		}
	}
	// No axis is in the order of the leaves, so the bands end above the plane.
	apart := &stage.Plane{X: stage.Axis{Dim: -1}}
	t.DrawBands(c, "band", apart, bands)
	s.drawLevels(c, t)
	t.Draw(c, func(it *stage.Item) stage.Look {
		look := stage.Look{Shade: s.shade(it.Ref)}
		look.OnPath = look.Shade == stage.Grey
		for above := it.Parent; above != nil; above = above.Parent {
			if s.shade(above.Ref) == stage.Black {
				look.Shade = stage.Black
			}
		}
		switch {
		case len(picked) > 0 && it.Ref == picked[len(picked)-1]:
			look.Ring = c.Theme.Accent
		case it.Ref == t.Current:
			look.Ring = s.currentColour(c.Theme)
		case it.IsLeaf() && it.Size == 1 && slices.Contains(s.followed, it.Key):
			look.Ring = c.Theme.Accent
		}
		return look
	})
	t.LetterBands(c, apart, bands)
	if s.remark != "" {
		t.Tag(c, t.Current, "remark", s.remark, s.currentColour(c.Theme))
	}
}

// drawLevels names, beside each row of the tree, the coordinate that it cuts.
func (s *shot) drawLevels(c *stage.Canvas, t *stage.Tree) {
	rows := 0
	for i := range t.Items {
		if it := &t.Items[i]; !it.IsLeaf() {
			rows = max(rows, it.Depth+1)
		}
	}
	for depth := range rows {
		y, _ := t.RowY(depth)
		l := stage.Label{Key: render.Key{Name: "level", ID: depth}, Type: render.Regular.At(12), Colour: c.Theme.Muted, Within: c.Area}
		l.Text = l.Type.Elide("by "+s.Axis(depth%s.Dims), t.Area.X-c.Area.X-14)
		if c.Place(l, render.Pt(t.Area.X-10-l.Type.Width(l.Text)/2, y)) {
			c.AddKeyed("level line", depth, render.Line(render.Fade(c.Theme.Faint, 0.8), 1, render.Pt(t.Area.X-4, y), render.Pt(t.Area.Right(), y)).Dash())
		}
	}
}
