// Package rt is the RT-tree (Edelsbrunner, "A Note on Dynamic Range
// Searching"), for 2 to 8 coordinates.
//
// In the plane it is a BB[α] leaf-search tree on x. Each internal node but the
// root has a priority search tree of its points, by y: a left child's puts the
// greatest x first, and a right child's the least. Under the split node one side
// of the box no longer matters to either child, so a query is two three-sided
// queries. With d coordinates, the first d−2 are levels of a range tree above it.
//
// For n points and k answers:
//
//	size    O(n log^(d−1) n)
//	build   O(n log^(d−1) n)
//	report  O(log^(d−1) n + k) in the worst case; count the same
//	update  O(log^d n) amortized, by partial rebuilding
//
// The events in its priority search trees are those of package pst, with the
// last coordinate as their Dim.
package rt

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/heaptree"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

type ref = trace.Ref

// Options are a tree's settings. The zero value is ready for use.
type Options struct {
	// Alpha is the least share of its parent's leaves that a child holds, in all
	// but the priority search trees: 0 < α ≤ 1/3. Zero means 0.25.
	Alpha float64
	// Memory is the limit on the tree's size in bytes. Zero means
	// [trees.DefaultMemory].
	Memory int64
	// Tracer, if not nil, gets the events of the build and of later operations.
	Tracer trace.Tracer
	// Progress, if not nil, follows the build and can cancel it.
	Progress trees.Progress
}

// A Tree is an RT-tree. Make one with New.
type Tree struct {
	store heaptree.Store
	alpha float64
	paths [geom.MaxDim]leaftree.Path // scratch space for updates
}

var (
	_ trees.Dynamic  = (*Tree)(nil)
	_ trees.Sizer    = (*Tree)(nil)
	_ trees.View     = (*Tree)(nil)
	_ trees.Rewinder = (*Tree)(nil)
)

// New builds a perfectly balanced tree on p. Later changes to the tree leave p
// as it is, and the other way round.
func New(p *geom.Points, o Options) (*Tree, error) {
	switch {
	case p == nil || p.Dim() < 2:
		return nil, errors.New("an RT-tree takes points with 2 coordinates or more")
	case math.IsNaN(o.Alpha) || o.Alpha < 0 || o.Alpha > 1.0/3:
		return nil, fmt.Errorf("alpha must be above 0 and at most 1/3, not %v", o.Alpha)
	}
	planned := perfectSize(p.Len(), p.Dim())
	store, err := heaptree.NewStore(p, planned, o.Memory, "use kd, or range with slack")
	if err != nil {
		return nil, err
	}
	t := &Tree{store: store, alpha: cmp.Or(o.Alpha, 0.25)}
	t.SetTracer(o.Tracer)
	if !o.Progress.Continue(0) {
		return nil, trees.ErrCancelled
	}
	sorted := p.Sorted(0)
	o.Tracer.Emit(trace.Event{Kind: trace.Sort, Size: p.Len()})
	b := builder{Tree: t, progress: o.Progress, planned: planned}
	store.Forest.SetTree(trace.Nil, b.build(sorted, 0))
	if b.cancelled {
		return nil, trees.ErrCancelled
	}
	o.Tracer.Emit(trace.Event{Kind: trace.Grow, Node: t.Root(), Size: p.Len(), Nodes: store.Forest.Len()})
	return t, nil
}

// hasHeaps reports whether the nodes of trees on dim have priority search
// trees. Those on earlier coordinates have associated trees of this package's kind.
func (t *Tree) hasHeaps(dim int) bool { return dim == t.store.Points.Dim()-2 }

// heap returns the kind of priority search tree that a child on one side has.
func (t *Tree) heap(side trace.Side) heaptree.Heap {
	last := t.store.Points.Dim() - 1
	return heaptree.Heap{Order: t.store.Order(last), Priority: last - 1, Least: side == trace.Right, Tracer: t.store.Tracer}
}

// A place is where a node stands, which decides what tree it has.
type place struct {
	dim  int
	root bool
	side trace.Side // of its parent
}

// associates reports whether an internal node in that place has a tree.
func (t *Tree) associates(at place) bool { return !at.root || !t.hasHeaps(at.dim) }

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
