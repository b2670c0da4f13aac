package kdscene

import (
	"fmt"
	"slices"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// explore returns the path to the node that the pointer picks, by itself or by
// one of its points, and sets the tooltip.
func (s *shot) explore(c *stage.Canvas, t *stage.Tree) []trace.Ref {
	if id, ok := s.Hovered(c); ok {
		path := slices.DeleteFunc(s.pathTo(id), func(v trace.Ref) bool { return t.Item(v) == nil })
		if len(path) == 0 {
			return nil
		}
		leaf := t.Item(path[len(path)-1])
		c.Tip = append(c.Tip, fmt.Sprintf("its cell, at depth %d, has %s", leaf.Depth, stage.Points(leaf.Size)))
		return path
	}
	if path := drawnPath(t, c.Hover); path != nil {
		c.Tip = s.describe(path)
		return path
	}
	return drawnPath(t, c.Selected[0])
}

// drawnPath returns the path to the internal node that a target names, if it is drawn.
func drawnPath(t *stage.Tree, target stage.Target) (path []trace.Ref) {
	it := t.Item(trace.Ref(target.ID))
	if target.Kind != stage.NodeTarget || target.Index != 0 || it == nil || it.IsLeaf() {
		return nil
	}
	for ; it != nil; it = it.Parent {
		path = append(path, it.Ref)
	}
	slices.Reverse(path)
	return path
}

func (s subject) describe(path []trace.Ref) []string {
	v, c := path[len(path)-1], s.cellOf(path)
	node := s.Node(v)
	dim, at := s.tree.Cut(v)
	lines := []string{
		fmt.Sprintf("Cut at %s = %s, through %s", s.Axis(dim), s.Exact(dim, at), tag(node.Key)),
		fmt.Sprintf("depth %d, over %s", len(path)-1, stage.Points(node.Size)),
		fmt.Sprintf("%s on the left, %s on the right", words.Int(s.Node(node.Left).Size), words.Int(s.Node(node.Right).Size)),
	}
	for dim := range s.Dims {
		lines = append(lines, fmt.Sprintf("its cell has %s in %s", s.Axis(dim), s.Range(dim, c.box(s.Dims).Interval(dim))))
	}
	return lines
}
