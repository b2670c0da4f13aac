// Package deferred is the deferred search tree (Karp, Motwani and Raghavan,
// 1988) with the three ways to update it of Smid (1989, chapter 11), for 1 to 8
// coordinates. It answers member queries and counts dominated points.
//
// The tree starts as one list. A search that meets a list splits it at its
// median, which becomes the key of a node, so the tree exists only where
// searches have gone. With more coordinates a node also has such a tree on the
// next coordinate, and all lists stay in the order of the last.
//
// The comparisons for k ≤ n operations on n points with d coordinates:
//
//	d = 1   O(n log k), and O(n) for the first
//	d > 1   O(n log^(d−1) k + k log^d n)
//
// Where an update gives up a part that was split, as [Dismantle] does, and
// [Rotate] for d > 1, splitting it again can add a factor log n for each update.
//
// Queries restructure the tree, so they are not safe from many goroutines at
// once: like updates, they need the tree to themselves.
package deferred

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// An Update is a way to insert and delete. The first two keep each child's
// weight, which is its size plus 1, at a quarter of its parent's or more.
type Update uint8

// The ways to update.
const (
	Rotate    Update = iota // rotate where balance is lost, first splitting any list in the way
	Dismantle               // turn the highest subtree out of balance into one list
	CrossOut                // cross deleted points out, and keep new ones in a second tree
)

// Options choose a variant of the tree. The zero value updates by rotations.
type Options struct {
	Update Update
	// Memory is the limit on the tree's size in bytes. Zero means
	// [trees.DefaultMemory]. A tree that searches have grown past it starts again
	// as one list, before the next operation.
	Memory int64
	// Tracer, if not nil, gets the events of the build and of later operations.
	Tracer trace.Tracer
	// Progress, if not nil, follows the build and can cancel it.
	Progress trees.Progress
}

// A Node is a copy of one node: a list, or a key with up to two children.
type Node struct {
	// List has two points or more, or is nil. The caller must not change it.
	List        []geom.ID
	Key         geom.ID // if there is no list
	Left, Right trace.Ref
	Assoc       trace.Ref // the tree on the next coordinate of all the points here and below, or trace.Nil
	Size        int       // the points held here and below
	Crossed     bool      // whether the key has been deleted

	tied bool // whether the list that it was split from may have had the key's coordinate twice
}

// IsLeaf reports whether the node is one key and nothing more.
func (n Node) IsLeaf() bool { return n.List == nil && n.Left == trace.Nil && n.Right == trace.Nil }

// A Tree is a deferred search tree. Make one with New.
type Tree struct {
	options Options
	last    int         // the last coordinate
	sorted  bool        // whether all lists are in the order of the last coordinate
	nodes   cells[Node] // by Ref; that of trace.Nil is never written
	held    cells[bool] // by ID
	state
	history  history
	compared int // since the last event
}

// state is all that changes outside the cells.
type state struct {
	points      geom.Points // deleted ones too
	main, fresh ref
	firstFresh  geom.ID // under CrossOut, points from here on are in the second tree
	crossed     int     // in the main tree
	free        ref     // the first released node; Left links the rest
	used        ref     // nodes from here on have never been given out
	live        int     // nodes in all trees
	listed      int     // entries in all lists
	retired     int     // entries of the lists that only the journal keeps
}

var (
	_ trees.Dynamic  = (*Tree)(nil)
	_ trees.Sizer    = (*Tree)(nil)
	_ trees.Rewinder = (*Tree)(nil)
)

// New puts p's points into one list, and compares none of them. With more than
// one coordinate it orders the list by the last, with a radix sort. Later
// changes to the tree leave p as it is, and the other way round.
func New(p *geom.Points, o Options) (*Tree, error) {
	t, err := start(p, o)
	if err != nil {
		return nil, err
	}
	if t.sorted = t.last > 0; t.sorted {
		return t.hold(p.Sorted(t.last))
	}
	return t.hold(p.IDs())
}

// FromSorted is New for points that are in the order of p.Sorted for the last
// coordinate already, as after a crash (Smid, 1989, section 11.3). It checks that
// order, and sorts nothing. Even with one coordinate the lists then stay in order, and
// split without a comparison. The points held are those in sorted; p gives their
// coordinates and the next ID.
func FromSorted(p *geom.Points, sorted []geom.ID, o Options) (*Tree, error) {
	t, err := start(p, o)
	if err != nil {
		return nil, err
	}
	for i, id := range sorted {
		if id < 0 || id >= p.NextID() || i > 0 && p.Compare(t.last, sorted[i-1], id) >= 0 {
			return nil, fmt.Errorf("point %d is unknown or out of order", id)
		}
	}
	t.sorted = true
	return t.hold(slices.Clone(sorted))
}

