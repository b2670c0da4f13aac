// Package pst is McCreight's priority search tree, for points in the plane and
// boxes that are open above.
//
// It is a half-balanced leaf-search tree on x (Olivié, 1980) and a heap on y:
// each node holds the highest point under it that is not held higher up. A
// rotation costs O(log n) to mend the heap, and an update makes at most three.
//
// For n points and k answers, in the worst case:
//
//	size    2n − 1 nodes
//	build   O(n log n), which is the sort
//	report  O(log n + k); count the same
//	update  O(log n)
//
// A box with a closed top is answered too, but k is then the number of points in
// it and above it.
//
// In a trace, the Point of a query's event is the one that its node holds, or −1.
// A Sift has the Goal Point for a point that sinks, Both for one that stays on
// top in a rotation, and none for one that rises from the child on its Side. A
// Sift of the Point −1 empties the node of a deleted point.
package pst

import (
	"errors"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/heaptree"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

// Options are a tree's settings. The zero value is ready for use.
type Options struct {
	// Memory is the limit on the tree's size in bytes. Zero means
	// [trees.DefaultMemory].
	Memory int64
	// Tracer, if not nil, gets the events of the build and of later operations.
	Tracer trace.Tracer
	// Progress, if not nil, follows the build and can cancel it.
	Progress trees.Progress
}

// A Tree is a priority search tree. Make one with New.
type Tree struct {
	store heaptree.Store
	path  leaftree.Path // scratch space for updates
}

var (
	_ trees.Dynamic  = (*Tree)(nil)
	_ trees.Sizer    = (*Tree)(nil)
	_ trees.View     = (*Tree)(nil)
	_ trees.Rewinder = (*Tree)(nil)
)

// New builds a perfectly balanced tree on p, which has two coordinates. Later
// changes to the tree leave p as it is, and the other way round.
func New(p *geom.Points, o Options) (*Tree, error) {
	if p == nil || p.Dim() != 2 {
		return nil, errors.New("a priority search tree takes points with 2 coordinates")
	}
	store, err := heaptree.NewStore(p, float64(2*p.Len()-1), o.Memory, "use fewer points")
	if err != nil {
		return nil, err
	}
	t := &Tree{store: store}
	t.SetTracer(o.Tracer)
	if !o.Progress.Continue(0) {
		return nil, trees.ErrCancelled
	}
	sorted := p.Sorted(0)
	o.Tracer.Emit(trace.Event{Kind: trace.Sort, Size: p.Len()})
	if !o.Progress.Continue(0.6) {
		return nil, trees.ErrCancelled
	}
	h := t.heap()
	h.SetTree(trace.Nil, h.Build(sorted))
	o.Tracer.Emit(trace.Event{Kind: trace.Grow, Node: t.Root(), Size: p.Len(), Nodes: h.Len()})
	return t, nil
}

func (t *Tree) heap() heaptree.Heap {
	return heaptree.Heap{Order: t.store.Order(0), Priority: 1, Tracer: t.store.Tracer}
}

// Report appends the points in b to dst.
func (t *Tree) Report(dst []geom.ID, b geom.Box) []geom.ID {
	dst, _ = t.search(dst, b, false)
	return dst
}

// Count returns the number of points in b. It visits each, as Report does.
func (t *Tree) Count(b geom.Box) int {
	_, found := t.search(nil, b, true)
	return found
}

func (t *Tree) search(dst []geom.ID, b geom.Box, counting bool) ([]geom.ID, int) {
	if t.Len() == 0 || !b.Valid(2) {
		return dst, 0
	}
	q := heaptree.Query{Heap: t.heap(), Box: b, Counting: counting}
	dst = q.Search(dst, t.Root())
	return dst, q.Found
}

// Insert adds a point and returns its ID. It makes at most 2 rotations.
func (t *Tree) Insert(point []float64) (geom.ID, error) {
	id, err := t.store.Admit(point)
	if err == nil {
		h := t.heap()
		h.Insert(&t.path, trace.Nil, id)
	}
	return id, err
}

// Delete removes a point and reports whether it was there. It makes at most 3
// rotations.
func (t *Tree) Delete(id geom.ID) bool {
	if !t.store.Dismiss(id) {
		return false
	}
	h := t.heap()
	h.Delete(&t.path, trace.Nil, id)
	return true
}

// Check returns the first broken invariant, or nil: order, keys, sizes and leaf
// links; that from each node the shortest path is at least half the longest; the
// colours; and the heap. It is meant for tests and visits every node.
func (t *Tree) Check() error {
	h := t.heap()
	if err := h.Check(t.Root()); err != nil {
		return err
	}
	return h.CheckReached(max(2*t.Len()-1, 0))
}

// Len returns the number of points held.
func (t *Tree) Len() int { return t.store.Forest.Size(t.Root()) }

// Point returns the coordinates of a point that the tree holds or once held,
// or nil. The caller must not change them.
func (t *Tree) Point(id geom.ID) []float64 { return t.store.Point(id) }

// Stats returns the tree's size. It takes O(n) time.
func (t *Tree) Stats() trees.Stats { return t.store.Stats() }

// Bytes implements [trees.Sizer].
func (t *Tree) Bytes() int64 { return t.store.Bytes() }

// SetTracer sends the events of later operations to tracer; nil turns tracing off.
func (t *Tree) SetTracer(tracer trace.Tracer) { t.store.Tracer = tracer }

// Root implements [trees.View].
func (t *Tree) Root() trace.Ref { return t.store.Root() }

// Node implements [trees.View].
func (t *Tree) Node(v trace.Ref) trees.Node { return t.store.Forest.Node(v) }

// Held returns the point that a node holds in its heap, if it holds one.
func (t *Tree) Held(v trace.Ref) (geom.ID, bool) {
	p := t.store.Forest.Held(v)
	return p, p != leaftree.NoPoint
}

// Red reports whether a node is red in the colouring that keeps a priority
// search tree half-balanced.
func (t *Tree) Red(v trace.Ref) bool { return t.store.Forest.Red(v) }

// Mark implements [trees.Rewinder].
func (t *Tree) Mark() trees.Version { return t.store.Mark() }

// Seek implements [trees.Rewinder].
func (t *Tree) Seek(v trees.Version) bool { return t.store.Seek(v) }
