package kdscene

import (
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees/trace"
)

func (s *shot) drawPlane(c *stage.Canvas, p *stage.Plane, picked []trace.Ref) {
	th := c.Theme
	// Cells go under points that can be told apart, and over a cloud of them.
	if s.crowded() {
		p.DrawPoints(c)
		c.AddKeyed("veil", 0, render.Box(p.Rect.Inset(-2, -2), 0, render.Fade(th.Stage, min(0.6, float64(s.inView)/50_000))))
	}
	for _, patch := range s.patches {
		if r, visible := p.BoxRect(patch.cell.box(s.Dims)); visible && r.W*r.H >= 2 {
			c.AddKeyed("patch", int(patch.node), render.Box(r, 0, render.Fade(patch.hue, 0.2)))
		}
	}
	if s.crowded() {
		p.DrawAnswer(c, &s.found)
	}
	if s.Root() != trace.Nil {
		k := cutter{s, c, p, p.Window(), picked}
		k.draw(s.Root(), everywhere(), 0, unlimited, false)
	}
	p.DrawAxes(c)
	s.drawCell(c, p, "current", s.path, s.currentColour(th))
	s.drawCell(c, p, "picked", picked, th.Accent)
	if !s.crowded() {
		p.DrawPoints(c)
		p.DrawAnswer(c, &s.found)
	}
	if s.box != nil {
		p.DrawBox(c, *s.box)
	}
	if s.ball != nil {
		s.ball.draw(c, p)
	}
	p.RingPoints(c, "followed", s.followed, th.Accent)
	for _, patch := range s.patches {
		if r, visible := p.BoxRect(patch.cell.box(s.Dims)); visible && patch.letter != "" && r.W > 20 && r.H > 20 {
			l := stage.Label{Key: render.Key{Name: "letter " + patch.letter}, Text: patch.letter, Type: render.Bold.At(14), Colour: th.Ink(patch.hue), Within: r, Plate: s.crowded()}
			in := r.Inset(l.Type.Width(l.Text)/2+5, 11)
			c.Place(l, render.Pt(in.X, in.Y), render.Pt(in.X, in.Bottom()), render.Pt(in.Right(), in.Y), r.Centre())
		}
	}
	if s.box != nil {
		p.LabelBox(c)
	}
	p.LabelPoints(c)
}

func (s *shot) crowded() bool { return s.inView > 400 }

// ringedPoints is the most points of a cell that are ringed.
const ringedPoints = 400

// drawCell outlines the cell that ends a path. A cell's shadow also covers
// points of other cells, so in a projection its own are ringed.
func (s *shot) drawCell(c *stage.Canvas, p *stage.Plane, name string, path []trace.Ref, colour render.Color) {
	if len(path) == 0 {
		return
	}
	v, cell := path[len(path)-1], s.cellOf(path)
	if r, visible := p.BoxRect(cell.box(s.Dims)); visible {
		r = render.Around(r.Centre(), max(r.W, 5), max(r.H, 5))
		c.AddKeyed(name+" cell", 0, render.Box(r, 0, render.Fade(colour, 0.07)).Outlined(colour, 2))
	}
	if s.Dims > 2 && s.Node(v).Size <= ringedPoints {
		p.RingPoints(c, name+" member", s.tree.Under(nil, v), colour)
	}
}

// A cutter draws the cuts that can be told apart.
type cutter struct {
	*shot
	c      *stage.Canvas
	p      *stage.Plane
	window geom.Box
	picked []trace.Ref
}

// With more than fewPoints in view, a cell is left uncut once it is smaller on
// the screen than leastCell square units.
const (
	fewPoints = 256
	leastCell = 1100
)

// area returns the size on the screen of the part of a cell that can hold
// points. An outer cell has no end, however small that part is.
func (k *cutter) area(c cell) float64 {
	for dim, home := range k.c.Home {
		c.min[dim], c.max[dim] = max(c.min[dim], home.Min), min(c.max[dim], home.Max)
	}
	r, _ := k.p.BoxRect(c.box(k.Dims))
	return r.W * r.H
}

