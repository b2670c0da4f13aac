package kd

import (
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// nobody is the ID of no point.
const nobody geom.ID = -1

// Insert implements [trees.Dynamic].
func (t *Tree) Insert(point []float64) (geom.ID, error) {
	if err := t.options.checkSize(t.Len()+1, t.slots.dims, t.live+2); err != nil {
		return 0, err
	}
	id, err := t.points.Add(point)
	if err != nil {
		return 0, err
	}
	t.journal.Branch()
	before := t.live
	if t.root == trace.Nil {
		t.root = t.allocate()
		*t.write(t.root) = node{}
		t.path = append(t.path[:0], t.root)
	} else {
		t.descend(id)
		t.tracePath(id)
	}
	depth := len(t.path) - 1
	for i, v := range t.path[:depth] {
		n := t.resize(v, 1)
		n.tied = n.tied || t.path[i+1] == n.right && point[n.dim] == n.at
	}
	t.rebuild(depth, id, nobody)
	t.changed(trace.Attach, depth, id, t.live-before)
	t.rebalance(id)
	return id, nil
}

// Delete implements [trees.Dynamic]. A cut through the point stays where it is.
func (t *Tree) Delete(id geom.ID) bool {
	if t.root == trace.Nil || t.Point(id) == nil {
		return false
	}
	leaf := t.nodes[t.descend(id)]
	if !slices.Contains(t.slots.ids[leaf.first:leaf.first+leaf.size], id) {
		return false
	}
	t.journal.Branch()
	t.tracePath(id)
	depth := len(t.path) - 1
	for _, v := range t.path[:depth] {
		t.resize(v, -1)
	}
	switch {
	case leaf.size == 1:
		t.removeLeaf(id)
	case depth > 0 && int(t.nodes[t.path[depth-1]].size) <= t.options.Bucket:
		depth-- // the leaf and its sibling now fit in one bucket
		fallthrough
	default:
		t.rebuild(depth, nobody, id)
		t.changed(trace.Detach, depth, id, 0)
	}
	t.rebalance(id)
	return true
}

// descend leaves in t.path the way to the leaf where a point is or belongs.
func (t *Tree) descend(id geom.ID) (leaf ref) {
	t.path = t.path[:0]
	for v := t.root; ; v = t.nodes[v].child(t.side(&t.nodes[v], id)) {
		if t.path = append(t.path, v); t.nodes[v].isLeaf() {
			return v
		}
	}
}

func (t *Tree) side(n *node, id geom.ID) trace.Side {
	if c := t.points.Coord(id, int(n.dim)); c < n.at || c == n.at && t.points.Compare(int(n.dim), id, n.key) <= 0 {
		return trace.Left
	}
	return trace.Right
}

func (t *Tree) tracePath(id geom.ID) {
	if t.options.Tracer == nil {
		return
	}
	for depth, v := range t.path {
		e := t.about(trace.Reach, v, depth)
		e.Goal, e.Point = trace.Point, id
		if n := &t.nodes[v]; !n.isLeaf() {
			e.Kind, e.Side = trace.Turn, t.side(n, id)
		}
		t.emit(e)
	}
}

// changed traces a change to the path's node at depth, which made so many nodes.
func (t *Tree) changed(kind trace.Kind, depth int, id geom.ID, nodes int) {
	e := t.about(kind, t.path[depth], depth)
	e.Point, e.Nodes = id, nodes
	t.emit(e)
}

// resize records that an internal node gains or loses a point.
func (t *Tree) resize(v ref, by int32) *node {
	n := t.write(v)
	n.size, n.first = n.size+by, scattered
	return n
}

// removeLeaf removes the leaf that ends the path, and its parent. The sibling
// moves up and ends the path.
func (t *Tree) removeLeaf(id geom.ID) {
	depth := len(t.path) - 2
	leaf := t.path[depth+1]
	t.release(leaf)
	if depth < 0 {
		t.root = trace.Nil
		t.emit(trace.Event{Kind: trace.Detach, Point: id})
		return
	}
	parent := t.path[depth]
	sibling := t.nodes[parent].left + t.nodes[parent].right - leaf
	t.release(parent)
	switch {
	case depth == 0:
		t.root = sibling
	case t.nodes[t.path[depth-1]].left == parent:
		t.write(t.path[depth-1]).left = sibling
	default:
		t.write(t.path[depth-1]).right = sibling
	}
	t.path = append(t.path[:depth], sibling)
	t.changed(trace.Detach, depth, id, 0)

	// A level higher, the sibling's cuts are out of turn. It was in balance
	// with one point, so it has fewer than 1/α to cut anew.
	if !t.nodes[sibling].isLeaf() && t.slots.dims > 1 {
		made := t.rebuild(depth, nobody, nobody)
		t.changed(trace.Relevel, depth, id, made)
	}
}

// rebalance rebuilds the highest node above the path's end that is out of balance.
func (t *Tree) rebalance(id geom.ID) {
	if depth := slices.IndexFunc(t.path[:len(t.path)-1], t.unbalanced); depth < 0 {
		t.emit(trace.Event{Kind: trace.Balanced, Point: id})
	} else {
		t.changed(trace.Unbalanced, depth, id, 0)
		made := t.rebuild(depth, nobody, nobody)
		t.changed(trace.Grow, depth, id, made)
	}
	// Abandoned slots pay for their removal, once they outnumber those in use.
	if n := t.Len(); t.slots.len() > 2*n+64 {
		old := t.slots
		t.slots = slots{old.dims, make([]geom.ID, 0, n), make([]float64, 0, n*old.dims)}
		if t.root != trace.Nil {
			t.compact(t.root, &old)
		}
	}
}

func (t *Tree) unbalanced(v ref) bool {
	n := &t.nodes[v]
	return float64(min(t.nodes[n.left].size, t.nodes[n.right].size))/float64(n.size) < t.options.Alpha
}

// rebuild makes the subtree at a depth of the path perfectly balanced, with one
// point more or less unless those are nobody. Its root keeps its Ref and ends
// the path. It returns the nodes that the subtree now has.
func (t *Tree) rebuild(depth int, with, without geom.ID) (nodes int) {
	v, first := t.path[depth], t.slots.len()
	t.gather(v, &t.slots, without)
	if with != nobody {
		t.slots.add(with, t.points.At(with))
	}
	t.releaseBelow(v)
	others := t.live - 1
	t.build(v, depth, first)
	t.path = t.path[:depth+1]
	return t.live - others
}

// gather copies the points under v, but for one, to new slots.
func (t *Tree) gather(v ref, from *slots, without geom.ID) {
	n := &t.nodes[v]
	if n.first == scattered {
		t.gather(n.left, from, without)
		t.gather(n.right, from, without)
		return
	}
	for i := int(n.first); i < int(n.first+n.size); i++ {
		if id := from.ids[i]; id != without {
			t.slots.add(id, from.at(i))
		}
	}
}

// compact moves the points under v to new slots, in a row.
func (t *Tree) compact(v ref, from *slots) {
	first := t.slots.len()
	if n := &t.nodes[v]; n.isLeaf() {
		t.gather(v, from, nobody)
	} else {
		t.compact(n.left, from)
		t.compact(n.right, from)
	}
	t.write(v).first = int32(first)
}
