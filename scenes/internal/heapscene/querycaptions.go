package heapscene

import (
	"fmt"
	"strings"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

func (q *query) answer() string {
	c := q.Op.Counts
	s := fmt.Sprintf("%s %s in %s. That took %s on search paths and %s between them.", stage.Points(c.Found), stage.Agree(c.Found, "lies", "lie"),
		q.Ranges(q.Op.Box), words.Count(c.Grey, "grey node"), words.Count(c.Black, "black node"))
	if q.Counting() && c.Black > 0 {
		s += " A count costs just what a report does."
	}
	return s
}

func (q *query) caption(s *StepState, st stage.Step) (string, stage.Line) {
	e := q.Op.Events[st.Event].Event
	if e.Dim != q.HeapDim {
		return q.wording.Outer(s, e)
	}
	switch e.Kind {
	case trace.Stop:
		return fmt.Sprintf("%s%s, so %s here.", words.Capital(s.saySpent(e.Node)), s.sayHeapOrder(e.Node), either(e.Goal == trace.Both, "the search ends", "this path ends")), stop
	case trace.Prune:
		return fmt.Sprintf("Between the paths, %s%s, so nothing there is %s.", s.saySpent(e.Node), s.sayHeapOrder(e.Node), q.Verb()), skimLine
	case trace.Take:
		return s.sayTake(e, st), skimLine
	default:
	}
	said := fmt.Sprintf("%s holds %s, which is in the box and is %s.", words.Capital(q.SayNode(e.Node, e.Dim)), q.Name(e.Point), q.Verb())
	if !e.Hit {
		said = fmt.Sprintf("%s holds %s, whose %s is out of range.", words.Capital(q.SayNode(e.Node, e.Dim)), q.Name(e.Point), q.Axis(e.Dim))
	}
	switch {
	case e.Kind == trace.Test:
		return said + " The path ends at this leaf.", descend
	case e.Kind == trace.Split:
		return said + " " + q.SaySplit(e), descend
	case e.Goal == trace.Both:
		return said + " " + q.SayTogether(e), descend
	}
	return said + " " + q.SayTurn(e, 0, ""), descend
}

// sayHeapOrder says why a spent node speaks for its whole subtree.
func (s *StepState) sayHeapOrder(v trace.Ref) string {
	switch _, holds := s.Held(v); {
	case s.Node(v).IsLeaf():
		return ""
	case !holds:
		return ", like all below it"
	}
	return fmt.Sprintf(", and no point held below it has a %s %s", either(s.least(), "smaller", "greater"), s.Axis(s.Priority))
}

func (s *StepState) sayTake(e trace.Event, st stage.Step) string {
	if st.Phases < e.Size {
		return fmt.Sprintf("Under %s every %s is in range, so only %s matters. The search goes down the heap as far as it is in the box, and %s are %s, one node each.",
			s.SayNode(e.Node, e.Dim), s.Axis(e.Dim), s.Axis(s.Priority), stage.Points(e.Size), s.Verb())
	}
	v := s.Current
	said := fmt.Sprintf("%s holds %s, so %s is %s.", words.Capital(s.SayNode(v, e.Dim)), s.sayAgainstBound(s.held(v)), s.Name(s.held(v)), s.Verb())
	if st.Phase == 0 {
		said = fmt.Sprintf("Between the paths every %s is in range. %s", s.Axis(e.Dim), said)
	}
	var ends []string
	for _, child := range []trace.Ref{s.Node(v).Left, s.Node(v).Right} {
		if child != trace.Nil && s.spent(child) {
			ends = append(ends, s.saySpent(child))
		}
	}
	if len(ends) > 0 {
		said += " Below it " + strings.Join(ends, " and ") + ": no need to go further there."
	}
	return said
}
