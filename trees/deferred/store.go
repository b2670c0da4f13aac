package deferred

import (
	"unsafe"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

type ref = trace.Ref

const (
	nodeBytes = int64(unsafe.Sizeof(Node{}))
	idBytes   = 4
)

// cells are an array whose writes can be undone and done again.
type cells[T any] struct {
	at        []T
	recording bool
	log       []change[T]
	applied   int // how much of the log is in force
}

// A change holds what its cell does not have now, so it is its own inverse.
type change[T any] struct {
	cell  int
	other T
}

// edit returns a cell to be written before the next edit. It may be one past the end.
func (c *cells[T]) edit(i int) *T {
	if i == len(c.at) {
		c.at = append(c.at, *new(T))
	}
	if c.recording {
		c.log, c.applied = append(c.log, change[T]{i, c.at[i]}), c.applied+1
	}
	return &c.at[i]
}

func (c *cells[T]) seek(applied int) {
	for c.applied != applied {
		next := c.applied
		if c.applied++; next > applied {
			next--
			c.applied = next
		}
		e := &c.log[next]
		e.other, c.at[e.cell] = c.at[e.cell], e.other
	}
}

func (c *cells[T]) forgetLater() {
	clear(c.log[c.applied:]) // it may hold lists
	c.log = c.log[:c.applied]
}

func (c *cells[T]) logBytes() int64 { return int64(c.applied) * int64(unsafe.Sizeof(change[T]{})) }

type history struct {
	marks []mark
	past  int // how many marks the present state descends from
}

type mark struct {
	nodes, held int
	state       state
}

// Mark implements [trees.Rewinder]. Member and Count discard later versions, as updates do.
func (t *Tree) Mark() trees.Version {
	t.branch()
	t.nodes.recording, t.held.recording = true, true
	h := &t.history
	h.marks, h.past = append(h.marks, mark{t.nodes.applied, t.held.applied, t.state}), h.past+1
	return trees.Version(h.past - 1)
}

// Seek implements [trees.Rewinder].
func (t *Tree) Seek(v trees.Version) bool {
	if v < 0 || int(v) >= len(t.history.marks) {
		return false
	}
	m := &t.history.marks[v]
	t.nodes.seek(m.nodes)
	t.held.seek(m.held)
	t.state, t.history.past = m.state, int(v)+1
	return true
}

func (t *Tree) branch() {
	t.nodes.forgetLater()
	t.held.forgetLater()
	t.history.marks = t.history.marks[:t.history.past]
}

// Bytes implements [trees.Sizer].
func (t *Tree) Bytes() int64 {
	return t.footprint(int(t.points.NextID()), int(t.used), t.listed+t.retired) +
		t.nodes.logBytes() + t.held.logBytes() + int64(t.history.past)*int64(unsafe.Sizeof(mark{}))
}

func (n *Node) link(side trace.Side) *ref {
	if side == trace.Left {
		return &n.Left
	}
	return &n.Right
}

// edit is for all of a node but its list.
func (t *Tree) edit(v ref) *Node { return t.nodes.edit(int(v)) }

// set replaces a node. Lists never change, so nodes and the journal can share them.
func (t *Tree) set(v ref, n Node) {
	old := t.edit(v)
	if t.listed += len(n.List) - len(old.List); t.nodes.recording {
		t.retired += len(old.List)
	}
	*old = n
}

// holding returns a node for one point or more.
func holding(list []geom.ID) Node {
	if len(list) == 1 {
		return Node{Key: list[0], Size: 1}
	}
	return Node{List: list[:len(list):len(list)], Size: len(list)}
}

// plant makes a node of some points, unless there are none.
func (t *Tree) plant(list []geom.ID) ref {
	if len(list) == 0 {
		return trace.Nil
	}
	v := t.free
	if v == trace.Nil {
		v = t.used
		t.used++
	} else {
		t.free = t.Node(v).Left
	}
	t.live++
	t.set(v, holding(list))
	return v
}

func (t *Tree) release(v ref) {
	t.set(v, Node{Left: t.free})
	t.free = v
	t.live--
}

// discard releases a node and all that hangs from it.
func (t *Tree) discard(v ref) {
	if v != trace.Nil {
		t.strip(v)
		t.release(v)
	}
}

// strip discards all that hangs from a node, which must then be replaced.
func (t *Tree) strip(v ref) {
	n := t.Node(v)
	t.discard(n.Left)
	t.discard(n.Right)
	t.discard(n.Assoc)
}

// gather appends the points held under a node, in the order that lists have.
func (t *Tree) gather(dst []geom.ID, v ref) []geom.ID {
	switch n := t.Node(v); {
	case n.Size == 0:
		return dst
	case n.List != nil:
		return append(dst, n.List...)
	case n.Assoc != trace.Nil:
		return t.gather(dst, n.Assoc)
	case n.Crossed:
		return t.gather(t.gather(dst, n.Left), n.Right)
	default:
		return t.gather(append(t.gather(dst, n.Left), n.Key), n.Right)
	}
}
