package ordered

import (
	"slices"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// Insert implements [trees.Dynamic].
func (t *Tree[A]) Insert(point []float64) (geom.ID, error) {
	if err := t.checkSize(t.Len()+1, len(t.nodes)-1); err != nil {
		return 0, err
	}
	id, err := t.points.Add(point)
	if err != nil {
		return 0, err
	}
	at, _ := t.locate(id)
	t.update(trace.Attach, id, at, 1)
	return id, nil
}

// Delete implements [trees.Dynamic].
func (t *Tree[A]) Delete(id geom.ID) bool {
	if t.Point(id) == nil {
		return false
	}
	at, held := t.locate(id)
	if held {
		t.update(trace.Detach, id, at, -1)
	}
	return held
}

func (t *Tree[A]) compare(a, b geom.ID) int { return t.points.Compare(0, a, b) }

// locate leaves in t.path the way to the bucket where a point is or belongs, and
// returns its place there.
func (t *Tree[A]) locate(id geom.ID) (at int, held bool) {
	t.path = append(t.path[:0], root)
	n := &t.nodes[root]
	for !n.isLeaf() {
		next := n.right
		if t.compare(id, n.key) <= 0 {
			next = n.left
		}
		t.path, n = append(t.path, next), &t.nodes[next]
	}
	return slices.BinarySearchFunc(n.bucket, id, t.compare)
}

// update adds or removes a point at a place in the bucket that ends the path,
// and makes the answers current.
func (t *Tree[A]) update(kind trace.Kind, id geom.ID, at int, by int32) {
	t.journal.Branch()
	t.changed = 1 + t.bucketOnPath()
	t.tracePath(id)
	depth := len(t.path) - 1
	leaf := t.path[depth]
	bucket := t.toggle(leaf, id, at)
	for _, v := range t.path {
		s := t.write(v)
		if s.size += by; s.key == id && len(bucket) > 0 {
			s.key = bucket[len(bucket)-1]
		}
	}
	e := t.about(kind, leaf, depth)
	e.Point = id
	t.emit(e)

	if !t.fits(leaf) {
		t.rebuild()
		return
	}
	t.emit(t.about(trace.Balanced, leaf, depth))
	for depth, v := range slices.Backward(t.path) {
		t.renew(v, depth)
	}
}

// fits reports whether a bucket is within its limits. The last has no lower
// limit: a build may leave it one point, which could not pay for a rebuild.
func (t *Tree[A]) fits(leaf trace.Ref) bool {
	return within(len(t.nodes[leaf].bucket), t.f, int(leaf) == len(t.nodes)-1)
}

func within(size, f int, last bool) bool { return size/2 < f && (2*size > f || last) }

// renew replaces the answer of a node whose children's answers are current.
func (t *Tree[A]) renew(v trace.Ref, depth int) {
	e, s := t.about(trace.Merge, v, depth), t.write(v)
	old := t.problem.Size(s.answer)
	s.answer, e.Nodes = t.work(&t.nodes[v])
	e.Hits = t.problem.Size(s.answer)
	t.items += e.Hits - old
	t.keep(int64(old) * idBytes)
	t.emit(e)
}

func (t *Tree[A]) rebuild() {
	t.emit(t.about(trace.Unbalanced, root, 0))
	t.keep(t.weigh(t.Len(), len(t.nodes)))
	_ = t.build(t.sorted(), nil) // only a watcher can fail it
}

func (t *Tree[A]) tracePath(id geom.ID) {
	for depth, v := range t.path {
		e := t.about(trace.Reach, v, depth)
		e.Goal, e.Point = trace.Point, id
		if n := &t.nodes[v]; !n.isLeaf() {
			if e.Kind = trace.Turn; t.path[depth+1] == n.right {
				e.Side = trace.Right
			}
		}
		t.emit(e)
	}
}