// start returns a tree that has no nodes yet.
func start(p *geom.Points, o Options) (*Tree, error) {
	switch {
	case p == nil || p.Dim() == 0:
		return nil, errors.New("no point set; make one with geom.NewPoints")
	case o.Update > CrossOut:
		return nil, fmt.Errorf("the way to update must be Rotate, Dismantle or CrossOut, not %d", o.Update)
	case o.Memory < 0:
		return nil, fmt.Errorf("the memory limit must be above 0, not %d", o.Memory)
	}
	o.Memory = cmp.Or(o.Memory, trees.DefaultMemory)
	t := &Tree{options: o, last: p.Dim() - 1, state: state{points: *p.Clone(), firstFresh: p.NextID(), used: 1}}
	if err := t.checkSize(p.Len()); err != nil {
		return nil, err
	}
	if !o.Progress.Continue(0) {
		return nil, trees.ErrCancelled
	}
	return t, nil
}

// hold makes one list the whole tree.
func (t *Tree) hold(list []geom.ID) (*Tree, error) {
	if !t.options.Progress.Continue(1) {
		return nil, trees.ErrCancelled
	}
	t.options.Progress = nil
	t.nodes.at, t.held.at = make([]Node, 1), make([]bool, t.points.NextID())
	for _, id := range list {
		t.held.at[id] = true
	}
	t.main = t.plant(list)
	t.emit(trace.Event{Kind: trace.Grow, Node: t.main, Size: len(list), Nodes: t.live})
	return t, nil
}

// checkSize refuses n points that would pass the limit even as one list.
func (t *Tree) checkSize(n int) error {
	if need := t.footprint(n, 1, n); need > t.options.Memory {
		return &trees.SizeError{Need: float64(need), Limit: float64(t.options.Memory), Advice: "use fewer points"}
	}
	return nil
}

func (t *Tree) footprint(points, nodes, listed int) int64 {
	return int64(points)*int64(8*(t.last+1)+1) + int64(nodes)*nodeBytes + int64(listed)*idBytes
}

// Len returns the number of points held.
func (t *Tree) Len() int { return t.Node(t.main).Size + t.Node(t.fresh).Size }

// Dim returns the number of coordinates of each point.
func (t *Tree) Dim() int { return t.last + 1 }

// Point returns the coordinates of a point that the tree holds or once held,
// or nil. The caller must not change them.
func (t *Tree) Point(id geom.ID) []float64 {
	if id < 0 || id >= t.points.NextID() {
		return nil
	}
	return t.points.At(id)
}

// Has reports whether a point is held. It splits no list.
func (t *Tree) Has(id geom.ID) bool { return t.Point(id) != nil && t.held.at[id] }

// Points returns the points held, with their IDs. It splits no list.
func (t *Tree) Points() *geom.Points {
	p, _ := t.points.Select(t.gather(t.gather(nil, t.main), t.fresh)) // they are all its own
	return p
}

// Sorted reports whether the lists are in the order of the last coordinate. They are
// unless New made the tree on one coordinate.
func (t *Tree) Sorted() bool { return t.sorted }

// Options returns the tree's options, with the defaults filled in.
func (t *Tree) Options() Options { return t.options }

// SetTracer sends the events of later operations to tracer; nil turns tracing off.
func (t *Tree) SetTracer(tracer trace.Tracer) { t.options.Tracer = tracer }

// Roots returns the root of the main tree and that of the second tree, in which
// [CrossOut] keeps new points. That of an empty tree is trace.Nil.
func (t *Tree) Roots() (main, second trace.Ref) { return t.main, t.fresh }

// Node returns a node that can be reached from Roots, or the zero Node for trace.Nil.
func (t *Tree) Node(v trace.Ref) Node { return t.nodes.at[v] }

// Stats returns the size of what has been built so far. A list is one node.
func (t *Tree) Stats() trees.Stats {
	return trees.Stats{Nodes: t.live, Height: max(t.levels(t.main)-1, 0)}
}

func (t *Tree) levels(v ref) int {
	if v == trace.Nil {
		return 0
	}
	return 1 + max(t.levels(t.Node(v).Left), t.levels(t.Node(v).Right))
}

// emit gives an event the comparisons made since the last.
func (t *Tree) emit(e trace.Event) {
	e.Comparisons, t.compared = t.compared, 0
	t.options.Tracer.Emit(e)
}

// A place is where a node is: in a tree on which coordinate, and how deep.
type place struct {
	v          ref
	dim, depth int
}

func (t *Tree) child(at place, side trace.Side) place {
	n := t.Node(at.v)
	return place{*n.link(side), at.dim, at.depth + 1}
}

func (t *Tree) assoc(at place) place { return place{t.Node(at.v).Assoc, at.dim + 1, 0} }

// about returns an event about the node at a place, on the way to a point.
func (t *Tree) about(kind trace.Kind, at place, id geom.ID) trace.Event {
	return trace.Event{Kind: kind, Goal: trace.Point, Node: at.v, Point: id, Dim: at.dim, Depth: at.depth, Size: t.Node(at.v).Size}
}

// order and against are the counted comparisons outside a selection. Each tells
// less, equal and greater apart.
func (t *Tree) order(dim int, a, b geom.ID) int {
	t.compared++
	return t.points.Compare(dim, a, b)
}

func (t *Tree) against(dim int, c float64, id geom.ID) int {
	t.compared++
	return cmp.Compare(c, t.points.Coord(id, dim))
}

// sideOf returns where a search goes after a comparison with a key.
func sideOf(order int) trace.Side {
	if order < 0 {
		return trace.Left
	}
	return trace.Right
}
