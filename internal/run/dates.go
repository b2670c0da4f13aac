package run

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/notation"
)

// checkDates holds a statement's dates to the coordinates that are dates. The
// first point settles which those are.
func (m *Machine) checkDates(s lesson.Statement) error {
	switch s := s.(type) {
	case lesson.Point:
		return m.agree(s.Dates, s.Coords, s.Coords)
	case lesson.Insert:
		return m.agree(s.Dates, s.Coords, s.Coords)
	case lesson.Delete:
		return m.agree(s.Dates, s.Coords, s.Coords)
	case lesson.Explain:
		if s.Box.Dim() > 0 {
			return m.agree(s.Dates, s.Box.Min, s.Box.Max)
		}
	case lesson.AtClient:
		return m.checkDates(s.Question)
	case lesson.Query:
		return m.agree(s.Dates, s.Box.Min, s.Box.Max)
	}
	return nil
}

func (m *Machine) agree(dates notation.Dates, low, high []float64) error {
	w := &m.world
	if w.Points.NextID() == 0 {
		w.Dates = dates
	}
	for dim := range min(len(low), w.Points.Dim(), geom.MaxDim) {
		v := low[dim]
		if math.IsInf(v, 0) {
			v = high[dim]
		}
		switch {
		case dates.Has(dim) == w.Dates.Has(dim), math.IsInf(v, 0):
		case dates.Has(dim):
			return fmt.Errorf("%s holds numbers, not dates such as %s; give a number", w.Axis(dim), dates.Format(dim, v))
		case !w.toldOfDays:
			// Someone who writes 2024 means a year, and gets a day in 1975.
			w.toldOfDays = true
			w.notices = append(slices.Clip(w.notices), fmt.Sprintf("%s holds dates, so %s counts days from 1970-01-01 and means %s; write a date as year-month-day",
				w.Axis(dim), notation.Number(v), w.Dates.Format(dim, v)))
		}
	}
	return nil
}

// joinDates checks that a file's dates are where the points so far have theirs.
func (m *Machine) joinDates(dates notation.Dates, dim int) error {
	w := &m.world
	if w.Points.NextID() == 0 {
		w.Dates = dates
	}
	if dates != w.Dates && dim == w.Points.Dim() {
		return errors.New("this file and the points so far have dates in different coordinates; choose columns that match with columns=")
	}
	return nil
}

// Dated returns a statement that writes this world's dates as dates.
func (w *World) Dated(s lesson.Statement) lesson.Statement {
	switch s := s.(type) {
	case lesson.Point:
		s.Dates |= w.Dates
		return s
	case lesson.Insert:
		s.Dates |= w.Dates
		return s
	case lesson.Delete:
		s.Dates |= w.Dates
		return s
	case lesson.Query:
		s.Dates |= w.Dates
		return s
	case lesson.Explain:
		s.Dates |= w.Dates
		return s
	}
	return s
}
