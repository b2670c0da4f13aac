package heapscene

import (
	"fmt"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees/trace"
)

// A shown tree is drawn with its own copy of the stepState, which has its owner and its hue.
type shown struct {
	*StepState
	tree *stage.Tree
}

// drawPanels draws the cards beside the plane: one for each of the pair if
// there is one and room for it, which they take from the table.
func (s *StepState) drawPanels(c *stage.Canvas, a *stage.Linked) []shown {
	const tableHeight, gap, leastCard = 92, 6, 200
	column := a.Table
	column.H = a.Panels.Bottom() - column.Y
	table := column.CutTop(tableHeight)
	height := (column.H - 2*gap) / 2
	if !slices.Contains(s.pair, s.Chosen(1)) || height < leastCard {
		return []shown{{s, s.drawPanel(c, 1, a.Panels, &a.Plane.Y)}}
	}
	a.Table = table
	var both []shown
	for i, v := range s.pair {
		own := *s
		own.Enter(v, 0)
		own.Hue = c.Theme.Hue(i)
		column.CutTop(gap)
		both = append(both, shown{&own, own.drawPanel(c, i, column.CutTop(height), nil)})
	}
	return both
}

// turnToPointer chooses the one of the pair that has what the pointer picks.
func (s *StepState) turnToPointer(c *stage.Canvas) {
	for _, t := range []stage.Target{c.Selected[1], c.Hover} {
		inPair := t.Kind == stage.PointTarget || t.Kind == stage.NodeTarget && t.Index == 1
		for _, v := range s.pair {
			if inPair && t.ID < s.Points.NextID() && slices.Contains(s.PathTo(s.Root(), 0, t.ID), v) {
				s.Enter(v, 0)
			}
		}
	}
}

// drawPanel draws the id-th card, and returns the tree that goes on it. That
// lines up with an axis, if it is given one on its coordinate.
func (s *StepState) drawPanel(c *stage.Canvas, id int, card render.Rect, axis *stage.Axis) *stage.Tree {
	dim, area := s.panel, stage.CardBody(card)
	t := s.newTree(c, dim, area)
	if axis != nil && axis.Dim == dim {
		t.Align = axis
	}
	t.Arrange()
	title, subtitle, remark := "Associated tree, by "+s.Axis(dim), "", ""
	if dim == s.HeapDim {
		title = "Priority search tree, by " + s.Axis(dim)
	}
	switch owner := s.Owner(dim); {
	case s.Bare:
		remark = "Not built yet."
	case owner == trace.Nil:
		remark = "Nothing to show."
	case s.Node(owner).IsLeaf():
		remark = "A leaf has none."
	case t.Root == trace.Nil:
		remark = "A root has none: it is no split node's child."
	case dim == s.HeapDim:
		subtitle = fmt.Sprintf("of node %s · %s %s first", s.BriefKey(owner, dim-1), either(s.least(), "least", "greatest"), s.Axis(s.Priority))
	default:
		subtitle = "of node " + s.BriefKey(owner, dim-1)
	}
	if subtitle != "" {
		subtitle += " · " + stage.Points(s.Node(t.Root).Size)
	}
	c.DrawTreeCard(id, card, s.Hue, title, subtitle, t)
	if remark != "" {
		c.Remark(remark, area)
	}
	return t
}

// drawOpening carries the box on past the side that the heap being searched can ignore.
func (s *StepState) drawOpening(c *stage.Canvas, plane *stage.Plane) {
	if plane.X.Dim != s.Priority || plane.Y.Dim != s.HeapDim {
		return
	}
	beyond := geom.Box{Min: slices.Clone(s.Box.Min), Max: slices.Clone(s.Box.Max)}
	if dim := s.Priority; s.opening == trace.Right {
		beyond.Min[dim], beyond.Max[dim] = s.Box.Max[dim], math.Inf(1)
	} else {
		beyond.Min[dim], beyond.Max[dim] = math.Inf(-1), s.Box.Min[dim]
	}
	r, visible := plane.BoxRect(beyond)
	if !visible || r.W < 1 {
		return
	}
	side := func(y float64) render.Shape {
		return render.Line(s.Theme.Ink(s.Hue), 2, render.Pt(r.X, y), render.Pt(r.Right(), y)).Dash()
	}
	c.AddKeyed("opening", int(s.opening), render.Box(r, 0, render.Fade(s.Hue, 0.16)), side(r.Y), side(r.Bottom()))
}
