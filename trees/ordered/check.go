package ordered

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"rangelab/trees/trace"
)

// Check returns the first broken invariant: of the order, the buckets' sizes, the
// keys, or the answers. It works out each answer again, and compares the two
// with [reflect.DeepEqual].
func (t *Tree[A]) Check() error {
	if ids := t.sorted(); !slices.IsSortedFunc(ids, t.compare) || len(slices.Compact(ids)) != t.Len() {
		return errors.New("the buckets do not hold each point once, in order")
	}
	items := 0
	for v := root; int(v) < len(t.nodes); v++ {
		if err := t.check(v); err != nil {
			return err
		}
		items += t.problem.Size(t.nodes[v].answer)
	}
	if items != t.items {
		return fmt.Errorf("the answers have %d items, but %d are counted", items, t.items)
	}
	return nil
}

func (t *Tree[A]) check(v trace.Ref) error {
	n := &t.nodes[v]
	size := len(n.bucket) + int(t.nodes[n.left].size+t.nodes[n.right].size)
	switch answer, _ := t.work(n); {
	case int(n.size) != size:
		return fmt.Errorf("node %d has size %d, but holds %d points", v, n.size, size)
	case n.isLeaf() && !t.fits(v):
		return fmt.Errorf("the bucket of node %d has %d points, where f is %d", v, size, t.f)
	case !n.isLeaf() && n.key != t.Node(n.right-1).Key: // in preorder, the last leaf on the left
		return fmt.Errorf("the key of node %d is not the largest point on its left", v)
	case !reflect.DeepEqual(answer, n.answer):
		return fmt.Errorf("the answer of node %d is out of date", v)
	}
	return nil
}
