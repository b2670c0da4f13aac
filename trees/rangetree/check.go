package rangetree

import (
	"fmt"

	"rangelab/trees/internal/halftree"
	"rangelab/trees/trace"
)

// Check returns the first broken invariant, or nil. In every tree it checks
// order, keys, sizes, leaf links and balance, which nodes have an associated
// tree, and that each holds the points under its node. It is meant for tests
// and visits every node.
func (t *Tree) Check() error {
	reached, err := t.checkTree(t.Root(), 0)
	if err != nil {
		return err
	}
	return t.forest.CheckReached(reached)
}

func (t *Tree) checkTree(root ref, dim int) (nodes int, err error) {
	if err = t.order(dim).Check(root); err == nil && t.halved(dim) {
		err = halftree.Check(t.forest, root)
	}
	if err != nil {
		return 0, fmt.Errorf("in a tree on coordinate %d: %w", dim, err)
	}
	return t.checkNode(root, dim, 0)
}

func (t *Tree) checkNode(v ref, dim, depth int) (nodes int, err error) {
	f := t.forest
	if f.Size(v) <= 1 {
		return f.Size(v), nil
	}
	fail := func(problem string) (int, error) {
		return 0, fmt.Errorf("node %d, at depth %d of a tree on coordinate %d, %s", v, depth, dim, problem)
	}
	assoc := f.Tree(v)
	switch {
	case !t.halved(dim) && !f.InBalance(v, t.options.Alpha):
		return fail("is out of balance")
	case assoc == trace.Nil && t.associates(dim, depth):
		return fail("lacks its associated tree")
	case assoc != trace.Nil && !t.associates(dim, depth):
		return fail("has an associated tree where none belongs")
	case assoc != trace.Nil && !f.SamePoints(v, assoc):
		return fail("has other points than its associated tree")
	}
	if nodes, err = t.checkTree(assoc, dim+1); err != nil {
		return 0, err
	}
	for _, child := range []ref{f.Left(v), f.Right(v)} {
		below, err := t.checkNode(child, dim, depth+1)
		if err != nil {
			return 0, err
		}
		nodes += below
	}
	return nodes + 1, nil
}
