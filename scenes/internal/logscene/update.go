package logscene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

func updateCounters(points, gone int, c *trace.Counts) []stage.Counter {
	rebuilt := 0
	for _, r := range c.Rebuilt {
		rebuilt += r.Points
	}
	return []stage.Counter{{Name: "points", Value: points}, {Name: "ghosts", Value: gone}, {Name: "built on", Value: rebuilt}, {Name: "new nodes", Value: c.Built}}
}

// update shows one counter going up by one, and then what the ghosts call for.
func (s subject) update() stage.Script {
	sc, events := s.newScript(), s.Op.Events
	last := slices.IndexFunc(events, func(e run.Event) bool { return e.Kind == trace.Remake })
	made, before, after := events[last], s.rowsAt(s.Op.Start), s.rowsAt(events[last].Version)
	to := placeOf(made.Event)
	var counts trace.Counts
	sh := stepState{version: s.World.Version(), rows: before, current: nowhere, point: []geom.ID{s.Op.Point}}
	tally := func() []stage.Counter { return updateCounters(s.Op.N, after[ghosts].points(), &counts) }

	sh.carry = &carry{place{to.row, 0}, [][]geom.ID{sh.point}}
	sc.add(sh, takePoint, s.sayOpening(before[to.row].points()), tally())
	prompt := "On how many points will a structure be built when the carry stops?"
	sc.ask(last+1, stage.Question{Prompt: prompt, Written: prompt, Right: made.Size})
	for digit, e := range events[:last] {
		sh.rows[to.row] = before[to.row].from(digit + 1)
		sh.carry = &carry{place{to.row, digit + 1}, append(slices.Clip(sh.carry.parts), before[to.row].at(digit))}
		sc.add(sh, passOne, fmt.Sprintf("The digit worth %s is 1, and 1 + 1 carries. Its structure is given up, and its %s the carry, which now has %s.",
			words.Int(e.Size), stage.Agree(e.Size, "point joins", words.Int(e.Size)+" points join"), stage.Points(2*e.Size)), tally())
	}
	counts.Add(made.Event)
	sh.rows, sh.carry, sh.current = after, nil, to
	sc.add(sh, buildZero, fmt.Sprintf("The digit worth %s is 0, so the carry stops. A %s is built from nothing on its %s, with %s, and the digit becomes 1.",
		words.Int(made.Size), s.noun, stage.Agree(made.Size, "one point", stage.Points(made.Size)), words.Count(made.Nodes, "node")), tally())
	sh.current = nowhere
	if s.Inserting() {
		sc.add(sh, stage.Finish, sayInserted(before[stored].points(), made.Size), tally())
	} else {
		s.weighGhosts(sc, sh, events[last+1:], counts)
	}
	return sc
}

func (s subject) sayOpening(count int) string {
	if s.Inserting() {
		return fmt.Sprintf("Insert %s. A static structure cannot take it in, so add 1 to the counter, which reads %s. The new point is the carry, at the lowest digit.", s.Name(s.Op.Point), binary(count))
	}
	return fmt.Sprintf("Delete %s. A static structure cannot let it go, so it stays stored, and is inserted among the ghosts as well. Their counter reads %s.", s.Name(s.Op.Point), binary(count))
}

func sayInserted(before, size int) string {
	sum := fmt.Sprintf("In binary, %s + 1 = %s.", binary(before), binary(before+1))
	if size == 1 {
		return sum + " Nothing carried, so no old point was touched. Every second insertion is as cheap as this."
	}
	return fmt.Sprintf("%s A build on %s comes once in %s insertions. A carry only moves points up, so it takes each at most log n times.", sum, stage.Points(size), words.Int(2*size))
}

// weighGhosts ends a deletion. If there are events left, they are a global rebuild.
func (s subject) weighGhosts(sc *script, sh stepState, events []run.Event, counts trace.Counts) {
	gone, held := sh.rows[ghosts].points(), s.Op.N
	sc.ask(1, stage.Question{Prompt: "Does a global rebuild follow?", Written: "Does this deletion set off a global rebuild?", Choices: []string{"No", "Yes"}, Right: min(len(events), 1)})
	score := fmt.Sprintf("Of %s stored, %s %s and %s held.", stage.Points(gone+held), words.Int(gone), stage.Agree(gone, "is a ghost", "are ghosts"), words.Int(held)+stage.Agree(held, " is", " are"))
	if len(events) == 0 {
		sc.add(sh, testGhosts, score+" The ghosts do not outnumber the points held, so they may stay.", updateCounters(held, gone, &counts))
		return
	}
	sh.doomed = true
	sc.add(sh, testGhosts, score+" The ghosts outnumber the points held, so they waste too much space and time: a global rebuild is due.", updateCounters(held, gone, &counts))
	sh = stepState{version: s.World.Version(), rows: s.rowsAt(s.World.Version()), current: nowhere}
	caption := "All structures are given up. No point is left to build on, so both counters read 0."
	if held > 0 {
		caption = fmt.Sprintf("All structures are given up, and the ghosts with them. What is held is built anew: %s, or %s in binary. The %s since the last start %s for that.",
			stage.Points(held), binary(held), words.Count(gone, "deletion"), stage.Agree(gone, "pays", "pay"))
	}
	sc.add(sh, rebuildAll, caption, updateCounters(held, 0, &s.Op.Counts))
}

// exercise asks about a query, two insertions, of which one carries, and a count among ghosts.
func exercise(w *run.World, below func(n int) int) []lesson.Statement {
	dims, held := w.Points.Dim(), w.Held()
	place := func(from, span int) (point []float64) {
		for range dims {
			point = append(point, float64(from+below(span)))
		}
		return point
	}
	box := func() geom.Box { return geom.Box{Min: place(5, 25), Max: place(65, 30)} }
	all := []lesson.Statement{lesson.Query{Box: box()}, lesson.Insert{Coords: place(1, 49)}, lesson.Insert{Coords: place(50, 50)}}
	count := lesson.Query{Box: box(), Counting: true}
	// One ghost is in the box, if any point is, so that there is something to subtract.
	first := max(slices.IndexFunc(held, func(id geom.ID) bool { return count.Box.Contains(w.Points.At(id)) }), 0)
	for _, i := range []int{first, (first + 1 + below(len(held)-1)) % len(held)} {
		all = append(all, lesson.Delete{Coords: slices.Clone(w.Points.At(held[i]))})
	}
	return append(all, count)
}
