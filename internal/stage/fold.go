package stage

import (
	"math"
	"math/bits"
	"slices"

	"rangelab/geom"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A Tree is one leaf-search tree as it is drawn. It opens as many nodes as can
// be read and folds the other subtrees into triangles, so its cost depends on
// its area and not on its points.
//
// Fill in the first group of fields and call Arrange.
type Tree struct {
	Nodes
	Root     trace.Ref
	Dim      int
	Area     render.Rect
	Sideways bool               // the root is on the right, and keys ascend upwards
	Open     map[trace.Ref]bool // nodes that are open, however crowded that is
	Wanted   map[trace.Ref]bool // nodes that open before any other
	Focus    trace.Ref          // a subtree that opens before the rest
	Current  trace.Ref          // the node whose label comes first
	Seen     geom.Interval      // subtrees with no coordinate in it stay folded
	Align    *Axis              // if not nil, leaves line up with their points on it
	// Growing, if not Nil, is a subtree of which only Grown levels stand yet.
	Growing trace.Ref
	Grown   int
	// Guide, if not nil, stands in for Points and Seen.
	Guide Guide

	Items   []Item // parents before their children
	Rounded bool   // whether some key is shown rounded

	shut     map[trace.Ref]bool
	index    map[trace.Ref]int
	frontier []int   // leaves and triangles, in order
	levels   int     // the depth of the lowest row
	pitch    float64 // between rows
	size     float64 // of a node
	digits   int     // of a key, if there is room
	keyType  render.Type

	sideMargin float64 // of a sideways tree, once it is known
}

// An Item is a node that is drawn.
type Item struct {
	trees.Node
	Ref    trace.Ref
	Parent *Item // nil for the root
	Depth  int
	Rank   int         // of its first leaf
	Rect   render.Rect // of the node; for a triangle, around its apex

	parent      int
	left, right int  // indexes of its children; 0 if it is not open
	focused     bool // under Focus
	counted     bool // known once it is drawn
	growth      int  // 1 + the depth below Growing; 0 outside it
	low, high   float64
	along       float64
	row         int // where it stands; for a triangle, its count
	label       string
}

// Folded reports whether the item stands for a whole subtree.
func (it *Item) Folded() bool { return it.left == 0 && !it.IsLeaf() }

// unbuilt reports whether an internal node is yet to appear.
func (t *Tree) unbuilt(it *Item) bool { return !it.IsLeaf() && it.growth > t.Grown }

// loose reports whether an item hangs from no node yet.
func (t *Tree) loose(it *Item) bool { return it.growth > t.Grown+1 }

// Item returns the item that shows a node, or nil.
func (t *Tree) Item(v trace.Ref) *Item {
	if i, ok := t.index[v]; ok {
		return &t.Items[i]
	}
	return nil
}

// smallTree is the most leaves of a tree that opens wherever there is room.
const smallTree = 32

// Shut keeps some subtrees folded, unless the tree is small, or a zoom, Focus,
// Open or Wanted asks for them. Call it before Arrange.
func (t *Tree) Shut(subtrees map[trace.Ref]bool) { t.shut = subtrees }

// Arrange decides what is open and where it goes.
func (t *Tree) Arrange() {
	t.index, t.sideMargin = map[trace.Ref]int{}, 0
	if t.Root == trace.Nil {
		return
	}
	if t.Guide == nil {
		t.Guide = t.byCoordinate()
	}
	t.add(t.Root, -1, 0)
	t.openAll(0)
	t.digits = t.digitsNeeded()
	t.openMore()
	for i := range t.Items[1:] {
		t.Items[i+1].Parent = &t.Items[t.Items[i+1].parent]
	}
	t.collect(0)
	t.place()
}

func (t *Tree) add(v trace.Ref, parent, rank int) int {
	it := Item{Node: t.Node(v), Ref: v, Rank: rank, parent: parent, focused: v == t.Focus}
	if parent >= 0 {
		above := &t.Items[parent]
		it.Depth, it.focused = above.Depth+1, it.focused || above.focused
		if above.growth > 0 {
			it.growth = above.growth + 1
		}
	}
	if v == t.Growing {
		it.growth = 1
	}
	t.index[v] = len(t.Items)
	t.Items = append(t.Items, it)
	t.levels = max(t.levels, it.Depth+min(it.Size-1, 1))
	return len(t.Items) - 1
}

func (t *Tree) open(i int) {
	it := t.Items[i]
	left := t.add(it.Left, i, it.Rank)
	right := t.add(it.Right, i, it.Rank+t.Items[left].Size)
	t.Items[i].left, t.Items[i].right = left, right
}

// openAll opens the nodes from item i down that must be open.
func (t *Tree) openAll(i int) {
	if t.Items[i].Folded() && t.Open[t.Items[i].Ref] {
		t.open(i)
		t.openAll(t.Items[i].left)
		t.openAll(t.Items[i].right)
	}
}

// digitsNeeded returns how many digits, within reason, tell apart the keys that
// must be shown in an upright tree.
func (t *Tree) digitsNeeded() int {
	const least, most = 4, 6
	_, inOrder := t.Guide.(ordered)
	digits := least
	for clash := inOrder && !t.Sideways; clash && digits < most; {
		values := map[string]float64{}
		clash = slices.ContainsFunc(t.Items, func(it Item) bool {
			key := t.Points.Coord(it.Key, t.Dim)
			label, _ := t.Brief(t.Dim, key, digits)
			other, seen := values[label]
			if !it.Folded() {
				values[label] = key
			}
			return !it.Folded() && seen && other != key
		})
		if clash {
			digits++
		}
	}
	return digits
}

// extents returns the room along the leaves and the room from root to leaves.
func (t *Tree) extents() (along, across float64) {
	if t.Sideways {
		return t.Area.H, t.Area.W
	}
	return t.Area.W, t.Area.H
}

var countType = render.Regular.At(11)

// need returns the least room in which a leaf or a triangle can be read.
func (t *Tree) need(n trees.Node) float64 {
	switch {
	case t.Sideways:
		return 17
	case n.IsLeaf():
		label, _ := t.Guide.Label(n, t.digits)
		return max(22, render.Mono.At(11).Width(label)+9)
	}
	return max(24, countType.Width(briefCount(n.Size))+8)
}

// openMore opens triangles, those with the most points in view first, while
// there is room.
func (t *Tree) openMore() {
	room, across := t.extents()
	for i := range t.Items {
		if t.Items[i].left == 0 {
			room -= t.need(t.Items[i].Node)
		}
	}
	n := t.Items[0].Size
	leastPitch := 20.0
	if t.Sideways {
		leastPitch = 30
	}
	deepest := max(t.levels, int(across/leastPitch)-1)
	if t.Guide.InView(&t.Items[0]) < n/8 { // the few points in view are worth a crowded path to them
		deepest = max(deepest, 2*bits.Len(uint(n)))
	}
	zoomed := t.Guide.InView(&t.Items[0]) < n
	priority := func(it *Item) float64 {
		seen := float64(t.Guide.InView(it))
		switch {
		case !it.Folded():
			return 0
		case t.Wanted[it.Ref]:
			return math.MaxFloat64 / float64(it.Depth+1)
		case it.Depth+min(it.Size-1, 2) > deepest:
			return 0
		case it.focused:
			return float64(it.Size) * float64(n)
		case t.shut[it.Ref] && n > smallTree && !zoomed:
			return 0
		case n <= smallTree || it.Depth < 2:
			return seen + 0.5
		}
		return seen
	}
	for {
		best, most := -1, 0.0
		for i := range t.Items {
			if p := priority(&t.Items[i]); p > most {
				best, most = i, p
			}
		}
		if best < 0 {
			return
		}
		node := t.Items[best].Node
		if room -= t.need(t.Node(node.Left)) + t.need(t.Node(node.Right)) - t.need(node); room < 0 {
			return
		}
		t.open(best)
	}
}

func (t *Tree) collect(i int) {
	if it := &t.Items[i]; it.left != 0 {
		t.collect(it.left)
		t.collect(it.right)
		return
	}
	t.frontier = append(t.frontier, i)
}
