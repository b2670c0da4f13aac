package layout

import (
	"slices"

	"rangelab/render"
	"rangelab/scenes/internal/figure"
	"rangelab/trees/trace"
)

// needs is the room that the views of a plan ask for, at one scale and detail.
type needs struct {
	scale
	main    size
	gutter  float64 // left of the main tree, for the names of its rows
	cards   []card  // nil if the forest takes whatever room is left
	forest  bool    // whether there is one
	tables  size
	abreast size // the tables, side by side
	lines   int  // of the legend
	sorted  bool // whether bands lead from the main tree to the plane
	dims    int
	entry   size // of a list, in the whole view
}

type card struct {
	name string
	size
}

// mostCards is the most trees that can each have a card of the size that it asks for.
const mostCards = 40

// measure returns what some steps need together, and false if some room is plainly too small for it.
func measure(frames []*frame, s scale, main, forest detail, room render.Rect) (n needs, ok bool) {
	n = needs{scale: s, dims: frames[0].World.Points.Dim(), sorted: frames[0].Main.Order == figure.Sorted}
	named := frames[0].spelling.ever
	named.signs |= keySign
	for _, f := range frames {
		f.scale = s
		need, ok := f.treeNeed(f.Main, main, &named)
		if !ok || main != whatFits && need.h > room.H || forest != whatFits && len(f.Forest) > mostCards {
			return n, false
		}
		n.main, n.entry = n.main.max(need.size), n.entry.max(need.entry)
		if f.Main.RowName != nil {
			n.gutter = min(max(s.textType().Width(f.Main.RowName(0)), s.textType().Width(f.Main.RowName(1)))+2*s.gap, 6*s.text)
		}
		if f.Figure.Plane.Box != nil || f.Figure.Plane.Ball != nil {
			named.signs |= foundSign
		}
		if len(f.Follow) > 0 {
			named.signs |= followedSign
		}
		if !f.whole {
			n.tables, n.forest = n.tables.max(s.tablesNeed(f.Tables)), n.forest || len(f.Forest) > 0
			n.abreast = n.abreast.max(s.abreastNeed(f.Tables))
			if !n.addCards(f, forest, room, &named) {
				return n, false
			}
		}
	}
	if main != everyNode || forest != everyNode || n.sorted && n.dims > 1 { // a tree under the pointer may fold
		named.signs |= foldedSign
	}
	if (main != everyNode || forest != everyNode) && named.roles != 0 {
		named.signs |= pillSign
	}
	for _, f := range frames {
		n.lines = max(n.lines, 1, f.flow(f.entries(named), stageRoom(f.Area).W, func(entry, float64, int) {}))
	}
	return n, true
}

func (n *needs) addCards(f *frame, d detail, room render.Rect, named *legend) bool {
	left := room.W * room.H
	for _, t := range f.Forest {
		if d == whatFits && (len(f.Forest) > 1 || !t.Row) {
			named.roles |= figure.Grey | figure.Black | figure.Split | figure.Counted
			break
		}
		need, ok := f.treeNeed(t, d, named)
		if !ok {
			return false
		}
		c := card{t.Name, f.cardSize(t, need.size)}
		if left -= c.w * c.h; d != whatFits && (left < 0 || !c.fits(room)) {
			return false
		}
		if i := slices.IndexFunc(n.cards, func(other card) bool { return other.name == c.name }); i >= 0 {
			n.cards[i].size = n.cards[i].max(c.size)
		} else {
			n.cards = append(n.cards, c)
		}
	}
	return true
}

type treeNeed struct {
	size
	entry size
}

// treeNeed returns the room for a tree, and adds the marks that it will ever show to a legend.
func (f *frame) treeNeed(t *figure.Tree, d detail, named *legend) (treeNeed, bool) {
	o := f.newOutline(t, f.scale)
	o.lists = o.lists || f.whole
	if d == everyNode && t.Root != trace.Nil && t.Order != figure.Cutting && t.Nodes.Size(t.Root) > mostLeaves {
		return treeNeed{}, false
	}
	need := o.unfold(d)
	if t.Lists {
		need.h += float64(o.listRows()) * o.listHeight()
	}
	named.roles |= o.marks.Ever
	for i := range o.items {
		it := &o.items[i]
		named.addNode(it.role(), it.label, false)
		if it.carries {
			named.signs |= carriesSign
		}
	}
	if t.Order == figure.Cutting { // any cell may be uncut for a while
		named.signs |= bucketSign
	}
	return treeNeed{need, o.entry}, d == whatFits || len(o.items) <= 2*mostLeaves
}
