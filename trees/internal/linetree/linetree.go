// Package linetree is what balanced search trees on one coordinate share: the
// build, the searches, and each update up to where balance must be restored.
package linetree

import (
	"errors"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

// A Tree is a leaf-search tree on points with one coordinate.
type Tree struct {
	leaftree.Store
	Path leaftree.Path // of the update in progress; queries never touch it
}

// A Plan says how a tree is built.
type Plan struct {
	Forest   *leaftree.Forest // an empty one
	Build    func(f *leaftree.Forest, sorted []geom.ID) trace.Ref
	Memory   int64
	Tracer   trace.Tracer
	Progress trees.Progress
}

// New builds a tree on p.
func New(p *geom.Points, plan Plan) (Tree, error) {
	if p == nil || p.Dim() != 1 {
		return Tree{}, errors.New("this search tree takes points with 1 coordinate; use rangetree for more")
	}
	store, err := leaftree.NewStore(plan.Forest, p, float64(2*p.Len()-1), plan.Memory, "use fewer points")
	if err != nil {
		return Tree{}, err
	}
	if !plan.Progress.Continue(0) {
		return Tree{}, trees.ErrCancelled
	}
	store.Tracer = plan.Tracer
	sorted := p.Sorted(0)
	store.Tracer.Emit(trace.Event{Kind: trace.Sort, Size: p.Len()})
	if !plan.Progress.Continue(0.8) {
		return Tree{}, trees.ErrCancelled
	}
	store.Forest.SetTree(trace.Nil, plan.Build(store.Forest, sorted))
	store.Tracer.Emit(trace.Event{Kind: trace.Grow, Node: store.Root(), Size: p.Len(), Nodes: store.Forest.Len()})
	return Tree{Store: store}, nil
}

// Len returns the number of points held.
func (t *Tree) Len() int { return t.Forest.Size(t.Root()) }

// Insert admits a point, makes Path lead to the leaf beside its place, and calls
// attach with the side of that leaf. The first point needs no such call.
func (t *Tree) Insert(point []float64, attach func(geom.ID, trace.Side)) (geom.ID, error) {
	id, err := t.Admit(point)
	switch o := t.Order(0); {
	case err != nil:
		return 0, err
	case t.Len() == 0:
		o.SetTree(trace.Nil, o.Build([]geom.ID{id}))
		t.Tracer.Emit(trace.Event{Kind: trace.Attach, Node: t.Root(), Point: id, Size: 1, Nodes: 1})
		t.Tracer.Emit(trace.Event{Kind: trace.Balanced})
	default:
		o.Locate(&t.Path, trace.Nil, id, t.Tracer, nil)
		attach(id, o.Side(t.Path.Nodes[len(t.Path.Nodes)-1], id))
	}
	return id, nil
}

// Find starts a deletion: it reports whether the tree holds a point and, if so,
// makes Path lead to its leaf.
func (t *Tree) Find(id geom.ID) bool {
	if !t.Dismiss(id) {
		return false
	}
	t.Order(0).Locate(&t.Path, trace.Nil, id, t.Tracer, nil)
	return true
}

// Check returns the first broken invariant other than balance.
func (t *Tree) Check() error {
	if err := t.Order(0).Check(t.Root()); err != nil {
		return err
	}
	return t.Forest.CheckReached(max(2*t.Len()-1, 0))
}
