package stage

import (
	"math"
	"strings"
	"time"

	"rangelab/geom"
	"rangelab/internal/notation"
	"rangelab/internal/run"
)

// A Notation writes a world's coordinates, each as a number or as a date. The
// zero Notation writes numbers.
type Notation struct{ world *run.World }

// NotationOf returns the Notation of a world.
func NotationOf(w *run.World) Notation { return Notation{w} }

// moment returns the date that a coordinate stands for, if it does.
func (n Notation) moment(dim int, v float64) (time.Time, bool) {
	if n.world == nil || !n.world.Dates.Has(dim) {
		return time.Time{}, false
	}
	return notation.Moment(v)
}

// sayMoment leaves out seconds, and a time of day, that are zero.
func sayMoment(t time.Time) string {
	return strings.TrimSuffix(strings.TrimSuffix(t.Format("2006-01-02 15:04:05.999999"), ":00"), " 00:00")
}

// Exact is the function Exact, for one coordinate.
func (n Notation) Exact(dim int, v float64) string {
	if t, ok := n.moment(dim, v); ok {
		return sayMoment(t)
	}
	return Exact(v)
}

// Num is the function Num, for one coordinate.
func (n Notation) Num(dim int, v float64) string {
	if t, ok := n.moment(dim, v); ok {
		return sayMoment(t)
	}
	return Num(v)
}

// Pair is the function Pair, for one coordinate.
func (n Notation) Pair(dim int, a, b float64) (string, string) {
	_, dateA := n.moment(dim, a)
	_, dateB := n.moment(dim, b)
	if x, y := n.Num(dim, a), n.Num(dim, b); (dateA || dateB) && (a == b || x != y) {
		return x, y
	}
	return Pair(a, b)
}

// Brief is the function Brief, for one coordinate. A date leaves out the year,
// or the day, that all the points share.
func (n Notation) Brief(dim int, v float64, digits int) (s string, rounded bool) {
	t, ok := n.moment(dim, v)
	if !ok {
		return Brief(v, digits)
	}
	const day = 24 * time.Hour
	extent := n.world.Extent(dim)
	first, _ := notation.Moment(extent.Min)
	last, _ := notation.Moment(extent.Max)
	cut := func(layout string, unit time.Duration) (string, bool) {
		return t.Format(layout), !t.Truncate(unit).Equal(t)
	}
	switch oneDay, oneYear := math.Floor(extent.Min) == math.Floor(extent.Max), first.Year() == last.Year(); {
	case oneDay && extent.Min < extent.Max && digits > 4:
		return cut("15:04:05", time.Second)
	case oneDay && extent.Min < extent.Max:
		return cut("15:04", time.Minute)
	case oneYear && digits > 4 && v != math.Floor(v):
		return cut("2 Jan 15:04", time.Minute)
	case oneYear:
		return cut("2 Jan", day)
	case digits < 4:
		return t.Format("2006-01"), true
	}
	return cut(time.DateOnly, day)
}

// Range returns an interval of one coordinate as it is written on a blackboard.
func (n Notation) Range(dim int, r geom.Interval) string {
	low, high := n.Pair(dim, r.Min, r.Max)
	open, closing := "[", "]"
	if math.IsInf(r.Min, 0) {
		open = "("
	}
	if math.IsInf(r.Max, 0) {
		closing = ")"
	}
	return open + low + ", " + high + closing
}

// Ranges returns a box as the product of its intervals.
func (n Notation) Ranges(b geom.Box) string {
	parts := make([]string, b.Dim())
	for i := range parts {
		parts[i] = n.Range(i, b.Interval(i))
	}
	return strings.Join(parts, " × ")
}

// Tuple returns a point's coordinates for a sentence.
func (n Notation) Tuple(point []float64) string { return n.TupleOf(point, n.Num) }

// TupleOf returns a point's coordinates, each written by write.
func (Notation) TupleOf(point []float64, write func(dim int, v float64) string) string {
	parts := make([]string, len(point))
	for dim, c := range point {
		parts[dim] = write(dim, c)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return "(" + strings.Join(parts, ", ") + ")"
}
