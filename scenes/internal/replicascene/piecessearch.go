package replicascene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A visit is the part of one tree, or of one side of the list, in a question.
type visit struct {
	trace.Event // its Enter
	level       int
	ids         []geom.ID
	found, grey int          // found is negative among ghosts
	nearest     geom.ID      // of its own points
	sofar       trace.Counts // of the question, once the visit is over
}

// visits cuts a question's trace at its outermost Enter and Leave events.
func (s *scene) visits() (all []visit) {
	held := s.state(0).snapshot
	if s.Op.Client != nil {
		held = s.asked.(snapshot)
	}
	var counts, before trace.Counts
	var nearest geom.ID
	depth := 0
	for _, e := range s.Op.Events {
		switch counts.Add(e.Event); e.Kind {
		case trace.Enter:
			depth++
		case trace.Closer:
			nearest = e.Point
		case trace.Leave:
			if depth--; depth > 0 {
				continue
			}
			v := visit{Event: e.Event, found: counts.Found - before.Found, grey: counts.Grey - before.Grey, nearest: nearest, sofar: counts}
			if i := int(e.Node) - 1; i < len(held.pieces) {
				v.level, v.ids = held.pieces[i].level, held.pieces[i].ids[sideOf(e.Ghost)]
			} else {
				v.ids = held.atLevel(0)[sideOf(e.Ghost)]
			}
			all, before = append(all, v), counts
		default:
		}
	}
	return all
}

func (s *scene) visitsUpTo(b *protocolStep) []visit {
	all := s.visits()
	if b.final {
		return all
	}
	return all[:b.phase]
}

// takenSoFar returns the points to ring: each part's nearest, or those that are counted.
func (s *scene) takenSoFar(b *protocolStep) (ids []geom.ID) {
	for _, v := range s.visitsUpTo(b) {
		switch {
		case s.Op.Kind == run.Nearest:
			ids = append(ids, v.nearest)
		case v.found > mostColoured:
		case v.Ghost:
			ids = slices.DeleteFunc(ids, func(id geom.ID) bool { return slices.Contains(v.ids, id) })
		default:
			ids = append(ids, slices.DeleteFunc(slices.Clone(v.ids), func(id geom.ID) bool { return !s.Op.Box.Contains(s.Points.At(id)) })...)
		}
	}
	return ids
}

func (s *scene) note(v visit) string {
	switch {
	case s.Op.Kind == run.Nearest:
		return s.Name(v.nearest)
	case v.Ghost:
		return "−" + words.Int(-v.found)
	}
	return "+" + words.Int(v.found)
}

func piecesSearch(s *scene) (protocolSteps []protocolStep) {
	for i, v := range s.visits() {
		b := protocolStep{line: piecesAskTree, at: onSheet, phase: i + 1, counters: []stage.Counter{
			{Name: "grey", Value: v.sofar.Grey, Shade: stage.Grey}, {Name: "found", Value: v.sofar.Found},
		}}
		of, total := words.Count(v.Size, [...]string{"point", "ghost"}[sideOf(v.Ghost)]), words.Int(v.sofar.Found)
		who := fmt.Sprintf("A search of the tree on %s costs %s, and finds", of, words.Count(v.grey, "grey node"))
		if v.level == 0 {
			b.line, who = piecesAskList, fmt.Sprintf("The list has no order, so its %s %s tested one by one. That finds", of, stage.Agree(v.Size, "is", "are"))
		}
		switch {
		case s.Op.Kind == run.Nearest:
			b.counters = b.counters[:1]
			b.caption = fmt.Sprintf("%s %s as the nearest there. The answer is the nearest of these candidates.", who, s.Name(v.nearest))
		case v.Ghost:
			b.line = piecesSubtract
			b.caption = fmt.Sprintf("%s %s in the box. Each ghost is among the stored points too, so subtract: %s − %[2]s = %[4]s.", who, words.Int(-v.found), words.Int(v.sofar.Found-v.found), total)
		case i == 0:
			b.caption = fmt.Sprintf("%s %s in the box.", who, total)
		default:
			b.caption = fmt.Sprintf("%s %s in the box. No point is stored twice, so the answers add up: %s + %[2]s = %[4]s.", who, words.Int(v.found), words.Int(v.sofar.Found-v.found), total)
		}
		protocolSteps = append(protocolSteps, b)
	}
	return protocolSteps
}
