package rotatescene

import (
	"fmt"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A member is the script of a search for one place.
type member struct {
	subject
	steps []stage.Step
}

func newMember(s subject) stage.Script {
	m := &member{s, []stage.Step{{Event: stage.Opening}}}
	for i := range s.Op.Events {
		m.steps = stage.AppendPhases(m.steps, i, 1)
	}
	m.steps = append(m.steps, stage.Step{Event: stage.Closing})
	return m
}

func (m *member) Len() int { return len(m.steps) }

func (m *member) Shows(step int) trace.Event { return m.steps[step].Of(m.Op) }

func (m *member) Draw(c *stage.Canvas, i int) stage.Narration {
	st, s := m.steps[i], m.newStepState(m.Op.Start, m.Op.Start)
	s.box, s.current, s.uncoloured = &geom.Box{Min: m.Op.Place, Max: m.Op.Place}, m.Root(), true
	s.Foresee(m.Op.Events)
	var counts trace.Counts
	events, _ := st.Done(m.Op)
	for _, e := range events {
		counts.Add(e.Event)
		s.Visit(e.Event)
		if s.current, s.listed = e.Node, append(s.listed, e.Node); e.Hit {
			s.found.Add(m.Node(e.Node).Key)
		}
	}
	if st.Event == stage.Closing {
		s.current = trace.Nil
	}
	caption, active := m.caption(st)
	s.draw(c)
	l := stage.Listing{Active: active}
	l.Add(stage.Start, "Member(tree, q)")
	l.Add(search, "from the root down to a leaf:")
	l.Add(search, "  go left if q ≤ key, else right")
	l.Add(test, "compare q with that leaf")
	l.Add(stage.Finish, "return whether they are equal")
	return stage.Narration{Caption: caption, Code: l.Lines, Counters: []stage.Counter{
		{Name: "grey", Value: counts.Grey, Shade: stage.Grey}, {Name: "found", Value: counts.Found},
	}}
}

func (m *member) caption(st stage.Step) (string, stage.Line) {
	x := m.Op.Place[0]
	switch {
	case st.Event == stage.Opening && m.Op.N == 0:
		return fmt.Sprintf("Is there a point at %s? The tree is empty, so there is nothing to search.", m.Num(0, x)), stage.Start
	case st.Event == stage.Opening:
		return fmt.Sprintf("Is there a point at %s? One path from the root decides.", m.Num(0, x)), stage.Start
	case st.Event == stage.Closing:
		return fmt.Sprintf("There is %s point at %s. The search cost %s.", [...]string{"no", "a"}[m.Op.Count], m.Num(0, x), words.Count(m.Op.Counts.Grey, "grey node")), stage.Finish
	}
	e := m.Op.Events[st.Event]
	q, k := m.Pair(0, x, m.Key(e.Node, 0))
	switch {
	case e.Kind == trace.Turn:
		return fmt.Sprintf("%s %s %s, so the search goes %s.", q, [...]string{"≤", ">"}[e.Side], k, stage.SideName(e.Side)), search
	case e.Hit:
		return fmt.Sprintf("The search ends at leaf %s, which is the place that it was looking for.", k), test
	}
	return fmt.Sprintf("The search ends at leaf %s. A point at %s would have been found here, so there is none.", k, q), test
}
