package kd

import (
	"unsafe"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

type ref = trace.Ref

// A cut parts the points of a node. Those up to key, in the order of
// [geom.Points.Compare] on dim, are on the left.
type cut struct {
	at   float64 // the key's coordinate
	key  geom.ID
	dim  uint8
	tied bool // false only if no point on the right has that very coordinate
}

// A node is a leaf, of whose cut only the key counts, or has two children.
type node struct {
	cut
	left, right ref
	size        int32 // points under it
	first       int32 // the slot from which they stand in a row, or scattered
}

const (
	nodeBytes = 32
	scattered = -1 // only ever an internal node, above an update
)

func (n *node) isLeaf() bool { return n.left == trace.Nil }

func (n *node) child(side trace.Side) ref {
	if side == trace.Left {
		return n.left
	}
	return n.right
}

func (t *Tree) allocate() ref {
	t.live++
	if v := t.free; v != trace.Nil {
		t.free = t.nodes[v].left
		return v
	}
	if int(t.used) == len(t.nodes) {
		t.nodes = append(t.nodes, node{})
	}
	t.used++
	return t.used - 1
}

func (t *Tree) release(v ref) {
	*t.write(v) = node{left: t.free}
	t.free = v
	t.live--
}

func (t *Tree) releaseBelow(v ref) {
	if n := t.nodes[v]; !n.isLeaf() {
		for _, child := range [...]ref{n.right, n.left} {
			t.releaseBelow(child)
			t.release(child)
		}
	}
}

// A change holds the contents that a node does not have now, so undoing it and
// redoing it are the same swap. Slots need no changes, since a slot that a node
// has pointed to is never written again.
type change struct {
	ref   ref
	other node
}

type mark struct {
	state
	left int64 // the bytes of the slots that only earlier marks hold
}

// write returns a node that is about to change.
func (t *Tree) write(v ref) *node {
	if t.journal.Running() {
		t.journal.Add(change{v, t.nodes[v]})
	}
	return &t.nodes[v]
}

// Mark implements [trees.Rewinder].
func (t *Tree) Mark() trees.Version { return t.journal.Mark(mark{t.state, t.slotsLeft()}) }

// slotsLeft returns the bytes of the slots that the tree has moved out of, as it
// grew or compacted them, and that marks still hold.
func (t *Tree) slotsLeft() int64 {
	if !t.journal.Running() {
		return 0
	}
	last := t.journal.Last()
	if unsafe.SliceData(last.slots.coords) == unsafe.SliceData(t.slots.coords) {
		return last.left
	}
	return last.left + last.slots.bytes()
}

// Bytes implements [trees.Sizer].
func (t *Tree) Bytes() int64 {
	return int64(t.used)*nodeBytes + t.slots.bytes() + t.slotsLeft() + t.journal.Bytes(0)
}

// Seek implements [trees.Rewinder].
func (t *Tree) Seek(v trees.Version) bool {
	if !t.journal.Seek(v, t.swap) {
		return false
	}
	t.state = t.journal.Last().state
	return true
}

func (t *Tree) swap(c *change) { c.other, t.nodes[c.ref] = t.nodes[c.ref], c.other }
