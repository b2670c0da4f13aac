package ordered

import (
	"slices"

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

// write returns v's summary for changing, after telling the journal.
func (t *Tree[A]) write(v trace.Ref) *summary[A] {
	n := &t.nodes[v]
	if t.journal.Running() {
		t.journal.Add(change[A]{node: n, other: new(n.summary)})
	}
	return &n.summary
}

// toggle removes a point from a place in a bucket, or puts it there if it is
// not, and returns the bucket.
func (t *Tree[A]) toggle(leaf trace.Ref, id geom.ID, at int) []geom.ID {
	c := change[A]{node: &t.nodes[leaf], point: id, at: int32(at)}
	if c.flip(); t.journal.Running() {
		t.journal.Add(c)
	}
	return c.node.bucket
}

// keep counts memory that only the journal will hold.
func (t *Tree[A]) keep(bytes int64) {
	if t.journal.Running() {
		t.past += bytes
	}
}

// Mark implements [trees.Rewinder].
func (t *Tree[A]) Mark() trees.Version { return t.journal.Mark(t.state) }

// Seek implements [trees.Rewinder].
func (t *Tree[A]) Seek(v trees.Version) bool {
	if !t.journal.Seek(v, (*change[A]).flip) {
		return false
	}
	t.state = *t.journal.Last()
	return true
}
