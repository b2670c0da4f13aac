package rangescene

import (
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
	stage.Marks
	stage.Chain
	version trees.Version // of the nodes
	held    trees.Version // of the points in the plane; always between operations

	dim     int // of the tree in which the step happens
	current trace.Ref
	focus   trace.Ref
	walks   []walk

	bands    []stage.Band
	hue      render.Color // of the associated trees' panels
	ownerIs  string       // what the first panel calls its owner, if not by key
	growing  [geom.MaxDim]trace.Ref
	grown    int
	unsorted int // trees from this coordinate on do not exist yet

	box       *geom.Box
	found     stage.Answer
	ringed    []geom.ID
	followed  []geom.ID // the one point whose copies are marked, if any
	ledger    stage.Ledger
	coloured  bool // the red nodes of half-balanced trees are ringed
	unhovered bool // the tree is too unfinished to explore
}

// A walk is a run of linked leaves that were reported, by rank in their tree.
type walk struct {
	root     trace.Ref
	from, to int
	stopped  bool // whether the link to the leaf after them was followed too
}

func (s subject) newShot(c *stage.Canvas, version, held trees.Version) *shot {
	s.World.Seek(version)
	return &shot{
		subject: s, version: version, held: held, hue: c.Theme.NodeEdge, unsorted: s.Dims,
		Marks: stage.NewMarks(), Chain: stage.Chain{Of: s.View, LeafIsTree: true},
	}
}

// openTo keeps the way to a point open in the tree shown for a coordinate.
func (s *shot) openTo(dim int, id geom.ID) {
	for _, v := range s.PathTo(s.RootOf(dim), dim, id) {
		s.Open[v] = true
	}
}

// pathTo returns the nodes from the root of the tree shown for dim down to v.
func (s *shot) pathTo(v trace.Ref, dim int) []trace.Ref {
	return s.PathToNode(s.RootOf(dim), dim, v)
}

// listsOnly shows the trees from a coordinate on as the sorted lists that they
// will be built from.
func (s *shot) listsOnly(from int) {
	for dim := from; dim < s.Dims; dim++ {
		s.growing[dim] = s.RootOf(dim)
	}
}

// A leafRun is the leaves of some ranks under a node, which is in the tree shown for a coordinate.
type leafRun struct {
	under         trace.Ref
	from, to, dim int
}

func (s *shot) boundsOf(r leafRun) geom.Box {
	bounds := geom.Everything(s.Dims)
	for before := range r.dim {
		span := s.Extent(s.Owner(before+1), before)
		bounds.Min[before], bounds.Max[before] = span.Min, span.Max
	}
	bounds.Min[r.dim], bounds.Max[r.dim] = s.Points.Coord(s.Leaf(r.under, r.from), r.dim), s.Points.Coord(s.Leaf(r.under, r.to-1), r.dim)
	return bounds
}

func (s *shot) addLeaves(set *stage.Answer, r leafRun, bounds geom.Box) {
	set.AddGroup(r.to-r.from, bounds, func(dst []geom.ID) []geom.ID { return s.Leaves(dst, r.under, r.from, r.to) })
}

func (s *shot) draw(c *stage.Canvas) {
	a := c.Link(s.World, s.held)
	plane := a.Plane
	s.World.Seek(s.version)

	if s.current != trace.Nil {
		for _, v := range s.pathTo(s.current, s.dim) {
			s.Open[v] = s.Open[v] || v != s.current || s.Wanted[v]
		}
	}
	picked := s.explore(c)
	main := s.newTree(c, 0, a.Tree, picked)
	main.Arrange()
	c.Main = main
	panels := s.arrangePanels(c, a.Panels, plane, picked)

	s.drawLevels(c, main)
	main.DrawBands(c, "band", plane, s.bands)
	main.DrawBands(c, "picked", plane, picked.bands)
	for _, p := range panels {
		p.drawCard(c)
	}
	plane.DrawAxes(c)
	if plane.X.Dim == 0 {
		main.DrawLeaders(c, plane)
	}
	if len(panels) > 0 && panels[0].tree.Align != nil {
		panels[0].tree.DrawLeaders(c, plane)
	}
	s.DrawTitle(c, main, a.Title)
	s.drawTree(c, main)
	for _, p := range panels {
		s.drawTree(c, p.tree)
	}
	c.DrawLedger(s.ledger, a.Ledger)
	s.drawPoints(c, plane, picked)
	a.Label(c, main, s.bands)
}

