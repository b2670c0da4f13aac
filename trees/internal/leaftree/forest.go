// Package leaftree is the leaf-search tree that the other trees are built
// from: points in linked leaves, and in each internal node the number of its
// leaves and a key, the largest leaf of its left subtree.
//
// A Forest knows shapes but no coordinates, and an Order steers searches through
// it. Callers decide when a subtree is rotated or rebuilt.
package leaftree

import (
	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/image"
	"rangelab/trees/trace"
)

// A Ref names a node of a Forest.
type Ref = trace.Ref

// Nil is the Ref of no node. As an owner it stands for the forest itself,
// which owns the main tree.
const Nil = trace.Nil

// NodeBytes is the memory that one node takes.
const NodeBytes = 20

// A cell is one node. Leaves and internal nodes share the fields:
//
//	field  internal node                 leaf
//	left   left child                    previous leaf of the same tree
//	right  right child                   next leaf of the same tree
//	key    largest leaf on the left      the leaf itself
//	item   root of the associated tree   the point
//
// A key is a leaf and not a point so that its successor is one link away.
type cell struct {
	left, right, key Ref
	item             int32
	size             int32
}

// Cells come in pages, so that growing a large forest copies nothing.
const (
	pageBits = 12
	pageSize = 1 << pageBits
)

// A pool is the state of the allocator.
type pool struct {
	last Ref // the highest cell ever handed out
	free Ref // the head of the free list, which is linked through left
	live int
}

// A Forest holds a main tree and the trees associated with its nodes in one
// arena. Each tree hangs from an owner.
type Forest struct {
	pages []*[pageSize]cell
	notes []*[pageSize]note // beside the pages, or nil in a forest without notes
	pool
	journal
	watch *image.Watch
}

// New returns a forest with an empty main tree.
func New() *Forest { return &Forest{pages: []*[pageSize]cell{new([pageSize]cell)}} }

func (f *Forest) at(v Ref) *cell { return &f.pages[v>>pageBits][v&(pageSize-1)] }

// write returns v's cell for changing, after telling the journal.
func (f *Forest) write(v Ref) *cell {
	c := f.at(v)
	if f.recording {
		f.log = append(f.log, change{v, *c})
		f.applied++
	}
	f.watch.Add(int(v))
	return c
}

func (f *Forest) allocate() Ref {
	f.live++
	if v := f.free; v != Nil {
		f.free = f.at(v).left
		return v
	}
	f.last++
	if int(f.last>>pageBits) == len(f.pages) {
		f.pages = append(f.pages, new([pageSize]cell))
		if f.notes != nil {
			f.notes = append(f.notes, new([pageSize]note))
		}
	}
	return f.last
}

func (f *Forest) release(v Ref) {
	*f.write(v) = cell{left: f.free}
	if f.notes != nil {
		f.setNote(v, 0)
	}
	f.free = v
	f.live--
}

// Len returns the number of nodes in all trees.
func (f *Forest) Len() int { return f.live }

// IsLeaf reports whether v is a leaf.
func (f *Forest) IsLeaf(v Ref) bool { return f.at(v).size == 1 }

// Size returns the number of leaves under v, which is 0 for Nil.
func (f *Forest) Size(v Ref) int { return int(f.at(v).size) }

// Left returns the left child of an internal node.
func (f *Forest) Left(v Ref) Ref { return f.at(v).left }

// Right returns the right child of an internal node.
func (f *Forest) Right(v Ref) Ref { return f.at(v).right }

// Child returns a child of an internal node.
func (f *Forest) Child(v Ref, side trace.Side) Ref {
	if side == trace.Left {
		return f.Left(v)
	}
	return f.Right(v)
}

// Next returns the leaf after a leaf, or Nil.
func (f *Forest) Next(leaf Ref) Ref { return f.at(leaf).right }

// Key returns a leaf's point, or the largest point in the left subtree of an
// internal node.
func (f *Forest) Key(v Ref) geom.ID { return geom.ID(f.at(f.at(v).key).item) }

// Successor returns the smallest point in the right subtree of an internal node.
func (f *Forest) Successor(v Ref) geom.ID { return geom.ID(f.at(f.Next(f.at(v).key)).item) }

// Tree returns the root of the tree that hangs from owner, or Nil. The owner
// is an internal node, or Nil for the main tree.
func (f *Forest) Tree(owner Ref) Ref { return Ref(f.at(owner).item) }

// SetTree hangs a tree from owner and frees the one that hung there.
func (f *Forest) SetTree(owner, root Ref) {
	if old := f.Tree(owner); old != root {
		f.write(owner).item = int32(root)
		f.releaseTree(old)
	}
}

func (f *Forest) releaseTree(v Ref) {
	if v == Nil {
		return
	}
	if c := *f.at(v); c.size > 1 {
		f.releaseTree(Ref(c.item))
		f.releaseTree(c.right)
		f.release(v)
		f.releaseTree(c.left)
		return
	}
	f.release(v)
}

// Node returns the public view of v.
func (f *Forest) Node(v Ref) trees.Node {
	c := f.at(v)
	switch {
	case v == Nil:
		return trees.Node{}
	case c.size == 1:
		return trees.Node{Key: geom.ID(c.item), Size: 1}
	}
	return trees.Node{Left: c.left, Right: c.right, Assoc: Ref(c.item), Key: f.Key(v), Size: int(c.size)}
}

// AppendPoints appends the points under v to dst, in order.
func (f *Forest) AppendPoints(dst []geom.ID, v Ref) []geom.ID {
	c := f.at(v)
	for c.size > 1 {
		dst = f.AppendPoints(dst, c.left)
		c = f.at(c.right)
	}
	if c.size == 0 {
		return dst
	}
	return append(dst, geom.ID(c.item))
}

// Height returns the number of edges on the longest path down from v.
func (f *Forest) Height(v Ref) int {
	if f.Size(v) <= 1 {
		return 0
	}
	return 1 + max(f.Height(f.Left(v)), f.Height(f.Right(v)))
}

// InBalance reports whether each child of v holds at least alpha of its leaves.
func (f *Forest) InBalance(v Ref, alpha float64) bool {
	c := f.at(v)
	if c.size <= 1 {
		return true
	}
	// The quotient is rounded just as alpha was, so a share of exactly 1/3 or
	// 1/10 passes, where comparing with alpha × size might not.
	lighter := min(f.at(c.left).size, f.at(c.right).size)
	return float64(lighter)/float64(c.size) >= alpha
}
