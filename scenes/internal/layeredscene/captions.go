package layeredscene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// caption says what a step did and why, and names its line of pseudocode.
func (q *query) caption(p *progress, i int) (string, stage.Line) {
	switch {
	case i == stage.Opening && q.Dims == 2 && q.Op.N > 1:
		return fmt.Sprintf("%s The search starts with %s, in the root's array, which holds all %s in that order.", q.Question(), q.Axis(1), stage.Points(q.Op.N)), stage.Start
	case i == stage.Opening:
		return q.SayQuestion(), stage.Start
	case i == stage.Closing:
		return q.answer(p), stage.Finish
	}
	switch e := q.events[i]; e.Kind {
	case trace.Probe:
		return q.probe(p, i), bisect
	case trace.Bridge:
		return q.bridge(p, e)
	case trace.Split:
		return q.SaySplit(e), part
	case trace.Turn:
		return q.turn(p, i)
	case trace.Test:
		return q.test(p, e)
	case trace.Scan:
		return q.scan(e), scanRun
	case trace.Enter:
		return fmt.Sprintf("All %s of %s are in range in %s, so the search goes on in its associated tree, by %s.",
			stage.Points(e.Size), q.subtree(p, e), q.Axis(e.Dim), q.Axis(e.Dim+1)), takeTree
	default:
		return q.whole(p, e), takeWhole
	}
}

// subtree returns what a sentence calls the node that an event is about.
func (q *query) subtree(p *progress, e trace.Event) string {
	if e.Dim == 0 && p.active >= 0 {
		return "subset " + stage.Letter(p.active)
	}
	return "node " + q.SayKey(e.Node, e.Dim)
}

// entry returns what a sentence calls a place in v's array.
func (q *query) entry(v trace.Ref, i int) string {
	if i == q.Node(v).Size {
		return "the end"
	}
	return q.Num(q.last, q.value(v, i))
}

func (q *query) probe(p *progress, i int) string {
	e, r := q.events[i], q.Op.Box.Interval(q.last)
	bound, wanted, signs := r.Min, "at least", [2]string{"≥", "<"}
	if e.Goal == trace.High {
		bound, wanted, signs = r.Max, "above", [2]string{">", "≤"}
	}
	value, sought := q.Pair(q.last, q.value(e.Node, e.From), bound)
	n, open := q.Node(e.Node).Size, p.marks[e.Node].open
	result := fmt.Sprintf("the first entry %s %s is %s", wanted, sought, q.entry(e.Node, open.from))
	if open.from == n {
		result = fmt.Sprintf("no entry is %s %s", wanted, sought)
	}
	if n > slowSearch {
		return fmt.Sprintf("A binary search of the root's %s takes %s, and finds that %s.", entries(n), words.Count(p.comparisons, "comparison"), result)
	}
	s := fmt.Sprintf("%s %s %s", value, signs[e.Side], sought)
	if p.comparisons == 1 {
		s = fmt.Sprintf("A binary search for the first entry %s %s starts in the middle. %s", wanted, sought, s)
	}
	if open.size() == 0 {
		return fmt.Sprintf("%s, and nothing is left to compare: %s.", s, result)
	}
	return fmt.Sprintf("%s, so the search goes on %s it, with %s left.", s, [2]string{"below", "above"}[e.Side], entries(open.size()))
}

func (q *query) bridge(p *progress, e trace.Event) (string, stage.Line) {
	n, axis := e.To-e.From, q.Axis(q.last)
	if e.Depth == 0 {
		return fmt.Sprintf("So the run with %s in %s has %s of the root's %s. No array below this one will be searched.",
			axis, q.Bounds(q.last), words.Int(n), entries(q.Node(e.Node).Size)), bisect
	}
	parent := p.PathToNode(p.RootOf(e.Dim), e.Dim, e.Node)[e.Depth-1]
	above, lead := p.marks[parent].run, "Two"
	if e.Goal == trace.High && p.Looks[parent].Ring.A > 0 {
		lead = "Back at the split node, two"
	}
	line := carry
	if e.Goal == trace.NoGoal {
		line = takeBridges
	}
	if above.size() == 0 {
		return fmt.Sprintf("%s bridges lead into the array of %s, both to one place: an empty run stays empty.", lead, q.subtree(p, e)), line
	}
	return fmt.Sprintf("%s bridges lead into the array of %s. One takes the run's first entry, %s, to %s; the other takes %s to %s. So this run has %s, found with no search.",
		lead, q.subtree(p, e), q.entry(parent, above.from), q.entry(e.Node, e.From), q.after(parent, above.to), q.entry(e.Node, e.To), entries(n)), line
}

