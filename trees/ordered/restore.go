package ordered

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// A Leaf is a bucket and its answer. The leaves are all that need be kept of a
// tree, since the rest can be merged from them (Smid, 1989, section 9.1).
type Leaf[A any] struct {
	IDs    []geom.ID // sorted
	Answer A
}

// Leaf returns a bucket by its number, from 0 on the left, in O(log n) time. The
// caller must not change it, and it is good until the next update or Seek.
func (t *Tree[A]) Leaf(i int) Leaf[A] {
	v := root
	for !t.nodes[v].isLeaf() {
		if onLeft := t.bucketsLeftOf(v); i < onLeft {
			v = t.nodes[v].left
		} else {
			v, i = t.nodes[v].right, i-onLeft
		}
	}
	return Leaf[A]{t.nodes[v].bucket, t.nodes[v].answer}
}

// bucketsLeftOf counts those under a node's left child, whose subtree fills the
// places between the node and its right child.
func (t *Tree[A]) bucketsLeftOf(v trace.Ref) int { return int(t.nodes[v].right-v) / 2 }

// Changed returns the number of the one bucket that the last update changed. It
// reports false if they were all made anew, or there has been no update.
func (t *Tree[A]) Changed() (bucket int, ok bool) { return max(t.changed-1, 0), t.changed > 0 }

// bucketOnPath returns the number of the bucket that ends the path.
func (t *Tree[A]) bucketOnPath() (i int) {
	for depth, v := range t.path[:len(t.path)-1] {
		if t.path[depth+1] == t.nodes[v].right {
			i += t.bucketsLeftOf(v)
		}
	}
	return i
}

// Restore returns the tree that had these leaves, and f as its BucketSize. It only
// merges: nothing is sorted or solved, and the leaves' answers are taken on trust.
// The points held are those in the leaves; p gives their coordinates and the next ID.
func Restore[A any](p *geom.Points, f int, leaves []Leaf[A], problem Problem[A], o Options) (*Tree[A], error) {
	t, err := start(p, problem, o)
	if err != nil {
		return nil, err
	}
	n, err := t.checkLeaves(f, leaves)
	if err == nil {
		err = t.checkSize(n, 2*len(leaves)-1)
	}
	if err != nil {
		return nil, err
	}
	t.f, t.nodes = f, make([]node[A], 1, 2*len(leaves))
	if err := t.join(leaves, t.watcher(n, o.Progress)); err != nil {
		return nil, err
	}
	t.emitGrow()
	return t, nil
}

// checkLeaves returns the number of their points.
func (t *Tree[A]) checkLeaves(f int, leaves []Leaf[A]) (n int, err error) {
	if f < 1 || len(leaves) == 0 {
		return 0, fmt.Errorf("a tree has 1 bucket or more and f ≥ 1, not %d and f = %d", len(leaves), f)
	}
	previous := geom.ID(-1)
	for i, leaf := range leaves {
		if !within(len(leaf.IDs), f, i == len(leaves)-1) {
			return 0, fmt.Errorf("bucket %d has %d points, where f is %d", i, len(leaf.IDs), f)
		}
		for _, id := range leaf.IDs {
			if t.Point(id) == nil || previous >= 0 && t.compare(previous, id) >= 0 {
				return 0, fmt.Errorf("point %d in bucket %d is unknown or out of order", id, i)
			}
			previous, n = id, n+1
		}
	}
	return n, nil
}

// join appends a subtree of the shape that grow gives so many buckets.
func (t *Tree[A]) join(leaves []Leaf[A], watch func(done float64) error) error {
	v := trace.Ref(len(t.nodes))
	t.nodes = append(t.nodes, node[A]{})
	n := &t.nodes[v] // the capacity is exact, so this stays put
	if len(leaves) == 1 {
		n.bucket, n.size, n.answer = slices.Clone(leaves[0].IDs), int32(len(leaves[0].IDs)), leaves[0].Answer
		return t.made(v, watch)
	}
	half := (len(leaves) + 1) / 2
	last := leaves[half-1].IDs
	n.key, n.left, n.right = last[len(last)-1], v+1, v+trace.Ref(2*half)
	for _, side := range [...][]Leaf[A]{leaves[:half], leaves[half:]} {
		if err := t.join(side, watch); err != nil {
			return err
		}
	}
	n.size = t.nodes[n.left].size + t.nodes[n.right].size
	n.answer, _ = t.work(n)
	return t.made(v, watch)
}
