package layeredscene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// An overview is the script of a build or of stats. Both uncover the finished tree
// part by part, and add up its size.
type overview struct {
	subject
	rows  []row
	steps []func(*stage.Canvas, *stepState) slideText
	code  func(stage.Line) []stage.CodeLine
}

// slideText is what a step of an overview says.
type slideText struct {
	caption       string
	active        stage.Line
	nodes, height int
}

// A row is the sums over the internal nodes at one depth of the main tree.
type row struct {
	internal, points int
	owned            int // entries and nodes in all that they own
}

// measureRows adds up each row. Sizes alone decide, and a row has at most two.
func (s subject) measureRows() []row {
	type subtree struct{ points, dims int }
	known := map[subtree]int{}
	var owned, total func(subtree) int
	owned = func(t subtree) int {
		if t.dims <= 2 {
			return t.points * (t.dims - 1)
		}
		return total(subtree{t.points, t.dims - 1})
	}
	total = func(t subtree) int {
		if t.points > 1 && known[t] == 0 {
			known[t] = 1 + owned(t) + total(subtree{(t.points + 1) / 2, t.dims}) + total(subtree{t.points / 2, t.dims})
		}
		return max(known[t], 1)
	}
	rows := make([]row, stage.PerfectHeight(s.Op.N))
	for depth := range rows {
		small, large := s.Op.N>>depth, s.Op.N%(1<<depth)
		for i, count := range [2]int{1<<depth - large, large} {
			if size, r := small+i, &rows[depth]; size > 1 {
				*r = row{r.internal + count, r.points + count*size, r.owned + count*owned(subtree{size, s.Dims})}
			}
		}
	}
	return rows
}

func (t *overview) add(step func(*stage.Canvas, *stepState) slideText) {
	t.steps = append(t.steps, step)
}

// owningRows returns how many rows own arrays or trees.
func (t *overview) owningRows() int { return len(t.rows) * min(t.last, 1) }

func newBuild(s subject) stage.Script {
	t := &overview{subject: s, rows: s.measureRows(), code: s.buildCode}
	if s.Op.N > 0 {
		t.add(t.unbuilt)
		for dim := range s.Dims {
			t.add(func(_ *stage.Canvas, s *stepState) slideText { return t.sorted(s, dim) })
		}
		for _, st := range stage.AppendPhases(nil, 0, stage.GrowthPhases(s.Op.N)) {
			t.add(func(_ *stage.Canvas, s *stepState) slideText { return t.branched(s, st) })
		}
	}
	for depth := range t.owningRows() {
		t.add(func(c *stage.Canvas, s *stepState) slideText { return t.stored(c, s, depth) })
		if depth == 1 && s.Op.N > 3 {
			t.add(t.bridged)
		}
	}
	t.add(t.finished)
	return t
}

func newStats(s subject) stage.Script {
	t := &overview{subject: s, rows: s.measureRows(), code: s.statsCode}
	t.add(func(c *stage.Canvas, sh *stepState) slideText {
		return t.tell(c, sh, 0, sumMain, fmt.Sprintf("The main tree has %s and %s, which makes %s.",
			stage.Leaves(s.Op.N), words.Count(max(s.Op.N-1, 0), "internal node"), words.Int(t.mainNodes())))
	})
	for depth := range t.owningRows() {
		t.add(func(c *stage.Canvas, s *stepState) slideText { return t.summed(c, s, depth) })
	}
	t.add(t.finished)
	return t
}

func (t *overview) Len() int { return len(t.steps) }

func (t *overview) Draw(c *stage.Canvas, i int) stage.Narration {
	s := t.newStepState(c)
	s.table = stage.Table{Title: "Storage", Empty: "Each part is listed here once it stands."}
	said := t.steps[i](c, s)
	s.draw(c)
	return stage.Narration{Caption: said.caption, Code: t.code(said.active), Counters: []stage.Counter{
		{Name: "points", Value: t.Op.N}, {Name: "height", Value: said.height}, {Name: "nodes", Value: said.nodes},
	}}
}

func (t *overview) mainNodes() int { return max(2*t.Op.N-1, 0) }

// size returns how much a row owns, in words.
func (t *overview) size(r row) string {
	if t.Dims == 2 {
		return entries(r.owned)
	}
	return words.Count(r.owned, "node")
}

// parts returns what a row owns, in words.
func (t *overview) parts(r row) string {
	if t.Dims == 2 {
		return arrays(r.internal)
	}
	return words.Count(r.internal, "associated tree")
}

// tell lists the main tree and the first so many rows, and sums them.
func (t *overview) tell(c *stage.Canvas, s *stepState, rows int, active stage.Line, caption string) slideText {
	nodes := t.mainNodes()
	s.table.Rows = []stage.Row{{Text: "main tree", Detail: words.Count(nodes, "node"), Brief: "tree: " + words.Int(nodes), Hue: c.Theme.NodeEdge}}
	for depth, r := range t.rows[:rows] {
		nodes += r.owned
		s.table.Rows = append(s.table.Rows, stage.Row{
			Text: fmt.Sprintf("depth %d: %s", depth, t.parts(r)), Detail: t.size(r), Brief: fmt.Sprintf("%d: %s", depth, words.Int(r.owned)),
			Hue: c.Theme.Hue(depth), Active: depth == rows-1 && active != stage.Finish,
		})
	}
	return slideText{caption, active, nodes, len(t.rows)}
}

