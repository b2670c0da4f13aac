package rtscene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/scenes/internal/heapscene"
	"rangelab/trees/trace"
)

func (s subject) update() stage.Script {
	name, edit := "Delete", "remove the leaf and its parent"
	if s.Inserting() {
		name, edit = "Insert", "add the leaf, under a new node"
	}
	closing := fmt.Sprintf(" in %s, and balance forced %s.", words.Count(s.Op.Counts.Entered+1, "tree"), words.Count(len(s.Op.Counts.Rebuilt), "rebuild"))
	return heapscene.NewUpdate(s.Subject, heapscene.Wording{
		Opening: fmt.Sprintf("%s %s. It must %s the main tree, and each %s on the way down to its leaf.", name, s.Name(s.Op.Point), s.must(), s.kind(0)),
		Closing: closing, Outer: s.sayUpdate, Phases: s.phases, Phase: s.sayRebuild,
		Code: func(l *stage.Listing) {
			l.Add(stage.Start, name+"(tree, p)")
			l.Add(search, "search for p's leaf")
			l.Add(recurse, "  updating each tree on the way")
			l.Add(change, edit)
			l.Add(weigh, "rebuild the highest node below α")
			l.Add(stage.Finish, "done")
			l.Add(stage.Heading, "In a priority search tree")
			heapscene.UpdateCode(l, s.Subject)
		},
	})
}

func (s subject) must() string {
	if s.Inserting() {
		return "join"
	}
	return "leave"
}

// sayUpdate tells of an event above the priority search trees.
func (s subject) sayUpdate(state *heapscene.StepState, e trace.Event) (string, stage.Line) {
	node := s.Node(e.Node)
	switch e.Kind {
	case trace.Enter:
		return fmt.Sprintf("Node %s keeps its %s in its %s, by %s. The point must %s that tree too.",
			s.SayKey(e.Node, e.Dim), stage.Points(e.Size), s.kind(e.Dim), s.Axis(e.Dim+1), s.must()), recurse
	case trace.Attach:
		if node.Assoc == trace.Nil {
			return s.SayAttach(e), change
		}
		return fmt.Sprintf("%s It gets its %s on these two points.", s.SayAttach(e), s.kind(e.Dim)), change
	case trace.Detach:
		return s.SayDetach(e), change
	case trace.Rekey:
		return s.SayRekey(e), change
	case trace.Relevel:
		if node.Assoc == trace.Nil {
			return fmt.Sprintf("Node %s is now the root, which needs no priority search tree, so that goes.", s.SayKey(e.Node, e.Dim)), change
		}
		return fmt.Sprintf("Node %s is now a %s child, so its queries will be open on the other side. The heap of its %s is built anew, the other way round.",
			s.SayKey(e.Node, e.Dim), heapscene.SideName(e.Side), stage.Points(e.Size)), change
	case trace.Unbalanced:
		state.Tag(e.Node, "out of balance", state.Theme.Alert)
		if e.Dim == 0 {
			state.Bands = []stage.Band{{Node: e.Node, Hue: state.Theme.Alert}}
		}
		return fmt.Sprintf("Node %s has %s of its %s on one side, and %[2]s/%[4]s is below α = %s. It is the highest node out of balance, so its subtree is rebuilt.",
			s.SayKey(e.Node, e.Dim), words.Int(s.Lighter(e.Node)), stage.Leaves(e.Size), words.Int(e.Size), s.Alpha()), weigh
	case trace.Grow:
		return s.sayRebuilt(e), weigh
	default:
		return fmt.Sprintf("On the path in the main tree, each child still holds at least α = %s of its parent's leaves, so nothing is rebuilt.", s.Alpha()), weigh
	}
}
