package shadow

import (
	"cmp"
	"errors"
	"math"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/image"
	"rangelab/trees/partition"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
	"rangelab/trees/unionfind"
)

// A whole is a structure that is copied as it lies in memory. Beside its cells goes a
// point list, to which insertions only add: the number of coordinates (an int), and then
// points as appendPoint makes them. A range tree's has every point that it ever held.
// A partitioned tree has its points in its cells, so its point list has no coordinates,
// and only the points with labels.
type whole struct {
	image.Live
	s    *Shadow
	tree *rangetree.Tree // if it is one, with the next two
	dim  int
	held heldSet
	sets int // of a forest, when the shadow was last told
}

func wholeOf(s *Shadow) *whole {
	w := &whole{s: s, Live: s.structure.(interface{ Image() image.Live }).Image()}
	switch t := s.structure.(type) {
	case *rangetree.Tree:
		p := t.Points()
		w.tree, w.dim, w.held = t, p.Dim(), heldSetOf(p)
	case *unionfind.Forest:
		w.sets = t.Sets()
	}
	return w
}

func (w *whole) Bytes() int64 { return int64(len(w.held)) }

func (w *whole) pointList(dst []byte) []byte {
	dst = image.AppendInts(dst, w.dim)
	n := len(w.s.labels)
	if w.tree != nil {
		n = len(w.held)
	}
	for id := range geom.ID(n) {
		dst = w.entry(dst, id)
	}
	return dst
}

func (w *whole) entry(dst []byte, id geom.ID) []byte {
	switch {
	case w.tree != nil:
		return w.s.appendPoint(dst, id, w.tree.Point(id))
	case w.s.Label(id) != "":
		return w.s.appendPoint(dst, id, nil)
	}
	return dst
}

// admit refuses an update that the structure has not made, as far as that shows.
func (w *whole) admit(u update) error {
	switch t := w.s.structure.(type) {
	case *rangetree.Tree:
		return w.held.admit(u, t.Has(u.id))
	case *unionfind.Forest:
		if r := rootOf(t, u.a); r == trace.Nil || r != rootOf(t, u.b) || t.Sets() < w.sets-1 {
			return refuse("the forest's last union was not that of %d and %d; tell the shadow of each union before the next", u.a, u.b)
		}
		w.sets = t.Sets()
	}
	return nil
}

// rootOf is a find that no tracer sees.
func rootOf(f *unionfind.Forest, a int) (root trace.Ref) {
	for v := f.Leaf(a); v != trace.Nil; {
		n, _ := f.Node(v)
		root, v = v, n.Parent
	}
	return root
}

var errTwoShadows = errors.New("the structure has since been given another shadow that follows its cells")

// updateCost is the source's U(n), with 1 for its constant: log n (log n / m)^(d−1)
// for a range tree with slack m, and k + log_k n for a forest.
func (w *whole) updateCost() float64 {
	log := math.Log2(float64(max(w.s.structure.Len(), 2)))
	if f, ok := w.s.structure.(*unionfind.Forest); ok {
		k := float64(f.Options().K)
		return k + log/math.Log2(k)
	}
	return log * math.Pow(max(log/float64(w.tree.Slack()), 1), float64(w.dim-1))
}

// A restored structure has yet to be announced.
type restored interface {
	Structure
	SetTracer(trace.Tracer)
}

// restore gives a shadow its structure back from the cells and the point list.
func restore(s *Shadow, d image.Dump, pointList []byte, setting Setting) (err error) {
	if !setting.Progress.Continue(0) {
		return trees.ErrCancelled
	}
	r := &image.Reader{Rest: pointList}
	var coords []float64
	dim := r.Within(0, geom.MaxDim)
	for len(r.Rest) > 0 {
		id := geom.ID(r.Within(0, geom.MaxPoints))
		coords = r.Floats(coords, dim)
		s.setLabel(id, string(r.Bytes()))
	}
	switch s.pairing.structure {
	case unionFind:
		s.structure, err = unionfind.Restore(d, setting.Memory)
	case partitioned:
		s.structure, err = partition.Restore(d, setting.Memory)
	default:
		var p *geom.Points
		if p, err = geom.NewPoints(dim, coords); err == nil {
			s.structure, err = rangetree.Restore(d, p, setting.Memory)
		}
	}
	return cmp.Or(r.Err(), err)
}

// announce hands a structure that was put back, and not built, to the tracer.
func announce(s *Shadow, tracer trace.Tracer) {
	s.structure.(restored).SetTracer(tracer)
	if tracer == nil {
		return
	}
	e := trace.Event{Kind: trace.Grow, Size: s.structure.Len(), Nodes: s.structure.(interface{ Stats() trees.Stats }).Stats().Nodes}
	if view, ok := s.structure.(trees.View); ok {
		e.Node = view.Root()
	}
	tracer(e)
}
