package kdscene

import "rangelab/internal/stage"

const (
	skip = stage.FirstLine + iota
	takeWhole
	testLeaf
	descend
	shrink
	cross

	change
	recut
	weigh
	gather
	regrow

	halve
	sumLeaves

	never // a line that no step is about
)

func (q *query) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	name, whole := "Query", "  report all under v"
	if q.Counting() {
		name, whole = "Count", "  add the size of v"
	}
	l.Add(stage.Start, name+"(v, box)")
	l.Add(skip, "v's cell misses the box: skip v")
	l.Add(takeWhole, "v's cell is inside the box:")
	l.Add(takeWhole, whole)
	l.Add(testLeaf, "v is a leaf: test its "+q.contents())
	l.Add(descend, "otherwise: "+name+" both children")
	l.Add(stage.Finish, "return what was found")
	return l.Lines
}

func (s subject) contents() string { return stage.Agree(s.bucket(), "point", "points") }

func (n *nearest) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	l.Add(stage.Start, "Nearest(v, q)")
	l.Add(testLeaf, "v is a leaf: measure its "+n.contents())
	l.Add(shrink, "  a new best shrinks the "+n.round())
	l.Add(descend, "otherwise: Nearest(child on q's side)")
	l.Add(cross, "  the other cell meets the "+n.round()+":")
	l.Add(cross, "    Nearest(that child)")
	l.Add(skip, "  it does not: skip that child")
	l.Add(stage.Finish, "return the best")
	return l.Lines
}

func (u *update) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	if u.Inserting() {
		l.Add(stage.Start, "Insert(tree, p)")
		l.Add(descend, "follow the cuts down to a leaf")
		l.Add(change, "add p; cut the leaf if it is too full")
	} else {
		l.Add(stage.Start, "Delete(tree, p)")
		l.Add(descend, "follow the cuts down to p's leaf")
		l.AddIf(u.bucket() > 1, change, "remove p; join leaves that fit in one")
		l.AddIf(u.bucket() > 1, change, "an empty leaf's sibling moves up")
		l.AddIf(u.bucket() == 1, change, "remove it; the sibling moves up")
		l.AddIf(u.Dims > 1, recut, "cut the sibling anew, in turn")
	}
	l.Add(weigh, "v ← the highest node out of balance")
	l.Add(stage.Heading, "Rebuild(v), if there is such a v")
	l.Add(gather, "gather the points under v")
	l.Add(regrow, "Build(them, the depth of v)")
	l.Add(stage.Finish, "done")
	return l.Lines
}

func (b *building) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	l.Add(stage.Start, "Build(points, depth)")
	l.Add(never, "they fit in a leaf: make that leaf")
	l.Add(halve, "take the coordinate whose turn it is")
	l.Add(halve, "cut through the median by it")
	l.Add(halve, "Build(each half, depth + 1)")
	l.Add(stage.Finish, "done")
	return l.Lines
}

func (s *stats) code(active stage.Line) []stage.CodeLine {
	l := stage.Listing{Active: active}
	l.Add(stage.Heading, "Size(tree)")
	l.Add(sumLeaves, "one cut fewer than there are leaves")
	l.Add(stage.Finish, "add the two")
	return l.Lines
}
