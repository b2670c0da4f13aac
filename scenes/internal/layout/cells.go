package layout

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/scenes/internal/figure"
	"rangelab/trees/trace"
)

// A patch is the cell of a subset, as it stands in the plane.
type patch struct {
	set  int
	rect render.Rect
}

// A cutter draws the cuts of the main tree that can be told apart, and tints its marked cells.
type cutter struct {
	*frame
	drawn    *outline
	window   geom.Box
	crowded  bool
	kept     []trace.Ref // whose cuts are drawn however small their cells
	cuts     []render.Shape
	lettered []patch
}

// With more than cutPoints in view, a cell is left uncut once it is smaller on the
// screen than leastCell square units. One under leastPatch is not tinted.
const (
	cutPoints  = 256
	leastCell  = 1100
	leastPatch = 6
)

// drawCells draws the cells of a tree that cuts the plane, and returns those that have letters.
func (f *frame) drawCells(main *outline) []patch {
	if f.Main.Root == trace.Nil {
		return nil
	}
	k := cutter{frame: f, drawn: main, window: f.plane.Window(), crowded: len(f.plane.Scatter.IDs()) > cutPoints}
	if f.Current.Tree == f.Main {
		k.kept = f.Main.Path(f.Current.Node)
	}
	for _, p := range f.picks() {
		k.kept = append(k.kept, p.path...)
	}
	k.visit(f.Main.Root, figure.Everywhere(), 0, allLevels, true)
	f.Add(k.cuts...)
	return k.lettered
}

// area returns the size on the screen of the part of a cell that can hold points.
// An outer cell has no end, however small that part is.
func (k *cutter) area(c figure.Cell) float64 {
	for dim, home := range k.Home {
		c.Min[dim], c.Max[dim] = max(c.Min[dim], home.Min), min(c.Max[dim], home.Max)
	}
	r, _ := k.plane.BoxRect(c.Box(k.window.Dim()))
	return r.W * r.H
}

// visit goes down from a node. Below a cut in a coordinate that is not plotted,
// cells overlap, and are no longer apart.
func (k *cutter) visit(v trace.Ref, cell figure.Cell, depth, stands int, apart bool) {
	t, p := k.Main, k.plane
	if !cell.Meets(k.window) {
		return
	}
	if v == t.Growing.Root {
		stands = t.Growing.Levels
	}
	look, area := k.drawn.marks.Of(v), k.area(cell)
	r, _ := p.BoxRect(cell.Box(k.window.Dim()))
	var pair [2]trace.Ref
	children := t.Nodes.Children(pair[:0], v)
	switch tested := len(children) == 0 && look.Grey > 0 && k.window.Dim() <= 2; {
	case area < leastPatch:
	case look.Set > 0, tested:
		colour := k.hue(look.Set)
		if look.Role&figure.Unbalanced != 0 {
			colour = k.Theme.Alert
		}
		k.AddKeyed("patch", int(v), render.Box(r, 0, render.Fade(colour, 0.2)))
		if look.Role&figure.Subset != 0 && k.drawn.find(v) != nil { // its letter is in the tree too
			k.lettered = append(k.lettered, patch{look.Set, r})
		}
	}
	cut := apart && (!k.crowded || area >= leastCell) || slices.Contains(k.kept, v)
	if len(children) == 0 || stands == 0 || !cut && (look.Sums == figure.Sums{} || !look.Above || area < 4*leastPatch) {
		return
	}
	key := t.Key(v)
	plotted := key.Dim == p.X.Dim || key.Dim == p.Y.Dim
	for i, child := range children {
		k.visit(child, t.Below(cell, v, i == 0), depth+1, stands-1, apart && plotted)
	}
	if at := t.Points.Coord(key.Point, key.Dim); cut && plotted && k.window.Interval(key.Dim).Contains(at) {
		ends := []render.Point{{X: r.X, Y: p.Y.Place(at)}, {X: r.Right(), Y: p.Y.Place(at)}}
		if key.Dim == p.X.Dim {
			ends = []render.Point{{X: p.X.Place(at), Y: r.Y}, {X: p.X.Place(at), Y: r.Bottom()}}
		}
		line := k.cutLine(v, look, depth, stands)
		through := render.Between(ends[0], ends[1]).Clamp(p.At(t.Points.At(key.Point)))
		line.Points, line.From = ends, []render.Point{through, through}
		k.cuts = append(k.cuts, line)
	}
}

// cutLine returns the look of a cut: thinner with depth, and strong if it is new or the current one.
func (f *frame) cutLine(v trace.Ref, look figure.Look, depth, stands int) render.Shape {
	th := f.Theme
	line := render.Line(th.NodeEdge, max(2.4-0.4*float64(depth), 0.9))
	switch {
	case f.cursor && f.Current == figure.Place{Tree: f.Main, Node: v}, stands == 1:
		line.Stroke, line.Width = th.Text, max(line.Width, 2.6)
	case look.Role&figure.Grey != 0, f.plane != nil && f.plane.Scatter.Dense():
		line.Stroke = render.Mix(th.NodeEdge, th.Text, 0.7)
	}
	line.Key = render.Key{Name: "cut", ID: int(v)}
	return line
}

func (f *frame) letterCells(patches []patch) {
	for _, p := range patches {
		if min(p.rect.W, p.rect.H) < 1.5*f.text {
			continue
		}
		letter := stage.Letter(p.set - 1)
		l := stage.Label{Key: render.Key{Name: "letter " + letter}, Text: letter, Type: f.boldType(), Colour: f.Theme.Text, Within: p.rect, Plate: f.plane.Scatter.Dense()}
		in := p.rect.Inset(l.Type.Width(l.Text)/2+5, f.text/2+4)
		f.Place(l, render.Pt(in.X, in.Y), render.Pt(in.X, in.Bottom()), render.Pt(in.Right(), in.Y), p.rect.Centre())
	}
}
