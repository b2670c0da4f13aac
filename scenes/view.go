package scenes

import (
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/stage"
)

// Look zooms a view and chooses its axes as the lesson's last view statement says.
func (t *timeline) Look(v *stage.View) {
	v.Plot, v.Zoom = [2]int{}, [geom.MaxDim]geom.Interval{}
	i := viewLine(t.lesson.Lines)
	if i < 0 {
		return
	}
	s := t.lesson.Lines[i].Statement.(lesson.View)
	v.Plot = s.Plot
	for dim := range s.Zoom.Dim() {
		if r := s.Zoom.Interval(dim); !math.IsInf(r.Min, 0) {
			v.Zoom[dim] = stage.Readable(r)
		}
	}
}

func viewLine(lines []lesson.Line) int {
	for i, line := range slices.Backward(lines) {
		if _, ok := line.Statement.(lesson.View); ok {
			return i
		}
	}
	return -1
}

// Seen returns the lesson, changed so that it opens with a view's zoom and axes.
func (t *timeline) Seen(v stage.View) lesson.Lesson {
	l, own := t.lesson, v
	if t.Look(&own); own == v {
		return l
	}
	s := lesson.View{Zoom: geom.Everything(len(t.home))}
	if v.Plot[0] != v.Plot[1] {
		s.Plot = v.Plot
	}
	for dim, r := range v.Zoom[:len(t.home)] {
		if r != (geom.Interval{}) {
			s.Zoom.Min[dim], s.Zoom.Max[dim] = r.Min, r.Max
		}
	}
	l.Lines = slices.Clone(l.Lines)
	if i := viewLine(l.Lines); i >= 0 {
		l.Lines[i].Statement = s
	} else {
		l.Lines = append(l.Lines, lesson.Line{Statement: s})
	}
	return l
}
