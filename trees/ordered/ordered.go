// Package ordered keeps the answer to an order-decomposable set problem current
// under insertions and deletions (Overmars, 1981, as given by Smid, 1989,
// section 2.5). A problem is order decomposable if the answer for a sorted set
// can be merged from the answers for a first part and the rest.
//
// The points, sorted by their first coordinate, are cut into buckets of f. These
// are the leaves of a perfectly balanced tree, in which each node has the answer
// for the points under it. An update solves one bucket anew and merges its way
// up to the root. When a bucket reaches 2f points, or one other than the last
// falls to f/2, the whole structure is rebuilt.
//
// For n points, f = ⌈n / log₂ n⌉, and a problem that is merged in linear time
// and solved on sorted points in O(n log n):
//
//	size     O(n log log n)
//	build    O(n log n)
//	answer   O(1)
//	update   O(n) amortized
package ordered

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"unsafe"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/journal"
	"rangelab/trees/trace"
)

// A Problem is a question about a set of points, whose answers have the type A.
// Its functions must leave their arguments as they are, since the tree keeps them.
type Problem[A any] struct {
	// Solve returns the answer for some points, in the order of p.Sorted(0). There
	// may be none. The answer must not share memory with sorted.
	Solve func(p *geom.Points, sorted []geom.ID) A
	// Merge returns the answer for two sets together. All the points of the left
	// one come before all those of the right one, which may be empty.
	Merge func(p *geom.Points, left, right A) A
	// Size returns how many items an answer has. For the memory limit each is
	// taken to be as large as an ID. Nil means that every answer is one item.
	Size func(A) int
}

// Options choose a variant of the tree. The zero value has the source's buckets.
type Options struct {
	// Bucket is f, the points that a build puts in each bucket but the last. Zero
	// means ⌈n / log₂ n⌉, for the n points held at each build or rebuild.
	Bucket int
	// Memory is the limit on the tree's size in bytes. Zero means
	// [trees.DefaultMemory]. The size of an answer is not known beforehand, so a
	// build stops at the first one that passes the limit.
	Memory int64
	// Tracer, if not nil, gets the events of the build and of later operations.
	// A [trace.Merge] event has the points or items that were read as its Nodes,
	// and the items of the new answer as its Hits.
	Tracer trace.Tracer
	// Progress, if not nil, follows the build and can cancel it.
	Progress trees.Progress
}

// BucketFor returns f for a build on n points.
func (o Options) BucketFor(n int) int {
	switch {
	case o.Bucket > 0:
		return o.Bucket
	case n < 2:
		return 1
	}
	return int(math.Ceil(float64(n) / math.Log2(float64(n))))
}

// A Tree keeps the answer to a Problem. Make one with New.
type Tree[A any] struct {
	problem Problem[A]
	options Options
	state[A]
	journal journal.Journal[change[A], state[A]]
	path    []trace.Ref // scratch space for updates
}

// state is all that changes outside the nodes.
type state[A any] struct {
	points  geom.Points // deleted ones too: the buckets say which are held
	nodes   []node[A]   // in preorder, after an unused one for trace.Nil
	f       int
	items   int   // in all the answers
	changed int   // 1 more than the number of the last update's bucket, or 0 after a build
	past    int64 // the bytes that the journal keeps of earlier states
}

const root trace.Ref = 1

// A node has two children or a bucket. Its children stay until the next rebuild.
type node[A any] struct {
	left, right trace.Ref
	bucket      []geom.ID // sorted, and changed in place
	summary[A]
}

// A summary is what a node knows of the points under it.
type summary[A any] struct {
	key    geom.ID // of an internal node: the largest point on its left
	size   int32
	answer A
}

func (n *node[A]) isLeaf() bool { return n.left == trace.Nil }

var (
	_ trees.Dynamic  = (*Tree[int])(nil)
	_ trees.Sizer    = (*Tree[int])(nil)
	_ trees.View     = (*Tree[int])(nil)
	_ trees.Rewinder = (*Tree[int])(nil)
)

// New builds a tree on p. Later changes to the tree leave p as it is, and the
// other way round.
func New[A any](p *geom.Points, problem Problem[A], o Options) (*Tree[A], error) {
	t, err := start(p, problem, o)
	if err != nil {
		return nil, err
	}
	n := p.Len()
	if err := t.checkSize(n, nodesFor(n, o.BucketFor(n))); err != nil {
		return nil, err
	}
	if err := t.build(p.Sorted(0), t.watcher(n, o.Progress)); err != nil {
		return nil, err
	}
	return t, nil
}

