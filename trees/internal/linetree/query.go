package linetree

import (
	"rangelab/geom"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

// Member reports whether a point is held at x. It follows one path, to the
// first leaf that is at least x or else to the last.
func (t *Tree) Member(x float64) bool {
	o, e := t.Order(0), trace.Event{Kind: trace.Turn, Goal: trace.Point, Node: t.Root()}
	if e.Node == trace.Nil {
		return false
	}
	for ; !o.IsLeaf(e.Node); e.Depth++ {
		e.Side = o.LowSide(e.Node, x)
		t.Tracer.Emit(e)
		e.Node = o.Child(e.Node, e.Side)
	}
	e.Kind, e.Hit = trace.Reach, t.Points.Coord(o.Key(e.Node), 0) == x
	t.Tracer.Emit(e)
	return e.Hit
}

// Report appends the points in b to dst.
func (t *Tree) Report(dst []geom.ID, b geom.Box) []geom.ID {
	t.subsets(b, func(v trace.Ref, hangs bool) {
		if hangs {
			t.Tracer.Emit(trace.Event{Kind: trace.Report, Node: v, Size: t.Forest.Size(v)})
		}
		dst = t.Forest.AppendPoints(dst, v)
	})
	return dst
}

// Count returns the number of points in b, from the sizes of subtrees.
func (t *Tree) Count(b geom.Box) (count int) {
	t.subsets(b, func(v trace.Ref, hangs bool) {
		if hangs {
			t.Tracer.Emit(trace.Event{Kind: trace.Tally, Node: v, Size: t.Forest.Size(v)})
		}
		count += t.Forest.Size(v)
	})
	return count
}

// subsets calls take with each canonical subset of b: a subtree that hangs
// between the paths to the two bounds, or an end leaf that is in range.
func (t *Tree) subsets(b geom.Box, take func(v trace.Ref, hangs bool)) {
	if t.Len() == 0 || !b.Valid(1) {
		return
	}
	o, r := t.Order(0), b.Interval(0)
	end := func(leaf trace.Ref, goal trace.Goal) {
		hit := r.Contains(t.Points.Coord(o.Key(leaf), 0))
		if hit {
			t.Tracer.Emit(trace.Event{Kind: trace.Canonical, Goal: goal, Node: leaf, Size: 1})
			take(leaf, false)
		}
		t.Tracer.Emit(trace.Event{Kind: trace.Test, Goal: goal, Node: leaf, Hit: hit})
	}
	split := t.splitNode(r)
	if o.IsLeaf(split) {
		end(split, trace.Both)
		return
	}
	for _, path := range leaftree.Bounds {
		v := o.Child(split, path.Outward)
		for !o.IsLeaf(v) {
			side, _ := o.Way(v, r, path.Goal)
			t.Tracer.Emit(trace.Event{Kind: trace.Turn, Goal: path.Goal, Side: side, Node: v})
			if inner := o.Child(v, path.Inward); side == path.Outward {
				t.Tracer.Emit(trace.Event{Kind: trace.Canonical, Goal: path.Goal, Node: inner, Size: o.Size(inner)})
				take(inner, true)
			}
			v = o.Child(v, side)
		}
		end(v, path.Goal)
	}
}

// splitNode returns the node where the searches for r's two ends part, or the
// leaf where both end.
func (t *Tree) splitNode(r geom.Interval) trace.Ref {
	o, v := t.Order(0), t.Root()
	for !o.IsLeaf(v) {
		side, part := o.Way(v, r, trace.Both)
		if part {
			t.Tracer.Emit(trace.Event{Kind: trace.Split, Goal: trace.Both, Side: side, Node: v})
			break
		}
		t.Tracer.Emit(trace.Event{Kind: trace.Turn, Goal: trace.Both, Side: side, Node: v})
		v = o.Child(v, side)
	}
	return v
}
