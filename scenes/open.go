package scenes

import (
	"fmt"
	"iter"
	"slices"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/link"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/tabular"
	"rangelab/internal/words"
	"rangelab/render"
)

func openRequest(r library.Request, s run.Setting) (stage.Timeline, error) {
	l, points, err := library.Open(r)
	if err != nil {
		return nil, err
	}
	t, err := newTimeline(l, s)
	if err != nil || !points || t.Entries()[0].World.Points.Len() == 0 || catalogue.SceneOf(t.Tree(0)).IgnoresPoints {
		return t, err
	}
	built := t.Entries()[0]
	greeting := fmt.Sprintf("The tree holds %s. Press → to step through a query, or drag a box of your own in the plane.", words.Count(built.N, "point"))
	question := built.World.Structure.Asking(lesson.Query{Box: middle(&built.World), Dates: built.World.Dates})
	return t, t.SetLines(append(slices.Clip(l.Lines), lesson.Line{Statement: lesson.Note(greeting)}, lesson.Line{Statement: question}))
}

// middle returns a box with round ends around the middle three fifths of each coordinate.
func middle(w *run.World) geom.Box {
	p := &w.Points
	b := geom.Everything(p.Dim())
	for dim := range p.Dim() {
		var sample []float64
		for id := 0; id < p.Len(); id += p.Len()/1000 + 1 {
			sample = append(sample, p.Coord(geom.ID(id), dim))
		}
		slices.Sort(sample)
		low, high := sample[len(sample)/5], sample[4*len(sample)/5]
		if half := high/2 - low/2; w.Dates.Has(dim) {
			low, high = stage.RoundDate(low, half/2), stage.RoundDate(high, half/2)
		} else if half > 0 {
			power := stage.Exponent(half) - 1
			low, high = stage.Round(low, power), stage.Round(high, power)
		}
		b.Min[dim], b.Max[dim] = min(low, high), max(low, high)
	}
	return b
}

// Fragment returns what follows the # in a link to the picture of a step.
func (t *timeline) Fragment(step int, v stage.View) (string, error) {
	i := t.EntryAt(step)
	at := link.Place{Operation: i, Step: step - t.entries[i].First, Plot: v.Plot, Zoom: v.Zoom, Whole: v.Whole, Flat: v.Flat, Turn: [2]float64{v.Turn.X, v.Turn.Y}}
	if step == t.entries[i].Last() {
		at.Step = link.End
	}
	return link.Encode(t.lesson.Name, t.selfContained(), at)
}

// Find returns the step that is nearest to a link's place, and v as it looks there.
func (t *timeline) Find(at link.Place, v stage.View) (int, stage.View) {
	v.Plot, v.Zoom = at.Plot, at.Zoom
	v.Whole, v.Flat, v.Turn = at.Whole, at.Flat, render.Pt(at.Turn[0], at.Turn[1])
	e := t.entries[min(at.Operation, len(t.entries)-1)]
	if at.Step == link.End || at.Step > e.Last()-e.First {
		return e.Last(), v
	}
	return e.First + at.Step, v
}

// TakeInPoints replaces each load by the points that it gave, so that the lesson
// needs no other file.
func (t *timeline) TakeInPoints() error { return t.SetLines(slices.Collect(t.selfContained())) }

// selfContained returns the lesson's lines, with the format's version stated and
// each load replaced by what it gave.
func (t *timeline) selfContained() iter.Seq[lesson.Line] {
	return func(yield func(lesson.Line) bool) {
		lines, named := t.lesson.Lines, false
		if !slices.ContainsFunc(lines, func(l lesson.Line) bool { _, ok := l.Statement.(lesson.Version); return ok }) {
			lines = append([]lesson.Line{{Statement: lesson.Version(lesson.FormatVersion)}}, lines...)
		}
		for _, line := range lines {
			statements := slices.Values([]lesson.Statement{line.Statement})
			switch s := line.Statement.(type) {
			case lesson.Axes:
				named = true
			case lesson.Load:
				statements, named = spellOut(t.machine.Loaded(s), !named), true
			}
			for line.Statement = range statements {
				if !yield(line) {
					return
				}
				line.Comment = ""
			}
		}
	}
}

// spellOut returns the statements that do what loading a table did.
func spellOut(table *tabular.Table, namesAxes bool) iter.Seq[lesson.Statement] {
	return func(yield func(lesson.Statement) bool) {
		if namesAxes && !yield(lesson.Axes(table.Axes)) {
			return
		}
		if table.Points.Len() == 0 { // it still sets the number of coordinates
			yield(lesson.Random{Dims: table.Points.Dim(), Shape: geom.Uniform})
		}
		for id := range table.Points.NextID() {
			p := lesson.Point{Coords: table.Points.At(id), Dates: table.Dates}
			if table.Labels != nil {
				p.Label = table.Labels[id]
			}
			if !yield(p) {
				return
			}
		}
	}
}