func (s *shot) newTree(c *stage.Canvas, dim int, area render.Rect, picked picks) *stage.Tree {
	t := &stage.Tree{
		Nodes: s.Nodes, Dim: dim, Area: area, Sideways: dim > 0, Seen: c.Span(dim),
		Open: s.Open, Wanted: s.Wanted, Focus: s.focus, Growing: s.growing[dim],
	}
	t.Shut(s.Shut)
	if picked.selected[dim] != trace.Nil {
		t.Focus = picked.selected[dim]
	}
	if dim < s.unsorted {
		t.Root = s.RootOf(dim)
	}
	if dim == s.dim {
		t.Current, t.Grown = s.current, s.grown
	}
	return t
}

// drawLevels marks the levels that have associated trees, when not all do.
func (s *shot) drawLevels(c *stage.Canvas, main *stage.Tree) {
	if s.Dims == 1 || s.tree.Slack() == 1 || main.Root == trace.Nil {
		return
	}
	for depth := 0; ; depth += s.tree.Slack() {
		y, drawn := main.RowY(depth)
		if !drawn {
			return
		}
		c.AddKeyed("level", depth,
			render.Line(render.Fade(c.Theme.NodeEdge, 0.45), 1, render.Pt(main.Area.X, y), render.Pt(main.Area.X+main.Area.W, y)).Dash())
		l := stage.Label{Key: render.Key{Name: "depth", ID: depth}, Text: "depth " + words.Int(depth), Type: render.Regular.At(11), Colour: c.Theme.Muted, Within: c.Area}
		c.Place(l, render.Pt(main.Area.X-7-l.Type.Width(l.Text)/2, y))
	}
}

func (s *shot) drawTree(c *stage.Canvas, t *stage.Tree) {
	var walked *walk
	if i := slices.IndexFunc(s.walks, func(w walk) bool { return w.root == t.Root }); i >= 0 {
		walked = &s.walks[i]
	}
	if s.subject.walks() && s.IsLast(t.Dim) {
		t.DrawLinks(c, func(it *stage.Item) bool {
			return walked != nil && walked.from <= it.Rank && (it.Rank < walked.to || it.Rank == walked.to && walked.stopped)
		})
	}
	t.Draw(c, func(it *stage.Item) stage.Look {
		look := s.LookOf(it)
		if walked != nil && (it.IsLeaf() || it.Folded()) && walked.from <= it.Rank && it.Rank+it.Size <= walked.to {
			look.Shade = stage.Black
		}
		if s.coloured && s.tree.Red(it.Ref) {
			look.Ring = c.Theme.Alert
		}
		if it.IsLeaf() && slices.Contains(s.followed, it.Key) {
			look.Ring = c.Theme.Accent
		}
		return look
	})
	s.DrawTags(c, t)
}

func (s *shot) drawPoints(c *stage.Canvas, plane *stage.Plane, picked picks) {
	plane.DrawPoints(c)
	plane.RingPoints(c, "member", s.ringed, c.Theme.Ink(s.hue))
	plane.RingAnswer(c, "picked", &picked.points, c.Theme.Accent)
	plane.DrawAnswer(c, &s.found)
	if s.box != nil {
		plane.DrawBox(c, *s.box)
	}
	plane.RingPoints(c, "followed", s.followed, c.Theme.Accent)
}
