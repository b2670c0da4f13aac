package replica

import (
	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// Report appends the points in b to dst.
func (c *CellsClient) Report(dst []geom.ID, b geom.Box) []geom.ID {
	q := c.query()
	q.ids = dst
	q.run(b)
	return q.ids
}

// Count returns the number of points in b. It visits them all.
func (c *CellsClient) Count(b geom.Box) int {
	q := c.query()
	q.counting = true
	q.run(b)
	return q.found
}

// Member reports whether a point is held whose first coordinate is x.
func (c *CellsClient) Member(x float64) bool {
	if c.root == 0 {
		return false
	}
	q, e := c.query(), trace.Event{Kind: trace.Turn, Goal: trace.Point, Node: trace.Ref(c.root)}
	node := q.cell(c.root)
	for ; node.Left != 0; e.Depth++ {
		e.Side = sideIf(x > q.key(node, 0))
		c.tracer.Emit(e)
		e.Node = trace.Ref(node.child(e.Side))
		node = q.cell(int32(e.Node))
	}
	e.Kind, e.Hit = trace.Reach, node.Point != nil && node.Point[0] == x
	c.tracer.Emit(e)
	return e.Hit
}

// Stats returns the size of the tree, in which each leaf counts as a node. It visits them all.
func (c *CellsClient) Stats() (s trees.Stats) {
	q := c.query()
	var height func(v int32) int
	height = func(v int32) int {
		node := q.cell(v)
		if s.Nodes++; node.Left == 0 {
			return 0
		}
		if node.Tree != 0 {
			height(node.Tree)
		}
		return 1 + max(height(node.Left), height(node.Right))
	}
	if c.root != 0 {
		s.Height = height(c.root)
	}
	return s
}

// A cellsQuery is one search in progress.
type cellsQuery struct {
	*CellsClient
	box      geom.Box
	counting bool
	ids      []geom.ID
	found    int
	// A search reads no node more than 3 times. So this runs out only on cells that
	// form no tree, and ends a search that would go round for ever.
	reads int
}

func (c *CellsClient) query() cellsQuery {
	return cellsQuery{CellsClient: c, reads: 3 * pageCells * len(c.array.pages)}
}

func (q *cellsQuery) cell(v int32) Cell {
	c := q.array.at(v)
	if c.Left != 0 {
		if q.reads--; q.reads < 0 {
			return Cell{}
		}
	}
	return c
}

func (q *cellsQuery) key(node Cell, dim int) float64 {
	if point := q.array.at(node.Key).Point; point != nil {
		return point[dim]
	}
	return 0
}

func (c Cell) child(side trace.Side) int32 {
	if side == trace.Left {
		return c.Left
	}
	return c.Right
}

func sideIf(right bool) trace.Side {
	if right {
		return trace.Right
	}
	return trace.Left
}

func (q *cellsQuery) run(b geom.Box) {
	if q.box = b; q.root != 0 && b.Valid(q.dims) {
		q.search(q.root, 0)
	}
}

// search answers the query in one tree, as the centre's does from its split node.
func (q *cellsQuery) search(v int32, dim int) {
	tied := false
	node := q.cell(v)
	for ; node.Left != 0; node = q.cell(v) {
		e := trace.Event{Kind: trace.Turn, Goal: trace.Both, Side: sideIf(q.box.Min[dim] > q.key(node, dim)), Node: trace.Ref(v), Dim: dim}
		if e.Side != q.highSide(node, dim, &tied) {
			e.Kind = trace.Split
			q.tracer.Emit(e)
			q.flank(node.Left, dim, trace.Low, trace.Left, &tied)
			q.flank(node.Right, dim, trace.High, trace.Right, &tied)
			return
		}
		q.tracer.Emit(e)
		v = node.child(e.Side)
	}
	q.test(v, dim, trace.Both)
}

// highSide goes right of a key that equals the bound if a point on the right does too.
// Leaves have no links here, so it looks for that point only at the first such key.
func (q *cellsQuery) highSide(node Cell, dim int, tied *bool) trace.Side {
	high, key := q.box.Max[dim], q.key(node, dim)
	if high != key || *tied {
		return sideIf(high >= key)
	}
	*tied = true
	first := q.cell(node.Right)
	for first.Left != 0 {
		first = q.cell(first.Left)
	}
	return sideIf(first.Point != nil && first.Point[dim] == high)
}

// flank follows the path to one bound, and takes the subtrees on its inner side.
func (q *cellsQuery) flank(v int32, dim int, goal trace.Goal, outward trace.Side, tied *bool) {
	for node := q.cell(v); node.Left != 0; node = q.cell(v) {
		side := sideIf(q.box.Min[dim] > q.key(node, dim))
		if goal == trace.High {
			side = q.highSide(node, dim, tied)
		}
		q.tracer.Emit(trace.Event{Kind: trace.Turn, Goal: goal, Side: side, Node: trace.Ref(v), Dim: dim})
		if inner := node.child(trace.Right - outward); side == outward {
			q.canonical(inner, dim, goal)
			q.take(inner, dim)
		}
		v = node.child(side)
	}
	q.test(v, dim, goal)
}

func (q *cellsQuery) test(leaf int32, dim int, goal trace.Goal) {
	c := q.array.at(leaf)
	e := trace.Event{Kind: trace.Test, Goal: goal, Node: trace.Ref(leaf), Dim: dim, Hit: c.Point != nil && q.box.Contains(c.Point)}
	if goal != trace.NoGoal && c.Point != nil && q.box.Interval(dim).Contains(c.Point[dim]) {
		q.canonical(leaf, dim, goal)
	}
	if e.Hit {
		q.add(c.ID)
	}
	q.tracer.Emit(e)
}

// canonical tells a tracer of a subset of the main tree. Its size takes a walk, which
// is no part of the search.
func (q *cellsQuery) canonical(v int32, dim int, goal trace.Goal) {
	if q.tracer != nil && dim == 0 {
		walk := cellsQuery{CellsClient: q.CellsClient, counting: true, reads: q.reads}
		walk.report(v)
		q.reads = walk.reads
		q.tracer(trace.Event{Kind: trace.Canonical, Goal: goal, Node: trace.Ref(v), Size: walk.found})
	}
}

// take answers the query under v, whose points are all in range up to coordinate dim.
func (q *cellsQuery) take(v int32, dim int) {
	e := trace.Event{Kind: trace.Report, Node: trace.Ref(v), Dim: dim}
	if before := q.found; dim == q.dims-1 {
		q.report(v)
		e.Size = q.found - before
		q.tracer.Emit(e)
		return
	}
	switch node := q.cell(v); {
	case node.Left == 0:
		q.test(v, dim, trace.NoGoal)
	case node.Tree != 0:
		e.Kind = trace.Enter
		q.tracer.Emit(e)
		q.search(node.Tree, dim+1)
		e.Kind = trace.Leave
		q.tracer.Emit(e)
	default:
		e.Kind = trace.Pass
		q.tracer.Emit(e)
		q.take(node.Left, dim)
		q.take(node.Right, dim)
	}
}

func (q *cellsQuery) report(v int32) {
	c := q.cell(v)
	for ; c.Left != 0; c = q.cell(c.Right) {
		q.report(c.Left)
	}
	if c.Point != nil {
		q.add(c.ID)
	}
}

func (q *cellsQuery) add(id geom.ID) {
	if q.found++; !q.counting {
		q.ids = append(q.ids, id)
	}
}
