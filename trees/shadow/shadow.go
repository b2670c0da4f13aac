// Package shadow keeps on a disk what it takes to bring a structure back after a
// crash: the shadow administrations of Smid (1989, chapters 8 to 11).
//
// A program updates its structure and then tells the [Shadow], which writes. After
// a crash, [Recover] needs the device and nothing else. It gives back the
// structure with its options, the points' IDs and labels, and a shadow that goes on.
//
//	method      accesses of an update   of a recovery   on
//	Blocks      at most 3               1               range tree
//	Copy        the parts it changed    1               range tree, partitioned tree
//	Checkpoint  1                       1               range tree, union-find
//	Changes     1                       1               range tree, union-find
//	WorstCase   2                       3               range tree, union-find
//	Native      1                       1               hull, logarithmic method
//	            at most 3               1               union-find
//	            2                       3               deferred search tree
//
// If a crash cuts an update short, Recover returns the state before it, the state
// after it, or an error. It never returns another state. This assumes that writes
// reach the medium in order, as they do when a process dies; nothing is flushed
// against a power cut before the device is closed.
package shadow

import (
	"errors"
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/disk"
	"rangelab/trees/logarithmic"
	"rangelab/trees/trace"
)

// A Structure is one of this module's structures, such as a *rangetree.Tree or a
// *unionfind.Forest. Each [Method] says which it takes.
type Structure interface {
	Len() int
	trees.Sizer
}

// A Method is a way to keep a shadow.
type Method uint8

// The methods, with their sections in Smid (1989).
const (
	Blocks     Method = iota + 1 // 8.3.1: the points in order, in blocks that split and merge
	Copy                         // 8.3.2: the structure itself, of which the changed parts are replaced
	Checkpoint                   // 8.3.2: an earlier copy of the structure, and the updates since
	Changes                      // 9.3.2: an earlier copy, and the cells that have changed since
	WorstCase                    // 9.3.3: the same, with the next copy spread over the updates
	Native                       // 9.1, 9.2, 10.4, 11.3: what is made for the structure
)

func (m Method) String() string {
	if m < Blocks || m > Native {
		return fmt.Sprintf("method %d", uint8(m))
	}
	return [...]string{"blocks", "copy", "checkpoint", "changes", "worstcase", "native"}[m-Blocks]
}

// Options set up a shadow. The zero value is the source's choices, and no labels.
type Options struct {
	// Labels are those of the points so far, by ID. The last ones may be left out.
	Labels []string
	// B is the number of points at which one of Blocks' blocks splits, at least 4. Zero
	// means as many as suit one block of the device.
	B int
	// LabelBytes is the room that Blocks keeps for each label. Zero means 16. A longer
	// label doubles it, and that update writes all the blocks anew.
	LabelBytes int
	// Every is how many updates lead from one copy to the next in Checkpoint and
	// Changes. Zero means the theorem's number, which follows the structure's size.
	Every int
}

// A Setting is what a recovered structure gets from its new surroundings.
type Setting struct {
	// Memory is the limit on its size in bytes. Zero means the one that it had, or for a
	// structure that is not built by its own options, [trees.DefaultMemory].
	Memory int64
	// Tracer, if not nil, gets the events of its build and of later operations.
	Tracer trace.Tracer
	// Progress, if not nil, follows a build and can cancel it.
	Progress trees.Progress
	// Build is the logarithmic method's option of that name, which no disk can hold.
	Build logarithmic.Builder
}

// ErrCut is among the causes of a recovery's error when the disk shows that an
// update wrote only some of its records.
var ErrCut = errors.New("an update was cut short while it wrote, so the disk holds no whole state")

// A Shadow follows one structure. Make one with New or Recover. It must be told of
// every update, before the next, and is for one goroutine at a time.
//
// Once a write has failed the shadow is behind its structure, so all later calls
// return that error. Recover, or start a new shadow.
type Shadow struct {
	device    *disk.Device
	pairing   *pairing
	structure Structure
	keeper    keeper
	labels    []string
	held      int // the structure's Len when the shadow was last told
	report    Report
	broken    error
}

// A keeper is one method at work on one structure.
type keeper interface {
	// follow writes what an update calls for, and fills in the shadow's report. The
	// label of a new point is among the shadow's labels already. If it returns a
	// refusal it has changed nothing; any other error breaks the shadow.
	follow(u update) error
	// layout is Layout. It may leave the joining of regions to its caller.
	layout(detail int) []Region
	// Bytes is what it keeps in main memory.
	trees.Sizer
}

// An update is what a structure has just done.
type update struct {
	kind updateKind
	id   geom.ID // of the point
	a, b int     // of a union
}

type updateKind uint8

const (
	insertion updateKind = iota + 1
	deletion
	union
)

// A refusal is the error of an update that the structure cannot have made.
type refusal struct{ error }

