package typeset

import (
	"crypto/sha256"
	"fmt"
	"math"
	"strings"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
)

// A Point's Y grows downwards.
type Point struct{ X, Y float64 }

// An Op is a kind of segment.
type Op uint8

// The kinds. A Move closes the loop before it.
const (
	Move Op = iota
	Straight
	Curve // cubic
)

// A Segment ends at the last of its points: three for a curve, else one.
type Segment struct {
	Op     Op
	Points []Point
}

// An Outline is the loops of a glyph at size 1, to be filled by the nonzero rule.
type Outline struct {
	Name      string // the same for the same loops, in any run of the program
	Segments  []Segment
	Low, High Point // the corners of a box around it
}

// Operators returns the outline as a path in the operators of PDF, in whole
// units, once place has moved each point.
func (o *Outline) Operators(place func(Point) Point) string {
	var b strings.Builder
	for _, segment := range o.Segments {
		for _, p := range segment.Points {
			p = place(p)
			fmt.Fprintf(&b, "%d %d ", int(math.Round(p.X)), int(math.Round(p.Y)))
		}
		b.WriteString([...]string{Move: "m ", Straight: "l ", Curve: "c "}[segment.Op])
	}
	return b.String()
}

// An outlineKey holds no face, which would keep its font in memory.
type outlineKey struct {
	face  faceKey
	glyph font.GID
}

// outline returns nil for a glyph with no ink.
func (s *Setter) outline(f *chosen, glyph font.GID) *Outline {
	return s.outlines.get(outlineKey{f.key, glyph}, func() (*Outline, int) {
		data, _ := f.GlyphDataOutline(glyph)
		return newOutline(data.Segments, float64(f.Upem())), 96 * (1 + len(data.Segments))
	})
}

func newOutline(segments []font.Segment, em float64) *Outline {
	if len(segments) == 0 {
		return nil
	}
	o := &Outline{Low: Point{math.Inf(1), math.Inf(1)}, High: Point{math.Inf(-1), math.Inf(-1)}}
	var pen Point
	for _, segment := range segments {
		var points []Point
		for _, arg := range segment.ArgsSlice() {
			p := Point{float64(arg.X) / em, -float64(arg.Y) / em}
			o.Low, o.High = Point{min(o.Low.X, p.X), min(o.Low.Y, p.Y)}, Point{max(o.High.X, p.X), max(o.High.Y, p.Y)}
			points = append(points, p)
		}
		op := Curve
		switch segment.Op {
		case ot.SegmentOpMoveTo:
			op = Move
		case ot.SegmentOpLineTo:
			op = Straight
		case ot.SegmentOpQuadTo: // PDF has no quadratic curves
			near := func(end Point) Point { return Point{(end.X + 2*points[0].X) / 3, (end.Y + 2*points[0].Y) / 3} }
			points = []Point{near(pen), near(points[1]), points[1]}
		}
		o.Segments, pen = append(o.Segments, Segment{op, points}), points[len(points)-1]
	}
	// No sound font has a glyph of this size, and drawing one could take all memory.
	const farthest = 16
	if !(max(-o.Low.X, -o.Low.Y, o.High.X, o.High.Y) < farthest) {
		return nil
	}
	digest := sha256.Sum256([]byte(o.Operators(func(p Point) Point { return Point{4096 * p.X, 4096 * p.Y} })))
	o.Name = fmt.Sprintf("g%x", digest[:6])
	return o
}
