package rotatescene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// slides are the script of a build or of stats, which show one state part by part.
type slides struct {
	subject
	steps []slide
	list  func(*stage.Listing)
}

// A slide fills in its stepState, and may lower the size that the counters show.
type slide func(s *stepState, z *size) (string, stage.Line)

type size struct{ nodes, height int }

func (s *slides) Len() int { return len(s.steps) }

func (s *slides) Draw(c *stage.Canvas, i int) stage.Narration {
	sh := s.newStepState(s.World.Version(), s.World.Version())
	z := size{max(2*s.Op.N-1, 0), s.ruler.measure(s.Root())[longest]}
	caption, active := s.steps[i](sh, &z)
	sh.draw(c)
	l := stage.Listing{Active: active}
	s.list(&l)
	return stage.Narration{Caption: caption, Code: l.Lines, Counters: []stage.Counter{
		{Name: "points", Value: s.Op.N}, {Name: "nodes", Value: z.nodes}, {Name: "height", Value: z.height},
	}}
}

func sayEmpty(*stepState, *size) (string, stage.Line) {
	return "There are no points, so the tree is empty.", stage.Finish
}

func newBuild(s subject) stage.Script {
	b := &slides{subject: s, steps: []slide{sayEmpty}, list: func(l *stage.Listing) {
		l.Add(stage.Start, "Build(points)")
		l.Add(presort, "sort them; they become the leaves")
		l.Add(branch, "halve the list again and again;")
		l.Add(branch, "  a key is the largest on its left")
		l.AddIf(s.coloured(), paint, "redden a level that is not full")
		l.Add(stage.Finish, "done")
	}}
	n := s.Op.N
	if n == 0 {
		return b
	}
	b.steps = []slide{func(s *stepState, z *size) (string, stage.Line) {
		s.unsorted, s.uncoloured, *z = true, true, size{}
		return fmt.Sprintf("Build a %s on %s.", s.rule.name(), stage.Points(n)), stage.Start
	}, func(s *stepState, z *size) (string, stage.Line) {
		s.growing, s.uncoloured, *z = s.Root(), true, size{nodes: n}
		return fmt.Sprintf("In the order of %s, the points become the leaves.", s.Axis(0)), presort
	}}
	for _, st := range stage.AppendPhases(nil, 0, stage.GrowthPhases(n)) {
		b.steps = append(b.steps, func(s *stepState, z *size) (string, stage.Line) {
			if s.uncoloured = true; st.Phase < st.Phases-1 { // these levels are full
				s.growing, s.grown = s.Root(), st.Phase+1
				*z = size{n + 1<<s.grown - 1, s.grown}
			}
			return s.SayGrowth(s.Root(), 0, st), branch
		})
	}
	if s.coloured() && n > 1 {
		b.steps = append(b.steps, sayColours)
	}
	b.steps = append(b.steps, func(s *stepState, z *size) (string, stage.Line) {
		if s.coloured() {
			s.showRoutes(s.Root(), shortest, longest)
		}
		return fmt.Sprintf("The %s on %s is ready, perfectly balanced: %s, and height %d.", s.rule.name(), stage.Points(n), words.Count(z.nodes, "node"), z.height), stage.Finish
	})
	return b
}

func sayColours(s *stepState, z *size) (string, stage.Line) {
	if s.Op.N == 1<<z.height {
		return fmt.Sprintf("Every leaf is at depth %d, so all nodes are plain and none is red.", z.height), paint
	}
	red := s.Op.N - 1<<(z.height-1)
	return fmt.Sprintf("The %s at depth %d %s red, and the rest are plain. So every path from the root has equally many plain nodes.",
		words.Count(red, "internal node"), z.height-1, stage.Agree(red, "turns", "turn")), paint
}

func newStats(s subject) stage.Script {
	b := &slides{subject: s, steps: []slide{sayEmpty}, list: func(l *stage.Listing) {
		l.Add(stage.Heading, "Measure(tree)")
		l.Add(sumNodes, "the tree has 2n − 1 nodes")
		l.Add(findShortest, "find the shortest path to a leaf")
		l.Add(findLongest, "find the longest: that is the height")
		l.Add(stage.Finish, "hold it against the bound")
	}}
	n := s.Op.N
	if n == 0 {
		return b
	}
	b.steps = []slide{func(_ *stepState, z *size) (string, stage.Line) {
		return fmt.Sprintf("The tree has %s and %s, which makes %s.", stage.Leaves(n), words.Count(n-1, "internal node"), words.Int(z.nodes)), sumNodes
	}}
	if n == 1 {
		return b
	}
	follow := func(s *stepState, extremes ...extreme) (edges string, leaf trace.Ref) {
		s.showRoutes(s.Root(), extremes...)
		s.listed = s.routes[len(s.routes)-1].nodes
		return words.Count(len(s.listed)-1, "edge"), s.listed[len(s.listed)-1]
	}
	b.steps = append(b.steps, func(s *stepState, _ *size) (string, stage.Line) {
		edges, leaf := follow(s, shortest)
		return fmt.Sprintf("A shortest path from the root has %s, and ends at %s.", edges, called(s.Subject, leaf)), findShortest
	}, func(s *stepState, _ *size) (string, stage.Line) {
		edges, leaf := follow(s, shortest, longest)
		return fmt.Sprintf("A longest path has %s, and ends at %s. That is the height.", edges, called(s.Subject, leaf)), findLongest
	}, func(s *stepState, z *size) (string, stage.Line) {
		follow(s, shortest, longest)
		return fmt.Sprintf("The height is %d, for %s. %s", z.height, stage.Points(n), s.rule.sayHeight()), stage.Finish
	})
	return b
}
