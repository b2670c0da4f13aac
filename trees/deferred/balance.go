package deferred

import (
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

func (t *Tree) weight(v ref) int { return t.Node(v).Size + 1 }

// heavy returns a node's heavier side, and whether that has over three quarters of the weight.
func (t *Tree) heavy(v ref) (side trace.Side, tooHeavy bool) {
	left, right := t.weight(t.Node(v).Left), t.weight(t.Node(v).Right)
	return sideOf(right - left), max(left, right) > 3*min(left, right)
}

// rebalance restores the balance of the nodes on an update's path.
func (t *Tree) rebalance(path []place) {
	balanced := true
	if t.options.Update == Dismantle {
		if i := slices.IndexFunc(path, func(at place) bool { _, lost := t.heavy(at.v); return lost }); i >= 0 {
			t.dismantle(path[i])
			return
		}
	}
	for _, at := range slices.Backward(path) {
		side, lost := t.heavy(at.v)
		if !lost {
			continue
		}
		balanced = false
		t.emit(t.about(trace.Recolour, at, 0))
		child := t.child(at, side)
		t.split(child, trace.NoGoal)
		if inner := t.child(child, 1-side); t.weight(inner.v) >= 2*t.weight(t.child(child, side).v) {
			t.split(inner, trace.NoGoal)
			t.lift(child, 1-side)
		}
		t.lift(at, side)
	}
	if balanced && len(path) > 0 && path[0].dim == 0 {
		t.emit(t.about(trace.Balanced, path[0], 0))
	}
}

// lift rotates a node's child on one side up. The two trade Refs, so that the
// link from above stays right.
func (t *Tree) lift(at place, side trace.Side) {
	down := t.Node(at.v)
	below := *down.link(side)
	up, before := t.Node(below), t.live
	*down.link(side), *up.link(1 - side) = *up.link(1 - side), below
	up.Size, down.Size = down.Size, t.weight(down.Left)+t.weight(down.Right)-1
	if at.dim < t.last {
		t.discard(up.Assoc)
		up.Assoc, down.Assoc, before = down.Assoc, trace.Nil, t.live
		if !down.IsLeaf() {
			down.Assoc = t.plant(slices.DeleteFunc(t.gather(nil, up.Assoc), func(id geom.ID) bool {
				return id == up.Key || sideOf(t.order(at.dim, id, up.Key)) == side
			}))
		}
	}
	t.set(at.v, up)
	t.set(below, down)
	e := t.about(trace.Rotate, at, up.Key)
	e.Side, e.Nodes = 1-side, t.live-before
	t.emit(e)
}

func (t *Tree) dismantle(at place) {
	t.emit(t.about(trace.Unbalanced, at, 0))
	list := t.gather(nil, at.v)
	t.strip(at.v)
	t.set(at.v, holding(list))
	e := t.about(trace.Gather, at, 0)
	e.Nodes = 1
	t.emit(e)
}

// begin opens an operation that may write.
func (t *Tree) begin() {
	if t.branch(); t.live > 1 && t.footprint(t.Len(), t.live, t.listed) > t.options.Memory {
		t.startAgain()
	}
}

// startAgain makes one list of all the points held.
func (t *Tree) startAgain() {
	t.emit(t.about(trace.Expire, place{v: t.main}, 0))
	old, fresh := t.gather(nil, t.main), t.gather(nil, t.fresh)
	list := make([]geom.ID, 0, t.Len())
	for t.sorted && len(old) > 0 && len(fresh) > 0 {
		if t.order(t.last, old[0], fresh[0]) > 0 {
			old, fresh = fresh, old
		}
		list, old = append(list, old[0]), old[1:]
	}
	t.discard(t.main)
	t.discard(t.fresh)
	t.main, t.fresh = t.plant(append(append(list, old...), fresh...)), trace.Nil
	t.firstFresh, t.crossed = t.points.NextID(), 0
	e := t.about(trace.Gather, place{v: t.main}, 0)
	e.Nodes = t.live
	t.emit(e)
}
