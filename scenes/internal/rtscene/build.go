package rtscene

import (
	"fmt"
	"sync"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/scenes/internal/heapscene"
	"rangelab/trees/trace"
)

// A level is the trees of the main tree's nodes at one depth.
type level struct {
	first        trace.Ref // the leftmost node that has one
	trees, nodes int
}

// measureLevels returns the levels of a main tree of some height. It works them out
// when they are first asked for, since that visits the whole tree.
func (s subject) measureLevels(height int) func() []level {
	return sync.OnceValue(func() []level {
		levels := make([]level, height)
		var visit func(v trace.Ref, depth int)
		visit = func(v trace.Ref, depth int) {
			node := s.Node(v)
			if node.IsLeaf() {
				return
			}
			if l := &levels[depth]; node.Assoc != trace.Nil {
				if l.trees++; l.trees == 1 {
					l.first = v
				}
				l.nodes += s.nodes(node.Assoc, 1)
			}
			visit(node.Left, depth+1)
			visit(node.Right, depth+1)
		}
		visit(s.Root(), 0)
		return levels
	})
}

// nodes counts those under v, in a tree on dim, and in all their trees.
func (s subject) nodes(v trace.Ref, dim int) int {
	node := s.Node(v)
	if dim == s.HeapDim || node.IsLeaf() {
		return max(2*node.Size-1, 0)
	}
	return 1 + s.nodes(node.Left, dim) + s.nodes(node.Right, dim) + s.nodes(node.Assoc, dim+1)
}

// list enters the main tree and some levels in the table, and returns their nodes.
func (s subject) list(state *heapscene.StepState, levels []level) int {
	total := max(2*s.Op.N-1, 0)
	state.Table.Rows = []stage.Row{{Text: "main tree", Detail: words.Count(total, "node"), Brief: "main: " + words.Int(total), Hue: state.Theme.NodeEdge}}
	for depth, l := range levels {
		if total += l.nodes; l.trees > 0 {
			state.Table.Rows = append(state.Table.Rows, stage.Row{
				Text: fmt.Sprintf("depth %d: %s", depth, words.Count(l.trees, "tree")), Detail: words.Count(l.nodes, "node"),
				Brief: words.Int(depth) + ": " + words.Int(l.nodes), Hue: state.Theme.Hue(depth), Active: l.first == state.Current,
			})
		}
	}
	return total
}

// show puts the tree of a node of the main tree beside the plane.
func show(state *heapscene.StepState, v trace.Ref, hue int) {
	state.Current, state.Hue = v, state.Theme.Hue(hue)
	state.Bands = []stage.Band{{Node: v, Hue: state.Hue, Strong: true}}
	state.Enter(v, 0)
}

// firstDepth returns the least depth at which the main tree's nodes have trees.
func (s subject) firstDepth() int {
	if s.Dims == 2 {
		return 1
	}
	return 0
}

// addLevels adds a slide for each level from a depth on.
func (s subject) addLevels(b *heapscene.Slides, levels func() []level, from, height int, active stage.Line) {
	for depth := from; depth < height; depth++ {
		b.Add(func(state *heapscene.StepState) heapscene.SlideText {
			l := levels()[depth]
			show(state, l.first, depth)
			caption := fmt.Sprintf("At depth %d there %s %s, with %s in all. No point is in two of them.",
				depth, stage.Agree(l.trees, "is", "are"), words.Count(l.trees, s.kind(0)), words.Count(l.nodes, "node"))
			if l.trees == 1 {
				caption = fmt.Sprintf("At depth %d there is one %s, of %s.", depth, s.kind(0), words.Count(l.nodes, "node"))
			}
			if s.Dims > 2 && depth == 0 {
				caption += fmt.Sprintf(" It is an RT-tree on the other %d coordinates.", s.Dims-1)
			}
			return heapscene.SlideText{Caption: caption, Active: active, Nodes: s.list(state, levels()[:depth+1]), Height: height}
		})
	}
}

