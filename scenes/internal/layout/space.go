package layout

import (
	"cmp"
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/scenes/internal/figure"
	"rangelab/trees/trace"
)

// hasSpace reports whether the points can be seen in space. Choosing two
// coordinates to plot asks for the plane.
func (f *frame) hasSpace() bool { return f.World.Points.Dim() == 3 && f.Plot[0] == f.Plot[1] }

// A space projects three coordinates, the last of them upwards. Each runs from −1 to 1.
type space struct {
	*frame
	axes       [3]stage.Axis
	centre     render.Point
	unit       render.Point
	yaw, pitch float64
}

// Up to spaceDots points are drawn one by one. Of more, an even sample of about
// spaceSample is one cloud.
const (
	spaceDots   = 400
	spaceSample = 4000
)

func (f *frame) newSpace() space {
	const yaw, pitch, steepest = -0.45, 0.3, 1.45
	r := f.Space.Inset(3*f.text, 1.3*f.text)
	s := space{frame: f, centre: r.Centre(), yaw: yaw + f.Turn.X, pitch: render.Clamp(pitch+f.Turn.Y, -steepest, steepest)}
	for dim := range s.axes {
		s.axes[dim] = stage.Axis{Dim: dim, Span: f.Span(dim), From: -1, To: 1}
	}
	// Its size does not depend on the turn around the upright axis.
	s.unit.Y = max(r.H, 1) / 2 / (math.Cos(s.pitch) + math.Sqrt2*math.Abs(math.Sin(s.pitch)))
	s.unit.X = min(max(r.W, 1)/2/math.Sqrt2, 2*s.unit.Y)
	return s
}

// project returns where a place in the cube is drawn, and how far away it is.
func (s space) project(p [3]float64) (at render.Point, away float64) {
	sin, cos := math.Sincos(s.yaw)
	across, away := p[0]*cos-p[1]*sin, p[0]*sin+p[1]*cos
	return s.centre.Add(render.Pt(across*s.unit.X, -(p[2]*math.Cos(s.pitch)+away*math.Sin(s.pitch))*s.unit.Y)), away
}

func (s space) at(point []float64) render.Point {
	at, _ := s.project([3]float64{s.axes[0].Visible(point[0]), s.axes[1].Visible(point[1]), s.axes[2].Visible(point[2])})
	return at
}

func (s space) shows(point []float64) bool {
	return s.axes[0].Span.Contains(point[0]) && s.axes[1].Span.Contains(point[1]) && s.axes[2].Span.Contains(point[2])
}

// corners returns where a box's corners are drawn. Bit d of an index is set at the high end of coordinate d.
func (s space) corners(b geom.Box) (corners [8]render.Point) {
	for i := range corners {
		point := slices.Clone(b.Min)
		for dim := range point {
			if i>>dim&1 == 1 {
				point[dim] = b.Max[dim]
			}
		}
		corners[i] = s.at(point)
	}
	return corners
}

func (s space) drawEdges(name string, id int, b geom.Box, line render.Shape) {
	corners := s.corners(b)
	var edges []render.Shape
	for i := range corners {
		for dim := range 3 {
			if i>>dim&1 == 0 {
				line.Points = []render.Point{corners[i], corners[i|1<<dim]}
				edges = append(edges, line)
			}
		}
	}
	s.AddKeyed(name, id, edges...)
}

