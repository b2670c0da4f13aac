package deferred

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Check returns the first invariant that the tree breaks, or nil. It is for
// tests, and sorts all that the tree has put off sorting.
func (t *Tree) Check() error {
	c := checker{Tree: t}
	all := c.under(place{v: t.main}, t.options.Update != CrossOut)
	crossed := c.crossings
	all = append(all, c.under(place{v: t.fresh}, true)...)
	var held []geom.ID
	for id := range t.points.NextID() {
		if t.held.at[id] {
			held = append(held, id)
		}
	}
	switch slices.Sort(all); {
	case c.err != nil:
		return c.err
	case !slices.Equal(all, held):
		return fmt.Errorf("the trees have %d points, which are not the %d that are held", len(all), len(held))
	case c.seen != t.live || c.entries != t.listed || crossed != t.crossed:
		return fmt.Errorf("found %d nodes, %d entries and %d crossed out, but noted %d, %d and %d", c.seen, c.entries, crossed, t.live, t.listed, t.crossed)
	}
	return nil
}

type checker struct {
	*Tree
	seen, entries, crossings int
	err                      error
}

func (c *checker) require(ok bool, at place, fault string) {
	if !ok && c.err == nil {
		c.err = fmt.Errorf("node %d, at depth %d of a tree on coordinate %d, %s", at.v, at.depth, at.dim, fault)
	}
}

func (c *checker) by(dim int) func(a, b geom.ID) int {
	return func(a, b geom.ID) int { return c.points.Compare(dim, a, b) }
}

// under checks a subtree and returns the points that it holds, in its tree's order.
func (c *checker) under(at place, balanced bool) (ids []geom.ID) {
	if at.v == trace.Nil {
		return nil
	}
	n := c.Node(at.v)
	c.seen, c.entries = c.seen+1, c.entries+len(n.List)
	if n.List != nil {
		c.require(len(n.List) > 1 && n.Left == trace.Nil && n.Right == trace.Nil, at, "is a list that is too short or has children")
		c.require(!c.sorted || slices.IsSortedFunc(n.List, c.by(c.last)), at, "is a list out of the order of the last coordinate")
		ids = slices.SortedFunc(slices.Values(n.List), c.by(at.dim))
	} else {
		left := c.under(c.child(at, trace.Left), balanced)
		ids = slices.Concat(left, []geom.ID{n.Key}, c.under(c.child(at, trace.Right), balanced))
		c.require(slices.IsSortedFunc(ids, c.by(at.dim)), at, "has a point on the wrong side")
		if n.Crossed {
			ids = slices.Delete(ids, len(left), len(left)+1)
		}
		if n.Crossed && at.dim == 0 {
			c.crossings++
		}
		_, lost := c.heavy(at.v)
		c.require(!balanced || !lost && !n.Crossed, at, "is out of balance or crossed out")
		c.require((n.Assoc != trace.Nil) == (at.dim < c.last && !n.IsLeaf()), at, "lacks an associated tree, or has one too many")
	}
	c.require(n.Size == len(ids), at, "has the wrong size")
	if n.Assoc != trace.Nil {
		copies := c.under(c.assoc(at), balanced)
		slices.SortFunc(copies, c.by(at.dim))
		c.require(slices.Equal(ids, copies), at, "has other points than its associated tree")
	}
	return ids
}
