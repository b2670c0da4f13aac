// Package render defines a Picture, a plain list of shapes and text, and what
// all back ends need to draw one alike: outlines, fonts and themes. The back
// ends are the packages below it.
package render

import "image/color"

// A Color is not premultiplied. The zero Color paints nothing.
type Color = color.NRGBA

// A Picture is drawn back to front. Its units are pixels at a scale of 1.
type Picture struct {
	W, H       float64
	Background Color
	Shapes     []Shape
}

// A Kind is a sort of shape.
type Kind uint8

// The kinds, with the fields that place them.
const (
	KindBox     Kind = iota // Rect, with corners of Radius
	KindLine                // through Points
	KindPolygon             // inside Points, which do not cross themselves
	KindText                // Text at the corner of Rect
	KindCloud               // a dot of Radius at each point of Cloud; only within Rect, unless that is zero
)

// A Key says which shapes of two pictures are the same thing, so that it can
// move from the one to the other. The zero Key matches nothing.
type Key struct {
	Name string
	ID   int
	Part int
}

// A Group gathers shapes that follow each other into one item, for the formats
// that can name things. In SVG it is a <g>. If a shape from outside comes between
// two of its own, the order of drawing holds, and the rest is in a <g> of its own
// with only the class "continued".
type Group struct {
	Parent *Group // nil at the top
	Class  string // one or more names, parted by spaces
	Key    Key    // names the item across steps; may be zero
	Data   []Datum
}

// A Datum is a number that belongs to a Group. In SVG it is the attribute data-Name.
type Datum struct {
	Name  string
	Value int
}

// A Cloud is many dots. It never changes, so back ends may cache its image.
type Cloud struct{ Points []Point }

// A Shape is one thing to draw.
type Shape struct {
	Kind   Kind
	Key    Key
	Group  *Group // the innermost that it is in, or nil
	Rect   Rect
	Radius float64
	Points []Point
	From   []Point // where Points start when the shape first appears; may be nil
	Cloud  *Cloud
	Fill   Color // also the colour of text
	Stroke Color
	Width  float64 // of the stroke
	Dashed bool    // lines only
	Text   string
	Type   Type
	Align  Align
	Turned bool // text that reads upwards
}

// Add appends shapes.
func (p *Picture) Add(shapes ...Shape) { p.Shapes = append(p.Shapes, shapes...) }

// AddKeyed appends shapes that together show the thing with that name and ID.
func (p *Picture) AddKeyed(name string, id int, shapes ...Shape) {
	for i, s := range shapes {
		s.Key = Key{name, id, i}
		p.Shapes = append(p.Shapes, s)
	}
}

// Box returns a filled rectangle with round corners.
func Box(r Rect, radius float64, fill Color) Shape {
	return Shape{Kind: KindBox, Rect: r, Radius: min(radius, r.W/2, r.H/2), Fill: fill}
}

// Circle returns a filled circle.
func Circle(centre Point, radius float64, fill Color) Shape {
	return Box(Around(centre, 2*radius, 2*radius), radius, fill)
}

// Line returns a line through the points.
func Line(stroke Color, width float64, points ...Point) Shape {
	return Shape{Kind: KindLine, Points: points, Stroke: stroke, Width: width}
}

// Polygon returns a filled polygon.
func Polygon(fill Color, points ...Point) Shape {
	return Shape{Kind: KindPolygon, Points: points, Fill: fill}
}

// Dots returns a cloud of dots.
func Dots(c *Cloud, radius float64, fill Color) Shape {
	return Shape{Kind: KindCloud, Cloud: c, Radius: radius, Fill: fill}
}

// Text returns one line of text. The point is at half its height, and at its
// start, middle or end as align says.
func Text(s string, at Point, t Type, align Align, fill Color) Shape {
	return Shape{Kind: KindText, Text: Printable(s), Rect: Rect{X: at.X, Y: at.Y}, Type: t, Align: align, Fill: fill}
}

// Outlined returns s with a stroke along its edge.
func (s Shape) Outlined(stroke Color, width float64) Shape {
	s.Stroke, s.Width = stroke, width
	return s
}

// Dash returns the line s, dashed.
func (s Shape) Dash() Shape {
	s.Dashed = true
	return s
}

// Moved returns s at another place.
func (s Shape) Moved(by Point) Shape {
	move := func(points []Point) (moved []Point) {
		for _, p := range points {
			moved = append(moved, p.Add(by))
		}
		return moved
	}
	if s.Kind != KindCloud || s.Rect != (Rect{}) {
		s.Rect.X, s.Rect.Y = s.Rect.X+by.X, s.Rect.Y+by.Y
	}
	if s.Points, s.From = move(s.Points), move(s.From); s.Cloud != nil {
		s.Cloud = &Cloud{move(s.Cloud.Points)}
	}
	return s
}

// Anchor returns the point that a text was placed by.
func (s *Shape) Anchor() Point { return Point{s.Rect.X, s.Rect.Y} }

// Origin returns where a text's baseline starts.
func (s *Shape) Origin() Point {
	back, down := s.Type.Width(s.Text)*s.Align.share(), s.Type.Drop()
	if s.Turned {
		return Point{s.Rect.X + down, s.Rect.Y + back}
	}
	return Point{s.Rect.X - back, s.Rect.Y + down}
}

// Bounds returns the room that a text or a box takes.
func (s *Shape) Bounds() Rect {
	if s.Kind != KindText {
		return s.Rect
	}
	w, h := s.Type.Width(s.Text), s.Type.Size
	if s.Turned {
		return Rect{s.Rect.X - h/2, s.Rect.Y - w*(1-s.Align.share()), h, w}
	}
	return Rect{s.Rect.X - w*s.Align.share(), s.Rect.Y - h/2, w, h}
}

// Mix returns the colour a share t of the way from a to b.
func Mix(a, b Color, t float64) Color {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + (float64(y)-float64(x))*t + 0.5) }
	return Color{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: mix(a.A, b.A)}
}

// Fade returns c with its opacity multiplied by k.
func Fade(c Color, k float64) Color {
	c.A = uint8(float64(c.A)*k + 0.5)
	return c
}
