package heapscene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A StepState is what one step shows. A script fills it in, and draw does the rest.
type StepState struct {
	Subject
	stage.Marks
	stage.Chain
	Theme   *render.Theme
	Current trace.Ref
	Dim     int // of the tree in which the step happens
	Hue     render.Color
	Bands   []stage.Band
	Table   stage.Table
	Box     *geom.Box
	Counts  trace.Counts // of the events so far
	Filled  int          // how many levels show their points; negative is all
	Colours bool         // whether red nodes are marked
	Bare    bool         // whether the main tree is all that stands yet

	version  trees.Version // of the nodes
	plotted  trees.Version // of the points in the plane; always between operations
	panel    int           // the coordinate of the tree beside the plane
	unsorted bool
	growing  trace.Ref
	grown    int
	focus    trace.Ref

	pair    []trace.Ref // if not nil, two nodes of the main tree whose heaps are shown together
	opened  bool        // whether the step is in a three-sided query of a closed box
	opening trace.Side  // the side of the box that it ignores

	skimmed  map[trace.Ref]int // subtrees whose points in the box are all found, and how many those are
	found    stage.Answer
	followed []geom.ID // ringed in the plane, and marked beside their nodes
}

func (s Subject) newStepState(c *stage.Canvas, version, plotted trees.Version) *StepState {
	s.World.Seek(version)
	return &StepState{
		Subject: s, Theme: c.Theme, Hue: c.Theme.Hue(0), Filled: -1, version: version, plotted: plotted, panel: 1,
		Marks: stage.NewMarks(), Chain: stage.Chain{Of: s.tree, Rootless: s.HeapDim}, skimmed: map[trace.Ref]int{},
	}
}

// Enter shows beside the plane the tree of v, a node in the tree on dim.
func (s *StepState) Enter(v trace.Ref, dim int) {
	if dim < s.HeapDim {
		s.Choose(v, dim)
		s.panel = dim + 1
	}
}

// Regrow shows only so many levels of the main tree under v, and none of their trees.
func (s *StepState) Regrow(v trace.Ref, levels int) {
	s.Bare, s.growing, s.grown, s.focus, s.Current = true, v, levels, v, trace.Nil
}

// least reports whether the heap on show puts the least first, as a right child's does.
func (s *StepState) least() bool {
	root := s.RootOf(s.HeapDim)
	if s.HeapDim == 0 || root == trace.Nil {
		return false
	}
	if s.Dim != s.HeapDim { // the heap is at rest, but its owner may just have changed sides
		top := s.held(root)
		return s.Points.Compare(s.Priority, top, s.Leaf(root, 0)) < 0 || s.Points.Compare(s.Priority, top, s.Leaf(root, 1)) < 0
	}
	path := s.pathTo(s.Owner(s.HeapDim), s.HeapDim-1)
	return s.Node(path[len(path)-2]).Right == path[len(path)-1]
}

func (s *StepState) pathTo(v trace.Ref, dim int) []trace.Ref {
	return s.PathToNode(s.RootOf(dim), dim, v)
}

// reveal keeps the way to v open.
func (s *StepState) reveal(v trace.Ref, dim int) {
	if v == trace.Nil {
		return
	}
	path := s.pathTo(v, dim)
	for _, above := range path[:max(len(path)-1, 0)] {
		s.Open[above] = true
	}
}

func (s *StepState) draw(c *stage.Canvas) {
	a := c.Link(s.World, s.plotted)
	plane := a.Plane
	s.World.Seek(s.version)
	s.reveal(s.Current, s.Dim)
	s.Open[s.Current] = s.Open[s.Current] || s.Wanted[s.Current]
	s.turnToPointer(c)
	picked := s.explore(c)

	main := s.newTree(c, 0, a.Tree)
	main.Arrange()
	c.MainTree = main
	main.DrawBands(c, "band", plane, s.Bands)
	main.DrawBands(c, "picked", plane, picked)
	all := []shown{{s, main}}
	if s.HeapDim == 0 {
		a.Table.H = a.Panels.Bottom() - a.Table.Y
		s.drawLegend(c, a.Table.CutBottom(legendHeight))
		a.Table.CutBottom(6)
	} else {
		all = append(all, s.drawPanels(c, &a)...)
	}
	if s.opened {
		s.drawOpening(c, plane)
	}
	plane.DrawAxes(c)
	for _, one := range all {
		if t := one.tree; t.Dim == 0 && plane.X.Dim == 0 || t.Align != nil {
			t.DrawLeaders(c, plane)
		}
	}
	s.DrawTitle(c, main, a.Title)
	for _, one := range all {
		one.drawTree(c, one.tree, plane)
	}
	c.DrawTable(s.Table, a.Table)
	plane.DrawPoints(c)
	plane.DrawAnswer(c, &s.found)
	if s.Box != nil {
		plane.DrawBox(c, *s.Box)
	}
	plane.RingPoints(c, "followed", s.followed, c.Theme.Accent)
	a.Label(c, main, s.Bands)
}

