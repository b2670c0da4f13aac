package deferredscene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/trees/trace"
)

// Questions asks for the first median that can be worked out by eye, and then for
// how much of the tree the operation builds, or for a count.
func (s *script) Questions() []stage.Question {
	all, last := []stage.Question{}, s.Len()-1
	if last < 2 {
		return all
	}
	from := 0
	if step := slices.IndexFunc(s.steps, func(st stage.Step) bool { return st.Of(s.Op).Kind == trace.Divide }); step > 0 {
		if r, ok := s.at(step).median(step); ok {
			all, from = append(all, r), step
		}
	}
	total := stage.Question{Step: from, Reveal: last, Right: s.at(last).splits, Prompt: "How many lists does this operation split in all?"}
	switch {
	case s.Counting():
		total.Right, total.Prompt = s.Op.Count, "How many points does the corner dominate?"
	case s.Op.Kind != run.Member && s.Dims > 1:
		total.Right, total.Prompt = s.Op.Counts.Entered, "How many associated trees does this update enter in all?"
		total.Reason = fmt.Sprintf("It enters %d: one for each node on its paths that has one.", total.Right)
	}
	total.Written = total.Prompt
	return append(all, total)
}

// median asks which point a split makes the key.
func (m *moment) median(step int) (stage.Question, bool) {
	const most = 15
	e, list := m.event, m.before(m.event.Node).List
	if e.Dim > 0 || len(list) < 3 || len(list) > most {
		return stage.Question{}, false
	}
	r := stage.Question{Step: step - 1, Reveal: step, Prompt: fmt.Sprintf("The list of %s is split next. Which value becomes the key?", stage.Points(len(list)))}
	rule := [...]string{" Of two middle points, the lower is the median.", ""}[len(list)%2]
	if r.Prompt += rule; m.Event == 0 {
		r.Written = "Which value becomes the key of the root?" + rule
	}
	// The choices are the points nearest to the median, in the list's own order.
	near := slices.SortedFunc(slices.Values(list), func(a, b geom.ID) int { return m.Points.Compare(0, a, b) })
	near = near[max(len(near)/2-2, 0):min(len(near)/2+2, len(near))]
	for _, id := range list {
		if value := m.value(0, id); slices.Contains(near, id) && !slices.Contains(r.Choices, value) {
			r.Choices = append(r.Choices, value)
		}
	}
	r.Right = slices.Index(r.Choices, m.value(0, e.Point))
	return r, len(r.Choices) > 1
}