// draw draws the cuts from v down. Below a cut in a coordinate that is not
// plotted, cells overlap, and only those on the way to a marked node are cut.
func (k *cutter) draw(v trace.Ref, cell cell, depth, levels int, overlaps bool) {
	node := k.Node(v)
	if levels = k.growth.at(v, levels); node.IsLeaf() || levels == 0 || !cell.meets(k.window) {
		return
	}
	on := func(path []trace.Ref) bool { return depth < len(path) && path[depth] == v }
	if !on(k.path) && !on(k.picked) && (overlaps || k.inView > fewPoints && k.area(cell) < leastCell) {
		return
	}
	dim, at := k.tree.Cut(v)
	for _, child := range [...]trace.Ref{node.Left, node.Right} {
		k.draw(child, k.below(cell, v, child), depth+1, levels, overlaps || dim != k.p.X.Dim && dim != k.p.Y.Dim)
	}
	r, _ := k.p.BoxRect(cell.box(k.Dims))
	var ends []render.Point
	switch {
	case !k.window.Interval(dim).Contains(at):
		return
	case dim == k.p.X.Dim:
		ends = []render.Point{{X: k.p.X.Place(at), Y: r.Y}, {X: k.p.X.Place(at), Y: r.Bottom()}}
	case dim == k.p.Y.Dim:
		ends = []render.Point{{X: r.X, Y: k.p.Y.Place(at)}, {X: r.Right(), Y: k.p.Y.Place(at)}}
	default:
		return
	}
	th := k.c.Theme
	line := render.Line(th.NodeEdge, max(2.2-0.4*float64(depth), 0.9), ends...)
	switch {
	case v == k.current(), levels == 1:
		line.Stroke, line.Width = k.currentColour(th), max(line.Width, 2)
	case k.shade(v) == stage.Grey, k.inView > 10*fewPoints:
		line.Stroke = render.Mix(th.NodeEdge, th.Text, 0.7)
	}
	through := render.Between(ends[0], ends[1]).Clamp(k.p.At(k.Points.At(node.Key)))
	line.From = []render.Point{through, through}
	k.c.AddKeyed("cut", int(v), line)
}

// taggedPoints is the most points whose short names are written in the plane.
const taggedPoints = 40

// tagPoints writes beside a point the name that its leaf has.
func (s *shot) tagPoints(c *stage.Canvas, p *stage.Plane, t *stage.Tree) {
	ids := slices.Concat(s.followed, s.closeUp)
	if s.Root() != trace.Nil && s.tree.Len() <= taggedPoints {
		ids = s.tree.Under(ids, s.Root())
	} else if it := t.Item(t.Current); it != nil && it.Size == 1 {
		ids = append(ids, it.Key)
	}
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		s.tagPoint(c, p, id)
	}
}

func (s *shot) tagPoint(c *stage.Canvas, p *stage.Plane, id geom.ID) {
	if point := s.Points.At(id); p.Shows(point) {
		l := stage.Label{Key: render.Key{Name: "tag", ID: int(id)}, Text: tag(id), Type: render.Mono.At(12), Colour: c.Theme.Muted, Within: p.Rect, Plate: s.crowded()}
		at, dx := p.At(point), l.Type.Width(l.Text)/2+7
		if slices.Contains(s.followed, id) {
			dx += 4 // clear of its ring
		}
		// Cuts run through the points, so the corners around one are the free places.
		corners := []render.Point{at.Add(render.Pt(dx, -12)), at.Add(render.Pt(-dx, -12)), at.Add(render.Pt(dx, 12)), at.Add(render.Pt(-dx, 12))}
		if !c.Place(l, slices.DeleteFunc(slices.Clone(corners), func(at render.Point) bool { return c.Struck(l, at) })...) {
			c.Place(l, corners...)
		}
	}
}
