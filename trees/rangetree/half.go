package rangetree

import (
	"rangelab/trees/internal/halftree"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

// Balance names a way to keep the trees of the last coordinate in balance.
type Balance uint8

// The ways. They give the same answers.
const (
	// Weight treats them like the other trees.
	Weight Balance = iota
	// Half makes them half-balanced (Olivié, 1980), which gives the (α, α′)-range
	// tree of Smid (1989, 14.4.2). Each takes at most 3 rotations an update, and the
	// other trees rotate too if they can: see [Tree.Rotates]. A node takes 24 bytes
	// in place of 20.
	Half
)

// Red reports whether a node is red, as only those of half-balanced trees can be.
// Leaves and roots are not, no red node has a red child, and all paths down from a
// node pass equally many that are not red.
func (t *Tree) Red(v trace.Ref) bool { return t.options.Last == Half && t.forest.Red(v) }

// Rotates reports whether all the trees keep their balance by rotations. That takes
// [Half], a fixed slack of 1 and 2/11 < α ≤ 1 − √2/2. Sizes and colours apart, an
// update then changes O(log^(d−1) n) nodes, amortized, where partial rebuilding
// changes O(log^d n).
func (t *Tree) Rotates() bool {
	o := &t.options
	return o.Last == Half && o.Slack == 1 && leaftree.MinAlpha < o.Alpha && o.Alpha <= leaftree.MaxAlpha
}

// halved reports whether the trees on a coordinate are half-balanced.
func (t *Tree) halved(dim int) bool { return t.options.Last == Half && t.isLast(dim) }

// colour gives a tree that has just been built its colours, if it needs any.
func (t *Tree) colour(root ref, dim int) {
	if t.halved(dim) {
		halftree.Colour(t.forest, root)
	}
}

// recolouring ends the update of a half-balanced tree, where the path has reached a leaf.
func (u update) recolouring(path *leaftree.Path, dim int) {
	b := halftree.Balancer{Forest: u.forest, Path: path, Dim: dim, Tracer: u.options.Tracer}
	if !u.inserting {
		b.Remove(u.order(dim), u.point)
		return
	}
	b.Attach(u.point, u.order(dim).Side(path.Nodes[len(path.Nodes)-1], u.point))
	b.Attached()
}

// reweigh restores the balance of the path's nodes by rotations. Each one costs a new
// associated tree, for the node that goes down.
func (u update) reweigh(path *leaftree.Path, dim int) {
	f := u.forest
	f.Rebalance(path, len(path.Nodes)-1, u.options.Alpha, func(depth int, up ref, goal trace.Goal) {
		down := path.Nodes[depth]
		side := f.Rotate(path, depth, up)
		f.Inherit(up, down)
		bare := f.Len()
		f.SetTree(down, u.build(dim+1, u.gather(down, dim)))
		u.emit(trace.Event{Kind: trace.Rotate, Goal: goal, Side: side, Node: up, Dim: dim, Depth: depth, Size: f.Size(up)})
		u.emit(trace.Event{Kind: trace.Remake, Node: f.Tree(down), Dim: dim + 1, Size: f.Size(down), Nodes: f.Len() - bare})
	})
	u.emit(trace.Event{Kind: trace.Balanced, Dim: dim})
}
