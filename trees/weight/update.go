package weight

import (
	"fmt"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Insert adds a point and returns its ID.
func (t *Tree) Insert(point []float64) (geom.ID, error) {
	l := &t.line
	return l.Insert(point, func(id geom.ID, side trace.Side) {
		parent := l.Forest.Attach(&l.Path, id, side)
		depth := len(l.Path.Nodes) - 1
		l.Tracer.Emit(trace.Event{Kind: trace.Attach, Side: side, Node: parent, Point: id, Depth: depth, Size: 2, Nodes: 2})
		t.rebalance(depth)
	})
}

// Delete removes a point and reports whether it was there.
func (t *Tree) Delete(id geom.ID) bool {
	l := &t.line
	if !l.Find(id) {
		return false
	}
	_, depth := l.Order(0).Remove(&l.Path, id, l.Tracer)
	t.rebalance(depth)
	return true
}

// rebalance mends the path's nodes above a depth, from the lowest up.
func (t *Tree) rebalance(changed int) {
	t.line.Forest.Rebalance(&t.line.Path, changed, t.alpha, t.rotate)
	t.line.Tracer.Emit(trace.Event{Kind: trace.Balanced})
}

// rotate moves v above the path's node at depth.
func (t *Tree) rotate(depth int, v trace.Ref, goal trace.Goal) {
	l := &t.line
	side := l.Forest.Rotate(&l.Path, depth, v)
	l.Tracer.Emit(trace.Event{Kind: trace.Rotate, Goal: goal, Side: side, Node: v, Depth: depth, Size: l.Forest.Size(v)})
}

// Check returns the first broken invariant, or nil: order, keys, sizes, leaf
// links, and the balance of every node. It is meant for tests and visits them all.
func (t *Tree) Check() error {
	if err := t.line.Check(); err != nil {
		return err
	}
	return t.checkBalance(t.Root())
}

func (t *Tree) checkBalance(v trace.Ref) error {
	f := t.line.Forest
	if f.Size(v) <= 1 {
		return nil
	}
	if !f.InBalance(v, t.alpha) {
		return fmt.Errorf("node %d has %d of its %d leaves on the left, which alpha = %v forbids", v, f.Size(f.Left(v)), f.Size(v), t.alpha)
	}
	if err := t.checkBalance(f.Left(v)); err != nil {
		return err
	}
	return t.checkBalance(f.Right(v))
}
