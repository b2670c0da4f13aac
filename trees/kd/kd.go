// Package kd is the kd-tree (Bentley, 1975) with its points in the leaves, for
// 1 to 8 coordinates.
//
// Each internal node cuts its cell in two, by the coordinates in turn. A node
// is a leaf exactly when it has no more points than a bucket holds. Each child
// has at least α of its parent's points, and updates keep it so by partial
// rebuilding (Smid, 1989, section 2.2).
//
// For n points with d coordinates and k answers:
//
//	size     O(n)
//	build    O(n log n) expected
//	report   O(n^(1−1/d) + log n + k) after a build; count the same without the k
//	nearest  O(n) at worst, and about log n on evenly spread points
//	update   O(log² n) amortized
//
// Updates can move the cuts off the medians, which raises the exponent of a
// query's worst case to (d−1) / (d−1 + log₂ 1/(1−α)).
package kd

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/journal"
	"rangelab/trees/trace"
)

// Options choose a variant of the tree. The zero value is, up to 1,000 points,
// the textbook's tree with α = 0.25.
type Options struct {
	// Bucket is the most points that a leaf holds. Zero means 1 for a tree built
	// on up to 1,000 points, and 16 for a larger one.
	Bucket int
	// Alpha is the least share of its parent's points that a child holds:
	// 0 < α ≤ 1/3. Zero means 0.25.
	Alpha float64
	// Memory is the limit on the tree's size in bytes. Zero means
	// [trees.DefaultMemory].
	Memory int64
	// Tracer, if not nil, gets the events of the build and of later operations.
	Tracer trace.Tracer
	// Progress, if not nil, follows the build and can cancel it.
	Progress trees.Progress
}

const (
	textbookPoints = 1000
	largeBucket    = 16
)

func (o Options) withDefaults(n int) (Options, error) {
	if o.Bucket == 0 && n > textbookPoints {
		o.Bucket = largeBucket
	}
	o.Bucket = cmp.Or(o.Bucket, 1)
	o.Alpha = cmp.Or(o.Alpha, 0.25)
	o.Memory = cmp.Or(o.Memory, trees.DefaultMemory)
	switch {
	case o.Bucket < 0:
		return o, fmt.Errorf("bucket must be 1 or more, not %d", o.Bucket)
	case math.IsNaN(o.Alpha) || o.Alpha < 0 || o.Alpha > 1.0/3:
		return o, fmt.Errorf("alpha must be above 0 and at most 1/3, not %v", o.Alpha)
	case o.Memory < 0:
		return o, fmt.Errorf("the memory limit must be above 0, not %d", o.Memory)
	}
	return o, nil
}

// checkSize counts a point's coordinates twice: by ID, and in its slot.
func (o Options) checkSize(n, dim, nodes int) error {
	need := float64(n)*float64(2*8*dim+4) + float64(nodes)*nodeBytes
	if limit := float64(o.Memory); need > limit {
		return &trees.SizeError{Need: need, Limit: limit, Advice: "use larger leaves, as in bucket=64, or fewer points"}
	}
	return nil
}

// A Tree is a kd-tree. Make one with New.
type Tree struct {
	options Options
	nodes   []node // nodes[trace.Nil] is never written
	state
	journal journal.Journal[change, mark]
	path    []ref // scratch space for updates
}

// state is all that changes outside the nodes.
type state struct {
	points geom.Points // deleted ones too: the leaves say which are held
	slots  slots
	root   ref
	free   ref // the first released node; left links the rest
	used   ref // nodes from here on have never been given out
	live   int // nodes in the tree
}

var (
	_ trees.Dynamic   = (*Tree)(nil)
	_ trees.Nearester = (*Tree)(nil)
	_ trees.Sizer     = (*Tree)(nil)
	_ trees.View      = (*Tree)(nil)
	_ trees.Rewinder  = (*Tree)(nil)
)

// New builds a perfectly balanced tree on p. Later changes to the tree leave p
// as it is, and the other way round.
func New(p *geom.Points, o Options) (*Tree, error) {
	if p == nil || p.Dim() == 0 {
		return nil, errors.New("no point set; make one with geom.NewPoints")
	}
	n := p.Len()
	o, err := o.withDefaults(n)
	if err != nil {
		return nil, err
	}
	nodes, _ := perfectShape(n, o.Bucket)
	if err := o.checkSize(n, p.Dim(), nodes); err != nil {
		return nil, err
	}
	t := &Tree{options: o, nodes: make([]node, 1+nodes)}
	t.state = state{points: *p.Clone(), slots: slotsOf(p), used: 1}
	if n > 0 {
		t.root = t.allocate()
		if !t.build(t.root, 0, 0) {
			return nil, trees.ErrCancelled
		}
	}
	t.options.Progress = nil
	t.emit(trace.Event{Kind: trace.Grow, Node: t.root, Size: n, Nodes: t.live})
	return t, nil
}

// Len returns the number of points held.
func (t *Tree) Len() int { return int(t.nodes[t.root].size) }

// Point returns the coordinates of a point that the tree holds or once held,
// or nil. The caller must not change them.
func (t *Tree) Point(id geom.ID) []float64 {
	if id < 0 || id >= t.points.NextID() {
		return nil
	}
	return t.points.At(id)
}

// Options returns the tree's options, with the defaults filled in.
func (t *Tree) Options() Options { return t.options }

// Stats returns the tree's size. It takes O(n) time.
func (t *Tree) Stats() trees.Stats { return trees.Stats{Nodes: t.live, Height: t.height(t.root)} }

func (t *Tree) height(v ref) int {
	if n := &t.nodes[v]; !n.isLeaf() {
		return 1 + max(t.height(n.left), t.height(n.right))
	}
	return 0
}

// SetTracer sends the events of later operations to tracer; nil turns tracing off.
func (t *Tree) SetTracer(tracer trace.Tracer) { t.options.Tracer = tracer }

// Root implements [trees.View].
func (t *Tree) Root() trace.Ref { return t.root }

// Node implements [trees.View]. Size counts points. A leaf's Key is one of its
// points. An internal node's is the point that its cut was drawn through, which
// may have been deleted since.
func (t *Tree) Node(v trace.Ref) trees.Node {
	n := &t.nodes[v]
	return trees.Node{Left: n.left, Right: n.right, Key: n.key, Size: int(n.size)}
}

// Cut returns the coordinate that an internal node cuts, and where. Points on
// its left have at most that value, and those on its right at least that.
func (t *Tree) Cut(v trace.Ref) (dim int, at float64) { return int(t.nodes[v].dim), t.nodes[v].at }

// Under appends the points under a node to dst, leaf by leaf from the left.
func (t *Tree) Under(dst []geom.ID, v trace.Ref) []geom.ID {
	n := &t.nodes[v]
	if n.first == scattered {
		return t.Under(t.Under(dst, n.left), n.right)
	}
	return append(dst, t.slots.ids[n.first:n.first+n.size]...)
}

func (t *Tree) emit(e trace.Event) { t.options.Tracer.Emit(e) }

// about returns an event about the node v, which is at the given depth.
func (t *Tree) about(kind trace.Kind, v ref, depth int) trace.Event {
	return trace.Event{Kind: kind, Node: v, Depth: depth, Size: int(t.nodes[v].size)}
}
