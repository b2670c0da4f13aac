package rangetree

import (
	"rangelab/geom"
	"rangelab/trees/trace"
)

// Report appends the points in b to dst.
func (t *Tree) Report(dst []geom.ID, b geom.Box) []geom.ID {
	q := query{Tree: t, box: b}
	return q.run(dst)
}

// Count returns the number of points in b. It adds up subtree sizes, so its
// cost does not depend on the answer.
func (t *Tree) Count(b geom.Box) int {
	q := query{Tree: t, box: b, counting: true}
	q.run(nil)
	return q.count
}

// A query is one search in progress. Its methods append to dst and return it.
type query struct {
	*Tree
	box      geom.Box
	counting bool
	count    int
}

func (q *query) run(dst []geom.ID) []geom.ID {
	if q.Len() == 0 || !q.box.Valid(q.points.Dim()) {
		return dst
	}
	return q.search(dst, q.Root(), 0)
}

// search answers the query in one tree.
func (q *query) search(dst []geom.ID, root ref, dim int) []geom.ID {
	switch {
	case q.options.Search == Split:
		return q.splitSearch(dst, root, dim)
	case q.isLast(dim) && !q.counting:
		return q.walkLeaves(dst, root, dim)
	}
	return q.walkSearch(dst, root, dim)
}

// splitSearch is the range query of de Berg et al., chapter 5. It takes the
// subtrees between the paths to the two bounds as it comes past them.
func (q *query) splitSearch(dst []geom.ID, root ref, dim int) []geom.ID {
	f := q.forest
	split := q.splitNode(root, dim)
	if f.IsLeaf(split) {
		return q.endLeaf(dst, split, dim, trace.Both)
	}

	// Where the path to the low bound goes left, the right subtree is in range.
	v := f.Left(split)
	for !f.IsLeaf(v) {
		if q.turn(v, dim, trace.Low) == trace.Left {
			q.canonical(f.Right(v), dim, trace.Low)
			dst = q.take(dst, f.Right(v), dim)
			v = f.Left(v)
		} else {
			v = f.Right(v)
		}
	}
	dst = q.endLeaf(dst, v, dim, trace.Low)

	// Where the path to the high bound goes right, the left subtree is in range.
	v = f.Right(split)
	for !f.IsLeaf(v) {
		if q.turn(v, dim, trace.High) == trace.Right {
			q.canonical(f.Left(v), dim, trace.High)
			dst = q.take(dst, f.Left(v), dim)
			v = f.Right(v)
		} else {
			v = f.Left(v)
		}
	}
	return q.endLeaf(dst, v, dim, trace.High)
}

// splitNode returns the node where the searches for the two bounds part, or
// the leaf where both end. It takes O(log n) time.
func (q *query) splitNode(v ref, dim int) ref {
	for !q.forest.IsLeaf(v) {
		side := q.lowSide(v, dim)
		if side != q.highSide(v, dim) {
			q.emit(trace.Event{Kind: trace.Split, Goal: trace.Both, Side: side, Node: v, Dim: dim})
			break
		}
		q.emit(trace.Event{Kind: trace.Turn, Goal: trace.Both, Side: side, Node: v, Dim: dim})
		v = q.forest.Child(v, side)
	}
	return v
}

// turn returns the way that the search for one bound goes at v.
func (q *query) turn(v ref, dim int, goal trace.Goal) trace.Side {
	side := q.lowSide(v, dim)
	if goal == trace.High {
		side = q.highSide(v, dim)
	}
	q.emit(trace.Event{Kind: trace.Turn, Goal: goal, Side: side, Node: v, Dim: dim})
	return side
}

func (q *query) key(v ref, dim int) float64 { return q.points.Coord(q.forest.Key(v), dim) }

// lowSide leads to the first leaf that is at least the low bound.
func (q *query) lowSide(v ref, dim int) trace.Side {
	return q.order(dim).LowSide(v, q.box.Min[dim])
}

// highSide is the way of the high bound. Walk, which wants the last leaf that is
// at most the bound, goes right only when there is one on the right.
func (q *query) highSide(v ref, dim int) trace.Side {
	high := q.box.Max[dim]
	if q.options.Search == Walk && high < q.points.Coord(q.forest.Successor(v), dim) {
		return trace.Left
	}
	return q.order(dim).HighSide(v, high)
}

func (q *query) canonical(v ref, dim int, goal trace.Goal) {
	q.emit(trace.Event{Kind: trace.Canonical, Goal: goal, Node: v, Dim: dim, Size: q.forest.Size(v)})
}

// endLeaf tests the leaf where a search ended. It is a canonical subset if its
// coordinate is in range.
func (q *query) endLeaf(dst []geom.ID, leaf ref, dim int, goal trace.Goal) []geom.ID {
	if q.box.Interval(dim).Contains(q.key(leaf, dim)) {
		q.canonical(leaf, dim, goal)
	}
	return q.test(dst, trace.Event{Kind: trace.Test, Goal: goal, Node: leaf, Dim: dim})
}

// test compares the point in e's leaf with the box, and emits e with the result.
func (q *query) test(dst []geom.ID, e trace.Event) []geom.ID {
	p := q.forest.Key(e.Node)
	e.Hit = q.box.Contains(q.points.At(p))
	q.emit(e)
	switch {
	case e.Hit && q.counting:
		q.count++
	case e.Hit:
		dst = append(dst, p)
	}
	return dst
}

// take answers the query under v, whose points are all in range up to
// coordinate dim. Where slack left v without an associated tree it goes down to
// the nearest that exist, which is Smid's Find.
func (q *query) take(dst []geom.ID, v ref, dim int) []geom.ID {
	f := q.forest
	switch {
	case q.isLast(dim) && q.counting:
		q.emit(trace.Event{Kind: trace.Tally, Node: v, Dim: dim, Size: f.Size(v)})
		q.count += f.Size(v)
	case q.isLast(dim):
		q.emit(trace.Event{Kind: trace.Report, Node: v, Dim: dim, Size: f.Size(v)})
		dst = f.AppendPoints(dst, v)
	case f.IsLeaf(v):
		dst = q.test(dst, trace.Event{Kind: trace.Test, Node: v, Dim: dim})
	case f.Tree(v) != trace.Nil:
		q.emit(trace.Event{Kind: trace.Enter, Node: v, Dim: dim, Size: f.Size(v)})
		dst = q.search(dst, f.Tree(v), dim+1)
		q.emit(trace.Event{Kind: trace.Leave, Node: v, Dim: dim})
	default:
		q.emit(trace.Event{Kind: trace.Pass, Node: v, Dim: dim, Size: f.Size(v)})
		dst = q.take(dst, f.Left(v), dim)
		dst = q.take(dst, f.Right(v), dim)
	}
	return dst
}
