package stage

import (
	"math"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/render"
)

// An Axis maps one coordinate to a picture. Its span may be as wide as all the
// floats, or as narrow as two neighbours.
type Axis struct {
	Dim      int
	Span     geom.Interval // the coordinates in view
	From, To float64       // where its two ends are drawn
	Dates    bool          // whether the coordinates are
}

func halfWidth(r geom.Interval) float64 { return r.Max/2 - r.Min/2 }

func finite(v float64) float64 { return render.Clamp(v, -math.MaxFloat64, math.MaxFloat64) }

// A scaledSpan is a span multiplied by a power of two, so that one can subtract
// its ends and divide by its width with no overflow and no loss of bits.
type scaledSpan struct{ scale, min, width float64 }

func scaled(r geom.Interval) scaledSpan {
	scale := 0.5
	if r.Max-r.Min < 0x1p-800 {
		scale = 0x1p400
	}
	return scaledSpan{scale, r.Min * scale, r.Max*scale - r.Min*scale}
}

// offset returns how far v is past the low end, in the units of s.width.
func (s scaledSpan) offset(v float64) float64 { return v*s.scale - s.min }

// share returns 0 for the low end, 1 for the high end, and so on in proportion.
func (s scaledSpan) share(v float64) float64 { return s.offset(v) / s.width }

// at is the inverse of share.
func (s scaledSpan) at(share float64) float64 { return finite((s.min + share*s.width) / s.scale) }

// Place returns where a coordinate is drawn, which may be far out of view.
func (a Axis) Place(v float64) float64 {
	return a.From + render.Clamp(scaled(a.Span).share(v), -1e3, 1e3)*(a.To-a.From)
}

// Visible returns the place in view that is nearest to a coordinate's.
func (a Axis) Visible(v float64) float64 { return a.Place(render.Clamp(v, a.Span.Min, a.Span.Max)) }

// Value returns the coordinate drawn at a place.
func (a Axis) Value(place float64) float64 {
	return scaled(a.Span).at((place - a.From) / (a.To - a.From))
}

// Snap returns a round coordinate within a few pixels of a place.
func (a Axis) Snap(place float64) float64 { return a.round(a.Value(place)) }

func (a Axis) round(v float64) float64 {
	const pixels = 16 // the coarsest grid
	grid := halfWidth(a.Span) / math.Abs(a.To-a.From) * 2 * pixels
	if a.Dates {
		return RoundDate(v, 2*grid) // whole days are worth a coarser one
	}
	return Round(v, Exponent(grid))
}

// Shift returns a coordinate moved by a distance in the picture, to a round
// number. An open end stays open.
func (a Axis) Shift(v, distance float64) float64 {
	if math.IsInf(v, 0) || distance == 0 {
		return v
	}
	return a.round(finite(v + 2*(distance/(a.To-a.From)*halfWidth(a.Span))))
}

// Zoomed returns the span, made smaller by a factor around a place.
func (a Axis) Zoomed(place, factor float64) geom.Interval {
	return Readable(geom.Interval{Min: a.Value(place + (a.From-place)/factor), Max: a.Value(place + (a.To-place)/factor)})
}

// Panned returns the span after the picture is dragged by a distance.
func (a Axis) Panned(distance float64) geom.Interval {
	return Readable(geom.Interval{Min: a.Value(a.From - distance), Max: a.Value(a.To - distance)})
}

// ulp returns the distance between neighbouring floats at r's end that is further from 0.
func ulp(r geom.Interval) float64 {
	size := max(math.Abs(r.Min), math.Abs(r.Max))
	return max(size-math.Nextafter(size, 0), math.SmallestNonzeroFloat64)
}

// Readable widens a span that holds too few floats to put ticks in, or to zoom
// out of. Neighbouring floats are then an eighth of the axis apart.
func Readable(r geom.Interval) geom.Interval {
	half := 4 * ulp(r)
	if r.Max-r.Min >= 2*half {
		return r
	}
	middle := render.Clamp(r.Min/2+r.Max/2, half-math.MaxFloat64, math.MaxFloat64-half)
	return geom.Interval{Min: middle - half, Max: middle + half}
}

