package kdscene

import (
	"math"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A cell is the part of space that a node stands for, sides included.
type cell struct{ min, max [geom.MaxDim]float64 }

func everywhere() (c cell) {
	for dim := range c.min {
		c.min[dim], c.max[dim] = math.Inf(-1), math.Inf(1)
	}
	return c
}

func (c *cell) box(dims int) geom.Box { return geom.Box{Min: c.min[:dims], Max: c.max[:dims]} }

func (c *cell) meets(b geom.Box) bool {
	for dim := range b.Dim() {
		if c.min[dim] > b.Max[dim] || c.max[dim] < b.Min[dim] {
			return false
		}
	}
	return true
}

// within returns the part of the cell that is in a box.
func (c cell) within(b geom.Box) geom.Box {
	for dim := range b.Dim() {
		c.min[dim], c.max[dim] = max(c.min[dim], b.Min[dim]), min(c.max[dim], b.Max[dim])
	}
	return c.box(b.Dim())
}

// closest returns the place in the cell that is nearest to a point.
func (c *cell) closest(point []float64) []float64 {
	place := make([]float64, len(point))
	for dim, x := range point {
		place[dim] = min(max(x, c.min[dim]), c.max[dim])
	}
	return place
}

// below returns the cell of a child of v, given that of v.
func (s subject) below(c cell, v, child trace.Ref) cell {
	if dim, at := s.tree.Cut(v); child == s.Node(v).Left {
		c.max[dim] = at
	} else {
		c.min[dim] = at
	}
	return c
}

// cellOf returns the cell of the node that ends a path from the root.
func (s subject) cellOf(path []trace.Ref) cell {
	c := everywhere()
	for i := 1; i < len(path); i++ {
		c = s.below(c, path[i-1], path[i])
	}
	return c
}

// A growth is a subtree of which only the first few levels are cut yet.
type growth struct {
	root   trace.Ref // Nil if the whole tree stands
	levels int
}

const unlimited = math.MaxInt

// at returns how many levels of cuts stand from v down, given its parent's.
func (g growth) at(v trace.Ref, parent int) int {
	if v == g.root {
		return g.levels
	}
	return parent - 1
}

// An outline is the tree as a stage.Tree sees it. One point can be the key of
// several cuts, so an internal node's Key is its Ref. A part that is not cut
// yet is a leaf.
type outline struct {
	subject
	growth growth
	window geom.Box
	inView int // points in the window
	met    map[trace.Ref]*met
}

// met is what is known of a node once its parent has been read.
type met struct {
	cell   cell
	levels int
}

func (s subject) newOutline(g growth, window geom.Box, inView int) *outline {
	root := &met{everywhere(), g.at(s.Root(), unlimited)}
	return &outline{s, g, window, inView, map[trace.Ref]*met{s.Root(): root}}
}

func (o *outline) Node(v trace.Ref) trees.Node {
	node, m := o.tree.Node(v), o.met[v]
	if node.IsLeaf() || m.levels == 0 {
		return trees.Node{Key: node.Key, Size: node.Size}
	}
	for _, child := range [...]trace.Ref{node.Left, node.Right} {
		if o.met[child] == nil {
			o.met[child] = &met{o.below(m.cell, v, child), o.growth.at(child, m.levels)}
		}
	}
	node.Key = geom.ID(v)
	return node
}

func (o *outline) Label(n trees.Node, digits int) (string, bool) {
	switch {
	case !n.IsLeaf():
		dim, at := o.tree.Cut(trace.Ref(n.Key))
		return o.Brief(dim, at, digits)
	case n.Size == 1:
		return tag(n.Key), false
	}
	return words.Int(n.Size) + " pts", false
}

func (o *outline) InView(it *stage.Item) int {
	if !it.Folded() && it.Depth > 0 || !o.met[it.Ref].cell.meets(o.window) {
		return 0
	}
	return min(it.Size, o.inView)
}
