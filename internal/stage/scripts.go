package stage

import "rangelab/internal/run"

// Scripts are a scene's script for each kind of operation. S is what they are
// about: usually a [Subject] together with the structure in its own type.
type Scripts[S any] struct {
	Subject func(*run.Op) S
	Build   func(S) Script
	Query   func(S) Script // also for a count
	Update  func(S) Script // nil for a static structure
	Stats   func(S) Script
	Other   map[run.Kind]func(S) Script // the operations that few structures have
}

// Script is what goes into [Scene.Script].
func (s Scripts[S]) Script(op *run.Op) Script {
	write := s.Other[op.Kind]
	switch {
	case write != nil:
	case op.Kind == run.Query, op.Kind == run.Count:
		write = s.Query
	case op.Kind == run.Insert, op.Kind == run.Delete:
		write = s.Update
	case op.Kind == run.Stats:
		write = s.Stats
	default:
		write = s.Build
	}
	return write(s.Subject(op))
}

// Built returns a constructor's results as those of a scene's Build. It keeps
// the nil pointer of a failed build from becoming an Index that is not nil.
func Built[T run.Index](index T, err error) (run.Index, error) {
	if err != nil {
		return nil, err
	}
	return index, nil
}