// addTotal adds the last slide. Its words take the points, the nodes and the height.
func (s subject) addTotal(b *heapscene.Slides, levels func() []level, height int, phrase string) {
	b.Add(func(state *heapscene.StepState) heapscene.SlideText {
		nodes := s.list(state, levels())
		return heapscene.SlideText{Caption: fmt.Sprintf(phrase, stage.Points(s.Op.N), words.Count(nodes, "node"), height), Active: stage.Finish, Nodes: nodes, Height: height}
	})
}

func (s subject) building() stage.Script {
	b := &heapscene.Slides{Subject: s.Subject, Code: func(l *stage.Listing) {
		l.Add(stage.Start, "Build(points)")
		l.Add(heapscene.Presort, "sort the points by the first coordinate")
		l.Add(heapscene.Branch, "halve them, down to single leaves")
		l.AddIf(s.Dims > 2, associate, "give each internal node an RT-tree")
		l.AddIf(s.Dims > 2, associate, "  on the other coordinates")
		l.AddIf(s.Dims == 2, associate, "give each internal child a priority")
		l.AddIf(s.Dims == 2, associate, "  search tree, facing its sibling")
		l.Add(stage.Finish, "return the root")
	}}
	height, from := stage.PerfectHeight(s.Op.N), s.firstDepth()
	levels := s.measureLevels(height)
	if s.Op.N > 0 {
		b.AddMainTree("an RT-tree")
	}
	if s.Dims == 2 && s.Op.N >= 4 {
		from++
		b.Add(func(state *heapscene.StepState) heapscene.SlideText { return s.child(state, trace.Left, levels()) })
		b.Add(func(state *heapscene.StepState) heapscene.SlideText { return s.child(state, trace.Right, levels()) })
	}
	s.addLevels(b, levels, from, height, associate)
	s.addTotal(b, levels, height, "The RT-tree on %s is ready: %s in all, and a main tree of height %d.")
	return b
}

// child shows the priority search tree of one of the root's children.
func (s subject) child(state *heapscene.StepState, side trace.Side, levels []level) heapscene.SlideText {
	v, sofar := s.Node(s.Root()).Left, levels[1]
	if side == trace.Right {
		v = s.Node(s.Root()).Right
	} else {
		sofar.trees, sofar.nodes = 1, s.nodes(s.Node(v).Assoc, 1)
	}
	show(state, v, 1)
	top, _ := s.Held(s.Node(v).Assoc)
	caption := fmt.Sprintf("A query that splits at the root enters its %s child from the %s. So that child's priority search tree is sorted by %s, and its root holds the %s, %s.",
		heapscene.SideName(side), heapscene.SideName(1-side), s.Axis(1), state.First(), s.Name(top))
	return heapscene.SlideText{Caption: caption, Active: associate, Nodes: s.list(state, []level{{}, sofar}), Height: len(levels)}
}

func (s subject) stats() stage.Script {
	b := &heapscene.Slides{Subject: s.Subject, Code: func(l *stage.Listing) {
		l.Add(stage.Start, "Stats(tree)")
		l.Add(sumMain, "count the main tree's nodes")
		l.Add(sumLevel, "add the trees of each level")
		l.Add(stage.Finish, "return the sum")
	}}
	height := s.Op.Stats.Height
	levels := s.measureLevels(height)
	b.Add(func(state *heapscene.StepState) heapscene.SlideText {
		nodes := s.list(state, nil)
		return heapscene.SlideText{Caption: fmt.Sprintf("The main tree has %s for its %s.", words.Count(nodes, "node"), stage.Points(s.Op.N)), Active: sumMain, Nodes: nodes, Height: height}
	})
	s.addLevels(b, levels, s.firstDepth(), height, sumLevel)
	s.addTotal(b, levels, height, "In all, %[2]s for %[1]s, at height %[3]d.")
	return b
}
