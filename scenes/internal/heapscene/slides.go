package heapscene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/trees/trace"
)

// Slides are the script of a build or of stats. Those have no events to speak
// of, so the steps uncover the finished structure part by part.
type Slides struct {
	Subject
	Code  func(l *stage.Listing)
	steps []func(s *StepState) SlideText
}

// SlideText is what one slide says.
type SlideText struct {
	Caption       string
	Active        stage.Line
	Nodes, Height int
}

// Add adds a slide.
func (b *Slides) Add(slide func(s *StepState) SlideText) { b.steps = append(b.steps, slide) }

// Len implements [stage.Script].
func (b *Slides) Len() int { return len(b.steps) }

// Draw implements [stage.Script].
func (b *Slides) Draw(c *stage.Canvas, i int) stage.Narration {
	s := b.newStepState(c, b.World.Version(), b.World.Version())
	s.Table = stage.Table{Title: "Storage", Empty: "Nothing stands yet."}
	t := b.steps[i](s)
	s.draw(c)
	return Wording{Code: b.Code}.narrate(t.Caption, t.Active,
		[]stage.Counter{{Name: "points", Value: b.Op.N}, {Name: "nodes", Value: t.Nodes}, {Name: "height", Value: t.Height}})
}

// AddMainTree adds the slides in which the main tree of a structure, named with
// its article, is sorted and halved.
func (b *Slides) AddMainTree(name string) {
	n := b.Op.N
	bare := func(s *StepState) { s.Bare, s.Filled, s.growing = true, 0, s.Root() }
	b.Add(func(s *StepState) SlideText {
		bare(s)
		s.unsorted = true
		return SlideText{Caption: fmt.Sprintf("Build %s on %s.", name, stage.Points(n)), Active: stage.Start}
	})
	b.Add(func(s *StepState) SlideText {
		bare(s)
		return SlideText{Caption: fmt.Sprintf("Sorted by %s, the points are the leaves of the tree, from left to right.", b.Axis(0)), Active: Presort, Nodes: n}
	})
	for _, st := range stage.AppendPhases(nil, 0, stage.GrowthPhases(n)) {
		b.Add(func(s *StepState) SlideText {
			bare(s)
			t := SlideText{s.SayGrowth(s.Root(), 0, st), Branch, n, st.Phase + 1}
			if s.grown = t.Height; st.Phase == st.Phases-1 {
				s.growing, t.Nodes, t.Height = trace.Nil, 2*n-1, stage.PerfectHeight(n)
				return t
			}
			for depth := range t.Height {
				t.Nodes += len(s.Level(s.Root(), depth))
			}
			return t
		})
	}
}
