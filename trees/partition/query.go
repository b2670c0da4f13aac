package partition

import (
	"rangelab/geom"
	"rangelab/trees/trace"
)

// A query is one search in progress. It is the search of any range tree: parts
// come into memory as it enters them.
type query struct {
	*Tree
	box      geom.Box
	counting bool
	// byGroups says that it passes over the associated structures of the top tree.
	byGroups bool
	count    int
	ids      []geom.ID
}

func (q *query) run() {
	if q.header.Len == 0 || !q.box.Valid(int(q.Shape.Dim)) {
		return
	}
	if q.Shape.Scheme == GH && !q.counting {
		columns, rows := crossing(&q.pager, q.header.Root, q.box)
		q.byGroups = columns < rows
	}
	q.follow(q.header.Root, 0, trace.Both)
}

// crossing returns how many groups of a (g, h)-tree lie between those of a box's
// sides, and how many rows it meets. Either hold all of its middle.
func crossing(r reader, root ref, b geom.Box) (columns, rows int) {
	return max(groupsMet(r, root, 0, b.Interval(0))-2, 0), groupsMet(r, r.at(root).link(assoc), 1, b.Interval(1))
}

func groupsMet(r reader, v ref, dim int, span geom.Interval) (n int) {
	c := r.at(v)
	if c.kind() == gate {
		return 1
	}
	if c.lowSide(dim, span.Min) == trace.Left {
		n += groupsMet(r, c.link(left), dim, span)
	}
	if c.highSide(dim, span.Max) == trace.Right {
		n += groupsMet(r, c.link(right), dim, span)
	}
	return n
}

// follow searches from v for one bound, or for Both, and takes the subtrees that
// hang between their paths. A group's root goes by the name of its gate.
func (q *query) follow(v ref, dim int, goal trace.Goal) {
	for name := v; ; {
		c := q.at(v)
		switch {
		case c.size() == 0:
			return
		case c.kind() == gate:
			v = c.link(left)
			continue
		case c.kind() == leaf:
			if q.box.Interval(dim).Contains(c.coord(dim)) {
				q.tracer.Emit(trace.Event{Kind: trace.Canonical, Goal: goal, Node: name, Dim: dim, Size: 1})
			}
			q.test(c, trace.Event{Kind: trace.Test, Goal: goal, Node: name, Dim: dim})
			return
		}
		e := trace.Event{Kind: trace.Turn, Goal: goal, Side: c.lowSide(dim, q.box.Min[dim]), Node: name, Dim: dim}
		switch high := c.highSide(dim, q.box.Max[dim]); {
		case goal == trace.High:
			e.Side = high
		case goal == trace.Both && e.Side != high:
			e.Kind = trace.Split
			q.tracer.Emit(e)
			q.follow(c.link(left), dim, trace.Low)
			q.follow(c.link(right), dim, trace.High)
			return
		}
		q.tracer.Emit(e)
		if goal == trace.Low && e.Side == trace.Left || goal == trace.High && e.Side == trace.Right {
			inner := c.link(right - towards(e.Side))
			if size := q.at(inner).size(); size > 0 {
				q.tracer.Emit(trace.Event{Kind: trace.Canonical, Goal: goal, Node: inner, Dim: dim, Size: size})
				q.take(inner, dim)
			}
		}
		v = c.link(towards(e.Side))
		name = v
	}
}

func (q *query) test(c cell, e trace.Event) {
	e.Hit = true
	for dim := range q.box.Dim() {
		e.Hit = e.Hit && q.box.Interval(dim).Contains(c.coord(dim))
	}
	if q.tracer.Emit(e); e.Hit {
		q.found(c)
	}
}

func (q *query) found(c cell) {
	if q.count += c.size(); !q.counting {
		q.ids = append(q.ids, c.id())
	}
}

// take answers the query under v, whose points are all in range up to coordinate dim.
func (q *query) take(v ref, dim int) {
	c := q.at(v)
	e := trace.Event{Node: v, Dim: dim, Size: c.size()}
	switch {
	case c.size() == 0:
	case q.Shape.isLast(dim) && q.counting:
		e.Kind = trace.Tally
		q.tracer.Emit(e)
		q.found(c)
	case q.Shape.isLast(dim):
		q.report(v)
		e.Kind = trace.Report
		q.tracer.Emit(e)
	case c.kind() == leaf:
		q.test(c, trace.Event{Kind: trace.Test, Node: v, Dim: dim})
	case c.link(assoc) != trace.Nil && (!q.byGroups || !c.upper()):
		e.Kind = trace.Enter
		q.tracer.Emit(e)
		q.follow(c.link(assoc), dim+1, trace.Both)
		q.tracer.Emit(trace.Event{Kind: trace.Leave, Node: v, Dim: dim})
	default:
		e.Kind = trace.Pass
		q.tracer.Emit(e)
		if q.take(c.link(left), dim); c.kind() != gate {
			q.take(c.link(right), dim)
		}
	}
}

// report appends the points under v, in the last coordinate. The extra pointers
// lead past the nodes with an empty side, and so past the parts that hold only those.
func (q *query) report(v ref) {
	c := q.at(v)
	if c.upper() {
		c = q.at(c.link(assoc))
	}
	if c.kind() == leaf {
		q.found(c)
		return
	}
	q.report(c.link(left))
	q.report(c.link(right))
}
