// Package run carries out a lesson's statements on real structures. It draws
// nothing: the commands print what it returns, and package scenes shows it.
package run

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/notation"
	"rangelab/internal/words"
	"rangelab/trees"
	"rangelab/trees/partition"
	"rangelab/trees/trace"
)

// An Index is a structure that lessons can run on.
type Index interface {
	trees.Index
	trees.Sizer
	SetTracer(trace.Tracer)
	Stats() trees.Stats
}

// A Partitioned index is on a disk, which can fail.
type Partitioned interface {
	Layout() partition.Layout
	Err() error
}

// A Structure is one thing that a tree statement can name.
type Structure struct {
	Name    string
	Title   string
	Summary string
	Options []string // the keys of its options
	Topics  []Topic  // its scene has a script for each
	// Dims is the least and the most coordinates that it takes; zero is any.
	Dims [2]int
	// Canonical says that it cuts the first range into canonical subsets.
	Canonical bool
	// CountsByReporting says that a count costs as much as a report.
	CountsByReporting bool
	// Rotates says that its updates use rotations.
	Rotates bool
	// RotatesWith, if it has a key, is an option with which they do.
	RotatesWith lesson.Option
	// Carries says that its updates build whole static structures, which have no depth.
	Carries bool
	// ThreeSided says that a query's last range must be open above.
	ThreeSided bool
	// Restless says that its questions change it too.
	Restless bool
	// Compares says that it counts comparisons of keys.
	Compares bool
	// IgnoresPoints says that it holds elements of its own, and passes over the points.
	IgnoresPoints bool
	// OnDisk says that it is cut into parts on a disk, and that its Index is [Partitioned].
	OnDisk bool
	// Refuse, if not nil, returns an error for an operation that the structure
	// lacks, or lacks in its present state. Even so its Index must report, when
	// untraced, the points that it holds, and without changing.
	Refuse func(Index, lesson.Statement) error
	// Ask, if not nil, returns the question that stands in for a query of a box.
	Ask func(lesson.Query) lesson.Statement
	// Workload is how it is measured, where not by boxes and by points that come and go.
	Workload Workload
	// Alpha, if not nil, stands in for [lesson.Options.Alpha], where α has a range of its own.
	Alpha func(lesson.Options) (float64, error)
	// Bounds are its proved costs.
	Bounds Bounds
	// Build checks the options' values and builds the structure.
	Build func(p *geom.Points, o lesson.Options, s Setting) (Index, error)
}

// Takes reports whether the structure takes points with so many coordinates.
func (s *Structure) Takes(dim int) bool {
	return s.Dims == [2]int{} || s.Dims[0] <= dim && dim <= s.Dims[1]
}

// Asking returns the question about a box, or as near to it as the structure can answer.
func (s *Structure) Asking(q lesson.Query) lesson.Statement {
	switch {
	case s.Ask != nil:
		return s.Ask(q)
	case s.ThreeSided:
		q.Box.Max = slices.Clone(q.Box.Max)
		q.Box.Max[q.Box.Dim()-1] = math.Inf(1)
	}
	return q
}

// A Setting is what a build needs besides its points and options.
type Setting struct {
	Memory   int64
	Tracer   trace.Tracer
	Progress trees.Progress
	Record   bool // whether pictures will be drawn
}

// A Kind is a sort of operation. Those that a statement asks for have its word.
type Kind string

// The kinds.
const (
	Build   Kind = "build"
	Compare Kind = "compare"
	Note    Kind = "note"
	Explain Kind = "explain"
	Query   Kind = "query"
	Count   Kind = "count"
	Insert  Kind = "insert"
	Delete  Kind = "delete"
	Nearest Kind = "nearest"
	Member  Kind = "member"
	Hull    Kind = "hull"
	Union   Kind = "union"
	Find    Kind = "find"
	Stats   Kind = "stats"
	Shadow  Kind = "shadow"
	Clients Kind = "clients"
	Crash   Kind = "crash"
)

// A World is the state of a lesson between two statements. Copies are cheap,
// and later statements do not change them, but for the Index: call Rewind
// before looking at that.
type World struct {
	Points    geom.Points    // all that have arrived, deleted ones too
	Dates     notation.Dates // the coordinates that are dates
	Tree      lesson.Tree    // the structure and options in force
	Structure *Structure     // nil before the first build
	Index     Index          // nil before the first build
	Request   Request        // for a shadow or clients; it has no Method if there is none

	attached   *attached
	turn       int
	rival      *World // of the structure that it is compared with, or nil
	version    trees.Version
	covered    geom.ID                    // points from here on have arrived since the build
	deleted    []geom.ID                  // in order
	extent     [geom.MaxDim]geom.Interval // of Points
	labels     []string
	axes       []string
	notices    []string // not yet handed to an Op
	toldOfDays bool     // whether a notice has said what a number means as a date
	quietTree  bool     // whether a quiet tree line still waits for its points

	operations int   // that statements have asked for
	past       int64 // the bytes that a Machine that records has kept
	weight     weight
}

