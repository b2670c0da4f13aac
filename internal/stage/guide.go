package stage

import (
	"rangelab/geom"
	"rangelab/trees"
)

// A Guide tells a Tree what its shape does not. A tree whose leaves are in the
// order of one coordinate needs none.
type Guide interface {
	// Label returns what is written in a node, with numbers of about so many
	// digits, and whether one was rounded.
	Label(n trees.Node, digits int) (label string, rounded bool)
	// InView returns about how many of the points under an item are in view.
	InView(it *Item) int
}

// ordered is the Guide of a tree on one coordinate.
type ordered struct {
	points   *geom.Points
	notation Notation
	dim      int
	from, to int // the ranks in view
}

func (t *Tree) byCoordinate() ordered {
	return ordered{
		t.Points, t.Notation, t.Dim,
		t.Rank(t.Root, func(id geom.ID) bool { return t.Points.Coord(id, t.Dim) < t.Seen.Min }),
		t.Rank(t.Root, func(id geom.ID) bool { return t.Points.Coord(id, t.Dim) <= t.Seen.Max }),
	}
}

func (o ordered) Label(n trees.Node, digits int) (string, bool) {
	return o.notation.Brief(o.dim, o.points.Coord(n.Key, o.dim), digits)
}

func (o ordered) InView(it *Item) int { return max(0, min(it.Rank+it.Size, o.to)-max(it.Rank, o.from)) }
