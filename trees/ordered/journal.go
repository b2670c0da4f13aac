package ordered

import (
	"slices"
	"unsafe"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A change is its own inverse. It swaps a node's summary with the other one, or
// else it toggles a point at a place in the node's bucket.
type change[A any] struct {
	node  *node[A]
	other *summary[A]
	point geom.ID
	at    int32
}

func (c change[A]) flip() {
	switch n, at := c.node, int(c.at); {
	case c.other != nil:
		n.summary, *c.other = *c.other, n.summary
	case at < len(n.bucket) && n.bucket[at] == c.point:
		n.bucket = slices.Delete(n.bucket, at, at+1)
	default:
		n.bucket = slices.Insert(n.bucket, at, c.point)
	}
}

// A journal runs from the first mark on.
type journal[A any] struct {
	log     []change[A]
	applied int // how much of the log is in force
	marks   []mark[A]
	marked  int // how many marks the present state descends from
}

type mark[A any] struct {
	applied int
	state   state[A]
}

func (j *journal[A]) running() bool { return j.marked > 0 }

func (j *journal[A]) add(c change[A]) {
	j.log = append(j.log, c)
	j.applied++
}

// branch forgets the versions after the present one.
func (j *journal[A]) branch() {
	clear(j.log[j.applied:])
	clear(j.marks[j.marked:])
	j.log, j.marks = j.log[:j.applied], j.marks[:j.marked]
}

func (j *journal[A]) bytes() int64 {
	each := unsafe.Sizeof(change[A]{}) + unsafe.Sizeof(summary[A]{})
	return int64(j.applied)*int64(each) + int64(j.marked)*int64(unsafe.Sizeof(mark[A]{}))
}

// write returns v's summary for changing, after telling the journal.
func (t *Tree[A]) write(v trace.Ref) *summary[A] {
	n := &t.nodes[v]
	if t.journal.running() {
		t.journal.add(change[A]{node: n, other: new(n.summary)})
	}
	return &n.summary
}

// toggle removes a point from a place in a bucket, or puts it there if it is
// not, and returns the bucket.
func (t *Tree[A]) toggle(leaf trace.Ref, id geom.ID, at int) []geom.ID {
	c := change[A]{node: &t.nodes[leaf], point: id, at: int32(at)}
	if c.flip(); t.journal.running() {
		t.journal.add(c)
	}
	return c.node.bucket
}

// keep counts memory that only the journal will hold.
func (t *Tree[A]) keep(bytes int64) {
	if t.journal.running() {
		t.past += bytes
	}
}

// Mark implements [trees.Rewinder].
func (t *Tree[A]) Mark() trees.Version {
	j := &t.journal
	j.branch()
	j.marks = append(j.marks, mark[A]{j.applied, t.state})
	j.marked++
	return trees.Version(j.marked - 1)
}

// Seek implements [trees.Rewinder].
func (t *Tree[A]) Seek(v trees.Version) bool {
	j := &t.journal
	if v < 0 || int(v) >= len(j.marks) {
		return false
	}
	m := j.marks[v]
	for ; j.applied > m.applied; j.applied-- {
		j.log[j.applied-1].flip()
	}
	for ; j.applied < m.applied; j.applied++ {
		j.log[j.applied].flip()
	}
	t.state, j.marked = m.state, int(v)+1
	return true
}
