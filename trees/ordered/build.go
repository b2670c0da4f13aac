package ordered

import (
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// nodesFor returns the nodes of a tree on n points in buckets of f.
func nodesFor(n, f int) int { return 2*(max(n-1, 0)/f) + 1 }

// build makes all the nodes anew, and leaves the old ones as they are for the
// journal. It tells watch, if not nil, the share that is done, and stops at an error.
func (t *Tree[A]) build(sorted []geom.ID, watch func(done float64) error) error {
	t.f, t.items, t.changed = t.options.BucketFor(len(sorted)), 0, 0
	t.nodes = make([]node[A], 1, 1+nodesFor(len(sorted), t.f))
	if err := t.grow(sorted, watch); err != nil {
		return err
	}
	t.emitGrow()
	return nil
}

func (t *Tree[A]) emitGrow() {
	e := t.about(trace.Grow, root, 0)
	e.Nodes = t.Stats().Nodes
	t.emit(e)
}

// grow appends a perfectly balanced subtree, with the odd bucket on the left.
func (t *Tree[A]) grow(sorted []geom.ID, watch func(done float64) error) error {
	v := trace.Ref(len(t.nodes))
	t.nodes = append(t.nodes, node[A]{})
	n := &t.nodes[v] // the capacity is exact, so this stays put
	if n.size = int32(len(sorted)); len(sorted) <= t.f {
		n.bucket = slices.Clip(sorted)
	} else {
		buckets := (len(sorted)-1)/t.f + 1
		half := (buckets + 1) / 2 * t.f
		n.key, n.left = sorted[half-1], v+1
		if err := t.grow(sorted[:half], watch); err != nil {
			return err
		}
		n.right = trace.Ref(len(t.nodes))
		if err := t.grow(sorted[half:], watch); err != nil {
			return err
		}
	}
	n.answer, _ = t.work(n)
	return t.made(v, watch)
}

// made counts a new node's answer, and reports to watch.
func (t *Tree[A]) made(v trace.Ref, watch func(done float64) error) error {
	n := &t.nodes[v]
	t.items += t.problem.Size(n.answer)
	const often = 1024 // points: smaller subtrees are not worth a report
	if watch == nil || n.size < often && v != root {
		return nil
	}
	return watch(float64(len(t.nodes)) / float64(cap(t.nodes)))
}

// work finds a node's answer from its bucket or its children, and returns how
// many points or items that read.
func (t *Tree[A]) work(n *node[A]) (answer A, read int) {
	if n.isLeaf() {
		return t.problem.Solve(&t.points, n.bucket), len(n.bucket)
	}
	left, right := t.nodes[n.left].answer, t.nodes[n.right].answer
	return t.problem.Merge(&t.points, left, right), t.problem.Size(left) + t.problem.Size(right)
}

// sorted returns the points held, in order.
func (t *Tree[A]) sorted() []geom.ID {
	ids := make([]geom.ID, 0, t.Len())
	for i := range t.nodes {
		ids = append(ids, t.nodes[i].bucket...)
	}
	return ids
}
