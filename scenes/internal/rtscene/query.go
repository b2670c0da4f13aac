package rtscene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/scenes/internal/heapscene"
	"rangelab/trees/trace"
)

func (s subject) query() stage.Script {
	return heapscene.NewQuery(s.Subject, heapscene.Wording{Opening: s.SayQuestion(), Outer: s.sayQuery, Code: s.queryCode})
}

func (s subject) queryCode(l *stage.Listing) {
	name := "Query"
	if s.Counting() {
		name = "Count"
	}
	l.Add(stage.Start, name+"(tree, box)")
	l.Add(search, "go down while both bounds turn alike")
	l.Add(part, "s ← the node where they part")
	l.AddIf(s.Dims > 2, takeBetween, "with 3 or more coordinates left, search")
	l.AddIf(s.Dims > 2, takeBetween, "  each tree between the paths; else")
	l.Add(takeLeft, "ThreeSided(s.left), open to the right")
	l.Add(takeRight, "ThreeSided(s.right), open to the left")
	l.Add(stage.Finish, "return what was found")
	l.Add(stage.Heading, "ThreeSided(v)")
	heapscene.SearchCode(l, s.Subject, "outside")
}

// sayQuery tells of an event above the priority search trees.
func (s subject) sayQuery(_ *heapscene.StepState, e trace.Event) (string, stage.Line) {
	active := takeBetween
	if e.Dim == s.Priority {
		active = [...]stage.Line{takeLeft, takeRight}[e.Side]
	}
	switch {
	case e.Kind == trace.Split && e.Dim == s.Priority:
		return s.SaySplit(e) + " Its two children answer the rest.", part
	case e.Kind == trace.Split:
		return s.SaySplit(e), part
	case e.Kind == trace.Turn && e.Goal == trace.Both:
		return s.SayTogether(e), search
	case e.Kind == trace.Turn:
		return s.SayTurn(e, 0, ""), active
	case e.Kind == trace.Test && e.Goal == trace.NoGoal:
		return fmt.Sprintf("Leaf %s has no %s, so its point is tested by itself. %s", s.SayKey(e.Node, e.Dim), s.kind(e.Dim), s.Verdict(e.Point, e.Dim)), active
	case e.Kind == trace.Test && e.Goal == trace.Both:
		return fmt.Sprintf("Both searches end at leaf %s. %s", s.SayKey(e.Node, e.Dim), s.Verdict(e.Point, e.Dim)), part
	case e.Kind == trace.Test:
		return fmt.Sprintf("This path ends at leaf %s. %s", s.SayKey(e.Node, e.Dim), s.Verdict(e.Point, e.Dim)), active
	case e.Dim != s.Priority:
		return fmt.Sprintf("All %s under %s are in range in %s, so the search goes on in its associated tree, by %s.",
			stage.Points(e.Size), s.SayNode(e.Node, e.Dim), s.Axis(e.Dim), s.Axis(e.Dim+1)), active
	}
	r := s.Op.Box.Interval(e.Dim)
	given, asked := "≤ "+s.Num(e.Dim, r.Max), "≥ "+s.Num(e.Dim, r.Min)
	if e.Side == trace.Right {
		given, asked = asked, given
	}
	return fmt.Sprintf("All %s of the %s child have %s %s already. That leaves three sides, %[3]s %[5]s and %s in %s, which is just what its priority search tree answers.",
		stage.Points(e.Size), heapscene.SideName(e.Side), s.Axis(e.Dim), given, asked, s.Axis(e.Dim+1), s.Bounds(e.Dim+1)), active
}
