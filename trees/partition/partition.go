// Package partition keeps range trees on a disk, cut into parts so that an
// operation fetches only a few (Overmars, Smid, de Berg and van Kreveld, as in
// Smid, 1989, chapters 3 to 5).
//
// All schemes are one structure. The points are cut, in order, into groups of m. A
// perfectly balanced upper tree has a leaf, a gate, for each group, and a group is
// such a structure again or, at the bottom, a BB[α] range tree. When a group comes
// to 2m or m/2 points, its upper tree is built again with all under it. A [Scheme]
// says what m is, which nodes have associated structures, and what makes a part.
//
// For n points in the plane and t answers, with updates amortized:
//
//	scheme   nodes in a part       parts of a query   parts of an update
//	Levels   O(n)                  log log n + O(1)   log log n + O(1)
//	Grouped  O(n log log n)        3                  2 + o(1)
//	LogStar  O(n)                  4 log* n + O(1)    log* n + O(1)
//	KFold    O(n log⁽ᵏ⁾ n)         2k − 1             k + o(1)
//	Reduced  O(n)                  3                  2 + o(1)
//	GH       O((n log n)^(2/3))    see QueryBound     3 + o(1)
//	Divided  O((n log n)^(2/(k+1)))  2k² − 2k + 2t    k(k+1)/2 + o(1)
//
// No node stays in main memory between operations. An update reads each part that
// it passes through and writes those that it changed, so it takes up to two
// accesses for each. The whole tree is laid out anew when the points have doubled
// or halved.
package partition

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"sync"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/disk"
	"rangelab/trees/internal/journal"
	"rangelab/trees/trace"
)

// A Tree is a partitioned range tree. Make one with New or Open.
//
// A disk can fail. Search, Tally, Insert and Remove return that error. Report, Count
// and Delete, which cannot, find nothing and keep the error for Err. Queries from
// many goroutines take turns.
type Tree struct {
	pager
	// known is where Delete looks up an ID. It is not part of the tree, and Open leaves it empty.
	known  geom.Points
	before *state // the update under way, if there is one

	arm      sync.Mutex
	query    query
	memory   int64
	tracer   trace.Tracer
	writes   []trace.Event // held back until the disk is whole again
	err      error
	broken   error // of a write that left the disk between two states
	versions journal.Journal[struct{}, version]

	progress trees.Progress
	planned  float64 // nodes that a build will make
}

type state struct {
	header
	known geom.Points
}

type version struct {
	state
	disk trees.Version
}

// stored returns the state that the disk holds.
func (t *Tree) stored() state {
	if t.before != nil {
		return *t.before
	}
	return state{t.header, t.known}
}

var (
	_ trees.Dynamic  = (*Tree)(nil)
	_ trees.View     = (*Tree)(nil)
	_ trees.Sizer    = (*Tree)(nil)
	_ trees.Rewinder = (*Tree)(nil)
)

// New builds a tree on p and writes it to the device.
func New(p *geom.Points, o Options) (*Tree, error) {
	if p == nil || p.Dim() == 0 {
		return nil, errors.New("no point set; make one with geom.NewPoints")
	}
	s, err := o.shape(p.Dim())
	if err != nil {
		return nil, err
	}
	if o.Device == nil {
		if o.Device, err = disk.NewMemory(disk.Options{}); err != nil {
			return nil, err
		}
	}
	t := on(o.Device, o.Memory)
	t.Shape, t.NextID, t.known, t.tracer, t.progress = s, p.NextID(), *p.Clone(), o.Tracer, o.Progress
	err = t.change(func() []*part {
		t.checkSize(s.plan(p.Len(), 1).nodes)
		all, points := make([]point, p.Len()), make([]*point, p.Len())
		for i, id := range p.IDs() {
			all[i], points[i] = point{id, p.At(id)}, &all[i]
		}
		t.buildAll(points)
		t.tracer.Emit(trace.Event{Kind: trace.Grow, Node: t.header.Root, Size: p.Len(), Nodes: int(t.Nodes)})
		return t.prepare()
	})
	if t.progress = nil; err != nil {
		return nil, err
	}
	return t, nil
}

func on(d *disk.Device, memory int64) *Tree {
	t := &Tree{pager: pager{device: d}, memory: cmp.Or(memory, trees.DefaultMemory)}
	d.SetTracer(func(e trace.Event) {
		if e.Part, e.Node = int(t.part), t.wanted; e.Kind == trace.Write {
			t.writes = append(t.writes, e)
		} else {
			t.tracer.Emit(e)
		}
	})
	return t
}

// Open returns the tree that a device holds, in two accesses. Memory is as in Options.
func Open(d *disk.Device, memory int64) (*Tree, error) {
	if d == nil || memory < 0 {
		return nil, errors.New("give a device, and a memory limit that is not below 0")
	}
	t := on(d, memory)
	record, err := d.Read(nil, 0)
	if err != nil {
		return nil, fmt.Errorf("reading part 0: %w", err)
	}
	_, err = binary.Decode(record[min(labelBytes, len(record)):], order, &t.header)
	switch {
	case err != nil || t.Magic != magic:
		return nil, errors.New("the disk holds no partitioned range tree")
	case t.Version > formatVersion:
		return nil, fmt.Errorf("this tree is in format %d, and this package reads up to format %d; get a newer one", t.Version, formatVersion)
	case t.Capacity < 1 || t.Empty < 0 || t.Shape.check(int(t.Shape.Dim)) != nil:
		return nil, errors.New("the tree's header is not valid")
	}
	defer t.forget()
	if err := try(func() {
		if t.fetch(t.Last, trace.Nil).Serial != t.Serial {
			fail(errCutShort)
		}
	}); err != nil {
		return nil, err
	}
	return t, nil
}

