package run

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"unsafe"

	"rangelab/trees"
)

// A Machine that records keeps every state, so that a timeline can step back.
// All but the present structures as they were built is its past, which may take
// as much memory as one structure may.
const (
	leastPast = 64 << 20 // so that a small limit on structures leaves room for their steps
	// These allow for the steps that a scene makes of an operation and its events.
	opBytes    = 3 * int64(unsafe.Sizeof(Op{}))
	eventBytes = 2 * int64(unsafe.Sizeof(Event{}))
)

// A weight is the bytes of a world's Index.
type weight struct {
	built, now int64
	// copied says that it has its own copy of the points, as after an insertion.
	copied bool
}

// keep adds to the past, unless that makes it too large.
func (m *Machine) keep(bytes int64) error {
	if !m.Record {
		return nil
	}
	m.world.past += bytes
	if limit := max(cmp.Or(m.Memory, trees.DefaultMemory), leastPast); m.world.past > limit {
		return withWayOut(fmt.Errorf("with the earlier states that are kept for stepping back, %w",
			&trees.SizeError{Need: float64(m.world.past), Limit: float64(limit), Advice: "split the lesson or use fewer points"}))
	}
	return nil
}

// keepOp adds an operation, and what it made the structure keep, to the past.
func (m *Machine) keepOp(op *Op) error {
	w, bytes := &m.world, opBytes+int64(len(op.Events))*eventBytes
	if m.Record && op.Kind.Asked() && (w.version != op.Start || w.attached != nil) {
		before := w.weight.now
		w.weight.now = w.bytes()
		bytes += w.weight.now - before
	}
	if op.Kind == Insert && !w.weight.copied {
		w.weight.copied = true
		bytes += 8 * int64(w.Points.NextID()) * int64(w.Points.Dim())
	}
	return m.keep(bytes)
}

func withWayOut(err error) error {
	switch _, tooLarge := errors.AsType[*trees.SizeError](err); {
	case !tooLarge:
		return err
	case runtime.GOOS == "js":
		return fmt.Errorf("%w, or use the desktop program, whose limit can be raised", err)
	}
	return fmt.Errorf("%w, or raise the limit with --memory", err)
}
