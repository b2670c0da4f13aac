package hullscene

import (
	"rangelab/internal/run"
	"rangelab/internal/stage"
)

const (
	cutBuckets stage.Line = stage.FirstLine + iota
	solve
	climb
	merge
	descend
	change
	weigh
	rebuild
	read
	sumBuckets
	sumHulls
)

func (s subject) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	switch s.Op.Kind {
	case run.Hull:
		l.Add(stage.Start, "Hull()")
		l.Add(read, "H ← the hull stored in the root")
		l.Add(stage.Finish, "list H's corners, counter-clockwise")
	case run.Stats:
		l.Add(stage.Heading, "Size()")
		l.Add(sumBuckets, "count the nodes and the points")
		l.Add(sumHulls, "count the corners of each node's hull")
		l.Add(stage.Finish, "return the sum")
	case run.Insert, run.Delete:
		heading, edit, limit := "Insert(p)", "add p to V", "if V has 2f points:"
		if !s.Inserting() {
			heading, edit, limit = "Delete(p)", "remove p from V", "if V has ≤ f/2, and is not last:"
		}
		l.Add(stage.Start, heading)
		l.Add(descend, "walk down to p's bucket V")
		l.Add(change, edit)
		l.Add(weigh, limit)
		l.Add(rebuild, "  build everything anew, and stop")
		l.Add(solve, "hull(V) ← scan V's points")
		l.Add(climb, "for each v above V, going up:")
		l.Add(merge, "  hull(v) ← bridge its children's")
		l.Add(stage.Finish, "the root has the new hull")
	default:
		if s.Op.Kind == run.Crash {
			l.Add(stage.Start, "Restore(buckets)")
			l.Add(solve, "take each hull(V) as it was read")
		} else {
			l.Add(stage.Start, "Build(points)")
			l.Add(cutBuckets, "sort, and cut into buckets of f")
			l.Add(solve, "hull(V) ← scan, for each bucket V")
		}
		l.Add(climb, "for each node v, children first:")
		l.Add(merge, "  hull(v) ← bridge its children's")
		l.Add(stage.Finish, "the root has the hull of all")
	}
	return l.Lines
}
