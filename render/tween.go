package render

// A Tween is the motion from one picture to another. Shapes with the same key
// glide, the other keyed shapes fade in or out, and shapes with no key are
// those of the second picture throughout. A shape is in its group of the second
// picture or, if it is leaving, of the first.
type Tween struct {
	to    *Picture
	pairs []pair // in drawing order
}

type pair struct{ from, to *Shape } // either can be nil

// NewTween matches the shapes of two pictures.
func NewTween(from, to *Picture) *Tween {
	place := make(map[Key]int, len(to.Shapes))
	for i := range to.Shapes {
		if key := to.Shapes[i].Key; key != (Key{}) {
			place[key] = i
		}
	}
	// A shape that leaves is drawn just before the next one that stays, so that
	// it keeps its layer.
	partner := make([]*Shape, len(to.Shapes))
	leaving := map[int][]pair{}
	var waiting []pair
	for i := range from.Shapes {
		s := &from.Shapes[i]
		if j, ok := place[s.Key]; ok && partner[j] == nil && alike(s, &to.Shapes[j]) {
			partner[j], leaving[j], waiting = s, waiting, nil
		} else if s.Key != (Key{}) {
			waiting = append(waiting, pair{from: s})
		}
	}
	t := &Tween{to: to}
	for j := range to.Shapes {
		t.pairs = append(append(t.pairs, leaving[j]...), pair{partner[j], &to.Shapes[j]})
	}
	t.pairs = append(t.pairs, waiting...)
	return t
}

func alike(a, b *Shape) bool {
	return a.Kind == b.Kind && len(a.Points) == len(b.Points) && a.Cloud == b.Cloud && a.Align == b.Align
}

// At returns the picture at a progress from 0 to 1. At 1 it is the second picture.
func (t *Tween) At(progress float64) *Picture {
	if progress >= 1 {
		return t.to
	}
	k := progress * progress * (3 - 2*progress)
	p := &Picture{W: t.to.W, H: t.to.H, Background: t.to.Background, Shapes: make([]Shape, len(t.pairs))}
	for i, pair := range t.pairs {
		p.Shapes[i] = pair.at(k)
	}
	return p
}

func (p pair) at(k float64) Shape {
	switch {
	case p.to == nil:
		return p.from.faded(1 - k)
	case p.to.Key == Key{}:
		return *p.to
	case p.from == nil && len(p.to.From) > 0:
		s := *p.to
		s.Points = glide(s.From, s.Points, k)
		return s
	case p.from == nil:
		return p.to.faded(k)
	}
	a, s := p.from, *p.to
	mix := func(x, y float64) float64 { return x + (y-x)*k }
	s.Rect = Rect{mix(a.Rect.X, s.Rect.X), mix(a.Rect.Y, s.Rect.Y), mix(a.Rect.W, s.Rect.W), mix(a.Rect.H, s.Rect.H)}
	s.Radius, s.Width = mix(a.Radius, s.Radius), mix(a.Width, s.Width)
	s.Fill, s.Stroke = Mix(a.Fill, s.Fill, k), Mix(a.Stroke, s.Stroke, k)
	s.Points = glide(a.Points, s.Points, k)
	return s
}

func (s *Shape) faded(k float64) Shape {
	faded := *s
	faded.Fill, faded.Stroke = Fade(s.Fill, k), Fade(s.Stroke, k)
	return faded
}

func glide(from, to []Point, k float64) []Point {
	points := make([]Point, len(to))
	for i := range to {
		points[i] = from[i].Toward(to[i], k)
	}
	return points
}