func refuse(format string, args ...any) error { return refusal{fmt.Errorf(format, args...)} }

// New starts a shadow of a structure on a device, in place of all that the device held.
func New(structure Structure, m Method, d *disk.Device, o Options) (*Shadow, error) {
	switch {
	case structure == nil || d == nil:
		return nil, errors.New("give a structure and a device")
	case o.B != 0 && (o.B < 4 || o.B > 1<<16):
		return nil, fmt.Errorf("b must be from 4 to 65536, not %d", o.B)
	case o.LabelBytes < 0 || o.LabelBytes > 1<<12:
		return nil, fmt.Errorf("the room for a label must be from 1 to 4096 bytes, not %d", o.LabelBytes)
	case o.Every < 0 || o.Every > 1<<30:
		return nil, fmt.Errorf("every must be from 1 to 2^30, not %d", o.Every)
	}
	p, err := pairingFor(structure, m)
	if err != nil {
		return nil, err
	}
	if own, ok := structure.(interface{ Device() *disk.Device }); ok && own.Device() == d {
		return nil, errors.New("the structure is on this device itself; give its shadow another")
	}
	if err := d.Truncate(0); err != nil {
		return nil, err
	}
	s := &Shadow{device: d, pairing: p, structure: structure, labels: slices.Clone(o.Labels), held: structure.Len()}
	if s.keeper, err = p.start(s, o); err != nil {
		return nil, fmt.Errorf("starting the shadow: %w", err)
	}
	return s, nil
}

// Recover reads a device and returns its shadow, which has the structure.
func Recover(d *disk.Device, setting Setting) (*Shadow, error) {
	if d == nil || setting.Memory < 0 {
		return nil, errors.New("give a device, and a memory limit that is not below 0")
	}
	scan := d.Scan(0)
	defer scan.Close()
	p, first, err := readOpening(scan)
	if err != nil {
		return nil, err
	}
	s := &Shadow{device: d, pairing: p}
	if s.keeper, err = p.recover(s, first, scan, setting); err != nil {
		return nil, fmt.Errorf("reading the %s shadow: %w", p.method, err)
	}
	s.held = s.structure.Len()
	return s, nil
}

// Inserted tells the shadow of the point that its structure has just gained.
func (s *Shadow) Inserted(id geom.ID, label string) error {
	return s.tell(update{kind: insertion, id: id}, 1, label)
}

// Deleted tells the shadow of the point that its structure has just lost.
func (s *Shadow) Deleted(id geom.ID) error { return s.tell(update{kind: deletion, id: id}, -1, "") }

// United tells the shadow of the union that its structure has just made.
func (s *Shadow) United(a, b int) error { return s.tell(update{kind: union, a: a, b: b}, 0, "") }

func (s *Shadow) tell(u update, gain int, label string) error {
	switch n := s.structure.Len(); {
	case s.broken != nil:
		return s.broken
	case (u.kind == union) != (s.pairing.structure == unionFind):
		return errors.New("a union-find forest makes unions, and other structures insertions and deletions")
	case n != s.held+gain:
		return fmt.Errorf("the structure holds %d points, and this update leads to %d; tell the shadow of each update before the next", n, s.held+gain)
	case u.id < 0 || u.id >= geom.MaxPoints:
		return fmt.Errorf("no point has id %d", u.id)
	}
	old, before := s.Label(u.id), s.report
	if u.kind == insertion {
		s.setLabel(u.id, label)
	}
	s.report = Report{}
	switch err := s.keeper.follow(u); {
	case errors.As(err, new(refusal)):
		s.setLabel(u.id, old)
		s.report = before
		return err
	case err != nil:
		s.broken = fmt.Errorf("the shadow has fallen behind its structure: %w", err)
		return s.broken
	}
	s.held += gain
	return nil
}

func (s *Shadow) setLabel(id geom.ID, label string) {
	if label == s.Label(id) {
		return
	}
	if int(id) >= len(s.labels) {
		s.labels = append(s.labels, make([]string, int(id)+1-len(s.labels))...)
	}
	s.labels[id] = label
}

// Structure returns the structure that is followed. After Recover it has the type
// of the one that New was given.
func (s *Shadow) Structure() Structure { return s.structure }

// Method returns how the shadow is kept.
func (s *Shadow) Method() Method { return s.pairing.method }

// Label returns the label of a point that the structure holds.
func (s *Shadow) Label(id geom.ID) string {
	if id < 0 || int(id) >= len(s.labels) {
		return ""
	}
	return s.labels[id]
}

// Labels returns the labels by ID, in a new slice. The last ones may be left out, and
// so may those of deleted points.
func (s *Shadow) Labels() []string { return slices.Clone(s.labels) }

// Bytes implements [trees.Sizer]. It leaves out the structure and the device.
func (s *Shadow) Bytes() int64 { return s.keeper.Bytes() + 16*int64(len(s.labels)) }