// drawSolid fills the silhouette of a box.
func (s space) drawSolid(name string, id int, b geom.Box, fill render.Color) {
	corners := s.corners(b)
	sorted := corners[:]
	slices.SortFunc(sorted, func(a, b render.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	var hull []render.Point
	for range 2 { // the lower chain, and then the upper
		start := len(hull)
		for _, p := range sorted {
			for n := len(hull); n >= start+2; n-- {
				if a, b := hull[n-1].Sub(hull[n-2]), p.Sub(hull[n-2]); a.X*b.Y > a.Y*b.X {
					break
				}
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(sorted)
	}
	if len(hull) > 2 {
		s.AddKeyed(name, id, render.Polygon(fill, hull...))
	}
}

func (f *frame) drawSpace(main *outline) {
	s, th, view := f.newSpace(), f.Theme, &f.Figure.Plane
	s.drawEdges("cube", 0, geom.Everything(3), render.Line(th.Border, 1))
	s.nameAxes()
	for _, b := range f.bandsOf(main) {
		region := f.Main.Region(f.Main.Path(b.Node))
		s.drawSolid("solid", int(b.Node), region.Box(3), render.Fade(b.colour, 0.7))
	}
	if f.Main.Order == figure.Cutting && f.Main.Root != trace.Nil {
		s.drawCuts(&main.marks, f.Main.Root, figure.Everywhere(), 0, allLevels)
	}
	if t := f.Current.Tree; t != nil && f.cursor && t.Order != figure.Unordered {
		f.World.Seek(t.Version)
		region := t.Region(t.Path(f.Current.Node))
		s.drawEdges("current region", 0, region.Box(3), render.Line(th.Text, 1).Dash())
		f.World.Seek(f.Main.Version)
	}
	if view.Box != nil {
		s.drawSolid("box solid", 0, *view.Box, render.Fade(th.Accent, 0.06))
		s.drawEdges("box", 0, *view.Box, render.Line(th.Accent, 1.8))
	}
	s.drawDots(view)
	if view.Ball != nil {
		s.drawBall(view.Ball)
	}
	for _, id := range slices.Concat(f.Follow, f.point) {
		f.AddKeyed("followed", int(id), render.Circle(s.at(f.World.Points.At(id)), 10, render.Color{}).Outlined(th.Accent, 2))
	}
}

// nameAxes writes each coordinate's name and ends along one edge of the cube: the
// nearest on the floor, or the leftmost upright one.
func (s space) nameAxes() {
	for dim, axis := range s.axes {
		var best [3]float64
		least := math.Inf(1)
		for _, edge := range [][2]float64{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
			var middle [3]float64
			middle[(dim+1)%3], middle[(dim+2)%3] = edge[0], edge[1]
			at, score := s.project(middle)
			if dim == 2 {
				score = at.X
			}
			if middle[2] <= 0 && score < least {
				best, least = middle, score
			}
		}
		ends := stage.NotationOf(s.World)
		low, _ := ends.Brief(dim, axis.Span.Min, 6)
		high, _ := ends.Brief(dim, axis.Span.Max, 6)
		for i, text := range []string{stage.Short(s.World.Axis(dim)), low, high} {
			best[dim] = []float64{0, -0.85, 0.85}[i]
			l := stage.Label{Key: render.Key{Name: "space axis", ID: 3*dim + i}, Text: text, Type: s.textType(), Colour: s.Theme.Muted, Within: s.Space}
			if i == 0 {
				l.Type, l.Colour = s.boldType(), s.Theme.Text
			}
			at, _ := s.project(best)
			half := l.Type.Width(text)/2 + 6
			off := render.Pt(math.Copysign(half*min(math.Abs(at.X-s.centre.X)/s.unit.X, 1), at.X-s.centre.X), 0.9*s.text)
			if dim == 2 {
				off = render.Pt(-half, 0)
			}
			s.Place(l, render.Around(at.Add(off), 2*half, s.text+2).Into(s.Space).Centre())
		}
	}
}

// spaceCuts is how many levels of cuts are drawn in space. More would hide the points.
const spaceCuts = 3

func (s space) drawCuts(marks *figure.State, v trace.Ref, cell figure.Cell, depth, stands int) {
	t := s.Main
	if v == t.Growing.Root {
		stands = t.Growing.Levels
	}
	children := t.Nodes.Children(nil, v)
	if len(children) == 0 || stands == 0 || depth == spaceCuts {
		return
	}
	wall := t.Below(t.Below(cell, v, true), v, false)
	line := s.cutLine(v, marks.Of(v), depth+2, stands)
	s.drawSolid("wall", int(v), wall.Box(3), render.Fade(s.Theme.NodeEdge, 0.07))
	s.drawEdges("wall edge", int(v), wall.Box(3), line)
	for i, child := range children {
		s.drawCuts(marks, child, t.Below(cell, v, i == 0), depth+1, stands-1)
	}
}

func (s space) drawDots(view *figure.Plane) {
	points, absent, found := &s.World.Points, s.World.Absent(view.Held), view.Found.IDs()
	all, stride := points.NextID(), points.NextID()/spaceSample+1
	var held []geom.ID
	for id := geom.ID(0); id < all; id += stride {
		if _, gone := slices.BinarySearch(absent, id); !gone && s.shows(points.At(id)) {
			held = append(held, id)
		}
	}
	if len(held) > spaceDots {
		s.AddKeyed("points", 0, render.Dots(s.cloud(held), 1.5, render.Fade(s.Theme.NodeEdge, 0.7)))
		if len(found) > spaceDots {
			s.AddKeyed("found", 0, render.Dots(s.cloud(found), 1.7, s.Theme.Accent))
			return
		}
		held = found
	}
	radius := 5.5
	if all > 64 {
		radius = 3.2
	}
	for _, id := range held {
		point := points.At(id)
		at := s.at(point)
		if all <= 32 { // a stalk down to the floor shows how far away it is
			s.AddKeyed("stalk", int(id), render.Line(render.Fade(s.Theme.NodeEdge, 0.45), 1, at, s.at([]float64{point[0], point[1], math.Inf(-1)})))
		}
		if slices.Contains(found, id) {
			s.Add(stage.Diamond(s.Theme, id, at, radius))
		} else {
			s.Add(stage.Dot(s.Theme, id, at, radius))
		}
		s.Spots = append(s.Spots, stage.Spot{Rect: render.Around(at, 2*radius+2, 2*radius+2), Target: stage.Target{Kind: stage.PointTarget, ID: id}})
	}
}

func (s space) cloud(ids []geom.ID) *render.Cloud {
	cloud := &render.Cloud{}
	for i := 0; i < len(ids); i += len(ids)/spaceSample + 1 {
		if point := s.World.Points.At(ids[i]); s.shows(point) {
			cloud.Points = append(cloud.Points, s.at(point))
		}
	}
	return cloud
}

// drawBall draws the centre, the radius and three great circles.
func (s space) drawBall(b *figure.Ball) {
	const arcs = 32
	centre := s.at(b.Centre)
	for dim := 0; b.Rim != nil && dim < 3; dim++ {
		eighth := eighthApart(b.Centre, b.Rim)
		var circle []render.Point
		for i := range arcs + 1 {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / arcs)
			point, next := slices.Clone(b.Centre), (dim+1)%3
			point[dim], point[next] = 8*(point[dim]/8+eighth*cos), 8*(point[next]/8+eighth*sin)
			circle = append(circle, s.at(point))
		}
		s.AddKeyed("great circle", dim, render.Line(s.Theme.Accent, 1.3, circle...), render.Line(s.Theme.Accent, 1.3, centre, s.at(b.Rim)))
	}
	s.drawCentre(centre, s.Space)
}
