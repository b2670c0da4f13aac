// Package trees holds what all range-searching structures share: the
// questions they answer, a read-only view of their nodes, and a way back to
// their earlier states. The structures are in the packages below it.
package trees

import (
	"errors"
	"fmt"

	"rangelab/geom"
	"rangelab/trees/trace"
)

// An Index answers box queries on a set of points. A box that is not
// [geom.Box.Valid] for the points holds none of them.
//
// Untraced queries are safe from many goroutines at once, unless a structure
// says otherwise. Updates need the structure to themselves.
type Index interface {
	// Len returns the number of points held.
	Len() int
	// Report appends the points in b to dst, in any order.
	Report(dst []geom.ID, b geom.Box) []geom.ID
	// Count returns the number of points in b.
	Count(b geom.Box) int
}

// A Dynamic index can gain and lose points. An update that fails changes
// nothing.
type Dynamic interface {
	Index
	// Insert adds a point and returns its ID, the next in order of arrival.
	Insert(point []float64) (geom.ID, error)
	// Delete removes a point and reports whether it was there.
	Delete(id geom.ID) bool
}

// A Nearester finds nearest neighbours.
type Nearester interface {
	// Nearest returns the point at the least Euclidean distance; of several, the
	// one with the lowest ID. It reports false if no point is held, or if the
	// given one has the wrong number of coordinates or is not finite.
	Nearest(point []float64) (geom.ID, bool)
}

// A Node is a copy of one node of a leaf-search tree.
type Node struct {
	Left, Right trace.Ref // trace.Nil in a leaf
	Assoc       trace.Ref // the root of the associated tree, or trace.Nil
	Key         geom.ID   // a leaf's point; otherwise the largest in the left subtree
	Size        int       // leaves in the subtree
}

// IsLeaf reports whether the node has no children.
func (n Node) IsLeaf() bool { return n.Left == trace.Nil }

// A View shows a structure's nodes.
type View interface {
	// Root returns the root of the main tree, or trace.Nil if it is empty.
	Root() trace.Ref
	// Node returns a node that can be reached from Root.
	Node(v trace.Ref) Node
}

// Stats describe a structure's size.
type Stats struct {
	Nodes  int // in all its trees together, leaves included
	Height int // edges on the longest path down the main tree
}

// A Sizer knows the memory that it takes.
type Sizer interface {
	// Bytes estimates that memory without a walk through the nodes. It counts what
	// a Rewinder keeps of the states before the present one, and leaves out the
	// point set that the structure was built on.
	Bytes() int64
}

// A Version names a state that a Rewinder has marked.
type Version int

// A Rewinder can return to earlier states. From its first Mark on it keeps a
// journal of the cells that updates write, so history costs what changed.
type Rewinder interface {
	// Mark names the present state. A tracer may call it during an update; such
	// a state can be viewed, but not queried or updated.
	Mark() Version
	// Seek moves back or on to a marked state and reports whether that version
	// exists. An update or a Mark after a Seek discards the later versions.
	Seek(v Version) bool
}

// A Progress is told, now and then, what share of a long build is done, from 0
// to 1. If it returns false the build stops with ErrCancelled. Calls never
// overlap, but may come from other goroutines.
type Progress func(done float64) bool

// Continue reports progress to p, if there is one, and whether to go on.
func (p Progress) Continue(done float64) bool { return p == nil || p(done) }

// ErrCancelled is the error of a build that its Progress stopped.
var ErrCancelled = errors.New("cancelled")

// DefaultMemory is the size in bytes past which a structure refuses to grow,
// unless its options say otherwise.
const DefaultMemory int64 = 2 << 30

// A SizeError says that a structure would be larger than its limit. It is
// returned before the memory is taken: by a build, from the exact size, and by an
// insertion once the structure is full. So updates can pass the limit by what one
// of them adds.
type SizeError struct {
	Need, Limit float64 // bytes
	Advice      string  // how to make the structure smaller
}

func (e *SizeError) Error() string {
	need, limit := bytes(e.Need), bytes(e.Limit)
	if need == limit { // once they are rounded
		need = "just over " + need
	}
	return fmt.Sprintf("the structure would take %s, and the limit is %s; %s", need, limit, e.Advice)
}

func bytes(n float64) string {
	units := []string{"B", "KiB", "MiB", "GiB", "TiB", "PiB"}
	for n >= 1024 && len(units) > 1 {
		n, units = n/1024, units[1:]
	}
	return fmt.Sprintf("%.4g %s", n, units[0])
}
