package partition

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Check returns the first broken invariant, or nil. It looks at every node, with no access.
func (t *Tree) Check() error {
	c := checker{peeker: t.peeker()}
	return try(func() {
		c.reached = make([]int, c.Slots)
		held := c.structure(c.Root, c.Shape.top(), 0)
		c.hold(len(held) == int(c.Len), c.Root, "does not have the header's number of points")
		c.hold(c.Len == c.Built || c.Len < 2*c.Built && 2*c.Len > c.Built, c.Root, "is overdue for a full build")
		nodes := 0
		for s, part := range c.layout().Parts {
			if nodes += part.Nodes; part.Nodes != c.reached[s] || part.Nodes > int(c.Capacity) {
				fail(fmt.Errorf("part %d has %d nodes in use, of which %d can be reached, and room for %d", s, part.Nodes, c.reached[s], c.Capacity))
			}
		}
		c.hold(nodes == int(c.Nodes), c.Root, "does not have the header's number of nodes")
	})
}

type checker struct {
	*peeker
	reached []int // nodes, by slot
}

func (c *checker) hold(invariant bool, v ref, otherwise string) {
	if !invariant {
		fail(fmt.Errorf("node %d, in part %d, %s", v, c.slotOf(v), otherwise))
	}
}

// structure checks the one at v, which hangs from a part, and returns its points in order.
func (c *checker) structure(v ref, l layer, from slot) []*point {
	if v == trace.Nil {
		return nil
	}
	c.hold(l.home != beside || c.slotOf(v) == from || c.Shape.Scheme == Paged, v, "is not beside the link to it")
	return c.subtree(nil, v, l, 0, c.slotOf(v))
}

// subtree appends the points under v, which should be in a part.
func (c *checker) subtree(dst []*point, v ref, l layer, depth int, part slot) []*point {
	c.hold(v > trace.Nil && c.slotOf(v) < c.Slots, v, "is not on the disk")
	node, start := c.at(v), len(dst)
	c.hold(node.kind() != unused && node.upper() == (l.k > 1), v, "is of the wrong kind")
	c.hold(c.Shape.Scheme == Paged || (c.slotOf(v) != part) == (l.k > 1 && c.Shape.cutsAbove(depth)), v, "is in the wrong part")
	part = c.slotOf(v)
	c.reached[part]++
	switch node.kind() {
	case leaf:
		dst = append(dst, node.key())
	case gate:
		dst = append(dst, c.structure(node.link(left), c.Shape.group(l), part)...)
		// Of a family only the first, which has all the points, keeps the lower limit.
		least := l.dim > 0 && c.Shape.shared() || node.lastGroup() || 2*node.size() > node.builtSize()
		c.hold(least && node.size() < 2*node.builtSize(), v, "has a group that is too large or too small")
	default:
		dst = c.subtree(dst, node.link(left), l, depth+1, part)
		middle := len(dst)
		dst = c.subtree(dst, node.link(right), l, depth+1, part)
		c.fork(v, l.dim, dst[start:middle], dst[middle:])
	}
	c.hold(node.size() == len(dst)-start, v, "has the wrong size")
	c.associated(v, l, depth, dst[start:])
	return dst
}

func (c *checker) fork(v ref, dim int, low, high []*point) {
	node := c.at(v)
	key := node.key()
	ordered := (len(low) == 0 || compare(dim, low[len(low)-1], key) <= 0) && (len(high) == 0 || compare(dim, key, high[0]) < 0)
	c.hold(ordered, v, "has points on the wrong side of its key")
	tied := len(high) > 0 && high[0].at[dim] == key.at[dim]
	c.hold(node.tied() == tied || node.upper() && node.tied(), v, "is wrong about ties with its key")
	if !node.upper() {
		c.hold(low[len(low)-1].id == key.id, v, "has a key that is not the largest on its left")
		c.hold(float64(min(len(low), len(high)))/float64(len(low)+len(high)) >= c.Shape.Alpha, v, "is out of balance")
	}
}

func (c *checker) associated(v ref, l layer, depth int, points []*point) {
	node := c.at(v)
	next, owns := layer{dim: l.dim + 1, k: 1}, node.kind() == fork && !c.Shape.isLast(l.dim) && (!l.bare || depth > 0)
	if node.upper() {
		next, owns = c.Shape.associated(l), c.Shape.owns(l, depth == 0, node.kind() == gate)
		c.hold(!c.Shape.isLast(l.dim) || node.link(assoc) == shortcut(c, v), v, "has the wrong extra pointer")
	}
	if !owns {
		c.hold(node.associated() == trace.Nil, v, "should have no associated structure")
		return
	}
	c.hold(slices.Equal(ids(c.structure(node.associated(), next, c.slotOf(v))), ids(points)), v, "has other points in its associated structure")
}

func ids(points []*point) []geom.ID {
	all := make([]geom.ID, len(points))
	for i, p := range points {
		all[i] = p.id
	}
	slices.Sort(all)
	return all
}
