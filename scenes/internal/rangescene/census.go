package rangescene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A level is the sums over the internal nodes at one depth of the main tree.
type level struct {
	internal int
	size
	copies int // leaves of their associated trees
}

// A size measures an associated tree together with all that hangs from it.
type size struct{ trees, nodes int }

func (a *size) add(b size) { a.trees, a.nodes = a.trees+b.trees, a.nodes+b.nodes }

// census measures the structure level by level.
func (s subject) census() []level {
	var levels []level
	var visit func(v trace.Ref, depth int)
	visit = func(v trace.Ref, depth int) {
		node := s.Node(v)
		if node.IsLeaf() {
			return
		}
		if depth == len(levels) {
			levels = append(levels, level{})
		}
		levels[depth].internal++
		levels[depth].add(s.measure(node.Assoc, 1))
		levels[depth].copies += s.Node(node.Assoc).Size
		visit(node.Left, depth+1)
		visit(node.Right, depth+1)
	}
	visit(s.Root(), 0)
	return levels
}

func (s subject) measure(root trace.Ref, dim int) size {
	if root == trace.Nil {
		return size{}
	}
	total := size{1, 2*s.Node(root).Size - 1}
	var visit func(v trace.Ref)
	visit = func(v trace.Ref) {
		if node := s.Node(v); !node.IsLeaf() {
			total.add(s.measure(node.Assoc, dim+1))
			visit(node.Left)
			visit(node.Right)
		}
	}
	if !s.IsLast(dim) {
		visit(root)
	}
	return total
}

// sayDeeper mentions the trees that hang from a level's associated trees, if any.
func (s subject) sayDeeper(l level) string {
	if deeper := l.trees - l.internal; deeper > 0 {
		return fmt.Sprintf(" This includes %s further down the chain.", words.Count(deeper, "tree"))
	}
	return ""
}

// mainSize returns the size of the main tree alone.
func (s subject) mainSize() size { return size{min(s.Op.N, 1), max(2*s.Op.N-1, 0)} }

// listLevels fills the ledger with the main tree and the levels before depth
// end, and returns their sum.
func (s *shot) listLevels(c *stage.Canvas, levels []level, end int, active bool) size {
	nodes := func(n int) string { return words.Count(n, "node") }
	total := s.mainSize()
	s.ledger = stage.Ledger{Title: "Storage", Empty: "Nothing is stored."}
	if total.nodes > 0 {
		s.ledger.Rows = []stage.Row{{Text: "main tree", Detail: nodes(total.nodes), Brief: "main: " + words.Int(total.nodes), Hue: c.Theme.NodeEdge}}
	}
	for depth, l := range levels[:end] {
		if l.trees == 0 {
			continue
		}
		total.add(l.size)
		s.ledger.Rows = append(s.ledger.Rows, stage.Row{
			Text: fmt.Sprintf("depth %d: %s", depth, words.Count(l.trees, "tree")), Detail: nodes(l.nodes),
			Brief: fmt.Sprintf("depth %d: %s", depth, words.Int(l.nodes)), Hue: c.Theme.Hue(0), Active: active && depth == end-1,
		})
	}
	return total
}

// showLevel bands the nodes at one depth, and shows the first one's associated tree.
func (s *shot) showLevel(c *stage.Canvas, depth int) {
	const mostBands = 32
	first := s.Root()
	if 1<<min(depth, 30) <= mostBands {
		for i, v := range s.Level(s.Root(), depth) {
			s.bands = append(s.bands, stage.Band{Node: v, Hue: c.Theme.Hue(i), Strong: i == 0})
		}
		first = s.bands[0].Node
	} else {
		first = s.firstAt(first, depth)
		s.bands = []stage.Band{{Node: first, Hue: c.Theme.Hue(0), Strong: true}}
	}
	s.current, s.hue = first, c.Theme.Hue(0)
	s.Choose(first, 0)
}

// firstAt returns the leftmost internal node at a depth below v, or Nil.
func (s subject) firstAt(v trace.Ref, depth int) trace.Ref {
	node := s.Node(v)
	switch {
	case node.Size < depth+2:
		return trace.Nil
	case depth == 0:
		return v
	}
	if left := s.firstAt(node.Left, depth-1); left != trace.Nil {
		return left
	}
	return s.firstAt(node.Right, depth-1)
}

func (s subject) sizeCounters(total size, height int) []stage.Counter {
	return []stage.Counter{
		{Name: "points", Value: s.Op.N}, {Name: "height", Value: height},
		{Name: "trees", Value: total.trees}, {Name: "nodes", Value: total.nodes},
	}
}

// associatedDepths returns the depths of a main tree of some height that have
// associated trees.
func (s subject) associatedDepths(height int) []int {
	var depths []int
	for depth := 0; s.Dims > 1 && depth < height; depth += s.tree.Slack() {
		depths = append(depths, depth)
	}
	return depths
}