// start returns a tree that has no nodes yet.
func start[A any](p *geom.Points, problem Problem[A], o Options) (*Tree[A], error) {
	switch {
	case p == nil || p.Dim() == 0:
		return nil, errors.New("no point set; make one with geom.NewPoints")
	case problem.Solve == nil || problem.Merge == nil:
		return nil, errors.New("a problem needs both Solve and Merge")
	case o.Bucket < 0:
		return nil, fmt.Errorf("bucket must be 1 or more, not %d", o.Bucket)
	case o.Memory < 0:
		return nil, fmt.Errorf("the memory limit must be above 0, not %d", o.Memory)
	}
	if problem.Size == nil {
		problem.Size = func(A) int { return 1 }
	}
	o.Memory = cmp.Or(o.Memory, trees.DefaultMemory)
	t := &Tree[A]{problem: problem, options: o}
	t.points, t.options.Progress = *p.Clone(), nil
	return t, nil
}

// watcher stops a build on n points that is cancelled, or passes the memory limit.
func (t *Tree[A]) watcher(n int, progress trees.Progress) func(done float64) error {
	return func(done float64) error {
		if !progress.Continue(done) {
			return trees.ErrCancelled
		}
		return t.checkSize(n, cap(t.nodes)-1)
	}
}

// Len returns the number of points held.
func (t *Tree[A]) Len() int { return int(t.nodes[root].size) }

// Answer returns the answer for all the points held, in O(1) time. The caller
// must not change it.
func (t *Tree[A]) Answer() A {
	t.emit(t.about(trace.Visit, root, 0))
	return t.nodes[root].answer
}

// AnswerAt returns the answer for the points under a node.
func (t *Tree[A]) AnswerAt(v trace.Ref) A { return t.nodes[v].answer }

// Point returns the coordinates of a point that the tree holds or once held,
// or nil. The caller must not change them.
func (t *Tree[A]) Point(id geom.ID) []float64 {
	if id < 0 || id >= t.points.NextID() {
		return nil
	}
	return t.points.At(id)
}

// Options returns the tree's options, with the memory limit filled in.
func (t *Tree[A]) Options() Options { return t.options }

// BucketSize returns f, as the last build or rebuild set it.
func (t *Tree[A]) BucketSize() int { return t.f }

// Buckets returns the number of buckets, which is at least 1.
func (t *Tree[A]) Buckets() int { return len(t.nodes) / 2 }

// Bucket returns the sorted points of a leaf. The caller must not change them,
// and they are good until the next update or Seek.
func (t *Tree[A]) Bucket(leaf trace.Ref) []geom.ID { return t.nodes[leaf].bucket }

// Root implements [trees.View], except that an empty tree has a root too: its
// one bucket.
func (t *Tree[A]) Root() trace.Ref { return root }

// Node implements [trees.View]. Size counts points. A leaf's Key is its largest
// point, or −1 if it has none.
func (t *Tree[A]) Node(v trace.Ref) trees.Node {
	n := &t.nodes[v]
	key := n.key
	if n.isLeaf() {
		if key = -1; len(n.bucket) > 0 {
			key = n.bucket[len(n.bucket)-1]
		}
	}
	return trees.Node{Left: n.left, Right: n.right, Key: key, Size: int(n.size)}
}

// Stats returns the tree's size. Each point in a bucket and each item of an
// answer counts as a node.
func (t *Tree[A]) Stats() trees.Stats {
	s := trees.Stats{Nodes: len(t.nodes) - 1 + t.Len() + t.items}
	for v := root; !t.nodes[v].isLeaf(); v = t.nodes[v].left {
		s.Height++
	}
	return s
}

const idBytes = int64(unsafe.Sizeof(geom.ID(0)))

// weigh returns the memory of n points in so many nodes, with the present answers.
func (t *Tree[A]) weigh(n, nodes int) int64 {
	return int64(n+t.items)*idBytes + int64(nodes)*int64(unsafe.Sizeof(node[A]{}))
}

func (t *Tree[A]) checkSize(n, nodes int) error {
	if need := t.weigh(n, nodes) + int64(n)*int64(8*t.points.Dim()); need > t.options.Memory {
		return &trees.SizeError{Need: float64(need), Limit: float64(t.options.Memory), Advice: "use larger buckets, or fewer points"}
	}
	return nil
}

// Bytes implements [trees.Sizer].
func (t *Tree[A]) Bytes() int64 {
	return t.weigh(t.Len(), len(t.nodes)) + t.past + t.journal.Bytes(unsafe.Sizeof(summary[A]{}))
}

// SetTracer sends the events of later operations to tracer; nil turns tracing off.
func (t *Tree[A]) SetTracer(tracer trace.Tracer) { t.options.Tracer = tracer }

func (t *Tree[A]) emit(e trace.Event) { t.options.Tracer.Emit(e) }

// about returns an event about the node v, which is at the given depth.
func (t *Tree[A]) about(kind trace.Kind, v trace.Ref, depth int) trace.Event {
	return trace.Event{Kind: kind, Node: v, Depth: depth, Size: int(t.nodes[v].size)}
}
