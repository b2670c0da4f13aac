package stage

import (
	"math"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/render"
)

// An Axis maps one coordinate to a picture. Its arithmetic works on halves, so
// that a span from −1e308 to 1e308 does not overflow.
type Axis struct {
	Dim      int
	Span     geom.Interval // the coordinates in view
	From, To float64       // where its two ends are drawn
	Dates    bool          // whether the coordinates are
}

func halfWidth(r geom.Interval) float64 { return r.Max/2 - r.Min/2 }

func finite(v float64) float64 { return render.Clamp(v, -math.MaxFloat64, math.MaxFloat64) }

// Place returns where a coordinate is drawn, which may be far out of view.
func (a Axis) Place(v float64) float64 {
	share := render.Clamp((v/2-a.Span.Min/2)/halfWidth(a.Span), -1e3, 1e3)
	return a.From + share*(a.To-a.From)
}

// Visible returns the place in view that is nearest to a coordinate's.
func (a Axis) Visible(v float64) float64 { return a.Place(render.Clamp(v, a.Span.Min, a.Span.Max)) }

// Value returns the coordinate drawn at a place.
func (a Axis) Value(place float64) float64 {
	return finite(2 * (a.Span.Min/2 + (place-a.From)/(a.To-a.From)*halfWidth(a.Span)))
}

// Snap returns a round coordinate within a few pixels of a place.
func (a Axis) Snap(place float64) float64 { return a.round(a.Value(place)) }

func (a Axis) round(v float64) float64 {
	const pixels = 16 // the coarsest grid
	grid := halfWidth(a.Span) / math.Abs(a.To-a.From) * 2 * pixels
	if a.Dates {
		return RoundDate(v, 2*grid) // whole days are worth a coarser one
	}
	return Round(v, int(math.Floor(math.Log10(grid))))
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

// Readable widens a span that is too narrow for floats to put ticks in.
func Readable(r geom.Interval) geom.Interval {
	middle := r.Min/2 + r.Max/2
	if least := max(math.Abs(middle)*1e-11, 1e-290); halfWidth(r) < least {
		return geom.Interval{Min: finite(middle - least), Max: finite(middle + least)}
	}
	return r
}

// tickStep returns the least step of 1, 2 or 5 times 10^power that cuts r into
// no more than the given number of parts.
func tickStep(r geom.Interval, parts float64) (times float64, power int) {
	half := halfWidth(r) / parts
	power = int(math.Floor(math.Log10(half)))
	for _, times = range []float64{2, 5, 10, 20} {
		if 2*(half/math.Pow10(power)) <= times*(1+1e-9) {
			break
		}
	}
	return times, power
}

// A Tick is a named place on an axis.
type Tick struct {
	At    float64 // the coordinate
	Label string
}

// Ticks returns round coordinates in view, at most one more than parts.
func (a Axis) Ticks(parts float64) (all []Tick) {
	r := a.Span
	if a.Dates && inCalendar(r) {
		return dateTicks(r, parts)
	}
	times, power := tickStep(r, max(parts, 2))
	first := math.Floor(r.Min / math.Pow10(power) / times)
	for k := range int(parts) + 4 {
		if v := decimal((first+float64(k))*times, power); r.Contains(v) {
			all = append(all, Tick{v, Exact(v)})
		}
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
		r = Readable(r)
		times, power := tickStep(r, 20)
		steps := func(v float64) float64 { return v / math.Pow10(power) / times }
		spans[dim] = geom.Interval{
			Min: min(r.Min, finite(decimal(math.Floor(steps(r.Min))*times, power))),
			Max: max(r.Max, finite(decimal(math.Ceil(steps(r.Max))*times, power))),
		}
	}
	return spans
}