func (s *StepState) newTree(c *stage.Canvas, dim int, area render.Rect) *stage.Tree {
	t := &stage.Tree{Nodes: s.Nodes, Dim: dim, Area: area, Sideways: dim > 0, Seen: c.Span(dim), Open: s.Open, Wanted: s.Wanted, Focus: s.focus}
	t.Shut(s.Shut)
	if !s.unsorted && (dim == 0 || !s.Bare) {
		t.Root = s.RootOf(dim)
	}
	if dim == s.Dim {
		t.Current, t.Growing, t.Grown = s.Current, s.growing, s.grown
	}
	return t
}

// look returns how a node is drawn. A triangle in which points were found is
// black only at the top, as its heap is.
func (s *StepState) look(it *stage.Item) stage.Look {
	look := s.Looks[it.Ref]
	if s.taken(it) && it.Folded() {
		const least = 0.1 // that can be seen; it also stands for a share that is not known
		look.Shade, look.Top = stage.Plain, max(float64(s.skimmed[it.Ref])/float64(it.Size), least)
	} else if s.taken(it) {
		look.Shade = stage.Black
	}
	if s.Colours && s.Red(it.Ref) {
		look.Ring = s.Theme.Alert
	}
	return look
}

// taken reports whether a node's point was found between the search paths.
func (s *StepState) taken(it *stage.Item) bool {
	for above := it; above != nil; above = above.Parent {
		if s.skimmed[above.Ref] > 0 {
			return !s.spent(it.Ref)
		}
	}
	return s.Looks[it.Ref].Shade == stage.Black
}

func (s *StepState) drawTree(c *stage.Canvas, t *stage.Tree, plane *stage.Plane) {
	t.Draw(c, s.look)
	if t.Dim == s.HeapDim {
		s.drawHeap(c, t, plane)
	}
	s.DrawTags(c, t)
}

// explore follows the pointer, and returns the band of the node that it picks.
func (s *StepState) explore(c *stage.Canvas) (picked []stage.Band) {
	if id, ok := s.Hovered(c); ok {
		s.followed = append(slices.Clip(s.followed), id)
		path := s.PathTo(s.RootOf(s.HeapDim), s.HeapDim, id)
		if depth := slices.IndexFunc(path, func(v trace.Ref) bool { return s.held(v) == id }); depth >= 0 && !s.Bare {
			c.Tip = append(c.Tip, "held at depth "+words.Int(depth)+", by "+s.SayNode(path[depth], s.HeapDim))
		}
	}
	if s.Bare {
		return nil
	}
	for dim := range s.HeapDim + 1 {
		for _, target := range []stage.Target{c.Selected[dim], c.Hover} {
			v := s.Resolve(target, s.RootOf(dim), dim)
			if v == trace.Nil {
				continue
			}
			s.reveal(v, dim)
			s.Ring(v, c.Theme.Accent)
			if target == c.Hover {
				c.Tip = s.describe(v, dim)
			}
			if dim == 0 {
				picked = []stage.Band{{Node: v, Hue: c.Theme.Accent}}
			}
			// A hovered tree stays on its panel, or the pointer would lose it.
			if dim < s.HeapDim && (dim == 0 || target != c.Hover) {
				s.Enter(v, dim)
				s.Hue = c.Theme.Accent
			}
		}
	}
	return picked
}

func (s *StepState) describe(v trace.Ref, dim int) []string {
	lines := s.DescribeNode(s.RootOf(dim), v, dim)
	if dim != s.HeapDim {
		return lines
	}
	holds := "nothing"
	if p, ok := s.Held(v); ok {
		holds, s.followed = s.Name(p), append(slices.Clip(s.followed), p)
	}
	return append(lines, either(s.Red(v), "red", "plain")+", and holds "+holds)
}
