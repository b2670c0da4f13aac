package trees

import (
	"rangelab/geom"
	"rangelab/trees/trace"
)

// A Hierarchy shows a tree of any arity, in which any node may hold points.
// Its methods take the nodes that can be reached from the structure's root.
type Hierarchy interface {
	// Children appends a node's children to dst, from left to right.
	Children(dst []trace.Ref, v trace.Ref) []trace.Ref
	// Points appends the points that the node holds itself.
	Points(dst []geom.ID, v trace.Ref) []geom.ID
	// Size returns the number of points in the node's subtree.
	Size(v trace.Ref) int
	// Associated returns the root of the tree that the node carries, or trace.Nil.
	Associated(v trace.Ref) trace.Ref
}

// HierarchyOf shows a leaf-search tree with one point in each leaf as a Hierarchy.
func HierarchyOf(v View) Hierarchy { return leafSearch{v} }

type leafSearch struct{ view View }

func (t leafSearch) Children(dst []trace.Ref, v trace.Ref) []trace.Ref {
	if node := t.view.Node(v); !node.IsLeaf() {
		return append(dst, node.Left, node.Right)
	}
	return dst
}

func (t leafSearch) Points(dst []geom.ID, v trace.Ref) []geom.ID {
	if node := t.view.Node(v); node.IsLeaf() {
		return append(dst, node.Key)
	}
	return dst
}

func (t leafSearch) Size(v trace.Ref) int { return t.view.Node(v).Size }

func (t leafSearch) Associated(v trace.Ref) trace.Ref { return t.view.Node(v).Assoc }