// Built reports whether the Index has all the points that are held.
func (w *World) Built() bool {
	return w.Index != nil && (w.covered == w.Points.NextID() || w.ignoresPoints())
}

func (w *World) ignoresPoints() bool { return w.Structure != nil && w.Structure.IgnoresPoints }

// Holding writes a number of the things that the structure holds, as in "3 points".
func (w *World) Holding(n int) string {
	if w.ignoresPoints() {
		return words.Count(n, "element")
	}
	return words.Count(n, "point")
}

// Version names the state of the Index in this world.
func (w *World) Version() trees.Version { return w.version }

// Rewind puts the Index in the state it had in this world.
func (w *World) Rewind() { w.Seek(w.version) }

// Seek puts the Index in a recorded state.
func (w *World) Seek(v trees.Version) {
	if r, ok := w.Index.(trees.Rewinder); ok {
		r.Seek(v)
	}
}

// Held returns the points held, ascending.
func (w *World) Held() []geom.ID {
	gone := slices.Sorted(slices.Values(w.deleted))
	return slices.DeleteFunc(w.Points.IDs(), func(id geom.ID) bool { _, found := slices.BinarySearch(gone, id); return found })
}

// Restless reports whether a question would change its structure, or the rival.
func (w *World) Restless() bool {
	return w.Structure != nil && w.Structure.Restless || w.rival != nil && w.rival.Restless()
}

// Absent returns, ascending, the points that have arrived but are not held at
// version v: the world's own, or the one before its last operation. It leaves
// the Index at v.
func (w *World) Absent(v trees.Version) []geom.ID {
	absent := slices.Clone(w.deleted)
	if w.Seek(v); w.Built() && !w.Structure.IgnoresPoints {
		switch held := int(w.covered) - len(absent); {
		case w.Index.Len() < held:
			absent = append(absent, w.covered-1)
		case w.Index.Len() > held:
			absent = absent[:len(absent)-1]
		}
	}
	slices.Sort(absent)
	return absent
}

// Extent returns the range of one coordinate over all the points that have
// arrived, of which there must be some.
func (w *World) Extent(dim int) geom.Interval { return w.extent[dim] }

// stretch makes the extent cover a point that has just arrived.
func (w *World) stretch(id geom.ID) {
	for dim, c := range w.Points.At(id) {
		if r := &w.extent[dim]; id == 0 {
			*r = geom.Interval{Min: c, Max: c}
		} else {
			r.Min, r.Max = min(r.Min, c), max(r.Max, c)
		}
	}
}

// Label returns a point's label, with no control characters, or "".
func (w *World) Label(id geom.ID) string {
	if int(id) < len(w.labels) {
		return words.Printable(w.labels[id])
	}
	return ""
}

// Axis returns the name of a coordinate.
func (w *World) Axis(dim int) string {
	switch {
	case dim < len(w.axes):
		return words.Printable(w.axes[dim])
	case w.Points.Dim() <= 4:
		return "xyzw"[dim : dim+1]
	}
	return "x" + strconv.Itoa(dim+1)
}

// Rotates reports whether the structure's updates use rotations, with the options in force.
func (w *World) Rotates() bool {
	with := w.Structure.RotatesWith
	return w.Structure.Rotates || with.Key != "" && strings.EqualFold(w.Tree.Options.Get(with.Key), with.Value)
}

// Asked reports whether the operation answers a question or changes the points,
// or is a crash.
func (k Kind) Asked() bool {
	return !slices.Contains([]Kind{Build, Note, Explain, Compare, Shadow, Clients}, k)
}

// An Event is a traced event, and the state in which it happened.
type Event struct {
	trace.Event
	Version trees.Version
}

// An Op is an operation that has run to its end.
type Op struct {
	Kind   Kind
	Line   lesson.Line   // has no statement for a build that none asked for
	World  World         // after the operation; for an explain, the one that it is worked out on
	Start  trees.Version // of the Index before it
	N      int           // points held after it
	Rival  *Op           // the same operation on the structure that it is compared with, or nil
	Counts trace.Counts
	Events []Event // only from a Machine that records, or for a follower
	// Second is what the follower did: a shadow's accesses, or the Bytes sent to one client.
	Second  trace.Counts
	Client  *int     // that answered, if one did
	Before  *World   // a crash
	Notices []string // from the files loaded since the last operation

	Box   geom.Box    // of a query or a count, or of an explain that gives one
	IDs   []geom.ID   // a query's answer, ascending, but not from a Machine that records; or a hull's corners
	Count int         // the size of the answer; for member, 1 or 0
	Place []float64   // that nearest or member asked about
	Point geom.ID     // inserted or deleted, or the nearest if Count is 1
	Stats trees.Stats // from stats
	// LargestPart is the nodes in that part, from stats on a disk.
	LargestPart int

	Elements []int // of a union or a find
	Set      int   // the name of their set afterwards

	Topic string // of an explain
	after *World // the lesson's own world, where World is not that
}

// After returns the world from which the lesson goes on. That is the operation's
// World, but for an explain, which may have a structure of its own.
func (op *Op) After() *World { return cmp.Or(op.after, &op.World) }
