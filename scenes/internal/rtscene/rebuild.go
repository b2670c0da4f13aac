package rtscene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/scenes/internal/heapscene"
	"rangelab/trees/trace"
)

// shownLevels is the most levels of a rebuilt subtree whose new trees get a step.
const shownLevels = 3

// treeDepths returns the depths below a rebuilt node, from the first up to
// before the second, whose new trees get a step.
func (s subject) treeDepths(e trace.Event) (from, to int) {
	from = max(s.firstDepth()-e.Depth, 0)
	return from, max(from, min(from+shownLevels, stage.PerfectHeight(e.Size)))
}

// phases cuts a rebuild in the main tree into its leaves, its halving, its new
// trees and its cost.
func (s subject) phases(e trace.Event) int {
	if e.Kind != trace.Grow || e.Dim > 0 {
		return 1
	}
	from, to := s.treeDepths(e)
	return 1 + stage.GrowthPhases(e.Size) + to - from + 1
}

func (s subject) sayRebuild(state *heapscene.StepState, e trace.Event, st stage.Step) (string, stage.Line) {
	state.Bands = []stage.Band{{Node: e.Node, Hue: state.Theme.Hue(1)}}
	if st.Phase == st.Phases-1 {
		state.Hue = state.Theme.Hue(1)
		return s.sayRebuilt(e), weigh
	}
	state.Counts.Built -= e.Nodes // they count once all of them stand
	halvings := stage.GrowthPhases(e.Size)
	switch {
	case st.Phase == 0:
		state.Regrow(e.Node, 0)
		state.Bands[0].Hue = state.Theme.Alert
		return fmt.Sprintf("The subtree's internal nodes go, each with its %s. What is left is its %s, in the order of %s.", s.kind(0), stage.Leaves(e.Size), s.Axis(0)), weigh
	case st.Phase <= halvings:
		levels := st.Phase
		if levels == halvings {
			levels = stage.PerfectHeight(e.Size)
		}
		state.Regrow(e.Node, levels)
		return s.SayGrowth(e.Node, 0, stage.Step{Phase: st.Phase - 1, Phases: halvings}), weigh
	}
	from, _ := s.treeDepths(e)
	below := from + st.Phase - halvings - 1
	level := s.Level(e.Node, below)
	v := level[0]
	show(state, v, 1)
	caption := fmt.Sprintf("Node %s gets a new %s on its %s", s.SayKey(v, 0), s.kind(0), stage.Points(s.Node(v).Size))
	if s.Dims == 2 {
		caption += ", whose root holds the " + state.First()
	}
	if others := len(level) - 1; others > 0 {
		caption += fmt.Sprintf(". The other %s at depth %d %s", stage.Agree(others, "new node", words.Count(others, "new node")), e.Depth+below, stage.Agree(others, "gets one too", "get one each"))
	}
	return caption + ".", weigh
}

func (s subject) sayRebuilt(e trace.Event) string {
	return fmt.Sprintf("The subtree of %s is perfectly balanced again. With each %s in it made anew, that is %s; the many updates between two rebuilds pay for them.",
		stage.Leaves(e.Size), s.kind(e.Dim), words.Count(e.Nodes, "new node"))
}
