package rangescene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees/trace"
)

// A panel shows one associated tree.
type panel struct {
	card            render.Rect
	tree            *stage.Tree
	hue             render.Color
	title, subtitle string
	remark          string
}

// arrangePanels lays out the chain of associated trees: the two links around
// the step's tree, when there are more.
func (s *shot) arrangePanels(c *stage.Canvas, r render.Rect, plane *stage.Plane, picked picks) []panel {
	count := min(s.Dims-1, 2)
	first := render.Clamp(max(s.dim, picked.deepest)-1, 1, s.Dims-count)
	width := (r.W - 8*float64(count-1)) / float64(count)
	var panels []panel
	for dim := first; dim < first+count; dim++ {
		p := panel{card: r.CutLeft(width), hue: s.hue}
		r.CutLeft(8)
		p.tree = s.newTree(c, dim, stage.CardBody(p.card), picked)
		if len(panels) == 0 && dim == plane.Y.Dim {
			p.tree.Align = &plane.Y
		}
		p.tree.Arrange()
		s.describe(&p, dim)
		panels = append(panels, p)
	}
	return panels
}

func (s *shot) describe(p *panel, dim int) {
	owner := s.Owner(dim)
	node := s.Node(owner)
	p.title = "Associated tree, by " + s.Axis(dim)
	if s.Dims > 2 {
		p.title = fmt.Sprintf("Tree %d of %d, by %s", dim+1, s.Dims, s.Axis(dim))
	}
	switch {
	case dim >= s.unsorted:
		p.remark = "Not built yet."
		return
	case owner == trace.Nil:
		p.remark = "Nothing to show."
		return
	case node.IsLeaf():
		p.title, p.subtitle = "Just its "+s.Axis(dim), s.BriefKey(owner, dim-1)+" is a leaf, with no tree"
		return
	case s.growing[dim] != trace.Nil:
		p.title, p.subtitle = "Sorted by "+s.Axis(dim), stage.Points(node.Size)
		return
	case node.Assoc == trace.Nil:
		p.remark = fmt.Sprintf("None here: depth %d is not a multiple of m = %d.", len(s.pathTo(owner, dim-1))-1, s.tree.Slack())
	}
	p.subtitle = "of node " + s.BriefKey(owner, dim-1)
	if dim == 1 && s.ownerIs != "" {
		p.subtitle = "of " + s.ownerIs
	}
	p.subtitle += " · " + stage.Points(node.Size)
	if p.tree.Rounded && s.Dims == 2 {
		p.subtitle += " · rounded"
	}
}

func (p panel) drawCard(c *stage.Canvas) {
	c.DrawTreeCard(p.tree.Dim, p.card, p.hue, p.title, p.subtitle, p.tree)
	if p.remark != "" {
		c.Remark(p.remark, p.tree.Area)
	}
}
