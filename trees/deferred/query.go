package deferred

import (
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Member reports whether a point is held whose first coordinate is x. It splits
// each list that it meets.
func (t *Tree) Member(x float64) bool {
	if math.IsNaN(x) {
		return false
	}
	t.begin()
	return t.member(place{v: t.main}, x) || t.member(place{v: t.fresh}, x)
}

func (t *Tree) member(at place, x float64) bool {
	for t.Node(at.v).Size > 0 {
		t.split(at, trace.Point)
		n := t.Node(at.v)
		order := t.against(0, x, n.Key)
		if order == 0 {
			e := t.about(trace.Reach, at, n.Key)
			e.Hit = !n.Crossed
			t.emit(e)
			return e.Hit || n.tied && (t.member(t.child(at, trace.Left), x) || t.member(t.child(at, trace.Right), x))
		}
		at = t.turn(at, n.Key, order)
	}
	return false
}

// turn returns the child that a comparison with a node's key leads to.
func (t *Tree) turn(at place, id geom.ID, order int) place {
	e := t.about(trace.Turn, at, id)
	e.Side = sideOf(order)
	t.emit(e)
	return t.child(at, e.Side)
}

// Count returns the number of points in b. If b is open below in every
// coordinate, this is dominance counting, which splits each list that it meets.
// Any other box is answered as by Report.
func (t *Tree) Count(b geom.Box) int {
	if !b.Valid(t.Dim()) {
		return 0
	}
	if slices.ContainsFunc(b.Min, func(c float64) bool { return !math.IsInf(c, -1) }) {
		count := 0
		t.scan(b, func(geom.ID) { count++ })
		return count
	}
	t.begin()
	return t.dominated(place{v: t.main}, b.Max) + t.dominated(place{v: t.fresh}, b.Max)
}

// dominated counts the points under a node that are at most q, in its tree's
// coordinate and the later ones.
func (t *Tree) dominated(at place, q []float64) (count int) {
	for t.Node(at.v).Size > 0 {
		t.split(at, trace.High)
		n := t.Node(at.v)
		e := t.about(trace.Turn, at, n.Key)
		e.Goal, e.Side = trace.High, sideOf(t.against(at.dim, q[at.dim], n.Key))
		e.Hit = e.Side == trace.Right && !n.Crossed && t.atMost(n.Key, q, at.dim+1)
		t.emit(e)
		if count += e.Found(); e.Side == trace.Right {
			count += t.whole(t.child(at, trace.Left), q)
		}
		at = t.child(at, e.Side)
	}
	return count
}

// whole is dominated, for a subtree that is all at most q in its own coordinate.
func (t *Tree) whole(at place, q []float64) int {
	n := t.Node(at.v)
	e := t.about(trace.Tally, at, n.Key)
	e.Goal = trace.NoGoal
	switch {
	case n.Size == 0:
		return 0
	case at.dim == t.last:
	case n.IsLeaf():
		e.Kind, e.Hit = trace.Test, t.atMost(n.Key, q, at.dim+1)
	default:
		if n.Assoc == trace.Nil {
			assoc := t.plant(n.List)
			t.edit(at.v).Assoc, e.Nodes = assoc, 1
		}
		e.Kind = trace.Enter
		t.emit(e)
		count := t.dominated(t.assoc(at), q)
		e.Kind, e.Nodes = trace.Leave, 0
		t.emit(e)
		return count
	}
	t.emit(e)
	return e.Found()
}

func (t *Tree) atMost(id geom.ID, q []float64, from int) bool {
	for dim := from; dim <= t.last; dim++ {
		if t.against(dim, q[dim], id) < 0 {
			return false
		}
	}
	return true
}

// Report appends the points in b to dst. It reads through each list that b's
// first range reaches, so it may take O(n) time. It changes and traces nothing.
func (t *Tree) Report(dst []geom.ID, b geom.Box) []geom.ID {
	if b.Valid(t.Dim()) {
		t.scan(b, func(id geom.ID) { dst = append(dst, id) })
	}
	return dst
}

func (t *Tree) scan(b geom.Box, found func(geom.ID)) {
	t.scanUnder(t.main, b, found)
	t.scanUnder(t.fresh, b, found)
}

func (t *Tree) scanUnder(v ref, b geom.Box, found func(geom.ID)) {
	n := t.Node(v)
	for _, id := range n.List {
		if b.Contains(t.points.At(id)) {
			found(id)
		}
	}
	if n.Size == 0 || n.List != nil {
		return
	}
	key := t.points.At(n.Key)
	if b.Min[0] <= key[0] {
		t.scanUnder(n.Left, b, found)
	}
	if !n.Crossed && b.Contains(key) {
		found(n.Key)
	}
	if b.Max[0] >= key[0] {
		t.scanUnder(n.Right, b, found)
	}
}
