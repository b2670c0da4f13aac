package scanscene

import (
	"fmt"
	"math"
	"sync"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/trace"
)

func searchCounters(c trace.Counts) []stage.Counter {
	return []stage.Counter{{Name: "grey", Value: c.Grey, Shade: stage.Grey}, {Name: "found", Value: c.Found}}
}

// entry returns the point at a place, as the list stood for this operation.
func (s subject) entry(place int) geom.ID {
	s.World.Rewind()
	id, _ := s.list.Entry(place)
	return id
}

// searchStep shows a query once it has made so many tests.
func (s subject) searchStep(counts trace.Counts, current int, active stage.Line, caption string) step {
	box := s.Op.Box
	// Report keeps the order of the list, so what is found so far is a prefix.
	sofar := sync.OnceValue(func() []geom.ID { return s.list.Report(nil, box)[:counts.Found] })
	sh := stepState{version: s.Op.Start, greyed: [2]int{0, counts.Grey}, current: current}
	sh.chosen = func(id geom.ID) bool { return box.Contains(s.Points.At(id)) }
	sh.overlay = func(c *stage.Canvas, plane *stage.Plane) {
		var found stage.Answer
		if counts.Found > 0 { // only a short list shows a part of the answer, and that is drawn point by point
			found.AddGroup(counts.Found, box, func(dst []geom.ID) []geom.ID { return append(dst, sofar()...) })
		}
		plane.DrawAnswer(c, &found)
		plane.DrawBox(c, box)
	}
	return s.still(sh, active, caption, searchCounters(counts)...)
}

func (s subject) query() stage.Script {
	var counts trace.Counts
	opening := " The list has no order to steer by, so every point must be tested."
	if s.Op.N == 0 {
		opening = " The list is empty, so there is nothing to test."
	}
	all := steps{s.searchStep(counts, none, stage.Start, s.Question()+opening)}
	for _, e := range s.Op.Events {
		counts.Add(e.Event)
		active := testPoint
		if e.Hits > 0 {
			active = takePoint
		}
		if e.Size > 1 {
			all = append(all, s.searchStep(counts, none, active, fmt.Sprintf("All %s are tested, one after another, and %s %s in the box.",
				stage.Points(e.Size), words.Int(e.Hits), stage.Agree(e.Hits, "is", "are"))))
			continue
		}
		all = append(all, s.searchStep(counts, e.From, active, s.sayTest(e.From)))
	}
	all = append(all, s.searchStep(counts, none, stage.Finish, fmt.Sprintf("%s %s in %s. That cost %s, one for each point held, as it would for any box.",
		stage.Points(counts.Found), stage.Agree(counts.Found, "lies", "lie"), s.Ranges(s.Op.Box), words.Count(counts.Grey, "test"))))
	if s.subsets {
		all = append(all, s.assemblies()...)
	}
	return all
}

func (s subject) sayTest(place int) string {
	id := s.entry(place)
	if s.Op.Box.Contains(s.Points.At(id)) {
		return fmt.Sprintf("Entry %d is %s. It is in the box, so it is %s.", place+1, s.Name(id), s.Verb())
	}
	return fmt.Sprintf("Entry %d is %s. %s", place+1, s.Name(id), s.Verdict(id, 0))
}

func (s subject) nearest() stage.Script {
	q := s.Op.Place
	show := func(counts trace.Counts, current int, best geom.ID, active stage.Line, caption string) step {
		sh := stepState{version: s.Op.Start, greyed: [2]int{0, counts.Grey}, current: current, chosen: func(id geom.ID) bool { return id == best }}
		sh.overlay = func(c *stage.Canvas, plane *stage.Plane) {
			if id, ok := s.list.Entry(current); ok && id != best {
				s.drawReach(c, plane, "tried", id, render.Line(c.Theme.Split, 1.4).Dash())
			}
			if best != none {
				s.drawReach(c, plane, "best", best, render.Line(c.Theme.Accent, 2))
				plane.DrawFound(c, []geom.ID{best})
			}
			if at := plane.At(q); plane.Shows(q) {
				arm, other := render.Pt(6, 6), render.Pt(6, -6)
				c.AddKeyed("place", 0, render.Line(c.Theme.Accent, 2.5, at.Sub(arm), at.Add(arm)), render.Line(c.Theme.Accent, 2.5, at.Sub(other), at.Add(other)))
			}
		}
		return s.still(sh, active, caption, searchCounters(counts)[0])
	}

	var counts trace.Counts
	best, question := geom.ID(none), "Which point is nearest to "+s.Tuple(q)+"?"
	if s.Op.N == 0 {
		return steps{show(counts, none, best, stage.Finish, question+" The list is empty, so none is.")}
	}
	all, events := steps{show(counts, none, best, stage.Start, question+" Any entry could be, so each is measured.")}, s.Op.Events
	for i, e := range events {
		if counts.Add(e.Event); e.Kind != trace.Scan {
			continue
		}
		before, active := best, testPoint
		if i+1 < len(events) && events[i+1].Kind == trace.Closer {
			best, active = events[i+1].Point, takePoint
		}
		if e.Size > 1 {
			all = append(all, show(counts, none, best, active, fmt.Sprintf("All %s are measured, one after another, and the best so far is kept.", stage.Points(e.Size))))
			continue
		}
		all = append(all, show(counts, e.From, best, active, s.sayMeasure(e.From, before, best)))
	}
	return append(all, show(counts, none, best, stage.Finish, fmt.Sprintf("The nearest is %s, at a distance of %s. That cost %s, one for each point held.",
		s.Name(best), s.distance(best), words.Count(counts.Grey, "test"))))
}

func (s subject) sayMeasure(place int, before, best geom.ID) string {
	id := s.entry(place)
	said := fmt.Sprintf("Entry %d, %s, is at a distance of %s.", place+1, s.Name(id), s.distance(id))
	switch {
	case before == none:
		return said + " It is the first, and so the best so far."
	case s.distance(id) == s.distance(before) && id == best:
		return said + " So is the best so far; exact distances, and then ids, decide for the new one."
	case s.distance(id) == s.distance(before):
		return said + " So is the best so far; exact distances, and then ids, decide for the old one."
	case id == best:
		return fmt.Sprintf("%s That beats %s, so it is the best so far.", said, s.distance(before))
	}
	return fmt.Sprintf("%s The best so far, at %s, is nearer.", said, s.distance(before))
}

// distance returns how far a point is from the place asked about, for a sentence.
func (s subject) distance(id geom.ID) string {
	length := 0.0
	for dim, c := range s.Points.At(id) {
		length = math.Hypot(length, c-s.Op.Place[dim])
	}
	if length > 1e308 {
		return "over 1e308"
	}
	brief, rounded := stage.Brief(length, 4)
	if rounded {
		return "about " + brief
	}
	return brief
}

// drawReach draws a line from the place asked about to a point, if both are in view.
func (s subject) drawReach(c *stage.Canvas, plane *stage.Plane, name string, id geom.ID, line render.Shape) {
	if from, to := s.Op.Place, s.Points.At(id); plane.Shows(from) && plane.Shows(to) {
		line.Points = []render.Point{plane.At(from), plane.At(to)}
		c.AddKeyed(name, 0, line)
	}
}
