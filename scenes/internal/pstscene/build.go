package pstscene

import (
	"fmt"
	"sync"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/scenes/internal/heapscene"
	"rangelab/trees/trace"
)

const (
	fill = heapscene.OwnLine + iota
	colour
	countNodes
	measurePaths
)

// levelCounts describes the tree's levels.
type levelCounts struct {
	held     []int // points, by depth
	shortest int   // path from the root to a leaf
	red      int
}

func countLevels(s heapscene.Subject) func() levelCounts {
	return sync.OnceValue(func() levelCounts {
		c := levelCounts{shortest: s.Op.N}
		var visit func(v trace.Ref, depth int)
		visit = func(v trace.Ref, depth int) {
			if depth == len(c.held) {
				c.held = append(c.held, 0)
			}
			if _, ok := s.Held(v); ok {
				c.held[depth]++
			}
			if s.Red(v) {
				c.red++
			}
			if node := s.Node(v); node.IsLeaf() {
				c.shortest = min(c.shortest, depth)
			} else {
				visit(node.Left, depth+1)
				visit(node.Right, depth+1)
			}
		}
		visit(s.Root(), 0)
		return c
	})
}

// list enters the first so many levels in the table.
func (c levelCounts) list(s *heapscene.StepState, levels int) {
	s.Table = stage.Table{Title: "Points held, by depth", Empty: "None."}
	for depth, n := range c.held[:min(levels, len(c.held))] {
		if n > 0 {
			s.Table.Rows = append(s.Table.Rows, stage.Row{
				Text: "depth " + words.Int(depth), Detail: stage.Points(n), Brief: words.Int(depth) + ": " + words.Int(n), Hue: s.Hue, Active: depth+1 == s.Filled,
			})
		}
	}
}

func building(s heapscene.Subject) stage.Script {
	b := &heapscene.Slides{Subject: s, Code: func(l *stage.Listing) {
		l.Add(stage.Start, "Build(points)")
		l.Add(heapscene.Presort, "sort the points by the first coordinate")
		l.Add(heapscene.Branch, "halve them, down to single leaves")
		l.Add(fill, "each node holds the highest point")
		l.Add(fill, "  under it that is not held above")
		l.Add(colour, "colour an unfinished last level red")
		l.Add(stage.Finish, "return the root")
	}}
	n := s.Op.N
	if n == 0 {
		b.Add(func(*heapscene.StepState) heapscene.SlideText {
			return heapscene.SlideText{Caption: "There are no points yet, so the tree is empty.", Active: stage.Finish}
		})
		return b
	}
	levels, height := countLevels(s), stage.PerfectHeight(n)
	add := func(active stage.Line, filled int, say func(*heapscene.StepState) string) {
		b.Add(func(sh *heapscene.StepState) heapscene.SlideText {
			sh.Filled, sh.Colours = filled, active != fill
			levels().list(sh, filled)
			return heapscene.SlideText{Caption: say(sh), Active: active, Nodes: 2*n - 1, Height: height}
		})
	}
	b.AddMainTree("a priority search tree")
	add(fill, 1, func(sh *heapscene.StepState) string {
		sh.Current = s.Root()
		top, _ := s.Held(sh.Current)
		return fmt.Sprintf("Now the heap. The root holds the highest point of all, %s, whatever its %s.", s.Name(top), s.Axis(0))
	})
	if n > 2 {
		add(fill, 2, func(*heapscene.StepState) string {
			return "Each child holds the highest of the other points on its side of the key. In the plane, a line joins that point to its parent's."
		})
	}
	if n > 1 {
		add(fill, height+1, func(*heapscene.StepState) string {
			return fmt.Sprintf("So it goes on down. Each point is held once, on the way to its own leaf, which leaves %s empty.", words.Count(n-1, "node"))
		})
	}
	if n&(n-1) != 0 {
		add(colour, height+1, func(*heapscene.StepState) string {
			red := levels().red
			return fmt.Sprintf("The last level is not full, so the %s just above it %s red. Then all paths down pass equally many plain nodes, and updates will keep it so.",
				words.Count(red, "internal node"), stage.Agree(red, "is", "are"))
		})
	}
	add(stage.Finish, height+1, func(*heapscene.StepState) string {
		return fmt.Sprintf("The priority search tree on %s is ready: %s and height %d, with no associated trees.", stage.Points(n), words.Count(2*n-1, "node"), height)
	})
	return b
}

func stats(s heapscene.Subject) stage.Script {
	b := &heapscene.Slides{Subject: s, Code: func(l *stage.Listing) {
		l.Add(stage.Start, "Stats(tree)")
		l.Add(countNodes, "count the nodes")
		l.Add(measurePaths, "measure the paths from the root")
	}}
	levels, n, size := countLevels(s), s.Op.N, s.Op.Stats
	add := func(active stage.Line, say func() string) {
		b.Add(func(sh *heapscene.StepState) heapscene.SlideText {
			sh.Colours = true
			levels().list(sh, size.Height+1)
			return heapscene.SlideText{Caption: say(), Active: active, Nodes: size.Nodes, Height: size.Height}
		})
	}
	add(countNodes, func() string {
		return fmt.Sprintf("The tree has %s and %s, which makes %s. Each point is held by just one of them, so the size is linear.",
			stage.Leaves(n), words.Count(max(n-1, 0), "internal node"), words.Count(size.Nodes, "node"))
	})
	if n > 1 {
		add(measurePaths, func() string {
			return fmt.Sprintf("From the root, the shortest path to a leaf has length %d and the longest %d. Half-balanced means that %[1]d/%[2]d ≥ 1/2, and the same from every other node.",
				levels().shortest, size.Height)
		})
	}
	return b
}
