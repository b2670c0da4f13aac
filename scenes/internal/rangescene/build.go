package rangescene

import (
	"fmt"
	"slices"
	"sync"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/rangetree"
	"rangelab/trees/trace"
)

// A building is the script of a build. A build is a single event, so the steps
// uncover the finished tree part by part.
type building struct {
	subject
	steps  []func(c *stage.Canvas, s *shot) told
	levels func() []level
}

// told is what a step of a build or of stats says.
type told struct {
	caption string
	active  stage.Line
	total   size
	height  int
}

// slowBuild is the most points for which each associated tree has its own step.
const slowBuild = 12

func newBuild(s subject) stage.Script {
	s.World.Rewind()
	b := &building{subject: s, levels: sync.OnceValue(s.census)}
	n := s.Op.N
	if n == 0 {
		b.steps = append(b.steps, b.finished)
		return b
	}
	b.steps = append(b.steps, b.unbuilt)
	for dim := range s.Dims {
		b.steps = append(b.steps, func(_ *stage.Canvas, s *shot) told { return b.sorted(s, dim) })
	}
	for _, st := range stage.AppendPhases(nil, 0, stage.GrowthPhases(n)) {
		b.steps = append(b.steps, func(_ *stage.Canvas, s *shot) told { return b.branched(s, st) })
	}
	if n <= slowBuild {
		b.addNodes(s.Root(), 0, new(s.mainSize()))
	} else {
		for _, depth := range s.associatedDepths(stage.PerfectHeight(n)) {
			b.steps = append(b.steps, func(c *stage.Canvas, s *shot) told { return b.levelled(c, s, depth) })
		}
	}
	b.steps = append(b.steps, b.finished)
	return b
}

func (b *building) Len() int { return len(b.steps) }

func (b *building) Draw(c *stage.Canvas, i int) stage.Narration {
	s := b.newShot(c, b.World.Version(), b.World.Version())
	s.ledger = stage.Ledger{Title: "Storage", Empty: "Each tree is listed here once it stands."}
	t := b.steps[i](c, s)
	s.draw(c)
	return stage.Narration{Caption: t.caption, Code: b.code(t.active), Counters: b.sizeCounters(t.total, t.height)}
}

func (b *building) unbuilt(_ *stage.Canvas, s *shot) told {
	s.unsorted, s.unhovered = 0, true
	return told{caption: fmt.Sprintf("Build a range tree on %s.", stage.Points(b.Op.N)), active: stage.Start}
}

// bare shows the trees before coordinate end as sorted lists.
func (s *shot) bare(end int) {
	s.unsorted, s.unhovered = end, true
	s.listsOnly(0)
}

func (b *building) sorted(s *shot, dim int) told {
	s.bare(dim + 1)
	s.dim = dim
	t := told{active: presort, total: size{nodes: b.Op.N}}
	t.caption = fmt.Sprintf("Sorted by %s, the points are the leaves of the tree, from left to right.", b.Axis(0))
	if dim > 0 {
		t.caption = fmt.Sprintf("They are sorted by %s too, just this once. Every tree by %[1]s will get its order from this one list.", b.Axis(dim))
	}
	if !slices.ContainsFunc(b.Op.Events, func(e run.Event) bool { return e.Kind == trace.Sort && e.Dim == dim }) {
		t.caption = fmt.Sprintf("The shadow gave the order by %s, so with no sort the points are the leaves, from left to right.", b.Axis(0))
		if dim > 0 {
			t.caption = fmt.Sprintf("It gave the order by %s too. Every tree by %[1]s will get its order from this one list.", b.Axis(dim))
		}
	}
	return t
}

func (b *building) branched(s *shot, st stage.Step) told {
	s.bare(b.Dims)
	t := told{caption: b.SayGrowth(b.Root(), 0, st), active: branch, total: size{nodes: b.Op.N}, height: st.Phase + 1}
	if st.Phase == st.Phases-1 {
		s.growing[0], t.total, t.height = trace.Nil, b.mainSize(), len(b.levels())
		return t
	}
	s.grown = t.height
	for _, l := range b.levels()[:t.height] {
		t.total.nodes += l.internal
	}
	return t
}

// addNodes adds a step for each associated tree under v, in the order of the build.
func (b *building) addNodes(v trace.Ref, depth int, sum *size) {
	node := b.Node(v)
	if node.IsLeaf() {
		return
	}
	if node.Assoc != trace.Nil {
		sum.add(b.measure(node.Assoc, 1))
		total := *sum
		b.steps = append(b.steps, func(c *stage.Canvas, s *shot) told {
			s.current, s.hue = v, c.Theme.Hue(depth)
			s.bands = []stage.Band{{Node: v, Hue: s.hue, Strong: true}}
			s.Choose(v, 0)
			s.listLevels(c, nil, 0, false)
			s.ledger.Rows = append(s.ledger.Rows, stage.Row{
				Text: words.Count(total.trees-1, "associated tree"), Detail: words.Count(total.nodes-b.mainSize().nodes, "node"),
				Brief: "associated: " + words.Int(total.nodes-b.mainSize().nodes), Hue: s.hue,
			})
			return told{b.associated(v, depth), associate, total, len(b.levels())}
		})
	}
	b.addNodes(node.Left, depth+1, sum)
	b.addNodes(node.Right, depth+1, sum)
}

func (b *building) associated(v trace.Ref, depth int) string {
	n := stage.Points(b.Node(v).Size)
	if depth == 0 {
		return fmt.Sprintf("The root gets an associated tree: all %s again, in a tree by %s, built straight from the sorted list.", n, b.Axis(1))
	}
	return fmt.Sprintf("Node %s is dealt its %s from its parent's list, still in order by %s, so its associated tree needs no sorting.", b.SayKey(v, 0), n, b.Axis(1))
}

func (b *building) levelled(c *stage.Canvas, s *shot, depth int) told {
	s.showLevel(c, depth)
	t := told{b.associated(s.current, depth), associate, s.listLevels(c, b.levels(), depth+1, true), len(b.levels())}
	if l := b.levels()[depth]; l.internal > 1 {
		t.caption = fmt.Sprintf("The lists are dealt down to the %s at depth %d, still in order by %s. Each builds its associated tree with no sorting; this is the first.",
			words.Count(l.internal, "node"), depth, b.Axis(1))
	}
	t.caption += b.sayDeeper(b.levels()[depth])
	return t
}

func (b *building) finished(c *stage.Canvas, s *shot) told {
	t := told{active: stage.Finish, total: s.listLevels(c, b.levels(), len(b.levels()), false), height: len(b.levels())}
	switch {
	case b.Op.N == 0:
		t.caption = "There are no points yet, so the tree is empty."
	case t.total.trees == 1:
		t.caption = fmt.Sprintf("The tree on %s is ready: %s, and height %d.", stage.Points(b.Op.N), words.Count(t.total.nodes, "node"), t.height)
	default:
		t.caption = fmt.Sprintf("The range tree on %s is ready: a main tree of height %d and %s, with %s in all.",
			stage.Points(b.Op.N), t.height, words.Count(t.total.trees-1, "associated tree"), words.Count(t.total.nodes, "node"))
	}
	if m := b.tree.Slack(); b.Dims > 1 && (m > 1 || b.tree.Options().Growth != rangetree.Fixed) {
		t.caption += fmt.Sprintf(" The slack is m = %d: only depths that it divides have associated trees.", m)
	}
	return t
}
