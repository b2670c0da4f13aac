package layeredscene

import (
	"fmt"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees/trace"
)

// A stepState is what one step shows. A script fills it in, and draw does the rest.
type stepState struct {
	subject
	stage.Marks
	stage.Chain

	dim     int // of the tree in which the step happens
	current trace.Ref
	bands   []stage.Band
	hue     render.Color // of the cards

	deepest  trace.Ref // the arrays are shown from their root down to this node's
	marks    map[trace.Ref]*marks
	followed []geom.ID // the one point whose entries and bridges are marked, if any

	sorted  int // coordinates that the build has sorted by
	growing bool
	grown   int // levels of the main tree that stand, while it is growing

	box          *geom.Box
	found, inRun stage.Answer
	table        stage.Table
}

// marks are what a query has done to one array.
type marks struct {
	located bool // whether run is known
	run     span
	shade   stage.Shade // of the run
	hue     render.Color
	letter  string // of the array's canonical subset, if it is one of the main tree

	probed    []int // in the order of the search
	searching bool  // whether a binary search is under way, which has open left
	open      span
}

func (s subject) newStepState(c *stage.Canvas) *stepState {
	return &stepState{
		subject: s, hue: c.Theme.NodeEdge, sorted: s.Dims,
		Marks: stage.NewMarks(), Chain: stage.Chain{Of: s.tree}, marks: map[trace.Ref]*marks{},
	}
}

func (s *stepState) marksOf(v trace.Ref) *marks {
	if s.marks[v] == nil {
		s.marks[v] = &marks{}
	}
	return s.marks[v]
}

// show turns the cards to what v owns, an internal node in the tree shown for dim.
func (s *stepState) show(v trace.Ref, dim int) {
	switch {
	case dim == s.last-1:
		s.deepest = v
	case dim < s.last:
		s.Choose(v, dim)
		s.deepest = trace.Nil
	}
}

func (s *stepState) openTo(v trace.Ref, dim int) {
	for _, above := range s.PathToNode(s.RootOf(dim), dim, v) {
		s.Open[above] = s.Open[above] || above != v
	}
}

// picks are what the user's pointer adds to a step.
type picks struct {
	node trace.Ref
	dim  int
	band []stage.Band
}

// explore lets the selected and hovered nodes take over the cards.
func (s *stepState) explore(c *stage.Canvas) (p picks) {
	point, onPoint := s.Hovered(c)
	if s.growing {
		return p
	}
	for dim := range max(s.last, 1) {
		for _, target := range []stage.Target{c.Selected[dim], c.Hover} {
			v := s.Resolve(target, s.RootOf(dim), dim)
			if v == trace.Nil {
				continue
			}
			if p.node, p.dim = v, dim; dim == 0 {
				p.band = []stage.Band{{Node: v, Hue: c.Theme.Accent}}
			}
			if target == c.Selected[dim] {
				s.openTo(v, dim)
			}
			if target == c.Hover {
				c.Tip = s.describe(v, dim)
			}
			s.Ring(v, c.Theme.Accent)
			s.show(v, dim)
		}
	}
	if onPoint {
		s.followed = []geom.ID{point}
		if path := s.PathTo(s.Root(), 0, point); s.Dims == 2 && len(path) > 1 && s.Node(path[len(path)-1]).Key == point {
			c.Tip = append(c.Tip, "an entry in "+arrays(len(path)-1))
		}
	}
	return p
}

func (s *stepState) describe(v trace.Ref, dim int) []string {
	tip := s.DescribeNode(s.RootOf(dim), v, dim)
	if array := s.tree.Array(v); array != nil {
		tip = append(tip, fmt.Sprintf("its array runs from %s = %s to %s", s.Axis(s.last), s.Num(s.last, s.value(v, 0)), s.Num(s.last, s.value(v, len(array)-1))))
	}
	return tip
}

func (s *stepState) draw(c *stage.Canvas) {
	a := c.Link(s.World, s.World.Version())
	plane := a.Plane
	if s.current != trace.Nil {
		s.openTo(s.current, s.dim)
	}
	picked := s.explore(c)
	main := s.newTree(c, 0, a.Tree, picked)
	c.MainTree = main
	main.DrawBands(c, "band", plane, s.bands)
	main.DrawBands(c, "picked", plane, picked.band)
	plane.DrawAxes(c)
	if plane.X.Dim == 0 {
		main.DrawLeaders(c, plane)
	}
	s.DrawTitle(c, main, a.Title)
	s.drawTree(c, main)
	if s.Dims > 1 {
		// An array needs more height than a tree on its side, and takes it from the table.
		extra := max(0, 0.7*(a.Panels.Bottom()-a.Table.Y)-a.Panels.H)
		a.Table.H, a.Panels.Y, a.Panels.H = a.Table.H-extra, a.Panels.Y-extra, a.Panels.H+extra
		if s.Dims > 2 {
			s.drawAssociated(c, a.Panels.CutLeft(0.48*a.Panels.W), picked)
			a.Panels.CutLeft(8)
		}
		s.drawArrays(c, a.Panels)
	}
	c.DrawTable(s.table, a.Table)
	s.drawPoints(c, plane, picked)
	a.Label(c, main, s.bands)
}

func (s *stepState) newTree(c *stage.Canvas, dim int, area render.Rect, picked picks) *stage.Tree {
	t := &stage.Tree{Nodes: s.Nodes, Dim: dim, Area: area, Sideways: dim > 0, Seen: c.Span(dim), Open: s.Open, Current: s.current}
	if dim < s.sorted {
		t.Root = s.RootOf(dim)
	}
	if dim == picked.dim {
		t.Focus = s.Resolve(c.Selected[dim], t.Root, dim)
	}
	if s.growing {
		t.Growing = t.Root
	}
	if dim == 0 {
		t.Grown = s.grown
	}
	t.Shut(s.Shut)
	t.Arrange()
	return t
}

// drawAssociated draws the associated tree that the step is in, or else the first.
func (s *stepState) drawAssociated(c *stage.Canvas, card render.Rect, picked picks) {
	dim := render.Clamp(max(s.dim, picked.dim), 1, s.last-1)
	tree := s.newTree(c, dim, stage.CardBody(card), picked)
	c.DrawTreeCard(0, card, s.hue, "Associated tree, by "+s.Axis(dim), stage.Points(s.Node(s.RootOf(dim)).Size), tree)
	s.drawTree(c, tree)
}

func (s *stepState) drawTree(c *stage.Canvas, t *stage.Tree) {
	t.Draw(c, func(it *stage.Item) stage.Look {
		look := s.LookOf(it)
		if it.IsLeaf() && len(s.followed) > 0 && it.Key == s.followed[0] {
			look.Ring = c.Theme.Accent
		}
		return look
	})
	s.DrawTags(c, t)
}

func (s *stepState) drawPoints(c *stage.Canvas, plane *stage.Plane, picked picks) {
	plane.DrawPoints(c)
	ringed := s.inRun
	if picked.node != trace.Nil {
		ringed = stage.Answer{}
		s.addSubtree(&ringed, picked.node, picked.dim)
	}
	plane.RingAnswer(c, "member", &ringed, c.Theme.Accent)
	plane.DrawAnswer(c, &s.found)
	if s.box != nil {
		plane.DrawBox(c, *s.box)
	}
	plane.RingPoints(c, "followed", s.followed, c.Theme.Accent)
}
