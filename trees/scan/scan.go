// Package scan is the baseline that the other structures are measured against:
// an unordered list of points with 1 to 8 coordinates, all of which each query
// tests.
//
// For n points:
//
//	size, build             O(n)
//	report, count, nearest  O(n)
//	update                  O(1), amortized over the growth of the list
package scan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/distance"
	"rangelab/trees/internal/journal"
	"rangelab/trees/trace"
)

// Options set up a scan. The zero value is the defaults.
type Options struct {
	// Memory is the limit on the list's size in bytes. Zero means
	// [trees.DefaultMemory].
	Memory int64
	// Tracer, if not nil, gets the events of the build and of later operations.
	Tracer trace.Tracer
	// Progress, if not nil, follows the build and can cancel it.
	Progress trees.Progress
}

// A Tree is the list, under the name that every structure has. Make one with New.
//
// In its events, the entry at place i is the node i+1. A search of a short list
// is one Scan event for each point, and that of a long list is one in all.
type Tree struct {
	options Options
	points  geom.Points // deleted ones too
	held    []geom.ID
	place   []int32 // by ID: held[place[id]] == id, or absent
	journal journal.Journal[change, geom.Points]
}

const absent = -1

// shortList is the most points whose tests are traced one by one.
const shortList = 32

var (
	_ trees.Dynamic   = (*Tree)(nil)
	_ trees.Nearester = (*Tree)(nil)
	_ trees.Sizer     = (*Tree)(nil)
	_ trees.Rewinder  = (*Tree)(nil)
)

// New lists the points of p in the order of their IDs. Later changes to the
// list leave p as it is, and the other way round.
func New(p *geom.Points, o Options) (*Tree, error) {
	switch {
	case p == nil || p.Dim() == 0:
		return nil, errors.New("no point set; make one with geom.NewPoints")
	case o.Memory < 0:
		return nil, fmt.Errorf("the memory limit must be above 0, not %d", o.Memory)
	}
	t := &Tree{options: o, points: *p.Clone()}
	if err := t.checkSize(p.Len(), p.NextID()); err != nil {
		return nil, err
	}
	if !o.Progress.Continue(0) {
		return nil, trees.ErrCancelled
	}
	t.held, t.place = p.IDs(), make([]int32, p.NextID())
	for id := range t.place {
		t.place[id] = absent
	}
	for i, id := range t.held {
		t.place[id] = int32(i)
	}
	t.emit(trace.Event{Kind: trace.Grow, Size: t.Len(), Nodes: t.Len()})
	return t, nil
}

func (t *Tree) checkSize(held int, arrived geom.ID) error {
	need, limit := 4*(float64(held)+float64(arrived)), float64(cmp.Or(t.options.Memory, trees.DefaultMemory))
	if need > limit {
		return &trees.SizeError{Need: need, Limit: limit, Advice: "use fewer points"}
	}
	return nil
}

// Bytes implements [trees.Sizer].
func (t *Tree) Bytes() int64 {
	return 4*int64(t.Len()+int(t.points.NextID())) + t.journal.Bytes(0)
}

// Len returns the number of points held.
func (t *Tree) Len() int { return len(t.held) }

// Entry returns the point at a place in the list, and whether there is such a place.
func (t *Tree) Entry(place int) (geom.ID, bool) {
	if place < 0 || place >= len(t.held) {
		return 0, false
	}
	return t.held[place], true
}

// Stats counts each entry as a node.
func (t *Tree) Stats() trees.Stats { return trees.Stats{Nodes: t.Len()} }

// SetTracer sends the events of later operations to tracer; nil turns tracing off.
func (t *Tree) SetTracer(tracer trace.Tracer) { t.options.Tracer = tracer }

func (t *Tree) emit(e trace.Event) { t.options.Tracer.Emit(e) }

// Report implements [trees.Index]. The points come in the order of the list.
func (t *Tree) Report(dst []geom.ID, b geom.Box) []geom.ID {
	t.search(b, func(id geom.ID) { dst = append(dst, id) })
	return dst
}

// Count implements [trees.Index].
func (t *Tree) Count(b geom.Box) (count int) {
	t.search(b, func(geom.ID) { count++ })
	return count
}

// stride returns how many tests make one event.
func (t *Tree) stride() int {
	if t.Len() <= shortList {
		return 1
	}
	return t.Len()
}

func (t *Tree) search(b geom.Box, found func(geom.ID)) {
	if !b.Valid(t.points.Dim()) {
		return
	}
	for from, size := 0, t.stride(); from < t.Len(); from += size {
		hits := 0
		for _, id := range t.held[from : from+size] {
			if b.Contains(t.points.At(id)) {
				found(id)
				hits++
			}
		}
		t.emit(trace.Event{Kind: trace.Scan, From: from, To: from + size, Size: size, Hits: hits})
	}
}

// Nearest implements [trees.Nearester].
func (t *Tree) Nearest(point []float64) (geom.ID, bool) {
	if t.Len() == 0 || len(point) != t.points.Dim() || !finite(point) {
		return 0, false
	}
	best := geom.ID(absent)
	for from, size := 0, t.stride(); from < t.Len(); from += size {
		before := best
		for _, id := range t.held[from : from+size] {
			if best == absent || cmp.Or(distance.Compare(point, t.points.At(id), t.points.At(best)), cmp.Compare(id, best)) < 0 {
				best = id
			}
		}
		t.emit(trace.Event{Kind: trace.Scan, From: from, To: from + size, Size: size})
		if best != before {
			t.emit(trace.Event{Kind: trace.Closer, Point: best})
		}
	}
	return best, true
}

func finite(point []float64) bool {
	return !slices.ContainsFunc(point, func(c float64) bool { return math.IsNaN(c) || math.IsInf(c, 0) })
}

// Check returns the first broken invariant, or nil. It takes O(n) time.
func (t *Tree) Check() error {
	placed := 0
	for id, place := range t.place {
		if place == absent {
			continue
		}
		if entry, ok := t.Entry(int(place)); !ok || int(entry) != id || entry >= t.points.NextID() {
			return fmt.Errorf("point %d is not at its place, %d", id, place)
		}
		placed++
	}
	if placed != t.Len() {
		return fmt.Errorf("the list has %d entries, but %d points have a place", t.Len(), placed)
	}
	return nil
}
