package stage

import (
	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A Chain is the trees on show in a structure with associated trees: the main
// tree, and for each later coordinate the tree of one node in the tree before.
type Chain struct {
	Of trees.View
	// Rootless, unless 0, is a coordinate for which a root has no tree, but its children do.
	Rootless int

	owners [geom.MaxDim + 1]trace.Ref
}

// Choose shows the associated tree of v, a node in the tree on coordinate dim.
func (c *Chain) Choose(v trace.Ref, dim int) {
	c.Forget(dim)
	c.owners[dim+1] = v
}

// Forget undoes the choices in the trees from a coordinate on.
func (c *Chain) Forget(dim int) { clear(c.owners[dim+1:]) }

// Chosen returns the node whose tree was chosen for a coordinate, or Nil.
func (c *Chain) Chosen(dim int) trace.Ref { return c.owners[dim] }

// Owner returns the node whose tree is shown for a coordinate after the first:
// the chosen one, or else the highest that has a tree.
func (c *Chain) Owner(dim int) trace.Ref {
	if c.owners[dim] != trace.Nil {
		return c.owners[dim]
	}
	root := c.RootOf(dim - 1)
	if node := c.Of.Node(root); dim == c.Rootless && !node.IsLeaf() {
		return node.Left
	}
	return root
}

// RootOf returns the root of the tree shown for a coordinate, or Nil if its owner has none.
func (c *Chain) RootOf(dim int) trace.Ref {
	if dim == 0 {
		return c.Of.Root()
	}
	return c.Of.Node(c.Owner(dim)).Assoc
}
