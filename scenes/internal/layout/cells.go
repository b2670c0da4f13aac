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
	home     render.Rect // the part of the plane that can hold points
	children []trace.Ref // scratch
	crowded  bool
	kept     []trace.Ref // whose cuts are drawn however small their cells
	cuts     []render.Shape
	lettered []patch
}

// With more than cutPoints in view, a cell is left uncut once it is smaller on the
// screen than leastCell square units. A quarter of that has no tints inside it.
const (
	cutPoints = 256
	leastCell = 1100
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
	home := geom.Everything(k.window.Dim())
	for dim, span := range f.Home {
		home.Min[dim], home.Max[dim] = span.Min, span.Max
	}
	all, _ := f.plane.BoxRect(k.window)
	k.home, _ = f.plane.BoxRect(home)
	k.visit(f.Main.Root, all, 0, allLevels, true)
	f.Add(k.cuts...)
	return k.lettered
}

// visit goes down from a node, whose cell is drawn as r. Below a cut in a coordinate
// that is not plotted, cells overlap, and are no longer apart.
func (k *cutter) visit(v trace.Ref, r render.Rect, depth, stands int, apart bool) {
	t, p := k.Main, k.plane
	if v == t.Growing.Root {
		stands = t.Growing.Levels
	}
	// An outer cell has no end, however small the part of it that can hold points.
	held := render.Between(k.home.Clamp(render.Pt(r.X, r.Y)), k.home.Clamp(render.Pt(r.Right(), r.Bottom())))
	look, area := k.drawn.marks.Of(v), held.W*held.H
	k.children = t.Nodes.Children(k.children[:0], v)
	if tested := len(k.children) == 0 && look.Grey > 0 && k.window.Dim() <= 2; look.Set > 0 || tested {
		k.tint(v, look, r)
	}
	cut := apart && (!k.crowded || area >= leastCell) || slices.Contains(k.kept, v)
	if len(k.children) == 0 || stands == 0 || !cut && (look.Sums == figure.Sums{} || !look.Above || k.crowded && area < leastCell/4) {
		return
	}
	first, last, key := k.children[0], k.children[len(k.children)-1], t.Key(v)
	at, span := t.Points.Coord(key.Point, key.Dim), k.window.Interval(key.Dim)
	low, high := r, r
	var ends []render.Point
	switch key.Dim {
	case p.X.Dim:
		low = high.CutLeft(p.X.Visible(at) - r.X)
		ends = []render.Point{{X: high.X, Y: r.Y}, {X: high.X, Y: r.Bottom()}}
	case p.Y.Dim:
		high = low.CutTop(p.Y.Visible(at) - r.Y)
		ends = []render.Point{{X: r.X, Y: low.Y}, {X: r.Right(), Y: low.Y}}
	}
	if at >= span.Min {
		k.visit(first, low, depth+1, stands-1, apart && ends != nil)
	}
	if at <= span.Max {
		k.visit(last, high, depth+1, stands-1, apart && ends != nil)
	}
	if cut && ends != nil && span.Contains(at) {
		line := k.cutLine(v, look, depth, stands)
		through := render.Between(ends[0], ends[1]).Clamp(p.At(t.Points.At(key.Point)))
		line.Points, line.From = ends, []render.Point{through, through}
		k.cuts = append(k.cuts, line)
	}
}

func (k *cutter) tint(v trace.Ref, look figure.Look, r render.Rect) {
	colour := k.hue(look.Set)
	if look.Role&figure.Unbalanced != 0 {
		colour = k.Theme.Alert
	}
	k.AddKeyed("patch", int(v), render.Box(r, 0, render.Fade(colour, 0.2)))
	if look.Role&figure.Subset != 0 && k.drawn.find(v) != nil { // its letter is in the tree too
		k.lettered = append(k.lettered, patch{look.Set, r})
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
