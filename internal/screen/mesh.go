package screen

import (
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"rangelab/render"
)

// A mesh collects triangles for one draw call. Each edge gets a fringe one
// pixel wide that fades to nothing, which smooths it far more cheaply than
// multisampling does.
type mesh struct {
	vertices []ebiten.Vertex
	indices  []uint32
	corners  []int
}

func (m *mesh) add(r render.Region) {
	outer, n := uint32(len(m.vertices)), len(r.Outer)
	if r.Rimmed {
		for _, p := range r.Outer {
			m.vertices = append(m.vertices, vertex(p, r.Color))
		}
	} else {
		m.fringe(r.Outer, 1, r.Color)
	}
	switch {
	case len(r.Inner) > 0:
		m.strip(outer, m.fringe(r.Inner, -1, r.Color), n)
	case r.Convex:
		for i := 2; i < n; i++ {
			m.triangle(outer, 0, i-1, i)
		}
	default:
		m.clipEars(outer, r.Outer)
	}
}

// fringe adds a loop's solid vertices, whose first index it returns, and the
// fading strip beside them: outside the loop for 1, and inside for −1.
func (m *mesh) fringe(loop []render.Point, outward float64, c render.Color) uint32 {
	n, solid := len(loop), len(m.vertices)
	m.vertices = slices.Grow(m.vertices, 2*n)[:solid+2*n]
	before := normal(loop[n-1], loop[0])
	for i, p := range loop {
		after := normal(p, loop[(i+1)%n])
		mitre := before.Add(after)
		mitre = mitre.Mul(outward / 2 / max(1+before.X*after.X+before.Y*after.Y, 0.5))
		m.vertices[solid+i], m.vertices[solid+n+i] = vertex(p.Sub(mitre), c), vertex(p.Add(mitre), render.Color{})
		before = after
	}
	m.strip(uint32(solid), uint32(solid+n), n)
	return uint32(solid)
}

// vertex samples the middle of the white image, and has its colour premultiplied.
func vertex(p render.Point, c render.Color) ebiten.Vertex {
	a := float32(c.A) / 255
	return ebiten.Vertex{
		DstX: float32(p.X), DstY: float32(p.Y), SrcX: 1.5, SrcY: 1.5,
		ColorR: a * float32(c.R) / 255, ColorG: a * float32(c.G) / 255, ColorB: a * float32(c.B) / 255, ColorA: a,
	}
}

// normal returns the outward unit normal of a clockwise edge, or zero if the
// edge has no length.
func normal(p, q render.Point) render.Point {
	d := q.Sub(p)
	if length := d.Len(); length > 1e-6 {
		return render.Pt(d.Y/length, -d.X/length)
	}
	return render.Point{}
}

// strip fills the space between two loops of n vertices.
func (m *mesh) strip(a, b uint32, n int) {
	for i := range uint32(n) {
		j := (i + 1) % uint32(n)
		m.indices = append(m.indices, a+i, a+j, b+i, a+j, b+j, b+i)
	}
}

func (m *mesh) triangle(base uint32, i, j, k int) {
	m.indices = append(m.indices, base+uint32(i), base+uint32(j), base+uint32(k))
}

// clipEars fills a simple polygon by cutting off one empty convex corner after
// another.
func (m *mesh) clipEars(base uint32, loop []render.Point) {
	m.corners = m.corners[:0]
	for i := range loop {
		m.corners = append(m.corners, i)
	}
	for at, failures := 0, 0; len(m.corners) >= 3; {
		n := len(m.corners)
		at %= n
		i, j, k := m.corners[(at+n-1)%n], m.corners[at], m.corners[(at+1)%n]
		a, b, c := loop[i], loop[j], loop[k]
		blocked := slices.ContainsFunc(m.corners, func(other int) bool {
			p := loop[other]
			return p != a && p != b && p != c && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0
		})
		// Rounding can leave a sliver with no ear; then any corner will do.
		if (turn(a, b, c) < 0 || blocked) && failures < n {
			at, failures = at+1, failures+1
			continue
		}
		m.triangle(base, i, j, k)
		m.corners, failures = slices.Delete(m.corners, at, at+1), 0
	}
}

func turn(a, b, c render.Point) float64 { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }
