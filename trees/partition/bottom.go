package partition

import "rangelab/trees/trace"

// amend updates the BB[α] range tree at a place, and the associated trees on the
// way down it. New nodes go in a part, which is the tree's own unless it is paged.
func (u update) amend(root place, dim int, bare bool, home slot, depth int) {
	if u.link(root) == trace.Nil {
		u.setLink(root, u.grow(u.with(nil), dim, bare, home))
		u.emit(trace.Event{Kind: trace.Attach, Node: u.nameAt(root), Dim: dim, Depth: depth, Size: 1, Nodes: 1})
		return
	}
	path := u.descend(root, dim, depth)
	if u.step > 0 {
		end := len(path) - 1
		made := u.regrow(path[end], dim, bare && end == 0, u.with) - 1
		u.emit(trace.Event{Kind: trace.Attach, Node: u.nameAt(path[end]), Dim: dim, Depth: depth + end, Size: 2, Nodes: made})
	} else {
		path = u.detach(path, dim, bare, depth)
	}
	for i, at := range path[:len(path)-1] {
		size, child := u.at(u.link(at)).size(), u.at(u.link(path[i+1])).size()
		if float64(min(child, size-child))/float64(size) < u.Shape.Alpha {
			e := trace.Event{Kind: trace.Unbalanced, Node: u.nameAt(at), Dim: dim, Depth: depth + i, Size: size}
			u.emit(e)
			e.Kind, e.Nodes = trace.Grow, u.regrow(at, dim, bare && i == 0, nil)
			e.Node = u.nameAt(at)
			u.emit(e)
			return
		}
	}
	u.emit(trace.Event{Kind: trace.Balanced, Dim: dim})
}

// descend returns the places from root down to the leaf where the point is or
// belongs. It updates the sizes and the associated trees on the way.
func (u update) descend(root place, dim, depth int) []place {
	for path := []place{root}; ; depth++ {
		at := path[len(path)-1]
		v := u.link(at)
		e := trace.Event{Kind: trace.Reach, Goal: trace.Point, Node: u.nameAt(at), Dim: dim, Depth: depth}
		if u.at(v).kind() == leaf {
			u.emit(e)
			return path
		}
		e.Kind, e.Side = trace.Turn, u.turn(v, dim)
		u.emit(e)
		next := place{v, towards(e.Side)}
		// The parent of a deleted leaf goes too, with its associated tree.
		if tree := u.at(v).link(assoc); tree != trace.Nil && (u.step > 0 || u.at(u.link(next)).kind() != leaf) {
			u.emit(trace.Event{Kind: trace.Enter, Node: v, Dim: dim, Depth: depth, Size: u.at(v).size()})
			u.amend(place{v, assoc}, dim+1, false, noSlot, 0)
			u.emit(trace.Event{Kind: trace.Leave, Node: v, Dim: dim, Depth: depth})
		}
		u.resize(v)
		path = append(path, next)
	}
}

// regrow makes the subtree at a place perfectly balanced, after change, if it is
// not nil, has had its points. It returns the number of nodes that it made.
func (u update) regrow(at place, dim int, bare bool, change func([]*point) []*point) int {
	old := u.link(at)
	points := gather(&u.pager, nil, old)
	if change != nil {
		points = change(points)
		sortBy(dim, points)
	}
	u.release(old)
	before := u.Nodes
	u.setLink(at, u.grow(points, dim, bare, u.slotOf(old)))
	return int(u.Nodes - before)
}

// detach removes the leaf at the end of a path, and its parent. It returns the path
// to the leaf's sibling, which has moved up.
func (u update) detach(path []place, dim int, bare bool, depth int) []place {
	end := path[len(path)-1]
	if compare(dim, u.at(u.link(end)).key(), u.point) != 0 {
		fail(errAbsent)
	}
	sibling := trace.Nil
	if len(path) > 1 {
		other := place{end.node, right - end.field}
		path, sibling = path[:len(path)-1], u.link(other)
		u.setLink(other, trace.Nil)
	}
	at := path[len(path)-1]
	u.release(u.link(at))
	u.setLink(at, sibling)
	if bare && len(path) == 1 && sibling != trace.Nil {
		u.release(u.at(sibling).link(assoc))
		u.setLink(place{sibling, assoc}, trace.Nil)
	}
	u.emit(trace.Event{Kind: trace.Detach, Node: u.nameAt(at), Dim: dim, Depth: depth + len(path) - 1})
	for _, below := range path[1:] {
		// The point was this node's key, or may have been what made it tied.
		if v, c := below.node, u.at(below.node); c.id() == u.point.id || c.tied() && c.coord(dim) == u.point.at[dim] {
			key := u.outermost(c.link(left), right).key()
			u.edit(v).setKey(key)
			u.edit(v).setTied(c.tied() && u.outermost(c.link(right), left).coord(dim) == key.at[dim])
		}
	}
	return path
}

// outermost returns the first or the last leaf under a node of a bottom.
func (u update) outermost(v ref, side field) cell {
	c := u.at(v)
	for c.kind() != leaf {
		c = u.at(c.link(side))
	}
	return c
}
