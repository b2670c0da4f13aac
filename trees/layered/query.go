package layered

import (
	"math/bits"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Report appends the points in b to dst.
func (t *Tree) Report(dst []geom.ID, b geom.Box) []geom.ID {
	q := query{Tree: t, box: b, tracer: t.options.Tracer}
	return q.start(dst)
}

// Count returns the number of points in b. It subtracts places in arrays, so
// its cost does not depend on the answer.
func (t *Tree) Count(b geom.Box) int {
	q := query{Tree: t, box: b, tracer: t.options.Tracer, counting: true}
	q.start(nil)
	return q.count
}

// A query is one search in progress. Its methods append to dst and return it.
type query struct {
	*Tree
	box      geom.Box
	tracer   trace.Tracer
	counting bool
	count    int
}

func (q *query) start(dst []geom.ID) []geom.ID {
	if q.n == 0 || !q.box.Valid(q.points.Dim()) {
		return dst
	}
	return q.search(dst, q.layers[0], q.root())
}

// search answers the query in the tree of a layer that has the root v.
func (q *query) search(dst []geom.ID, l *layer, v node) []geom.ID {
	var r run
	if l.levels != nil {
		r = q.locate(l, v)
	}
	return q.follow(dst, l, v, r, trace.Both)
}

// follow goes down from v in search of one bound or both, and takes the
// subtrees that hang between the two paths. In a layer with arrays, r is the
// run of v's array that is in range in the last coordinate.
func (q *query) follow(dst []geom.ID, l *layer, v node, r run, goal trace.Goal) []geom.ID {
	for !v.isLeaf() {
		var left, right run
		if l.levels != nil {
			q.bridge(l, v, r, goal)
			if r.size() <= q.options.Cutoff {
				return q.scan(dst, l, v, r, goal)
			}
			left, right = q.cross(l, v, r)
		}
		switch side, split := q.turn(l, v, goal); {
		case split:
			q.visit(trace.Split, l, v, goal, side)
			dst = q.follow(dst, l, v.left(), left, trace.Low)
			v, r, goal = v.right(), right, trace.High
		case side == trace.Left:
			q.visit(trace.Turn, l, v, goal, side)
			if goal == trace.Low {
				dst = q.take(dst, l, v.right(), right, goal)
			}
			v, r = v.left(), left
		default:
			q.visit(trace.Turn, l, v, goal, side)
			if goal == trace.High {
				dst = q.take(dst, l, v.left(), left, goal)
			}
			v, r = v.right(), right
		}
	}
	q.endLeaf(l, v, goal)
	return q.test(dst, l, v, goal)
}

// turn returns the way that a search goes at v, and whether the searches for
// the two bounds part there. The high bound goes right of a key that it equals
// if a point on the right ties with it too.
func (q *query) turn(l *layer, v node, goal trace.Goal) (side trace.Side, split bool) {
	key, high := l.keys[v.mid()-1], q.box.Max[l.dim]
	lowLeft := goal != trace.High && q.box.Min[l.dim] <= key
	highRight := goal != trace.Low && (high > key || high == key && l.keys[v.mid()] == key)
	if lowLeft || goal == trace.High && !highRight {
		return trace.Left, highRight
	}
	return trace.Right, false
}

// take answers the query under v, a canonical subset of its tree.
func (q *query) take(dst []geom.ID, l *layer, v node, r run, goal trace.Goal) []geom.ID {
	q.visit(trace.Canonical, l, v, goal, 0)
	switch {
	case q.points.Dim() == 1:
		return q.whole(dst, trace.Report, l, v, l.leaves[v.lo:v.hi])
	case v.isLeaf():
		return q.test(dst, l, v, trace.NoGoal)
	case l.levels != nil:
		q.bridge(l, v, r, trace.NoGoal)
		return q.whole(dst, trace.Take, l, v, l.entries(v, r))
	}
	q.visit(trace.Enter, l, v, trace.NoGoal, 0)
	dst = q.search(dst, l.assoc[v.depth-l.top], v)
	q.visit(trace.Leave, l, v, trace.NoGoal, 0)
	return dst
}

func (l *layer) entries(v node, r run) []geom.ID { return l.level(v).entries[v.lo+r.from : v.lo+r.to] }

// whole adds points of v to the answer with no test.
func (q *query) whole(dst []geom.ID, kind trace.Kind, l *layer, v node, ids []geom.ID) []geom.ID {
	if q.counting {
		kind, q.count = trace.Tally, q.count+len(ids)
	} else {
		dst = append(dst, ids...)
	}
	if q.tracer != nil {
		q.tracer(trace.Event{Kind: kind, Node: l.ref(v), Dim: l.dim, Size: len(ids)})
	}
	return dst
}

// test compares a leaf's point with the box.
func (q *query) test(dst []geom.ID, l *layer, leaf node, goal trace.Goal) []geom.ID {
	id := l.leaves[leaf.lo]
	hit := q.box.Contains(q.points.At(id))
	q.tracer.Emit(trace.Event{Kind: trace.Test, Goal: goal, Hit: hit, Node: l.ref(leaf), Dim: l.dim})
	switch {
	case hit && q.counting:
		q.count++
	case hit:
		dst = append(dst, id)
	}
	return dst
}

// scan answers the query under v by testing a run, which is in range in every
// coordinate but the layer's own. It tests 64 entries before it looks at any
// outcome, so that their coordinates are fetched side by side.
func (q *query) scan(dst []geom.ID, l *layer, v node, r run, goal trace.Goal) []geom.ID {
	bounds, found := q.box.Interval(l.dim), 0
	low, high := q.ruler.mark(bounds.Min), q.ruler.mark(bounds.Max)
	for ids := l.entries(v, r); len(ids) > 0; ids = ids[min(len(ids), 64):] {
		var hits uint64
		for i, id := range ids[:min(len(ids), 64)] {
			mark := q.ruler.marks[id]
			hit := bit(low < mark) & bit(mark < high)
			if mark == low || mark == high {
				hit = bit(bounds.Contains(q.points.Coord(id, l.dim)))
			}
			hits |= uint64(hit) << (uint(i) % 64)
		}
		found += bits.OnesCount64(hits)
		for ; hits != 0 && !q.counting; hits &= hits - 1 {
			dst = append(dst, ids[bits.TrailingZeros64(hits)])
		}
	}
	q.count += found
	if q.tracer != nil {
		q.tracer(trace.Event{Kind: trace.Scan, Goal: goal, Node: l.ref(v), Dim: l.dim, Size: r.size(), Hits: found, From: r.from, To: r.to})
		q.nameSubsets(l, v, goal)
	}
	return dst
}
