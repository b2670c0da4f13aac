package hullscene

import (
	"fmt"
	"strconv"
	"sync"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A question is the script of the statement hull.
type question struct{ subject }

// listedCorners is the most corners that are numbered and listed.
const listedCorners = 24

func (question) Len() int { return 3 }

func (q question) Draw(c *stage.Canvas, step int) stage.Narration {
	s := q.newStepState(c, q.World.Version())
	s.table = stage.Table{Title: "Corners", Empty: stage.None(step == 2)}
	caption, active := fmt.Sprintf("What is the convex hull of %s? It is the least convex polygon around them.", stage.Points(q.Op.N)), stage.Start
	if q.Op.N < 2 {
		caption = fmt.Sprintf("What is the convex hull of %s?", stage.Points(q.Op.N))
	}
	grey, found := 0, 0
	if step > 0 {
		grey, found = q.Op.Counts.Grey, q.Op.Count
		s.current, s.Looks[q.Root()] = q.Root(), stage.Look{Shade: stage.Grey}
		s.showCounted(q.whole(), c.Theme.Accent)
		caption, active = "The root holds the answer, ready made. One node is visited, however many points there are: the updates have done the work.", read
	}
	if step == 2 {
		s.numbered = q.Op.IDs[:min(found, listedCorners)]
		if found > listedCorners {
			s.table.Title = "The first corners"
		}
		for i, id := range s.numbered {
			s.table.Rows = append(s.table.Rows, stage.Row{Tag: strconv.Itoa(i + 1), Text: q.Name(id), Brief: q.Name(id), Hue: c.Theme.Accent, Active: i == 0})
		}
		caption, active = q.sayAnswer(), stage.Finish
	}
	s.draw(c)
	return stage.Narration{Caption: caption, Code: q.code(active), Counters: []stage.Counter{
		{Name: "points", Value: q.Op.N}, {Name: "grey", Value: grey, Shade: stage.Grey}, {Name: "corners", Value: found},
	}}
}

func (q question) sayAnswer() string {
	switch n := q.Op.Count; {
	case n == 0:
		return "There are no points, so the hull has no corner."
	case q.Op.N == 1:
		return "One point is its own hull, with 1 corner."
	case n == 1:
		return stage.AllPoints(q.Op.N) + " are equal, so the hull has 1 corner. The first to arrive stands for all."
	case n == 2:
		return stage.AllPoints(q.Op.N) + " lie on one line, so the hull is a segment, and its 2 ends are the corners."
	}
	return fmt.Sprintf("The hull has %s, listed counter-clockwise from the leftmost. A point on an edge would be no corner.", corners(q.Op.Count))
}

// stats is the script that adds up the storage.
type stats struct {
	subject
	levels func() []int // the corners stored at each depth
}

func newStats(s subject) stage.Script {
	return stats{s, sync.OnceValue(func() []int {
		levels := make([]int, s.Op.Stats.Height+1)
		var count func(v trace.Ref, depth int)
		count = func(v trace.Ref, depth int) {
			levels[depth] += s.tree.AnswerAt(v).Len()
			if node := s.Node(v); !node.IsLeaf() {
				count(node.Left, depth+1)
				count(node.Right, depth+1)
			}
		}
		s.World.Rewind()
		count(s.Root(), 0)
		return levels
	})}
}

func (stats) Len() int { return 3 }

func (t stats) Draw(c *stage.Canvas, step int) stage.Narration {
	s := t.newStepState(c, t.World.Version())
	s.table = stage.Table{Title: "Corners, by depth", Empty: "Not counted yet."}
	buckets, stored := t.tree.Buckets(), 0
	frame := 2*buckets - 1
	caption, active := fmt.Sprintf("The tree has %s, with %s holding %s. Each point is in one bucket.",
		words.Count(frame, "node"), words.Count(buckets, "bucket"), stage.Points(t.Op.N)), sumBuckets
	if step > 0 {
		for depth, n := range t.levels() {
			name := "depth " + words.Int(depth)
			s.table.Rows = append(s.table.Rows, stage.Row{Text: name, Detail: words.Int(n), Brief: name + ": " + words.Int(n), Hue: c.Theme.Hue(depth)})
			stored += n
		}
		s.showLevels()
		caption, active = fmt.Sprintf("The hulls have %s together. A level has at most n, so few levels mean little space: that is what the buckets are for.", corners(stored)), sumHulls
	}
	if step == 2 {
		bound := "With f = n / log n the height is about log log n, so the size is O(n log log n)."
		if o, _ := options(t.World.Tree.Options); o.Bucket > 0 {
			bound = "With a fixed f the height grows as log n, so the size is O(n log n)."
		}
		caption, active = fmt.Sprintf("In all the size is %s + %s + %s = %s, at height %d. %s",
			words.Int(frame), words.Int(t.Op.N), words.Int(stored), words.Int(t.Op.Stats.Nodes), t.Op.Stats.Height, bound), stage.Finish
	}
	s.draw(c)
	return stage.Narration{Caption: caption, Code: t.code(active), Counters: []stage.Counter{
		{Name: "points", Value: t.Op.N}, {Name: "height", Value: t.Op.Stats.Height}, {Name: "corners", Value: stored}, {Name: "size", Value: frame + t.Op.N + stored},
	}}
}

// showLevels draws the hulls of the top levels, one inside another.
func (s *stepState) showLevels() {
	for depth := range len(s.theme.Hues) {
		for _, p := range s.cut(s.whole(), func(p part) bool { return p.depth == depth }) {
			if p.depth == depth {
				s.figures = append(s.figures, figure{p, s.theme.Hue(depth), true})
				s.Ring(p.ref, s.theme.Hue(depth))
			}
		}
	}
}