// floatStep returns the least power of two that cuts r into no more than so many
// parts and that floats can step by. It reports whether that step is only a few
// floats long, in which case no decimal step falls evenly on them.
func floatStep(r geom.Interval, parts float64) (step float64, ok bool) {
	least := ulp(r)
	for step = least; step <= 8*least; step *= 2 {
		if r.Max-r.Min <= step*parts {
			return step, true
		}
	}
	return 0, false
}

// tickStep returns the least step of 1, 2 or 5 times 10^power that cuts r into
// no more than the given number of parts.
func tickStep(r geom.Interval, parts float64) (times float64, power int) {
	power = Exponent(halfWidth(r) / parts)
	s := scaled(r)
	least := inUnits(s.width/parts, power) / s.scale
	for _, times = range []float64{2, 5, 10, 20} {
		if least <= times*(1+1e-9) {
			break
		}
	}
	return times, power
}

// roundValues returns evenly spaced coordinates in r, at most one more than parts.
func roundValues(r geom.Interval, parts float64) (all []float64) {
	if step, ok := floatStep(r, parts); ok {
		for k := int64(math.Ceil(r.Min / step)); k <= int64(math.Floor(r.Max/step)); k++ {
			all = append(all, float64(k)*step)
		}
		return all
	}
	times, power := tickStep(r, parts)
	first := math.Floor(inUnits(r.Min, power) / times)
	for k := range int(parts) + 4 {
		if v := decimal((first+float64(k))*times, power); r.Contains(v) {
			all = append(all, v)
		}
	}
	return all
}

// A Tick is a named place on an axis.
type Tick struct {
	At    float64 // the coordinate
	Label string
}

// Ticks returns round coordinates in view, at most one more than parts. An axis
// of numbers has at least two, and their labels have every digit.
func (a Axis) Ticks(parts float64) (all []Tick) {
	if a.Dates && inCalendar(a.Span) {
		return dateTicks(a.Span, parts)
	}
	values := roundValues(a.Span, max(parts, 2))
	if len(values) < 2 { // one tick gives no scale
		values = []float64{a.Span.Min, a.Span.Max}
		if finer := roundValues(a.Span, 5); len(finer) >= 2 {
			values = []float64{finer[0], finer[len(finer)-1]}
		}
	}
	for _, v := range values {
		all = append(all, Tick{v, Exact(v)})
	}
	return all
}

// Extent returns, for each coordinate, a span with round ends around the points
// and around those sides of the boxes that are near them.
func Extent(w *run.World, boxes []geom.Box) []geom.Interval {
	p := &w.Points
	spans := make([]geom.Interval, p.Dim())
	for dim := range spans {
		r := geom.Interval{Min: 0, Max: 100}
		if p.NextID() > 0 {
			r = w.Extent(dim)
		}
		if r.Min == r.Max {
			margin := max(math.Abs(r.Min)/2, 1)
			if w.Dates.Has(dim) {
				margin = 3
			}
			r = geom.Interval{Min: finite(r.Min - margin), Max: finite(r.Max + margin)}
		}
		near := geom.Interval{Min: finite(r.Min - halfWidth(r)/2), Max: finite(r.Max + halfWidth(r)/2)}
		for _, b := range boxes {
			if b.Dim() == p.Dim() && near.Contains(b.Min[dim]) {
				r.Min = min(r.Min, b.Min[dim])
			}
			if b.Dim() == p.Dim() && near.Contains(b.Max[dim]) {
				r.Max = max(r.Max, b.Max[dim])
			}
		}
		if w.Dates.Has(dim) && inCalendar(r) {
			spans[dim] = Readable(aroundDates(r))
			continue
		}
		if 0 < r.Min && r.Min < halfWidth(r)/4 {
			r.Min = 0
		}
		spans[dim] = roundEnds(Readable(r))
	}
	return spans
}

// roundEnds widens a span a little, to round ends.
func roundEnds(r geom.Interval) geom.Interval {
	const parts = 20
	if _, few := floatStep(r, parts); few {
		return r
	}
	times, power := tickStep(r, parts)
	steps := func(v float64) float64 { return inUnits(v, power) / times }
	return geom.Interval{
		Min: min(r.Min, finite(decimal(math.Floor(steps(r.Min))*times, power))),
		Max: max(r.Max, finite(decimal(math.Ceil(steps(r.Max))*times, power))),
	}
}
