package hullscene

import (
	"fmt"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A stepState is what one step shows. A script fills it in, and draw does the rest.
type stepState struct {
	subject
	stage.Marks
	theme   *render.Theme
	version trees.Version // of the nodes
	held    trees.Version // of the points in the plane; always between operations

	uncut   bool      // whether there are no buckets yet
	loose   bool      // whether there is no tree over them yet
	current trace.Ref // the node that the step is about
	lit     *part     // whose strip stands out
	alert   bool      // whether that is a bucket at its limit

	stale    geom.Hull // drawn dashed
	figures  []figure
	merges   []part // whose bridges are drawn
	followed []geom.ID
	numbered []geom.ID
	table    stage.Table
}

// A figure is a node's hull, in the plane.
type figure struct {
	part
	hue   render.Color
	quiet bool // whether it only stands by
}

func (s subject) newStepState(c *stage.Canvas, version trees.Version) *stepState {
	s.World.Seek(version)
	return &stepState{subject: s, Marks: stage.NewMarks(), theme: c.Theme, version: version, held: s.World.Version()}
}

// show draws a part's hull, and rings its node in the same hue.
func (s *stepState) show(p part, hue render.Color) {
	s.figures = append(s.figures, figure{part: p, hue: hue})
	s.Ring(p.ref, hue)
}

// showCounted also writes the number of its corners beside the node.
func (s *stepState) showCounted(p part, hue render.Color) {
	if s.show(p, hue); !p.isBucket() || p.depth == 0 { // the row of buckets has no room
		s.Tag(p.ref, corners(s.hullOf(p).Len()), s.theme.Ink(hue))
	}
}

// showHalves draws the two hulls that a part's own is merged from.
func (s *stepState) showHalves(p part) {
	s.current, s.Open[p.ref] = p.ref, true
	for i, half := range s.halves(p) {
		s.showCounted(half, s.theme.Hue(i))
	}
}

// showMerge draws those, and the bridges between them.
func (s *stepState) showMerge(p part) {
	s.merges = append(s.merges, p)
	s.Ring(p.ref, s.theme.Split)
	s.Tag(p.ref, corners(s.hullOf(p).Len()), s.theme.Split)
	s.showHalves(p)
}

// funnel is the room between the leaves and the plane.
const funnel = 36

func (s *stepState) draw(c *stage.Canvas) {
	r := c.Area.Inset(0, 6)
	r.CutRight(16)
	side := r.CutRight(max(0.22*r.W, 170))
	r.CutRight(24)
	title := r.CutTop(28)
	// The points that ever arrived decide, so that the views stay put during a rebuild.
	arrived := int(s.Points.NextID())
	levels := stage.PerfectHeight(arrived/BucketFor(s.World.Tree.Options, arrived)) + 1
	area := r.CutTop(render.Clamp(float64(levels)*30, 0.25*r.H, 0.33*r.H))
	r.CutTop(funnel)

	plane := c.NewPlane(s.World, r)
	plane.Hold(c, s.held)
	s.World.Seek(s.version)
	area.X, area.W, title.X, title.W = plane.Rect.X, plane.Rect.W, plane.Rect.X, plane.Rect.W
	s.Hovered(c)
	if s.uncut {
		c.Remark("No buckets yet.", area)
	} else {
		s.drawTree(c, plane, area, title)
	}
	s.drawPlane(c, plane)
	c.DrawTable(s.table, side)
}

func (s *stepState) drawTree(c *stage.Canvas, plane *stage.Plane, area, title render.Rect) {
	o := outline{s.subject, map[trace.Ref]part{s.Root(): s.whole()}, c.Span(0)}
	t := &stage.Tree{Nodes: stage.Nodes{View: o}, Guide: o, Root: s.Root(), Area: area, Open: s.Open, Wanted: s.Wanted, Current: s.current}
	if s.loose {
		t.Growing = t.Root
	}
	t.Arrange()
	s.explore(c, t, o)

	heading := "Buckets of f = " + words.Int(s.tree.BucketSize()) + ", by " + s.Axis(0)
	c.Heading(heading, title.CutLeft(min(render.Regular.At(15).Width(heading)+12, title.W*0.6)))
	var notes []string
	if t.Rounded {
		notes = append(notes, "keys rounded")
	}
	if slices.ContainsFunc(t.Items, func(it stage.Item) bool { return it.Folded() }) {
		notes = append(notes, "triangle: a subtree, with its buckets")
	}
	c.Footnotes(notes, title)

	s.drawStrips(c, plane, t)
	first := len(c.Spots)
	t.Draw(c, s.LookOf)
	for i := first; i < len(c.Spots); i++ { // a leaf is a bucket, and no point
		c.Spots[i].Target.Kind = stage.NodeTarget
	}
	s.DrawTags(c, t)
}

// explore shows the hull of the node that the pointer picks, and sets the tooltip.
func (s *stepState) explore(c *stage.Canvas, t *stage.Tree, o outline) {
	for i, target := range []stage.Target{c.Hover, c.Selected[0]} {
		if target.Kind != stage.NodeTarget || target.Index != 0 || t.Item(trace.Ref(target.ID)) == nil {
			continue
		}
		p := o.parts[trace.Ref(target.ID)]
		if s.show(p, s.theme.Accent); i == 0 {
			c.Tip = []string{p.name(), fmt.Sprintf("depth %d, over %s", p.depth, stage.Points(s.Node(p.ref).Size)), "its stored hull has " + corners(s.hullOf(p).Len())}
		}
		return
	}
}

// drawStrips joins each bucket, or folded run of them, to its strip of the plane.
func (s *stepState) drawStrips(c *stage.Canvas, p *stage.Plane, t *stage.Tree) {
	th, bottom := s.theme, t.Area.Bottom()
	ends := s.cut(s.whole(), func(p part) bool { return t.Item(p.ref).Folded() })
	for i, end := range ends {
		it := t.Item(end.ref)
		r, visible := p.BoxRect(geom.Box{Min: []float64{end.strip.Min, c.Span(1).Min}, Max: []float64{end.strip.Max, c.Span(1).Max}})
		if !visible {
			continue
		}
		fill := render.Fade(th.NodeEdge, [...]float64{0.13, 0.05}[i%2])
		switch lit := s.lit != nil && s.lit.first <= end.first && end.first < s.lit.first+s.lit.buckets; {
		case lit && s.alert:
			fill = render.Fade(th.Alert, 0.15)
		case lit:
			fill = render.Fade(th.Hue(3), 0.2)
		}
		c.AddKeyed("strip", int(end.ref), render.Box(r, 0, fill))
		if p.X.Dim != 0 {
			continue
		}
		x, half := it.Rect.Centre().X, max(it.Rect.W/2, 8)
		from := it.Rect.Centre().Y
		if it.Folded() || s.loose {
			from = bottom - 4
		}
		c.AddKeyed("funnel", int(end.ref), render.Polygon(fill,
			render.Pt(x-half, from), render.Pt(x+half, from), render.Pt(x+half, bottom), render.Pt(r.Right(), r.Y), render.Pt(r.X, r.Y), render.Pt(x-half, bottom)))
		if i > 0 && r.X > p.Rect.X {
			c.AddKeyed("wall", int(end.ref), render.Line(render.Fade(th.NodeEdge, 0.5), 1, render.Pt(r.X, r.Y), render.Pt(r.X, r.Bottom())))
		}
		size := s.Node(end.ref).Size
		l := stage.Label{Key: render.Key{Name: "size", ID: int(end.ref)}, Type: render.Regular.At(12), Colour: th.Text, Within: render.XYWH(r.X, r.Y-18, r.W, 18)}
		for _, l.Text = range []string{stage.Points(size), words.Int(size)} {
			if c.Place(l, render.Pt(r.Centre().X, r.Y-8)) {
				break
			}
		}
	}
}
