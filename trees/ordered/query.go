package ordered

import (
	"sort"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Report implements [trees.Index]. The tree is not made for boxes: it tests each
// point that is in the first range, and traces nothing.
func (t *Tree[A]) Report(dst []geom.ID, b geom.Box) []geom.ID {
	if b.Valid(t.points.Dim()) {
		t.search(root, b, func(id geom.ID) { dst = append(dst, id) })
	}
	return dst
}

// Count implements [trees.Index], at the cost of Report.
func (t *Tree[A]) Count(b geom.Box) (count int) {
	if b.Valid(t.points.Dim()) {
		t.search(root, b, func(geom.ID) { count++ })
	}
	return count
}

func (t *Tree[A]) search(v trace.Ref, b geom.Box, found func(geom.ID)) {
	n := &t.nodes[v]
	if !n.isLeaf() {
		key := t.points.Coord(n.key, 0)
		if b.Min[0] <= key {
			t.search(n.left, b, found)
		}
		if b.Max[0] >= key {
			t.search(n.right, b, found)
		}
		return
	}
	first := sort.Search(len(n.bucket), func(i int) bool { return t.points.Coord(n.bucket[i], 0) >= b.Min[0] })
	for _, id := range n.bucket[first:] {
		if t.points.Coord(id, 0) > b.Max[0] {
			return
		}
		if b.Contains(t.points.At(id)) {
			found(id)
		}
	}
}
