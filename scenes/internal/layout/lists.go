package layout

import (
	"math/bits"
	"slices"

	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/scenes/internal/figure"
	"rangelab/trees/trace"
)

// The trees that a tree's nodes carry can be drawn under it, a row for each depth.
// Each is drawn as the list of its leaves, in the columns of the node that carries it.

// listHeight returns the height of a row that has entries.
func (o *outline) listHeight() float64 { return max(o.entry.h, o.node) + 3*o.gap }

// listRows returns how many depths have a drawn node that carries a tree, or lie above one.
func (o *outline) listRows() (rows int) {
	for i := range o.items {
		if it := &o.items[i]; it.carries && !it.above {
			rows = max(rows, it.depth+1)
		}
	}
	return rows
}

// stands reports whether the tree that a node carries is built by this step.
func (f *frame) stands(o *outline, it *item) bool {
	if o.tree != f.Main || f.Whole == nil {
		return true
	}
	if last := o.find(f.Whole.Upto); last != nil {
		return it.low < last.low-slop || it.low < last.low+slop && it.depth <= last.depth
	}
	levels := f.levels()
	return it.depth < len(levels) && levels[it.depth].Trees > 0
}

// drawLists draws the row of one depth, and returns where the followed point's entry is, if anywhere.
func (f *frame) drawLists(o *outline, depth int, row render.Rect) (followed []render.Rect) {
	var path []trace.Ref
	if ids := slices.Concat(f.point, f.Follow); len(ids) > 0 {
		path = o.tree.PathTo(ids[0])
	}
	for i := range o.items {
		it := &o.items[i]
		r := render.XYWH(o.area.X+it.low, row.Y, it.high-it.low, row.H).Inset(o.gap/2, min(o.gap/2, row.H/10))
		key := o.keyOf(it, " list")
		switch {
		case it.above:
		case it.depth == depth && it.carries && f.stands(o, it):
			ground := f.Theme.Tint(f.Theme.NodeEdge, 0.2)
			if set, shown := f.carried[figure.Place{Tree: o.tree, Node: it.ref}]; shown && set > 0 {
				ground = f.Theme.Tint(f.hue(set), 0.3)
			} else if slices.Contains(path, it.ref) || f.Current == (figure.Place{Tree: o.tree, Node: it.ref}) && f.cursor {
				ground = f.Theme.Tint(f.Theme.Accent, 0.18)
			}
			f.Group(&render.Group{Class: "tree", Key: key}, func() {
				f.AddKeyed(key.Name, key.ID, render.Box(r, o.label/3, ground).Outlined(f.Theme.NodeEdge, 1))
				followed = append(followed, f.drawEntries(o, it, r)...)
			})
		case it.depth < depth && it.folded() && o.tree == f.Main && bits.Len(uint(it.points-1)) > depth-it.depth:
			f.drawDeeperLists(key, depth, it, r)
		}
	}
	return followed
}

// drawEntries writes a list's points if each has a column, and otherwise their number.
func (f *frame) drawEntries(o *outline, owner *item, r render.Rect) (followed []render.Rect) {
	columns, key := o.columns(nil, owner), o.keyOf(owner, " entry")
	if slices.ContainsFunc(columns, (*item).folded) || r.H < o.entry.h {
		if text := words.Int(owner.points); o.textType().Width(text) < r.W && r.H >= o.text {
			f.Group(foldedGroup(key, figure.Sums{}), func() {
				f.AddKeyed(key.Name, key.ID, render.Text(text, r.Centre(), o.textType(), render.Middle, f.Theme.Text))
			})
		}
		return nil
	}
	for i, id := range o.tree.Under(nil, o.tree.Nodes.Associated(owner.ref)) {
		if i == len(columns) { // in the middle of an update, it may have a point that its owner has not
			break
		}
		l := o.spelling.label(figure.Key{Point: id, Dim: o.tree.Dim + 1})
		shape, key := o.sizeOf(l), render.Key{Name: o.tree.Name + " entry " + words.Int(owner.depth), ID: int(id)}
		at := render.Around(render.Pt(columns[i].rect.Centre().X, r.Centre().Y), shape.w, shape.h)
		f.Group(&render.Group{Class: "node", Key: key}, func() { f.AddKeyed(key.Name, key.ID, f.nodeShapes(o.scale, at, l, 0, true, f.follows(id))...) })
		f.addSpot(o, &item{leaf: true, points: 1, rect: at, key: figure.Key{Point: id}}, "")
		if f.legend.addNode(0, l, f.follows(id)); f.follows(id) && (len(f.point) == 0 || f.point[0] == id) {
			followed = append(followed, at)
		}
	}
	return followed
}

// drawDeeperLists draws the trees of one depth inside a folded subtree, as a bar.
// It is divided only where the halving is sure to reach so far.
func (f *frame) drawDeeperLists(key render.Key, depth int, it *item, r render.Rect) {
	key.Name += " " + words.Int(depth)
	parts := 1 << min(depth-it.depth, 20)
	if it.points < 2*parts { // some of its points have their leaves higher up
		r = r.Inset(r.W*(1-float64(f.levels()[depth].Leaves)/float64(f.Main.Nodes.Size(f.Main.Root)))/2, 0)
	}
	shapes := []render.Shape{render.Box(r, 2, f.Theme.Tint(f.Theme.NodeEdge, 0.24))}
	if it.points >= 2*parts && r.W >= 5*float64(parts) {
		for i := 1; i < parts; i++ {
			x := r.X + r.W*float64(i)/float64(parts)
			shapes = append(shapes, render.Line(f.Theme.Stage, 1.5, render.Pt(x, r.Y), render.Pt(x, r.Bottom())))
		}
	}
	f.Group(foldedGroup(key, figure.Sums{}), func() { f.AddKeyed(key.Name, key.ID, shapes...) })
}
