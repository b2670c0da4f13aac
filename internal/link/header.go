package link

import (
	"cmp"
	"math"
	"strings"

	"rangelab/geom"
	"rangelab/internal/lesson"
)

// A Place is a step of a lesson, and how it is looked at. The step is counted
// within its operation, so that a link stays on that operation in a release that
// cuts the earlier ones into other steps.
type Place struct {
	Operation   int // from 0, builds and notes included
	Step        int // from 0, or End
	Plot        [2]int
	Zoom        [geom.MaxDim]geom.Interval
	Whole, Flat bool
	Turn        [2]float64 // of a picture in space, in radians
}

// End is the last step of an operation, however many it has.
const End = -1

// A header is what a link holds besides the lesson's text. A reader passes over
// the fields that it does not know.
type header struct {
	Name      string       `json:"name"`
	Operation int          `json:"op"`
	Step      int          `json:"step"`
	Plot      [2]int       `json:"plot,omitzero"`
	Zoom      [][2]float64 `json:"zoom,omitempty"` // by coordinate; 0 to 0 is everything
	Whole     bool         `json:"whole,omitempty"`
	Flat      bool         `json:"flat,omitempty"`
	Turn      [2]float64   `json:"turn,omitzero"`
	// Added holds, ascending, the runs of lines that are not from the author's
	// file, as the first and the one past the last, from 0. The notes after them
	// keep their warning that the numbers may no longer hold.
	Added [][2]int `json:"added,omitempty"`
}

func newHeader(name string, at Place) header {
	h := header{Name: baseName(name), Operation: at.Operation, Step: at.Step, Plot: at.Plot, Whole: at.Whole, Flat: at.Flat, Turn: at.Turn}
	for dim, span := range at.Zoom {
		if span != (geom.Interval{}) {
			h.Zoom = append(append(h.Zoom, make([][2]float64, dim-len(h.Zoom))...), [2]float64{span.Min, span.Max})
		}
	}
	return h
}

// baseName drops the folders of a path from any system.
func baseName(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }

func (h *header) markAdded(line int) {
	if last := len(h.Added) - 1; last >= 0 && h.Added[last][1] == line {
		h.Added[last][1]++
	} else {
		h.Added = append(h.Added, [2]int{line, line + 1})
	}
}

// describe checks the header, which anyone may have written, and applies it to its lesson.
func (h *header) describe(l *lesson.Lesson) (*Link, error) {
	const longestName = 1024
	at := Place{Operation: h.Operation, Step: h.Step, Plot: h.Plot, Whole: h.Whole, Flat: h.Flat, Turn: h.Turn}
	if len(h.Name) > longestName || at.Operation < 0 || at.Step < End || len(h.Zoom) > geom.MaxDim ||
		min(at.Plot[0], at.Plot[1]) < 0 || max(at.Plot[0], at.Plot[1]) >= geom.MaxDim ||
		max(math.Abs(at.Turn[0]), math.Abs(at.Turn[1])) > 2*math.Pi {
		return nil, errDamaged
	}
	for dim, ends := range h.Zoom {
		if at.Zoom[dim] = (geom.Interval{Min: ends[0], Max: ends[1]}); ends != [2]float64{} && !drawable(at.Zoom[dim]) {
			return nil, errDamaged
		}
	}
	passed := 0
	for _, run := range h.Added {
		if run[0] < passed || run[1] < run[0] || run[1] > len(l.Lines) {
			return nil, errDamaged
		}
		for passed = run[0]; passed < run[1]; passed++ {
			l.Lines[passed].Number = 0
		}
	}
	l.Name = cmp.Or(baseName(h.Name), l.Name)
	return &Link{l, at}, nil
}

// drawable reports whether an axis can show a span, which takes two different ends.
func drawable(r geom.Interval) bool { return r.Min < r.Max }
