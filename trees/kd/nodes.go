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

// A journal holds what updates overwrote in the nodes. Slots need none, since
// a slot that a node has pointed to is never written again.
type journal struct {
	log     []change
	applied int // how much of the log is in force
	marks   []mark
	past    int // how many marks the present state descends from
}

// A change holds the contents that a node does not have now, so undoing it and
// redoing it are the same swap.
type change struct {
	ref   ref
	other node
}

type mark struct {
	state
	applied int
	left    int64 // the bytes of the slots that only earlier marks hold
}

// write returns a node that is about to change.
func (t *Tree) write(v ref) *node {
	if j := &t.journal; j.past > 0 {
		j.log = append(j.log, change{v, t.nodes[v]})
		j.applied++
	}
	return &t.nodes[v]
}

// branch forgets the versions after the present one.
func (j *journal) branch() { j.log, j.marks = j.log[:j.applied], j.marks[:j.past] }

// Mark implements [trees.Rewinder].
func (t *Tree) Mark() trees.Version {
	j := &t.journal
	j.branch()
	j.marks = append(j.marks, mark{t.state, j.applied, t.slotsLeft()})
	j.past++
	return trees.Version(j.past - 1)
}

// slotsLeft returns the bytes of the slots that the tree has moved out of, as it
// grew or compacted them, and that marks still hold.
func (t *Tree) slotsLeft() int64 {
	if t.journal.past == 0 {
		return 0
	}
	last := &t.journal.marks[t.journal.past-1]
	if unsafe.SliceData(last.slots.coords) == unsafe.SliceData(t.slots.coords) {
		return last.left
	}
	return last.left + last.slots.bytes()
}

// Bytes implements [trees.Sizer].
func (t *Tree) Bytes() int64 {
	j := &t.journal
	return int64(t.used)*nodeBytes + t.slots.bytes() + t.slotsLeft() +
		int64(j.applied)*int64(unsafe.Sizeof(change{})) + int64(j.past)*int64(unsafe.Sizeof(mark{}))
}

// Seek implements [trees.Rewinder].
func (t *Tree) Seek(v trees.Version) bool {
	j := &t.journal
	if v < 0 || int(v) >= len(j.marks) {
		return false
	}
	for ; j.applied > j.marks[v].applied; j.applied-- {
		t.swap(&j.log[j.applied-1])
	}
	for ; j.applied < j.marks[v].applied; j.applied++ {
		t.swap(&j.log[j.applied])
	}
	t.state, j.past = j.marks[v].state, int(v)+1
	return true
}

func (t *Tree) swap(c *change) { c.other, t.nodes[c.ref] = t.nodes[c.ref], c.other }
