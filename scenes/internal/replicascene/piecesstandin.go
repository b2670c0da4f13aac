package replicascene

import (
	"errors"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/trees"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
)

// A staticCentre's pieces stand in for a layered tree, which takes no updates.
type staticCentre struct{ *piecesCentre }

func (c staticCentre) Index() run.Index { return c.standIn }

// A standIn is the centre's pieces as a structure with updates and versions.
type standIn struct {
	*replica.Holding // the one in view
	latest           *replica.Holding
	centre           *piecesCentre
	tracer           trace.Tracer
	marks            []*replica.Holding
	past             int   // how many marks the holding in view descends from
	retired          int64 // bytes of the pieces that only marks hold
	err              error // of the latest deletion
}

var errSent = errors.New("later messages have been sent already; run the lesson again")

func (x *standIn) SetTracer(t trace.Tracer) {
	x.tracer = t
	x.Holding.SetTracer(t)
}

func (x *standIn) Bytes() int64 { return x.Holding.Bytes() + x.retired }

func (x *standIn) Mark() trees.Version {
	x.marks = append(x.marks[:x.past], x.Holding)
	x.past++
	return trees.Version(x.past - 1)
}

func (x *standIn) Seek(v trees.Version) bool {
	if v < 0 || int(v) >= len(x.marks) {
		return false
	}
	x.Holding, x.past = x.marks[v], int(v)+1
	return true
}

func (x *standIn) Insert(point []float64) (id geom.ID, err error) {
	err = x.update(func() error {
		id, err = x.centre.Insert(point)
		return err
	})
	return id, err
}

// Delete leaves a failure for follow to report.
func (x *standIn) Delete(id geom.ID) bool {
	if x.Point(id) == nil {
		return false
	}
	x.err = x.update(func() error {
		_, err := x.centre.Delete(id)
		return err
	})
	return true
}

func (x *standIn) update(do func() error) error {
	if x.err = nil; x.Holding != x.latest {
		return errSent
	}
	if err := do(); err != nil {
		return err
	}
	x.Holding.SetTracer(nil)
	old := x.Holding
	x.latest = x.centre.Holding()
	if x.Holding = x.latest; x.past > 0 && len(x.List()) == 0 {
		x.retired += old.Bytes() - x.Holding.Bytes() + x.Pieces()[len(x.Pieces())-1].Bytes()
	}
	for _, e := range x.centre.events {
		x.tracer.Emit(e)
	}
	return nil
}
