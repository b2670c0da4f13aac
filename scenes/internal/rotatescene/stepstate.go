package rotatescene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A stepState is what one step shows. A script fills it in, and draw does the rest.
type stepState struct {
	subject
	stage.Marks
	version trees.Version // of the nodes
	held    trees.Version // of the points on the line; always between operations

	current  trace.Ref
	listed   []trace.Ref // in the table
	bands    []stage.Band
	routes   []route
	box      *geom.Box
	found    stage.Answer
	followed []geom.ID

	unsorted   bool      // there is no tree yet
	growing    trace.Ref // the root, while only grown levels stand
	grown      int
	uncoloured bool
}

func (s subject) newStepState(version, held trees.Version) *stepState {
	s.seek(version)
	return &stepState{subject: s, Marks: stage.NewMarks(), version: version, held: held}
}

// openTo makes sure that a node is drawn, and its children with it.
func (s *stepState) openTo(v trace.Ref) {
	for _, above := range s.PathToNode(s.Root(), 0, v) {
		s.Open[above] = true
	}
}

// showRoutes marks some extreme paths from a node, in place of any others.
func (s *stepState) showRoutes(v trace.Ref, extremes ...extreme) {
	if s.routes = nil; s.Node(v).IsLeaf() {
		return
	}
	for _, e := range extremes {
		r := s.ruler.route(v, e)
		s.routes = append(s.routes, r)
		for _, v := range r.nodes {
			s.Wanted[v] = true
		}
	}
}

// coloured reports whether the tree is the one that has colours, and paths for a rule.
func (s subject) coloured() bool {
	_, ok := s.rule.(byColour)
	return ok
}

// explore lets the pointer pick a node or a point, and returns the selected node.
func (s *stepState) explore(c *stage.Canvas) (selected trace.Ref) {
	if id, ok := s.Hovered(c); ok {
		s.followed = append(slices.Clip(s.followed), id)
	}
	if s.unsorted || s.growing != trace.Nil {
		return trace.Nil
	}
	selected = s.Resolve(c.Selected[0], s.Root(), 0)
	if selected != trace.Nil {
		if s.openTo(selected); s.coloured() {
			s.showRoutes(selected, shortest, longest)
		}
	}
	if v := s.Resolve(c.Hover, s.Root(), 0); v != trace.Nil {
		l := s.ruler.measure(v)
		c.Tip = append(s.DescribeNode(s.Root(), v, 0), fmt.Sprintf("shortest path %d, longest %d", l[shortest], l[longest]))
	}
	return selected
}

func (s *stepState) draw(c *stage.Canvas) {
	a := c.Link(s.World, s.held)
	s.seek(s.version)
	selected := s.explore(c)
	tree := &stage.Tree{
		Nodes: s.Nodes, Area: a.Tree, Seen: c.Span(0), Open: s.Open, Wanted: s.Wanted,
		Current: s.current, Focus: selected, Growing: s.growing, Grown: s.grown,
	}
	if !s.unsorted {
		tree.Root = s.Root()
	}
	tree.Arrange()
	c.MainTree = tree

	tree.DrawBands(c, "band", a.Plane, s.bands)
	if selected != trace.Nil {
		tree.DrawBands(c, "picked", a.Plane, []stage.Band{{Node: selected, Hue: c.Theme.Accent}})
	}
	for _, r := range s.routes {
		r.draw(c, tree)
	}
	a.Plane.DrawAxes(c)
	tree.DrawLeaders(c, a.Plane)
	s.DrawTitle(c, tree, a.Title)
	tree.Draw(c, func(it *stage.Item) stage.Look {
		look := s.LookOf(it)
		switch {
		case !s.uncoloured && s.rule.red(it.Ref):
			look.Ring = c.Theme.Alert
		case it.IsLeaf() && slices.Contains(s.followed, it.Key):
			look.Ring = c.Theme.Accent
		}
		return look
	})
	s.drawTable(c, a.Table)
	s.DrawTags(c, tree)
	a.Plane.DrawPoints(c)
	a.Plane.DrawAnswer(c, &s.found)
	if s.box != nil {
		a.Plane.DrawBox(c, *s.box)
	}
	a.Plane.RingPoints(c, "followed", s.followed, c.Theme.Accent)
	for _, r := range s.routes {
		r.label(c, tree)
	}
	a.Label(c, tree, s.bands)
}

func (s *stepState) drawTable(c *stage.Canvas, r render.Rect) {
	if s.coloured() && !s.uncoloured {
		c.Footnotes([]string{"ringed internal node: red"}, r.CutBottom(22))
	}
	table := s.rule.table()
	for _, v := range s.internal(s.listed) {
		row := s.rule.row(c.Theme, v)
		row.Text, row.Active = "node "+s.BriefKey(v, 0), v == s.current
		table.Rows = append(table.Rows, row)
	}
	c.DrawTable(table, r)
}

func (s subject) internal(nodes []trace.Ref) []trace.Ref {
	return slices.DeleteFunc(slices.Clone(nodes), func(v trace.Ref) bool { return s.Node(v).IsLeaf() })
}