// first returns the leftmost node at a depth under v. It is the largest there.
func (t *overview) first(v trace.Ref, depth int) trace.Ref {
	for range depth {
		v = t.Node(v).Left
	}
	return v
}

func (t *overview) showRow(c *stage.Canvas, s *stepState, depth int) {
	s.current, s.hue = t.first(t.Root(), depth), c.Theme.Hue(depth)
	s.bands = []stage.Band{{Node: s.current, Hue: s.hue, Strong: true}}
	s.show(s.current, 0)
}

func (t *overview) unbuilt(_ *stage.Canvas, s *stepState) slideText {
	s.sorted, s.growing = 0, true
	return slideText{caption: fmt.Sprintf("Build a layered range tree on %s.", stage.Points(t.Op.N)), active: stage.Start}
}

func (t *overview) sorted(s *stepState, dim int) slideText {
	s.sorted, s.growing, s.dim = dim+1, true, dim
	caption := fmt.Sprintf("Sorted by %s, the points are the leaves of the main tree, from left to right.", t.Axis(0))
	if dim > 0 {
		caption = fmt.Sprintf("They are sorted by %s too, just this once. Every later order by %[1]s is dealt from this list.", t.Axis(dim))
	}
	return slideText{caption: caption, active: presort, nodes: t.Op.N}
}

func (t *overview) branched(s *stepState, st stage.Step) slideText {
	said := slideText{t.SayGrowth(t.Root(), 0, st), branch, t.Op.N, len(t.rows)}
	if st.Phase < st.Phases-1 {
		s.growing, s.grown, said.height = true, st.Phase+1, st.Phase+1
	}
	for _, r := range t.rows[:said.height] {
		said.nodes += r.internal
	}
	return said
}

func (t *overview) stored(c *stage.Canvas, s *stepState, depth int) slideText {
	t.showRow(c, s, depth)
	r, axis := t.rows[depth], t.Axis(1)
	caption := fmt.Sprintf("Each parent deals its points to its children, still in order by %s. That gives %s at depth %d, with no sorting.",
		axis, t.parts(r), depth)
	switch {
	case depth == 0 && t.Dims == 2:
		caption = fmt.Sprintf("Where a range tree has an associated tree, the root just keeps the sorted list: an array of all %s by %s.", stage.Points(r.points), axis)
	case depth == 0:
		caption = fmt.Sprintf("The root gets an associated tree by %s, built in the same way. The nodes of a tree by %s get arrays, sorted by %s.", axis, t.Axis(t.last-1), t.Axis(t.last))
	}
	return t.tell(c, s, depth+1, store, caption)
}

// bridged explains the bridges of one entry in a root's array: the middle one,
// or the first if the middle may be left out.
func (t *overview) bridged(c *stage.Canvas, s *stepState) slideText {
	root := s.RootOf(t.last - 1)
	node, entry := t.Node(root), 0
	if node.Size <= 16 {
		entry = node.Size / 2
	}
	s.deepest, s.followed = node.Left, t.tree.Array(root)[entry:entry+1]
	leads := func(child trace.Ref) string {
		if i := t.bridge(root, entry, child); i < t.Node(child).Size {
			return t.Num(t.last, t.value(child, i))
		}
		return "the end"
	}
	return t.tell(c, s, 2, link, fmt.Sprintf("Each entry gets a bridge into either child's array, to the first entry there that is not before it. %s leads to %s in the left child, and to %s in the right.",
		t.Num(t.last, t.value(root, entry)), leads(node.Left), leads(node.Right)))
}

func (t *overview) summed(c *stage.Canvas, s *stepState, depth int) slideText {
	t.showRow(c, s, depth)
	r := t.rows[depth]
	return t.tell(c, s, depth+1, sumRow, fmt.Sprintf("At depth %d, %s %s %s of the %s, none of them twice. That is %s.",
		depth, t.parts(r), stage.Agree(r.internal, "holds", "hold"), words.Int(r.points), stage.Points(t.Op.N), t.size(r)))
}

func (t *overview) finished(c *stage.Canvas, s *stepState) slideText {
	said := t.tell(c, s, t.owningRows(), stage.Finish, "There are no points, so the tree is empty.")
	if t.Op.N == 0 {
		return said
	}
	said.caption = fmt.Sprintf("The layered tree on %s has height %d, and %s in all.", stage.Points(t.Op.N), said.height, words.Count(said.nodes, "node"))
	switch {
	case t.Dims == 1:
		said.caption += " With one coordinate there is nothing to cascade, so it is a plain search tree."
	case t.Dims == 2 && t.Op.N > 1:
		said.caption += fmt.Sprintf(" Of those, %s are the main tree and %s are entries of arrays.", words.Int(t.mainNodes()), words.Int(said.nodes-t.mainNodes()))
	case t.Op.N > 1:
		said.caption += " An entry of an array counts as a node."
	}
	if t.Dims > 1 && t.Op.N > 1 {
		s.deepest = t.first(s.RootOf(t.last-1), min(len(t.rows)-1, 3))
	}
	return said
}
