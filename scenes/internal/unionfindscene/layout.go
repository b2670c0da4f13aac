package unionfindscene

import (
	"slices"

	"rangelab/render"
	"rangelab/trees/trace"
	"rangelab/trees/unionfind"
)

// An item is a node on show. Its children on show are a run from the first, and
// then any later ones that the operation is about. One triangle stands for the rest.
type item struct {
	unionfind.Node
	ref        trace.Ref
	head, tail []*item
	next       trace.Ref // the child after head
	at, restAt render.Point
}

func (it *item) shown() []*item { return slices.Concat(it.head, it.tail) }

// rest returns how many children are folded away, and how many leaves they hold.
func (it *item) rest() (children, leaves int) {
	children, leaves = it.Children, it.Size
	for _, child := range it.shown() {
		children, leaves = children-1, leaves-child.Size
	}
	return children, leaves
}

// A layout is as much of a forest as fits in a row of columns. A leaf takes one
// column, and so does a triangle. It costs what is on show, not n.
type layout struct {
	forest *unionfind.Forest
	roots  []*item
	items  []*item // parents before their children
	byRef  map[trace.Ref]*item
	// fold is the share of a column that a triangle gets, which is less than 1 only
	// where the operation's paths alone are too wide.
	fold float64
}

// treeGap is the room between two trees, in columns.
const treeGap = 0.15

// newLayout shows the paths to some nodes, and then fills the columns with the
// rest of their trees and with the sets of the first elements.
func newLayout(f *unionfind.Forest, about []trace.Ref, columns float64) *layout {
	l := &layout{forest: f, byRef: map[trace.Ref]*item{}, fold: 1}
	for _, v := range about {
		l.reveal(v)
	}
	l.unfold(0.7 * columns)
	// A few other sets come before the detail of large trees, and the rest after it.
	for _, most := range []int{6, int(columns)} {
		for a := 0; a < min(f.Len(), 4*int(columns)) && len(l.roots) < most && l.width()+1+treeGap <= columns; a++ {
			l.reveal(l.rootOf(f.Leaf(a)))
		}
		l.unfold(columns)
	}
	if over := l.width() - columns; over > 0 {
		l.fold = 0
		l.fold = max(1-over/(columns+over-l.width()), 0)
	}
	slices.SortStableFunc(l.roots, func(a, b *item) int { return a.Name - b.Name })
	return l
}

func (l *layout) rootOf(v trace.Ref) trace.Ref {
	for n, _ := l.forest.Node(v); n.Parent != trace.Nil; n, _ = l.forest.Node(v) {
		v = n.Parent
	}
	return v
}

func (l *layout) add(v trace.Ref, n unionfind.Node) *item {
	it := &item{Node: n, ref: v, next: n.First}
	l.items, l.byRef[v] = append(l.items, it), it
	return it
}

// reveal shows a node and all above it, if the forest has it now.
func (l *layout) reveal(v trace.Ref) *item {
	n, ok := l.forest.Node(v)
	if !ok || l.byRef[v] != nil {
		return l.byRef[v]
	}
	siblings := &l.roots
	if n.Parent != trace.Nil {
		siblings = &l.reveal(n.Parent).tail
	}
	*siblings = append(*siblings, l.add(v, n))
	return l.byRef[v]
}

// unfold gives each node one more child in turn, until the columns are full.
func (l *layout) unfold(columns float64) {
	for width, grown := l.width(), true; grown; {
		grown = false
		for _, it := range l.items {
			if it.next == trace.Nil {
				continue
			}
			child := l.byRef[it.next]
			if child != nil {
				it.tail = slices.DeleteFunc(it.tail, func(other *item) bool { return other == child })
			} else {
				if folded, _ := it.rest(); folded > 1 { // the last one takes the triangle's column
					if width+1 > columns {
						continue
					}
					width++
				}
				n, _ := l.forest.Node(it.next)
				child = l.add(it.next, n)
			}
			it.head, it.next, grown = append(it.head, child), child.Next, true
		}
	}
}

// width returns the columns in use.
func (l *layout) width() float64 {
	width := treeGap * float64(len(l.roots))
	for _, it := range l.items {
		width += l.columnOf(it)
	}
	return width
}

// columnOf returns the room that an item takes besides that of its children on show.
func (l *layout) columnOf(it *item) float64 {
	switch shown := len(it.head) + len(it.tail); {
	case shown == 0:
		return 1
	case shown < it.Children:
		return l.fold
	}
	return 0
}

// place gives each item its centre. A root stands at its height, and each other
// node one level below its parent.
func (l *layout) place(x, pitch float64, y func(level int) float64) {
	var visit func(it *item, level int)
	visit = func(it *item, level int) {
		var xs []float64
		all := func(children []*item) {
			for _, child := range children {
				visit(child, level-1)
				xs = append(xs, child.at.X)
			}
		}
		all(it.head)
		if width := pitch * l.columnOf(it); width > 0 || len(it.head)+len(it.tail) < it.Children {
			it.restAt = render.Pt(x+width/2, y(level-1))
			x, xs = x+width, append(xs, it.restAt.X)
		}
		all(it.tail)
		it.at = render.Pt((xs[0]+xs[len(xs)-1])/2, y(level))
	}
	for _, root := range l.roots {
		x += treeGap * pitch / 2
		visit(root, root.Height)
		x += treeGap * pitch / 2
	}
}
