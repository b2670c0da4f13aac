package stage

import (
	"rangelab/geom"
	"rangelab/render"
)

// A grid gathers the points in view into the dots of a Scatter, one for each
// cell of the plane that has any.
type grid struct {
	*Plane
	columns, rows int
	spanX, spanY  scaledSpan
	perX, perY    float64 // cells to each unit of those
	cells         []cell
	used          []int32 // cells, in the order of their first points
	inView        int
}

type cell struct {
	newest geom.ID
	shared int32
}

func (p *Plane) newGrid() *grid {
	const side = 1.5 // of a cell
	across, up := p.Rect.W/side, p.Rect.H/side
	if p.IsLine() {
		up = 0
	}
	g := &grid{Plane: p, columns: int(across) + 1, rows: int(up) + 1, spanX: scaled(p.X.Span), spanY: scaled(p.Y.Span)}
	g.perX, g.perY = across/g.spanX.width, up/g.spanY.width
	g.cells = make([]cell, g.columns*g.rows)
	return g
}

func (g *grid) addEach(ids []geom.ID) {
	for _, id := range ids {
		g.addRun(id, id+1)
	}
}

// addAllBut adds all the world's points but some, which are in ascending order.
func (g *grid) addAllBut(absent []geom.ID) {
	from := geom.ID(0)
	for _, id := range append(absent, g.World.Points.NextID()) {
		g.addRun(from, id)
		from = id + 1
	}
}

func (g *grid) addRun(from, to geom.ID) {
	points, across, up := &g.World.Points, g.X, g.Y
	for id := from; id < to; id++ {
		x, y := points.Coord(id, across.Dim), points.Coord(id, up.Dim)
		if !across.Span.Contains(x) || !up.Span.Contains(y) {
			continue
		}
		column := render.Clamp(int(g.spanX.offset(x)*g.perX), 0, g.columns-1)
		i := render.Clamp(int(g.spanY.offset(y)*g.perY), 0, g.rows-1)*g.columns + column
		c := &g.cells[i]
		if c.shared == 0 {
			g.used = append(g.used, int32(i))
		}
		c.newest, c.shared = max(c.newest, id), c.shared+1
		g.inView++
	}
}

func (g *grid) scatter() *Scatter {
	dots := len(g.used)
	s := &Scatter{
		cloud: &render.Cloud{Points: make([]render.Point, dots)}, ids: make([]geom.ID, dots), shared: make([]int32, dots),
		few: g.inView <= fewPoints,
	}
	for dot, i := range g.used {
		s.ids[dot], s.shared[dot] = g.cells[i].newest, g.cells[i].shared
	}
	// Fetching is a loop of its own, so that many fetches are under way at once.
	for dot, id := range s.ids {
		s.cloud.Points[dot] = render.Pt(g.World.Points.Coord(id, g.X.Dim), g.World.Points.Coord(id, g.Y.Dim))
	}
	for dot, at := range s.cloud.Points {
		s.cloud.Points[dot] = g.place(at.X, at.Y)
	}
	switch {
	case dots <= 64:
		s.radius = 5.5
	case dots <= fewPoints:
		s.radius = 3.2
	case dots <= 4000:
		s.radius = 1.9
	default:
		s.radius = 1.2
	}
	return s
}