var errCutShort = errors.New("an update was cut short while it wrote, so the disk holds no whole tree; build it again")

// change runs an update in main memory, and then writes the parts that it returns.
func (t *Tree) change(update func() []*part) error {
	if t.broken != nil {
		return t.broken
	}
	before := t.stored()
	t.before = &before
	var changed []*part
	err := try(func() { changed = update() })
	if err != nil {
		t.header, t.known = before.header, before.known
	} else if err = t.commit(changed); err != nil {
		t.broken = fmt.Errorf("%w: %w", errCutShort, err)
		err = t.broken
	} else {
		t.versions.Branch()
	}
	if t.forget(); len(changed) > keptBuffers || t.Built != before.Built {
		t.parts = nil
	}
	t.before = nil
	for _, e := range t.writes {
		t.tracer.Emit(e)
	}
	t.writes = t.writes[:0]
	return err
}

// keptBuffers is how many parts an update may write and still lend their memory to the next.
const keptBuffers = 32

// Search appends the points in b to dst.
func (t *Tree) Search(dst []geom.ID, b geom.Box) ([]geom.ID, error) {
	ids, _, err := t.ask(dst, b, false)
	return ids, err
}

// Tally returns the number of points in b. It adds up subtree sizes.
func (t *Tree) Tally(b geom.Box) (int, error) {
	_, count, err := t.ask(nil, b, true)
	return count, err
}

func (t *Tree) ask(dst []geom.ID, b geom.Box, counting bool) ([]geom.ID, int, error) {
	t.arm.Lock()
	defer t.arm.Unlock()
	defer func() { t.query = query{}; t.forget() }()
	t.query = query{Tree: t, box: b, counting: counting, ids: dst}
	err := t.broken
	if err == nil {
		err = try(t.query.run)
	}
	if err != nil {
		t.err = cmp.Or(t.err, err)
		return dst, 0, err
	}
	return t.query.ids, t.query.count, nil
}

// Report is Search, with the error kept for Err.
func (t *Tree) Report(dst []geom.ID, b geom.Box) []geom.ID {
	ids, _ := t.Search(dst, b)
	return ids
}

// Count is Tally, with the error kept for Err.
func (t *Tree) Count(b geom.Box) int {
	count, _ := t.Tally(b)
	return count
}

// Err returns the first error of a query or a deletion.
func (t *Tree) Err() error {
	t.arm.Lock()
	defer t.arm.Unlock()
	return t.err
}

// Insert adds a point and returns its ID. If it fails, nothing has changed, unless a
// write failed for which there was room: then all later operations fail too.
func (t *Tree) Insert(at []float64) (geom.ID, error) {
	p, err := t.admit(at)
	if err != nil {
		return 0, err
	}
	err = t.change(func() []*part {
		t.NextID++
		if t.known.Dim() > 0 {
			_, _ = t.known.Add(at) // admit has checked it
		}
		return update{t, p, 1}.run()
	})
	if err != nil {
		return 0, err
	}
	return p.id, nil
}

// Remove deletes the point with an ID and some coordinates, which say where to look
// for it, and reports whether it was there. It fails as Insert does.
func (t *Tree) Remove(id geom.ID, at []float64) (bool, error) {
	if len(at) != int(t.Shape.Dim) || t.Len() == 0 {
		return false, t.broken
	}
	err := t.change(update{t, &point{id, at}, -1}.run)
	if errors.Is(err, errAbsent) {
		return false, nil
	}
	t.err = cmp.Or(t.err, err)
	return err == nil, err
}

// Delete is Remove for an ID alone, with the error kept for Err. A tree from New
// remembers where each point is. One from Open has to read all of its main tree.
func (t *Tree) Delete(id geom.ID) bool {
	if id < 0 || id >= t.NextID {
		return false
	}
	var at []float64
	if t.known.Dim() > 0 {
		at = t.known.At(id)
	} else {
		t.err = cmp.Or(t.err, try(func() {
			defer t.forget()
			points := gather(&t.pager, nil, t.header.Root)
			if i := slices.IndexFunc(points, func(p *point) bool { return p.id == id }); i >= 0 {
				at = points[i].at
			}
		}))
	}
	removed, _ := t.Remove(id, at)
	return removed
}

// Len returns the number of points held.
func (t *Tree) Len() int { return int(t.stored().Len) }

// Device returns the disk that the tree is on.
func (t *Tree) Device() *disk.Device { return t.device }

// SetTracer sends the events of later operations to tracer; nil turns tracing off.
// While an update reads and changes parts, the tree shows its state before the
// update, and from the first [trace.Write] on its state after it.
func (t *Tree) SetTracer(tracer trace.Tracer) { t.tracer = tracer }

// Bytes implements [trees.Sizer]. It counts the disk if that is in memory.
func (t *Tree) Bytes() int64 { return t.device.Bytes() + t.versions.Bytes(0) }

// Mark implements [trees.Rewinder], if the disk is in memory.
func (t *Tree) Mark() trees.Version {
	return t.versions.Mark(version{t.stored(), t.device.Mark()})
}

// Seek implements [trees.Rewinder].
func (t *Tree) Seek(v trees.Version) bool {
	if !t.versions.Seek(v, nil) || !t.device.Seek(t.versions.Last().disk) {
		return false
	}
	t.header, t.known = t.versions.Last().header, t.versions.Last().known
	return true
}

// Scheme returns the tree's scheme.
func (t *Tree) Scheme() Scheme { return t.Shape.Scheme }
