package unionfind

import (
	"fmt"

	"rangelab/trees/trace"
)

// Check returns the first broken invariant, or nil. It takes O(n) time.
func (f *Forest) Check() error {
	var nodes, sets, elements int
	var height int32
	for v := trace.Ref(1); v <= f.newest; v++ {
		c := f.cells[v]
		if c == (cell{}) {
			continue
		}
		if nodes++; c.parent != trace.Nil {
			continue
		}
		least, err := f.check(v)
		switch {
		case err != nil:
			return err
		case c.children < 1 || int(c.children) > f.options.K:
			return fmt.Errorf("the root %d has %d children, and k is %d", v, c.children, f.options.K)
		case c.name != least:
			return fmt.Errorf("set %d has the least element %d", c.name, least)
		}
		sets, elements, height = sets+1, elements+int(c.size), max(height, c.height)
	}
	if tallest := f.cells[f.tallest]; tallest.height != height || tallest.parent != trace.Nil {
		return fmt.Errorf("node %d is not the root of a tallest tree", f.tallest)
	}
	if nodes != f.nodes || sets != f.sets || elements != f.n {
		return fmt.Errorf("there are %d nodes, %d sets and %d elements, but the counts say %d, %d and %d", nodes, sets, elements, f.nodes, f.sets, f.n)
	}
	return nil
}

// check checks a subtree, and returns its least element.
func (f *Forest) check(v trace.Ref) (least int32, err error) {
	c := f.cells[v]
	if v == f.Leaf(int(c.name)) {
		if c != (cell{parent: c.parent, next: c.next, size: 1, name: c.name}) {
			return 0, fmt.Errorf("the leaf of %d is not a bare leaf", c.name)
		}
		return c.name, nil
	}
	want, grandchildren := cell{parent: c.parent, first: c.first, next: c.next, name: c.name}, 0
	least = int32(f.n)
	for u := c.first; u != trace.Nil && want.children <= c.children; u = f.cells[u].next {
		child := f.cells[u]
		if child.parent != v || child.height >= c.height || f.options.Variant == UF && child.height != c.height-1 {
			return 0, fmt.Errorf("node %d has the wrong parent or height for a child of %d", u, v)
		}
		below, err := f.check(u)
		if err != nil {
			return 0, err
		}
		least, grandchildren = min(least, below), grandchildren+int(child.children)
		want.last, want.children, want.size, want.height = u, want.children+1, want.size+child.size, max(want.height, child.height+1)
	}
	switch {
	case c != want:
		return 0, fmt.Errorf("node %d is %+v, but its children make it %+v", v, c, want)
	case grandchildren > 0 && grandchildren <= f.options.K:
		return 0, fmt.Errorf("node %d has only %d grandchildren, and k is %d", v, grandchildren, f.options.K)
	}
	return least, nil
}
