// Package unionfind keeps the elements 0 to n−1 in disjoint sets, with a bound
// on each single operation: the UF(k)-trees and IUF(k)-trees of Smid (1989,
// sections 10.2 and 10.3), after Blum (1986).
//
// Each set is a tree with its elements in the leaves and its name, which is its
// least element, in the root. A root has at most k children, and every node has
// no grandchildren or more than k. No tree is higher than 1 + 2⌈log_k n⌉.
//
// In the worst case:
//
//	size, build           O(n)
//	find                  O(log_k n), and it changes nothing
//	union, after 2 finds  O(k + log_k n) with UF, and O(k) with IUF
package unionfind

import (
	"cmp"
	"fmt"
	"unsafe"

	"rangelab/trees"
	"rangelab/trees/internal/image"
	"rangelab/trees/internal/journal"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/trace"
)

// A Variant says where a union puts the lower of two trees. Both variants give
// trees of the same heights.
type Variant uint8

// The variants.
const (
	UF  Variant = iota // at its own height, so that all leaves stay on one level
	IUF                // under a child of the root, which takes no search
)

// Options set up a forest. The zero value is the defaults.
type Options struct {
	// K is the most children of a root, at least 2. Zero means 2. A larger K makes
	// finds cheaper and unions dearer.
	K int
	// Variant is UF or IUF.
	Variant Variant
	// Memory is the limit on the forest's size in bytes. Zero means
	// [trees.DefaultMemory]. Unions take no more than the build has set aside.
	Memory int64
	// Tracer, if not nil, gets the events of the build and of later operations.
	Tracer trace.Tracer
	// Progress, if not nil, follows the build and can cancel it.
	Progress trees.Progress
}

// A Forest has one tree for each set. Make one with New. Untraced finds are safe
// from many goroutines at once; a union needs the forest to itself.
type Forest struct {
	options Options
	n       int
	cells   []cell // by Ref; the leaves come first, in the order of their elements
	totals
	journal journal.Journal[change, totals]
	watch   *image.Watch
}

// A cell is a node, or zero if there is none. The algorithms read only parent,
// and a root's other fields; the rest lets a tree be shown from the top.
type cell struct {
	parent, first, last, next trace.Ref
	children, size, height    int32
	name                      int32
}

const cellBytes = int64(unsafe.Sizeof(cell{}))

type totals struct {
	newest, tallest trace.Ref
	nodes, sets     int
}

var (
	_ trees.Sizer    = (*Forest)(nil)
	_ trees.Rewinder = (*Forest)(nil)
)

// New returns n sets of one element each.
func New(n int, o Options) (*Forest, error) {
	switch o.K = cmp.Or(o.K, 2); {
	case n < 0:
		return nil, fmt.Errorf("the number of elements must be at least 0, not %d", n)
	case o.K < 2:
		return nil, fmt.Errorf("k must be at least 2, not %d", o.K)
	case o.Variant > IUF:
		return nil, fmt.Errorf("there is no variant %d; use UF or IUF", o.Variant)
	case o.Memory < 0:
		return nil, fmt.Errorf("the memory limit must be above 0, not %d", o.Memory)
	}
	// A new root of height 2 takes at least 3 elements, and each higher one two
	// trees of the height below. So unions make at most n/3 + n/6 + … nodes.
	room := 1 + 8*float64(n)/3
	if err := leaftree.CheckSize(room, float64(cellBytes), cmp.Or(o.Memory, trees.DefaultMemory), "use fewer elements"); err != nil {
		return nil, err
	}
	if !o.Progress.Continue(0) {
		return nil, trees.ErrCancelled
	}
	f := &Forest{options: o, n: n, cells: make([]cell, int(room))}
	f.totals = totals{newest: trace.Ref(2 * n), nodes: 2 * n, sets: n}
	for a := range n {
		if a&0xffff == 0xffff && !o.Progress.Continue(float64(a)/float64(n)) {
			return nil, trees.ErrCancelled
		}
		leaf, root := f.Leaf(a), trace.Ref(n+a+1)
		f.cells[leaf] = cell{parent: root, size: 1, name: int32(a)}
		f.cells[root] = cell{first: leaf, last: leaf, children: 1, size: 1, height: 1, name: int32(a)}
		f.tallest = cmp.Or(f.tallest, root)
	}
	f.emit(trace.Event{Kind: trace.Grow, Size: n, Nodes: f.nodes})
	return f, nil
}

// Len returns the number of elements.
func (f *Forest) Len() int { return f.n }

// Sets returns the number of sets.
func (f *Forest) Sets() int { return f.sets }

// Stats returns the nodes of all the trees, and the height of the tallest.
func (f *Forest) Stats() trees.Stats {
	return trees.Stats{Nodes: f.nodes, Height: int(f.cells[f.tallest].height)}
}

// Bytes implements [trees.Sizer].
func (f *Forest) Bytes() int64 { return int64(len(f.cells))*cellBytes + f.journal.Bytes(0) }

// SetTracer sends the events of later operations to tracer; nil turns tracing off.
func (f *Forest) SetTracer(tracer trace.Tracer) { f.options.Tracer = tracer }

func (f *Forest) emit(e trace.Event) { f.options.Tracer.Emit(e) }

// A Node is a copy of one node.
type Node struct {
	Parent, First, Next trace.Ref // its parent, first child and next sibling, or trace.Nil
	Children            int
	Size                int // leaves in the subtree
	Height              int // edges on the longest path down; 0 in a leaf
	Name                int // a leaf's element, or a root's set; otherwise meaningless
}

// Node returns a node, and whether the forest has it now.
func (f *Forest) Node(v trace.Ref) (Node, bool) {
	if v <= trace.Nil || v > f.newest {
		return Node{}, false
	}
	c := f.cells[v]
	return Node{c.parent, c.first, c.next, int(c.children), int(c.size), int(c.height), int(c.name)}, c != cell{}
}

// Leaf returns an element's leaf, or trace.Nil if there is no such element.
func (f *Forest) Leaf(a int) trace.Ref {
	if a < 0 || a >= f.n {
		return trace.Nil
	}
	return trace.Ref(a + 1)
}

// Tallest returns the root of a tallest tree, or trace.Nil if there are no elements.
func (f *Forest) Tallest() trace.Ref { return f.tallest }