// after returns what a sentence calls the place in v's array that follows a run.
func (q *query) after(v trace.Ref, i int) string {
	if i == q.Node(v).Size {
		return q.entry(v, i)
	}
	return "the first past the run, " + q.entry(v, i) + ","
}

func (q *query) turn(p *progress, i int) (string, stage.Line) {
	e := q.events[i]
	switch {
	case e.Goal == trace.Both:
		return q.SayTogether(e), goDown
	case !hangs(e):
		return q.SayTurn(e, 0, ""), byGoal(e, seekLow, seekHigh)
	case e.Dim > 0:
		return q.SayTurn(e, q.events[i+1].Size, ""), byGoal(e, takeLow, takeHigh)
	}
	return q.SayTurn(e, q.events[i+1].Size, stage.Letter(p.active)), byGoal(e, takeLow, takeHigh)
}

func byGoal(e trace.Event, low, high stage.Line) stage.Line {
	if e.Goal == trace.Low {
		return low
	}
	return high
}

func (q *query) test(p *progress, e trace.Event) (string, stage.Line) {
	key, verdict := q.SayKey(e.Node, e.Dim), q.Verdict(q.Node(e.Node).Key, e.Dim)
	subset := ""
	if e.Dim == 0 && p.active >= 0 {
		subset = ": subset " + stage.Letter(p.active)
	}
	bound := q.Op.Box.Min[e.Dim]
	switch e.Goal {
	case trace.NoGoal:
		return fmt.Sprintf("Leaf %s is a single point, so it is tested by itself. %s", key, verdict), takeLeaf
	case trace.Both:
		return fmt.Sprintf("Both searches end at leaf %s%s. %s", key, subset, verdict), part
	case trace.High:
		bound = q.Op.Box.Max[e.Dim]
	default:
	}
	return fmt.Sprintf("The search for %s ends at leaf %s%s. %s", q.Num(e.Dim, bound), key, subset, verdict), byGoal(e, testLow, testHigh)
}

func (q *query) scan(e trace.Event) string {
	if e.Size == 0 {
		return fmt.Sprintf("The run of node %s is empty, so nothing under it is in the box, and the cutoff ends the path here.", q.SayKey(e.Node, e.Dim))
	}
	return fmt.Sprintf("A run of %s is within the cutoff of %s, so the path ends here. Each is tested against %s in %s, and %s %s %s.",
		entries(e.Size), words.Int(q.tree.Options().Cutoff), q.Bounds(e.Dim), q.Axis(e.Dim), words.Int(e.Hits), stage.Agree(e.Hits, "is", "are"), q.Verb())
}

// whole says how a canonical subset adds to the answer with no test.
func (q *query) whole(p *progress, e trace.Event) string {
	name := q.subtree(p, e)
	switch {
	case e.Kind == trace.Report:
		return fmt.Sprintf("The %s of %s %s reported with no test. That turns 2 × %s − 1 = %s black.",
			stage.Points(e.Size), name, stage.Agree(e.Size, "is", "are"), words.Int(e.Size), words.Count(2*e.Size-1, "node"))
	case q.Dims == 1:
		return fmt.Sprintf("The size of %s is known, so the count grows by %s to %s and nothing below is visited.", name, words.Int(e.Size), words.Int(p.counts.Found))
	case e.Size == 0:
		return fmt.Sprintf("The run of %s is empty, so it adds nothing to the answer.", name)
	case e.Kind == trace.Tally:
		r := p.marks[e.Node].run
		return fmt.Sprintf("The bridges arrived at places %s and %s, counting from 0. So %s adds %[2]s − %[1]s = %[4]s to the count, and no entry is read.",
			words.Int(r.from), words.Int(r.to), name, words.Int(e.Size))
	}
	return fmt.Sprintf("All of %s is in range in %s, and its run is in range in %s. So %s %s reported with no test, and %s black.",
		name, q.Axis(e.Dim), q.Axis(q.last), entries(e.Size), stage.Agree(e.Size, "is", "are"), stage.Agree(e.Size, "turns", "turn"))
}

func (q *query) answer(p *progress) string {
	c := p.counts
	s := fmt.Sprintf("%s %s in %s.", stage.Points(c.Found), stage.Agree(c.Found, "lies", "lie"), q.Ranges(q.Op.Box))
	if p.probes == 0 {
		return fmt.Sprintf("%s The search cost %s.", s, words.Count(c.Grey, "grey node"))
	}
	s += fmt.Sprintf(" Of the %s grey, %s are comparisons in binary searches.", words.Int(c.Grey), words.Int(p.probes))
	if p.crossings > 0 {
		s += fmt.Sprintf(" Bridges found the run in %s with no search.", arrays(p.crossings))
	}
	return s
}
