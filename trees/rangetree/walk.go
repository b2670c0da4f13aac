package rangetree

import (
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// walkSearch finds the first and the last leaf in range and the set M of
// subtrees between them, and then takes M from left to right.
func (q *query) walkSearch(dst []geom.ID, root ref, dim int) []geom.ID {
	f := q.forest
	split := q.splitNode(root, dim)
	if f.IsLeaf(split) {
		return q.endLeaf(dst, split, dim, trace.Both)
	}
	if q.lowSide(split, dim) == trace.Right {
		// The range falls between two neighbouring leaves, so the paths cross.
		q.reach(q.descend(f.Right(split), dim, trace.Low), dim, trace.Low)
		q.reach(q.descend(f.Left(split), dim, trace.High), dim, trace.High)
		return dst
	}

	// The path to the low bound finds its part of M from right to left.
	m := make([]ref, 0, 64)
	first := f.Left(split)
	for !f.IsLeaf(first) {
		if q.turn(first, dim, trace.Low) == trace.Left {
			q.canonical(f.Right(first), dim, trace.Low)
			m = append(m, f.Right(first))
			first = f.Left(first)
		} else {
			first = f.Right(first)
		}
	}
	q.canonical(first, dim, trace.Low)
	q.reach(first, dim, trace.Low)
	slices.Reverse(m)

	// The path to the high bound finds the rest from left to right.
	last := f.Right(split)
	for !f.IsLeaf(last) {
		if q.turn(last, dim, trace.High) == trace.Right {
			q.canonical(f.Left(last), dim, trace.High)
			m = append(m, f.Left(last))
			last = f.Right(last)
		} else {
			last = f.Left(last)
		}
	}
	q.canonical(last, dim, trace.High)
	q.reach(last, dim, trace.High)

	dst = q.test(dst, trace.Event{Kind: trace.Retest, Node: first, Dim: dim})
	for _, v := range m {
		dst = q.take(dst, v, dim)
	}
	return q.test(dst, trace.Event{Kind: trace.Retest, Node: last, Dim: dim})
}

// walkLeaves searches for the low bound alone, and then follows the links
// between the leaves until it is past the high bound.
func (q *query) walkLeaves(dst []geom.ID, root ref, dim int) []geom.ID {
	f := q.forest
	leaf := q.descend(root, dim, trace.Low)
	before := len(dst)
	dst = q.test(dst, trace.Event{Kind: trace.Test, Goal: trace.Low, Node: leaf, Dim: dim})
	if len(dst) == before {
		return dst
	}
	v := f.Next(leaf)
	for ; v != trace.Nil && q.key(v, dim) <= q.box.Max[dim]; v = f.Next(v) {
		dst = append(dst, f.Key(v))
	}
	if walked := len(dst) - before - 1; walked > 0 {
		q.emit(trace.Event{Kind: trace.Walk, Node: f.Next(leaf), Dim: dim, Size: walked})
	}
	if v != trace.Nil {
		q.emit(trace.Event{Kind: trace.Stop, Node: v, Dim: dim})
	}
	return dst
}

// descend returns the leaf where the search for one bound ends.
func (q *query) descend(v ref, dim int, goal trace.Goal) ref {
	for !q.forest.IsLeaf(v) {
		v = q.forest.Child(v, q.turn(v, dim, goal))
	}
	return v
}

func (q *query) reach(leaf ref, dim int, goal trace.Goal) {
	q.emit(trace.Event{Kind: trace.Reach, Goal: goal, Node: leaf, Dim: dim})
}
